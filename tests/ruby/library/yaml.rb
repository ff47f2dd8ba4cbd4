require "yaml"

def show
  p yield
rescue Psych::Exception => error
  puts "#{error.class}: #{error.message}"
end

p YAML
p YAML.load(<<~TEXT)
  # A comment
  :shop: Corner
  stock:
    -
      name: tea
      price: 2.5
    - name: "12"
      tags: [hot, 'a: b', ":c"]
  note:
  lines: |
    one
    two
  folded: >-
    one
    two
TEXT
p YAML.load("[yes, No, on, OFF, y, n, ~, null, '', true]")
p YAML.load("[1_000, 0x1f, 0o17, 017, 0b11, 08, +5, 1e3, 1.5e+3, 1.5e3, .5, 1., -.inf, 1__0, 1_, 1.2.3, .]")
p YAML.load("- 1,000\n- :a\n- :'a b'\n- !!str 1")
p YAML.load(""), YAML.unsafe_load(""), YAML.load("a: 1\n---\nb: 2"), YAML.load_stream("1\n---\n2")
p YAML.load("a: {b: 1}", symbolize_names: true), YAML.load("[a]", freeze: true).first.frozen?
p YAML.load("a: &x {k: 1}\nb:\n  <<: *x\n  j: 2", aliases: true)
show { YAML.load("a: &x [1]\nb: *x") }
show { YAML.safe_load(":a") }
