## a String among numbers
prices = [1, "2"]
p prices.sum # <- wrong-value

## a variable that lived only in a block
[1].each { |n| last = n } # <- wrong-value
p last

## a comparison that leaves out its edge
def adults(ages)
  ages.select { |age| age > 18 } # <- wrong-value
end
p adults([17, 18, 30]) # => [18, 30]
# fixed: [18, 30]

## a comparison that means to leave it out
def over(ages) = ages.select { |age| age > 18 }
p over([17, 18, 30]) # => [30]

## a list that is overwritten
def doubled(numbers)
  result = []
  numbers.each { |n| result = n * 2 } # <- wrong-value
  result
end
p doubled([1, 2]) # => [2, 4]
# fixed: [2, 4]

## the result is the last line inside the loop
def largest(numbers)
  best = numbers.first
  numbers.each do |n|
    best = n if n > best
    best # <- wrong-value
  end
end
p largest([3, 9, 4]) # => 9
# fixed: 9

## brackets that make an Array
def smallest(numbers)
  best = [0] # <- wrong-value
  numbers.each { |n| best = n if n < best }
  best
end
p smallest([3, 2, 4]) # => 2
# fixed: 2

## a bracket that closes too late
def price(shops, town, item)
  shops[town[item]] # <- wrong-value
end
p price({ "Ely" => { tea: 3 } }, "Ely", :tea) # => 3
# fixed: 3

## a variable called like a method
def squares(numbers)
  result = []
  numbers.each { |n| result(n * n) } # <- wrong-value
  result
end
p squares([2, 3]) # => [4, 9]
# fixed: [4, 9]

## a total that is never named
def bill(prices)
  prices.sum { |price| price * 2 } # <- wrong-value
  total + 1
end
p bill([1, 2]) # => 7
# fixed: 7

## a number that is made text
def count_even(numbers)
  count = numbers.count(&:even?)
  "#{count}" # <- wrong-value
end
p [count_even([1, 2, 4])] # => [2]
# fixed: [2]

## a discount that keeps the wrong share
def reduced(price)
  price * 0.1 # <- wrong-value
end
p reduced(100) # => 90.0
p reduced(20) # => 18.0
# fixed: 18.0

## a list where one element is wanted
def first_long(words)
  words.select { |word| word.size > 3 } # <- wrong-value
end
p first_long(%w[a lamp table]) # => "lamp"
# fixed: "lamp"

## a value of a Hash that has two elements is no pair
lists = { a: [1, 2] }
lists.each { |key, list| p lists[key][list] } # <- wrong-value

## comparisons that hold vouch for the program
def rotated(digits)
  digits.each_index { |index| digits << digits.delete_at(index) }
end
p rotated([1, 2, 3]) == [2, 1, 3]
p rotated([1, 2, 3]).sum == 6 # => (6)

## a writer that drops its value
class Label
  attr_reader :text
  def initialize = @text = ""
  def write(words)
    self # <- wrong-value
  end
end
p Label.new.write("tea").text # => "tea"
p Label.new.write("rum").text # => "rum"
# fixed: "rum"

## a constant that nothing reads
POINTS_PER_WIN = 3
def points(wins, draws)
  wins + draws # <- wrong-value
end
p points(2, 1) # => 7
p points(1, 0) # => 3
# fixed: 3

## half of a test
class Hand
  def initialize(run, suited) = (@run, @suited = run, suited)
  def run? = @run
  def suited? = @suited
  def best?
    run? # <- wrong-value
  end
end
p Hand.new(true, false).run? # => true
p Hand.new(true, true).best? # => true
p Hand.new(false, true).best? # => false
p Hand.new(true, false).best? # => false
# fixed: false

## a guard that is never asked
require "minitest/autorun"
class Till
  def valid?(amount) = amount.positive?
  def take(amount)
    amount * 2 # <- wrong-value
  end
end
class TillTest < Minitest::Test
  def test_takes = assert_equal(2, Till.new.take(1))
  def test_refuses = assert_raises(ArgumentError) { Till.new.take(-1) }
end
# fixed: 2 runs, 2 assertions, 0 failures, 0 errors, 0 skips

## a method that is defined twice
def double(n) = n * 2
def double(n) # <- wrong-value
  n.to_s.center(9)
end
p double(2) # => 4
p double(5) # => 10

## only true counts as true
def all_there?(items)
  items.all? { |item| item == true } # <- wrong-value
end
p all_there?([1, "a"]) # => true
p all_there?([1, nil]) # => false
# fixed: true
