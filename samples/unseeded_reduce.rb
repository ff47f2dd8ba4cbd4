# Without a seed, the first element is the first memo
words = %w[fig banana kiwi]

longest = words.reduce { |best, word| word.size > best.size ? word : best }
product = (1..5).reduce(:*)

puts longest
puts product
