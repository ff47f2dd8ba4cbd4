## a variable
def total(prices)
  amount = prices.sum
  amuont # <- misspelling
end
p total([1, 2]) # => 3
# fixed: 3

## a method of Ruby's
p [1, 2].lenght # <- misspelling
# fixed: 2

## two names that are only alike
amount = 1
amounts = [amount]
p amounts
