def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

p [1, 2].map, [1, 2].each.with_index(1), (1..4).each_slice(2), { a: 1 }.each_with_object([]), [1].to_enum(:step, 1, by: 2)
p %w[a b].map.with_index(1) { |s, i| "#{i}#{s}" }, %w[a b c].select.with_index { |_, i| i.even? }
p %w[a b].each.with_index(2**63 - 1).to_a, %w[a b].each_with_index.size

def countdown(from)
  return enum_for(__method__, from) { |n| n } unless block_given?

  from.downto(1) { yield it }
  :lift_off
end
p countdown(3).to_a, countdown(3).size, countdown(2).each { }, countdown(2).with_index { }

fibonacci = Enumerator.new(Float::INFINITY) do |out|
  a, b = 0, 1
  loop { out << a; a, b = b, a + b }
end
p fibonacci.take(8), fibonacci.size, fibonacci.find { it > 100 }, fibonacci.each_cons(2).first(2)
p Enumerator.new { |out| [1, 2].each(&out) }.to_a, Enumerator.new(-> { 4 }) { }.size
p Enumerator.produce(1) { it * 3 }.take(4), Enumerator.produce(3) { it.zero? ? raise(StopIteration) : it - 1 }.to_a
p Enumerator.produce(size: 2) { 7 }.then { [it.size, it.first(3)] }

chain = [1].each + (2..3)
p chain, chain.to_a, chain.size, [1].chain([2], 3..).first(4), [1].chain(1..).size
product = Enumerator.product([1, 2], "a".."b")
p product, product.to_a, product.size, Enumerator.product([1, 2], [3]).size, Enumerator.product.to_a
try { chain.next }
try { Enumerator.new }
try { Enumerator.produce(1, by: 2) { } }
try { Enumerator.allocate.each { } }
try { [1].to_enum(:missing).to_a }
