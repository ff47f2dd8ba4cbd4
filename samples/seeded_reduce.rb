# With a seed, reduce starts from it and visits every element
prices = [4, 9, 2]

total = prices.reduce(0) { |sum, price| sum + price }
receipt = prices.reduce("paid") { |text, price| "#{text} #{price}" }

puts total
puts receipt
