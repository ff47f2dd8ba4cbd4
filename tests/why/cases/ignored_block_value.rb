## each is assigned
doubled = [1, 2].each { |n| n * 2 } # <- ignored-block-value
p doubled
# fixed: [2, 4]

## each is the last expression of a method
def shout(words)
  words.each do |word| # <- ignored-block-value
    "#{word.upcase}!"
  end
end
p shout(%w[a b])
# fixed: ["A!", "B!"]

## each for select
p [1, 2, 3].each { |n| n.odd? } # <- ignored-block-value
# fixed: [1, 3]

## each_with_index
p %w[a b].each_with_index { |letter, i| "#{i}#{letter}" } # <- ignored-block-value
# fixed: ["0a", "1b"]

## times
squares = 3.times { |n| n * n } # <- ignored-block-value
p squares
# fixed: [0, 1, 4]

## a Hash
labels = { a: 1 }.each { |key, value| "#{key}=#{value}" } # <- ignored-block-value
puts labels.join(", ")
# fixed: a=1

## a helper does the work
def taxed(price) = (price * 1.2).round
p [10, 20].each { |price| taxed(price) }.sum # <- ignored-block-value
# fixed: 36

## a Symbol for a block
p %w[a b].each(&:upcase) # <- ignored-block-value
# fixed: ["A", "B"]

## the list is expected to change
names = %w[ana bo]
names.each { |name| name.capitalize } # <- ignored-block-value
p names
# fixed: ["Ana", "Bo"]

## a debugging line before the value
halves = [2, 4].each do |n| # <- ignored-block-value
  puts "halving #{n}"
  n / 2
end
p halves
# fixed: [1, 2]

## an iterator written by hand
def walk(list)
  for item in list
    yield item
  end
end
p walk([1, 2]) { |n| n + 1 } # <- ignored-block-value

## each inside map
grid = [[1, 2]].map do |row|
  row.each { |n| n * 3 } # <- ignored-block-value
end
p grid
# fixed: [[3, 6]]

## each_with_object returns literal
p %w[a b].each_with_object({}) { |w, h| { w => 1 } } # <- ignored-block-value

## each_cons ignoring
gaps = [1, 4, 9].each_cons(2) { |a, b| b - a } # <- ignored-block-value
p gaps

## each_slice ignoring
p (1..4).each_slice(2) { |pair| pair.sum } # <- ignored-block-value

## each_char ignoring
def cipher(text)
  text.each_char { |c| (c.ord + 1).chr } # <- ignored-block-value
end
puts cipher("abc")

## each with conditional value
def adults(people)
  people.each do |person| # <- ignored-block-value
    person if person[:age] > 17
  end
end
p adults([{ age: 3 }, { age: 30 }])

## each extracting a field
names = [{ name: "a" }].each { |u| u[:name] } # <- ignored-block-value
p names

## each with fetch
names = [{ name: "a" }].each { |u| u.fetch(:name).upcase } # <- ignored-block-value
p names

## each with Integer()
nums = %w[1 2].each { |s| Integer(s) * 2 } # <- ignored-block-value
p nums

## each making objects
User = Struct.new(:name)
users = %w[a b].each { |n| User.new(n) } # <- ignored-block-value
p users.map(&:name)

## each making class objects
class Dog
  attr_reader :name
  def initialize(name) = @name = name
end
dogs = %w[a b].each { |n| Dog.new(n) } # <- ignored-block-value
p dogs

## each with local
out = [1, 2].each do |n| # <- ignored-block-value
  half = n / 2.0
  half.round(1)
end
p out

## tap instead of then
p 5.tap { |n| n * 2 } # <- ignored-block-value

## each_value
p({ a: 1 }.each_value { |v| v + 1 }) # <- ignored-block-value

## my_map via each
def my_map(list)
  list.each { |x| yield x } # <- ignored-block-value
end
p my_map([1, 2]) { |n| n * 2 }

## blocks that do something
seen = []
p [1, 2].each { |n| seen << n * 2 }
p [+"a"].each { |text| text.upcase! }
p [+"a"].each(&:upcase!), ["a"].each(&:freeze)
total = 0
p [1, 2].each { |n| total += n }

## blocks that check something
def checked(list) = list.each { |n| n.positive? or raise ArgumentError }
def valid!(n)
  raise ArgumentError unless n > 0
  true
end
p checked([1]), [1].each { |n| valid!(n) }, %w[1].each { |text| Integer(text) }

## an each that passes its block on
class Bag
  include Enumerable
  def each = [1, 2].each { |n| yield n }
end
p Bag.new.map { |n| n * 2 }, Bag.new.sum, Bag.new.first

## a comment that shows what the asker got
[1, 2].each { |n| n * 2 } # => [1, 2] # <- ignored-block-value

## return do-end
def evens(list)
  return list.select do |n|
    n.even?
  end
end
p evens([1, 2])

## with_index passes the value on to a method of the user's
def convert(list)
  return to_enum(:convert, list) unless block_given?
  list.map { |item| yield item }
end
p convert(%w[a b]).with_index(1) { |text, count| text * count }
