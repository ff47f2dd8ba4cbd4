require "json"

def attempt
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

Point = Struct.new(:x, :y) do
  def to_json(*options) = { x:, y: }.to_json(*options)
end

data = { "a" => [1, 2.5, nil, true, { b: :c }], 1 => "é\n\t\"\\/\u0001\u007f\u2028", empty: [[], {}], big: 2**70, at: Point.new(1, [2]) }
puts data.to_json, JSON.generate(data), JSON.pretty_generate(data), JSON.dump(data), JSON.pretty_generate([1], indent: "\t")
puts [1e20, 1e16, 1e15, 1e-5, 0.0001, -0.0, 1.23e-7, 1.5e300].to_json, nil.to_json, :a.to_json, 1.to_json, (1..2).to_json, 1r.to_json
puts JSON[[1]], JSON.generate([Float::NAN], allow_nan: true), JSON.generate("é/", ascii_only: true), JSON.generate("/", script_safe: true)
p JSON.parse(data.to_json), JSON.parse('{"a": {"b": 1}}', symbolize_names: true), JSON['[1]'], JSON("[2]"), JSON.load("3"), JSON.load(nil)
p JSON.parse('[-0, -0.5e1, 1E2, "\ud83d\ude00\u00e9\/", /* note */ 1] // end'), JSON.parse('["a"]', freeze: true).first.frozen?
p JSON.parse("[NaN, -Infinity]", allow_nan: true), JSON.parse("[1,]", allow_trailing_comma: true)
attempt { Float::NAN.to_json }
attempt { "\xff".to_json }
attempt { [].tap { _1 << _1 }.to_json }
attempt { JSON.parse(nil) }
attempt { JSON.parse("[[[1]]]", max_nesting: 2) }
["", " ", "nope", "nil", "tru", "{", "[", "[1", "[1,", "[1,]", "[1 2]", "{a: 1}", "{'a': 1}", '{"a" 1}', '{"a": }', '{"a": 1', '{"a": 1,}',
 '{"a": 1, b}', '{"a": 1 "b": 2}', '"open', "\"two\nlines\"", "01", "-", "1.", "1e", "+1", "NaN", "1 2", "{}\n  x y", '"\u12"',
 '"\q"', "invalid json here", "<html>#{"x" * 50}", "/ x", '{"a"=>1}'].each { |text| attempt { JSON.parse(text) } }
