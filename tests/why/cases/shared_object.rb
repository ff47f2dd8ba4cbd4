## a default Array
groups = %w[ant bee].each_with_object(Hash.new([])) { |word, by| by[word[0]] << word } # <- shared-object
p groups
# fixed: {"a" => ["ant"], "b" => ["bee"]}

## a default Hash
table = Hash.new({}) # <- shared-object
table[:a][:x] = 1
p table[:b]
# fixed: {}

## a default that is also stored
lists = Hash.new([]) # <- shared-object
[[:a, 1], [:b, 2]].each { |key, n| lists[key] <<= n }
p lists
# fixed: {a: [1], b: [2]}

## rows of a grid
grid = Array.new(2, Array.new(2, 0)) # <- shared-object
grid[0][0] = 1
p grid
# fixed: [[1, 0], [0, 0]]

## a multiplied Array
buckets = [[]] * 2 # <- shared-object
[1, 2].each { |n| buckets[n % 2] << n }
p buckets
# fixed: [[2], [1]]

## objects of the user's
Counter = Struct.new(:hits)
counters = Array.new(2, Counter.new(0)) # <- shared-object
counters[0].hits += 1
p counters.map(&:hits)
# fixed: [1, 0]

## one list for every key
empty = []
lists = %i[a b].to_h { |key| [key, empty] } # <- shared-object
lists[:a] << 1
p lists
# fixed: {a: [1], b: []}

## a buffer that is stored and changed
row = []
rows = []
[1, 2].each do |n|
  row << n
  rows << row # <- shared-object
end
p rows
# fixed: [[1], [1, 2]]

## a template that map fills in
card = {}
cards = %w[a b].map do |name|
  card[:name] = name
  card # <- shared-object
end
p cards
# fixed: [{name: "a"}, {name: "b"}]

## a constant as the seed
NONE = []
def evens(list) = list.each_with_object(NONE) { |n, out| out << n if n.even? } # <- shared-object
p evens([2])
p evens([4])
# fixed: [4]

## shallow dup of a template
TEMPLATE = { name: nil, tags: [] }
people = %w[Ana Bo].map do |name|
  person = TEMPLATE.dup # <- shared-object
  person[:name] = name
  person[:tags] << name.downcase
  person
end
p people

## zip with a multiplied list into a hash
teams = %i[red blue]
rosters = teams.zip([[]] * teams.size).to_h # <- shared-object
rosters[:red] << "Ana"
p rosters

## each_with_object stores one list
blank = []
days = %i[mon tue].each_with_object({}) { |day, plan| plan[day] = blank } # <- shared-object
days[:mon] << "gym"
p days

## chained assignment
evens = odds = [] # <- shared-object
[1, 2, 3].each { |n| n.even? ? evens << n : odds << n }
p evens, odds

## running totals push the same memo
history = []
[1, 2].each_with_object([]) do |n, so_far|
  so_far << n
  history << so_far # <- shared-object
end
p history

## Hash.new with a string
notes = Hash.new(+"") # <- shared-object
%w[a b].each { |k| notes[k] << "x" }
p notes["a"]

## sharing what never changes
counts = Hash.new(0)
counts[:a] += 1
names = Array.new(2, "")
names[0] += "x"
best = Array.new(2, [])
best[1] = best[0] + [1]
p counts, names, best

## a block makes one each
lists = Hash.new { |hash, key| hash[key] = [] }
lists[:a] << 1
grid = Array.new(2) { [0] }
grid[0][0] = 1
p lists, grid

## groups that are merged on purpose
groups = { a: [:a], b: [:b], c: [:c] }
[%i[a b], %i[a c]].each do |x, y|
  kept = groups[x]
  groups[y].dup.each { |member| kept << member; groups[member] = kept }
end
p groups

## a new buffer for each row
rows = []
row = []
[1, 2, 3, 4].each do |n|
  row << n
  next if row.size < 2
  rows << row
  row = []
end
p rows

## one seed for two results
seed = []
odd = [1, 3].inject(seed) { |list, n| list << n } # <- shared-object
even = [2].inject(seed) { |list, n| list << n }
p odd
p even
# fixed: [2]

## two folds that fill one list
all = []
all = [1, 3].inject(all) { |list, n| list << n }
all = [2].inject(all) { |list, n| list << n }
p all
