## inject with the list second
p [1, 2].inject([]) { |n, list| list << n * 2 } # <- swapped-params
# fixed: [2, 4]

## inject with the Hash second
sizes = %w[a bb].inject({}) do |word, table| # <- swapped-params
  table[word] = word.size
  table
end
p sizes
# fixed: {"a" => 1, "bb" => 2}

## inject with the total second
p [{ price: 2 }, { price: 3 }].inject(0) { |item, total| total + item[:price] } # <- swapped-params
# fixed: 5

## inject over words with the total second
p %w[a bb].reduce(0) { |word, total| total + word.length } # <- swapped-params
# fixed: 3

## inject with the pair first
p({ a: 1 }.inject({}) { |(key, value), flipped| flipped.merge(value => key) }) # <- swapped-params
# fixed: {1 => :a}

## each_with_object with the list first
p [1, 2].each_with_object([]) { |list, n| list << n if n.even? } # <- swapped-params
# fixed: [2]

## each_with_object with the pair second
p({ a: 1 }.each_with_object({}) { |flipped, (key, value)| flipped[value] = key }) # <- swapped-params
# fixed: {1 => :a}

## each_with_object over lists raises nothing
p [[1], [2]].each_with_object([]) { |all, row| all << row.first } # <- swapped-params
# fixed: [1, 2]

## a fold written by hand
def fold(list, memo)
  list.each { |item| memo = yield(memo, item) }
  memo
end
p fold([1, 2], []) { |n, list| list.push(n) } # <- swapped-params
# fixed: [1, 2]

## each_with_index with the index first
%w[a b].each_with_index { |i, letter| puts "#{i}: #{letter.upcase}" } # <- swapped-params
# fixed: 1: B

## the element comes first in the sum
p ["1"].inject(0) { |sum, text| text + sum } # <- wrong-value

## swapped: strings silently
puts %w[a b].inject(+"") { |word, out| out << word.upcase } # <- swapped-params

## swapped: each_with_object string
puts %w[a b].each_with_object(+"") { |out, word| out << word.upcase } # <- swapped-params

## swapped: inject with conditional
p [1, 2].inject([]) { |n, evens| n.even? ? evens + [n] : evens } # <- swapped-params

## swapped: via helper
def add(cart, item) = cart.merge(item => 1)
p %w[a].inject({}) { |item, cart| add(cart, item) } # <- swapped-params

## swapped: each_with_object struct memo
Stats = Struct.new(:n)
p [1, 2].each_with_object(Stats.new(0)) { |stats, x| stats.n += x } # <- swapped-params

## swapped: each_with_object set
p %w[a].each_with_object(Set.new) { |seen, w| seen.add(w) } # <- swapped-params

## hand fold yields swapped
def my_reduce(list, memo)
  list.each { |x| memo = yield(x, memo) }
  memo
end
p my_reduce([1, 2], []) { |acc, n| acc << n } # <- swapped-params

## odd names in the right order
p [1, 2].inject([]) { |item, memo| item << memo }

## the object is only context
rows = [{ n: 1 }, { n: 2 }]
rows.each_with_object({ unit: "kg" }) { |row, settings| row[:unit] = settings[:unit] }
p rows

## nesting each list in the next
p [[1], [2]].inject([]) { |inner, outer| outer.concat(inner) }
p [[1], [2]].inject([]) { |inner, outer| outer << inner }
