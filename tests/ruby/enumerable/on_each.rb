def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

class Shelf
  include Enumerable

  def initialize(*books) = @books = books

  def each
    @books.each { |book| yield book }
  ensure
    print "(closed) "
  end

  def inspect = "#<Shelf>"
end

shelf = Shelf.new(4, 9, 2, 9, 7)
p shelf.map { it * 2 }, shelf.flat_map { [it, [it]] }, shelf.filter_map { it * 2 if it.odd? }
p shelf.select(&:even?), shelf.reject(&:even?), shelf.partition(&:even?), shelf.group_by { it % 3 }
p shelf.first, shelf.first(2), shelf.take(0), shelf.drop(3), shelf.take_while(&:even?), shelf.drop_while(&:even?)
p shelf.find { it > 4 }, shelf.find { it > 40 }, shelf.find(-> { :none }) { it > 40 }, shelf.find_index(2)
p shelf.count, shelf.count(9), shelf.count(&:odd?), shelf.include?(2.0), shelf.tally, shelf.tally({ 9 => 1 })
p shelf.all?(Integer), shelf.any?(10..), shelf.none?(&:zero?), shelf.one?(9), shelf.uniq, shelf.uniq(&:odd?)
p shelf.grep(3..7), shelf.grep_v(3..7) { -it }, shelf.to_h { [it, it.odd?] }, shelf.to_set, Shelf.new(1, nil).compact
p shelf.each_slice(2).to_a, shelf.each_cons(4).to_a, shelf.each_with_index.to_a, shelf.reverse_each.to_a
p shelf.zip([1, 2], 10..), shelf.cycle.first(7), shelf.cycle(2).count, shelf.each_slice(3) { p it }
try { shelf.first(-1) }
try { shelf.each_slice(0) }
try { shelf.to_h }
try { shelf.to_h { [it] } }
try { [[1, 2], 3].to_h }
try { shelf.zip(5) }
try { shelf.tally({ 4 => "one" }) }

class Moves
  include Enumerable

  def each
    yield 1
    yield 2, 3
    yield
  end
end
moves = Moves.new
p moves.to_a, moves.map { |first| first }, moves.map { |*all| all }, moves.select { |x| x.is_a?(Array) }
p moves.each_entry.to_a, moves.each_with_index.to_a, moves.min_by { |*all| all.size }

class Backwards < Array
  def each(&) = reverse_each(&)
end
p Backwards["a", "b"].inject(:+), Backwards["a", "b"].sum(""), Backwards["a", "b"].each_slice(1).to_a

def entry(key, value) = "#{key}=#{value}"
p({ a: 1 }.map(&method(:entry)), { a: 1 }.flat_map { |key, value| [value, key] })
stock = { a: 1 }
try { stock.each_with_index { |_, i| stock[i] = 0 } }
growing = [1, 2]
p growing.each_with_index.map { |n, i| growing << 9 if i.zero?; n }

pair = ->(key, value) { value.positive? }
%i[map flat_map find all? none? one? count sum min_by each_entry].each { |name| try { { a: 1 }.send(name, &pair) } }
p({ a: 1 }.each.map(&pair))
try { shelf.inject(1, :+, 3) }
try { [nil].each.to_h }
try { [nil].to_h }
p moves.lazy.map { |*all| all }.to_a
