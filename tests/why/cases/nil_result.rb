## an if modifier in map
p [1, 2, 3, 4].map { |n| n * 10 if n.even? } # <- nil-result
# fixed: [20, 40]

## puts in map
loud = %w[a b].map { |word| puts word.upcase } # <- nil-result
p loud
# fixed: ["A", "B"]

## a bang method in map
names = [+" Ana ", +"Bo"].map { |name| name.strip! } # <- nil-result
p names
# fixed: ["Ana", "Bo"]

## a case in a helper
def grade(mark)
  case mark # <- nil-result
  when 80.. then "A"
  when 60...80 then "B"
  end
end
puts [91, 40, 65].map { |mark| grade(mark) }.join(", ")

## map with an index
p %w[a b c].each_with_index.map { |letter, i| letter if i.even? } # <- nil-result
# fixed: ["a", "c"]

## with_index on map
p %w[a b c].map.with_index { |letter, i| letter if i.odd? } # <- nil-result
# fixed: ["b"]

## a map written by hand
def convert(list)
  out = []
  list.each { |item| out << yield(item) }
  out
end
p convert([1, 2, 3]) { |n| n if n > 1 } # <- nil-result

## keys of the wrong class
rows = [{ "name" => "Ana" }, { "name" => "Bo" }]
p rows.map { |row| row[:name] } # <- nil-result
# fixed: ["Ana", "Bo"]

## the nils are printed one by one
labels = [1, 2].map { |n| "even" if n.even? } # <- nil-result
labels.each { |label| puts "- #{label}" }

## a snippet that prints nothing
[1, 2, 3].map { |n| n if n > 1 } # <- nil-result
# fixed: => [2, 3]

## nested maps
grid = [[1, 2], [3, 4]].map do |row|
  row.map { |n| n * n if n.even? } # <- nil-result
end
p grid
# fixed: [[4], [16]]

## map! leaves nils behind
prices = [5, 50]
prices.map! { |price| price - 10 if price > 10 } # <- nil-result
p prices

## a lazy map
p (1..).lazy.map { |n| n * 2 if n.odd? }.first(3) # <- nil-result
# fixed: [2, 6, 10]

## a while loop in map
digits = [12, 345].map do |n|
  count = 0
  while n > 0 # <- nil-result
    n /= 10
    count += 1
  end
end
p digits

## group_by key nil
p [1, 2, 3].group_by { |n| :even if n.even? } # <- nil-result

## flat_map nil
p [[1], []].flat_map { |l| l * 2 unless l.empty? } # <- nil-result

## Array.new block nil
p Array.new(3) { |i| i if i > 0 } # <- nil-result

## each_with_object stores helper nil
def label(n)
  "big" if n > 1 # <- nil-result
end
p [1, 2].each_with_object({}) { |n, h| h[n] = label(n) }

## inject appends puts nil
p [1, 2].inject([]) { |l, n| l << puts(n) } # <- nil-result

## map with hash containing nil from gsub!
rows = [+"a-b", +"c"].map { |s| { code: s.gsub!("-", "") } } # <- nil-result
p rows

## map with select! inside
p [[1, 2], [2]].map { |l| l.select!(&:even?) } # <- nil-result

## map symbol bang
p [+"a", +"B"].map(&:upcase!) # <- nil-result

## map result count hides nil
adults = [12, 40].map { |age| age if age > 17 } # <- nil-result
puts "#{adults.size} adults"

## select block ends in puts
evens = [1, 2].select do |n|
  n.even?
  puts "checked #{n}" # <- nil-result
end
p evens

## nils that are dropped
marks = [1, 2, 3].map { |n| n if n.odd? }
p marks.compact, marks.select { |mark| mark }, marks.reject(&:nil?), marks - [nil]

## shown first and dropped afterwards
halves = [1, 2].map { |n| n / 2 if n.even? }
p halves
p halves.compact

## joined without a separator
puts({ 3 => "Fizz", 5 => "Buzz" }.map { |factor, sound| sound if 9 % factor == 0 }.join)

## each nil gets a default
[1, 2].map { |n| "even" if n.even? }.each { |label| puts label || "odd" }

## map used as each
[1, 2].map { |n| puts n }
def show(list) = list.map { |n| puts n }
show([3])

## nil is written out
p [1, 2].map { |n| n.even? ? n : nil }

## lookups that may miss
owners = { 1 => "Ana" }
p [1, 2].map { |id| owners[id] }

## filter_map
p [1, 2].filter_map { |n| n * 2 if n.even? }

## map lookup missing key
CODES = { "a" => 1, "b" => 2 }
p %w[a z b].map { |c| CODES[c] }
