# Braces bind to the nearest call, `do … end` to the first
numbers = [1, 2, 3]

p numbers.map { |n| n * 2 }

p numbers.map do |n|
  n * 2
end
