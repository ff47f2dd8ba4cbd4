## a division by zero
def mean(list) = list.sum / list.size # <- error
p mean([])

## an exception of the user's
def withdraw(amount)
  raise ArgumentError, "amount is nil" if amount.nil? # <- error
end
withdraw(nil)

## a frozen seed
EMPTY = [].freeze
p [1].inject(EMPTY) { |list, n| list << n } # <- error

## a lambda given too little
add = ->(a, b) { a + b }
p [1].map(&add) # <- error

## endless recursion
def depth(n) = depth(n + 1) # <- error
depth(0)

## an exception that is rescued
begin
  Integer("x")
rescue ArgumentError
  puts "not a number"
end
exit
