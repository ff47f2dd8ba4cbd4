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
