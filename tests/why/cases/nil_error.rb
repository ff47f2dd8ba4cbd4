## a String key for a Symbol
prices = { "tea" => 3 }
cost = prices[:tea] # <- nil-error
p cost * 2
# fixed: 6

## a counter without a default
counts = {} # <- wrong-value
%w[a b].each { |letter| counts[letter] += 1 }

## find matched nothing
users = [{ name: "Ana" }]
user = users.find { |it| it[:name] == "Bo" } # <- nil-error
puts user[:name]

## a misspelt instance variable
class Till
  def initialize = @total = 0
  def add(prices)
    prices.each { |price| @total = @totl + price } # <- nil-error
    @total
  end
end
p Till.new.add([1, 2])
# fixed: 3

## a reader of a variable that was never set
class Pet
  attr_reader :name
  def initialize(name) = @nmae = name
end
names = [Pet.new("Rex")].map { |pet| pet.name } # <- nil-error
p names.map(&:upcase)

## a Struct field that was not given
Point = Struct.new(:x, :y)
points = [Point.new(1, 2),
          Point.new(3)] # <- nil-error
p points.sum(&:y)

## a short row
rows = ["a,1", "b"].map do |line|
  name, count = line.split(",") # <- nil-error
  { name: name, count: count }
end
p rows.map { |row| row[:count].strip }

## a nil through an instance variable and a method
class Shelf
  def initialize(books) = @last = books.last # <- nil-error
  def last = @last
end
unrelated = nil
shelves = [Shelf.new(["a"]), Shelf.new([])]
p shelves.map { |shelf| shelf.last.size }

## a nil from map is sorted
scores = [3, 8, 5].map { |n| n * 2 if n > 3 } # <- nil-error
p scores.sort
# fixed: [10, 16]

## a pattern that did not match
years = ["in 1999", "long ago"].map do |text|
  found = text.match(/\d+/) # <- nil-error
  found[0].to_i
end

## an entry that is not taken apart
stock = { nuts: 2, bolts: 3 }
p stock.each_with_index.map { |name, count, index| index + 1 } # <- nil-error

## a pair in inject
p({ a: 1, b: 2 }.inject(0) { |sum, key, value| sum + value }) # <- nil-error
# fixed: 3

## a nil through an external enumerator
readings = [1, { a: 1 }[:b]].each # <- nil-error
first = readings.next
p first + readings.next

## a variable set on one branch only
[1, 20].each do |n|
  label = "big" if n > 10
  puts label.upcase # <- nil-error
end

## a written nil among the elements
ages = [31,
        nil, # <- nil-error
        8]
p ages.inject(:+)

## a nil default argument
def greet(name = nil) # <- nil-error
  "Hi " + name
end
greet

## an index that is not there
letters = %w[a b]
position = letters.index("z") # <- nil-error
p letters[position]

## sum block gives nil
p [1, 2].sum { |n| n if n.even? } # <- nil-error

## sort_by gives nil
people = [{ age: 3 }, { "age" => 1 }]
p people.sort_by { |x| x[:age] } # <- nil-error

## max_by gives nil
p %w[a bb].max_by { |w| w.size if w.size > 1 } # <- nil-error

## to_h block gives nil
p [1, 2].to_h { |n| [n, n] if n.even? } # <- nil-error

## with_object after each_with_index undestructured
p %w[a].each_with_index.with_object({}) { |w, i, h| h[w] = i } # <- nil-error

## then chain
p 5.then { |n| n if n > 9 }.then { |n| n + 1 } # <- nil-error

## a rescued nil
begin
  [1, nil].sum
rescue TypeError => error
  puts error.message
end
