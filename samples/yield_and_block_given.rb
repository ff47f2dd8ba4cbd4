# `yield` runs the block; `block_given?` asks if there is one
def greet(name)
  return "Hello, #{name}" unless block_given?

  yield name, name.size
end

puts greet("Ada")
puts greet("Grace") { |name, letters| "#{name} has #{letters} letters" }
puts greet("Yukihiro") { |name| name.upcase }
