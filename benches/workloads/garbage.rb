# Makes and drops n strings, arrays and closures. Each closure is in a cycle with its own scope.
n = Integer(ARGV.fetch(0, 10_000_000))
total = 0
n.times do |i|
  text = "item #{i}"
  pair = [text, i]
  size = -> { pair.size }
  total += size.call
end
p total
