# each_with_object keeps one memo and ignores the block's value
words = %w[red blue red green blue red]

counts = words.each_with_object(Hash.new(0)) do |word, tally|
  tally[word] += 1
end

p counts
