## a String becomes the total
p %w[tea coffee].inject { |total, word| total + word.length } # <- missing-seed
# fixed: 9

## a number becomes the list
p [1, 2, 3].inject { |list, n| list.push(n * 2) } # <- missing-seed
# fixed: [2, 4, 6]

## shifting where appending was meant
p [1, 2, 3].reduce { |list, n| list << n * 2 } # <- missing-seed
# fixed: [2, 4, 6]

## a word becomes the tally
counts = %w[a b a].inject do |tally, word| # <- missing-seed
  tally[word] += 1
  tally
end
p counts
# fixed: {"a" => 2, "b" => 1}

## a pair becomes the total
p({ a: 1, b: 2 }.inject { |sum, (_, n)| sum + n }) # <- missing-seed
# fixed: 3

## the first square is missed
p [3, 4].inject { |sum, n| sum + n * n } # <- missing-seed
# fixed: 25

## the first element is not filtered
p [5, 2, 4].inject { |sum, n| n.even? ? sum + n : sum } # <- missing-seed
# fixed: 6

## counting from the first element
p [7, 12, 15].inject { |count, n| n > 10 ? count + 1 : count } # <- missing-seed
# fixed: 2

## both sides are read as records
Item = Struct.new(:price)
p [Item.new(1), Item.new(2), Item.new(3)].inject { |a, b| a.price + b.price } # <- missing-seed

## the first record becomes the table
rows = [{ id: 1, name: "Ana" }, { id: 2, name: "Bo" }]
p rows.inject { |names, row| names[row[:id]] = row[:name]; names } # <- missing-seed
# fixed: {1 => "Ana", 2 => "Bo"}

## an empty list is divided
def mean(list) = list.reduce(:+) / [list.size, 1].max # <- missing-seed
p mean([])
# fixed: 0

## an empty list is shown
{ tea: [1, 2], rum: [] }.each do |name, sales|
  puts "#{name}: #{sales.inject { |a, b| a + b }}" # <- missing-seed
end
# fixed: rum: 0

## a fold written by hand starts from the first element
def fold(list, memo = nil)
  memo, list = list.first, list.drop(1) if memo.nil?
  list.each { |item| memo = yield(memo, item) }
  memo
end
p fold(%w[a bb]) { |total, word| total + word.size } # <- missing-seed

## elements of two classes
p [1, "2"].inject { |a, b| a + b } # <- wrong-value

## inject unseeded with strings and to_i
p %w[1 2].inject { |sum, s| sum + s.to_i } # <- missing-seed

## no seed: join with transform
puts %w[alpha beta].inject { |acr, w| acr + w[0] } # <- missing-seed

## no seed: struct totals
Line = Struct.new(:qty)
p [Line.new(1), Line.new(2)].reduce { |t, l| t + l.qty } # <- missing-seed

## no seed: single element returns element
def total(items) = items.inject { |sum, i| sum + i[:price] } # <- missing-seed
puts total([{ price: 3 }]) * 2

## no seed: single element shown
def total(items) = items.inject { |sum, i| sum + i[:price] } # <- missing-seed
puts "Total: #{total([{ price: 3 }])}"

## no seed: pair to hash
p [[:a, 1], [:b, 2]].inject { |h, (k, v)| h.merge(k => v) } # <- missing-seed

## no seed: array push pairs
p [[:a, 1], [:b, 2]].inject { |keys, (k, v)| keys << k } # <- missing-seed

## no seed: max length
p %w[aa bbb].inject { |longest, w| w.size > longest ? w.size : longest } # <- missing-seed

## no seed: with array max
p %w[aa bbb].inject { |longest, w| [longest, w.size].max } # <- missing-seed

## no seed: helper
def add(total, item) = total + item[:n]
p [{ n: 1 }, { n: 2 }].inject { |t, i| add(t, i) } # <- missing-seed

## no seed: lambdas
steps = [->(x) { x + 1 }, ->(x) { x * 2 }]
p steps.inject { |v, f| f.call(v) } # <- missing-seed

## no seed: with_index
p [5, 6].each_with_index.inject { |sum, (n, i)| sum + n * i } # <- missing-seed

## folds that need no seed
p [1, 2, 3].inject { |a, b| a + b }, [4, 2].inject { |a, d| a * 10 + d }, [12, 18].inject { |a, b| a.gcd(b) }
p %w[snake case word].inject { |name, word| name + word.capitalize }
p [3, 9, 4].inject { |best, n| n > best ? n : best }
p [[1], [2]].inject { |all, list| all.concat(list) }
p [1, 0, 1].inject { |bits, bit| (bits << 1) | bit }

## a first element that the block would not change
p (1..4).inject { |sum, n| sum + n**2 }, (0..4).inject { |sum, n| sum + n * 3 }, (1..4).inject { |sum, n| sum + 1.0 / n }

## an empty list with a fallback
def product(list) = list.inject(:*) || 1
p product([]), [].inject(:+)
none = []
p none.inject(:+).to_i

## no seed: subtracting
p [10, 20].inject { |bal, x| bal - x }
