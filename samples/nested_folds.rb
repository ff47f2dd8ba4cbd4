# A fold inside a fold: each has its own memo
baskets = [[2, 5], [1, 1, 4]]

grand_total = baskets.inject(0) do |total, basket|
  total + basket.inject { |subtotal, price| subtotal + price }
end

puts grand_total
