## a method that ends with its loop
def total(prices)
  sum = 0
  prices.each { |price| sum += price } # <- wrong-return
end
p total([1, 2]) # => 3
# fixed: 3

## a value that is only printed
def double(n)
  puts n * 2 # <- wrong-return
end
p double(2) # => 4
# fixed: 4

## a search that finds nothing
def any_even?(numbers)
  numbers.each { |n| return true if n.even? } # <- wrong-return
end
p any_even?([2]) # => true
p any_even?([1]) # => false
# fixed: false

## a method that is run for its output
def show(prices)
  prices.each { |price| puts price }
end
show([1, 2])
