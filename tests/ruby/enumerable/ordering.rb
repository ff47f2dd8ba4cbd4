def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

words = %w[pear fig plum apple kiwi date lime cherry]
p words.sort_by(&:size), words.sort_by { [-it.size, it] }, words.each.sort, words.sort { |a, b| a.size <=> b.size }
p words.min, words.max, words.minmax, words.min(3), words.max(3) { |a, b| a.size <=> b.size }
p words.min_by(&:size), words.max_by(&:size), words.minmax_by(&:size), words.min_by(3, &:size), words.max_by(3, &:size)
p [].max, [].each.minmax, [].max_by(2) { it }, [1, 2.5, 2r].max
try { [0.0, Float::NAN].push(1.0).max }

# Ties come out as CRuby's own sorts leave them, at each length where they change tactics.
[5, 16, 17, 59, 60, 63, 199, 200, 700].each do |length|
  numbers = (0...length).map { it * 37 % 101 }
  digest = ->(list) { list.each_with_index.sum { |n, i| n * (i + 1) } }
  comparisons = 0
  sorted = numbers.sort { |a, b| comparisons += 1; a % 7 <=> b % 7 }
  by_number, by_text = numbers.sort_by { it % 7 }, numbers.sort_by { (it % 7).to_s }
  p [length, comparisons, *[sorted, by_number, by_text, numbers.max_by(9) { it % 7 }].map(&digest)]
end
[(1..80).to_a, 80.downto(1).to_a].each do |ordered|
  comparisons = 0
  p [ordered.sort { |a, b| comparisons += 1; a <=> b }.first(3), comparisons]
end
p (1..300).sort { 1 }.size, (1..300).sort { -1 }.size, (1..300).min(20) { |a, b| (a * b) % 3 - 1 }.size

mixed = [3, "a"]
try { mixed.sort }
try { mixed.max }
try { mixed.each.max }
try { [mixed[0], nil].max }
try { [nil, mixed[0]].min }
try { mixed.sort_by { it } }
try { mixed.sort { nil } }
try { mixed.min(-1) }
