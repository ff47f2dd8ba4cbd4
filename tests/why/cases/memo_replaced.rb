## a counter's increment is returned
counts = %w[a b a].inject(Hash.new(0)) { |tally, word| tally[word] += 1 } # <- memo-replaced
p counts
# fixed: {"a" => 2, "b" => 1}

## a group is returned
groups = %w[ant bee ape].reduce({}) do |by_letter, word|
  (by_letter[word[0]] ||= []) << word # <- memo-replaced
end
p groups
# fixed: {"a" => ["ant", "ape"], "b" => ["bee"]}

## a Hash is stored in a Hash
people = [[1, "Ana"], [2, "Bo"]].inject({}) do |by_id, (id, name)|
  by_id[id] = { name: name } # <- memo-replaced
end
p people
# fixed: {1 => {name: "Ana"}, 2 => {name: "Bo"}}

## a single element
p %w[one].inject({}) { |sizes, word| sizes[word] = word.size } # <- memo-replaced
# fixed: {"one" => 3}

## each returns its receiver
flat = [[1, 2], [3]].inject([]) do |all, row|
  row.each { |n| all << n } # <- memo-replaced
end
p flat
# fixed: [1, 2, 3]

## times returns its number
text = [["a", 2], ["b", 1]].inject(+"") do |out, (letter, count)|
  count.times { out << letter } # <- memo-replaced
end
p text
# fixed: "aab"

## the else branch returns the element
evens = [1, 2, 4].inject([]) do |list, n|
  if n.even?
    list << n
  else
    n # <- memo-replaced
  end
end
p evens
# fixed: [2, 4]

## && returns false
p [2, 3, 4].inject([]) { |list, n| n.even? && list << n } # <- memo-replaced
# fixed: [2, 4]

## a comparison is returned
p [3, 9, 4].inject(0) { |best, n| n > best } # <- memo-replaced

## a helper returns what it stored
def file(index, word)
  index[word] = word.size # <- memo-replaced
end
p %w[a bb].inject({}) { |index, word| file(index, word) }
# fixed: {"a" => 1, "bb" => 2}

## p returns its argument
squares = [1, 2].inject([]) do |list, n|
  list << n * n
  p n # <- memo-replaced
end
p squares
# fixed: [1, 4]

## the seed is in a variable
start = { even: 0, odd: 0 }
counts = [1, 2, 3].inject(start) { |tally, n| tally[n.even? ? :even : :odd] += 1 } # <- memo-replaced
p counts
# fixed: {even: 1, odd: 2}

## a setter on a Struct
Stats = Struct.new(:sum)
stats = [1, 2].inject(Stats.new(0)) { |all, n| all.sum += n } # <- memo-replaced
p stats
# fixed: #<struct Stats sum=3>

## the memo is left out of a product
p [2, 3, 4].inject(0) { |sum, n| n * n } # <- memo-replaced
# fixed: 29

## a fresh Hash every time
p %w[a bb].inject({}) { |sizes, word| { word => word.size } } # <- memo-replaced
# fixed: {"a" => 1, "bb" => 2}

## a fold written by hand
def fold(list, memo)
  list.each { |item| memo = yield(memo, item) }
  memo
end
p fold(%w[a bb], {}) { |sizes, word| sizes[word] = word.size } # <- memo-replaced
# fixed: {"a" => 1, "bb" => 2}

## delete returns what it removed
left = %i[a b].inject({ a: 1, b: 2, c: 3 }) { |rest, key| rest.delete(key) } # <- memo-replaced
p left
# fixed: {c: 3}

## replaced by store
p %w[a b].reduce({}) { |h, w| h.store(w, w.upcase) } # <- memo-replaced

## replaced by size
p %w[a b].reduce([]) { |l, w| l.push(w).size } # <- memo-replaced

## replaced by inner push
p [1, 2].inject([[]]) { |groups, n| groups.last << n } # <- memo-replaced

## replaced by partition push
p [1, 2].inject({ even: [], odd: [] }) { |h, n| h[n.even? ? :even : :odd] << n } # <- memo-replaced

## replaced by user's add returning count
class Cart
  def initialize = @items = []
  def add(x)
    @items << x # <- memo-replaced
  end
end
p %w[a b].inject(Cart.new) { |cart, x| cart.add(x) }

## replaced by counter increment last
count = 0
r = %w[a b].inject([]) do |l, w|
  l << w
  count += 1 # <- memo-replaced
end
p r

## replaced with logging string
log = []
r = [1, 2].inject(0) do |sum, n|
  sum += n
  log << "added #{n}" # <- memo-replaced
end
p r

## replaced with next true
p [1, 2].inject([]) { |l, n| next n if n.odd?; l << n } # <- memo-replaced

## destructured memo mutated
p [1, 2].inject([[], []]) { |(e, o), n| n.even? ? e << n : o << n } # <- memo-replaced

## descending into a tree
tree = {}
[%w[a b], %w[a c]].each { |path| path.inject(tree) { |node, key| node[key] ||= {} } }
%w[x y].each_with_index.inject(tree) { |node, (key, i)| node[key] = i == 1 ? "leaf" : {} }
p tree

## a pipeline that changes class
p %i[split size to_s].inject("a b c") { |value, name| value.send(name) }

## an Integer that becomes a Float
p [1, 2.5].inject(0) { |sum, n| sum + n }

## a copy of the changed memo
p [3, 1, 2].inject([]) { |top, n| (top << n).sort.last(2) }

## the longest so far
p %w[a ccc bb].inject("") { |best, word| word.size > best.size ? word : best }

## a chain of nodes
Link = Struct.new(:value, :after)
head = Link.new(0)
[1, 2].inject(head) { |last, n| last.after = Link.new(n) }
p head

## the last element
p [1, 2, 3].inject { |a, b| b }
p [1, 2, 3].inject(0) { |_, n| n * 2 }

## a total kept outside
total = 0
p [1, 2].inject(0) { |unused, n| total += n }

## a stack machine that ends with its answer
p %w[1 2 + =].inject([]) { |stack, token|
  case token
  when "+" then stack << stack.pop + stack.pop
  when "=" then stack.pop
  else stack << token.to_i
  end
}

## replaced with zero
p [5, 1, 7].inject(0) { |sum, n| n > 3 ? sum + n : 0 }

## an inner each hands back the list that it walked
def flat(list)
  list.reduce([]) do |all, item|
    if item.is_a?(Array)
      flat(item).each { |inner| all << inner } # <- memo-replaced
    else
      all << item
    end
  end
end
p flat([1, [2, 3], 4])
# fixed: [1, 2, 3, 4]

## a state that depends on the event alone
p %i[coin push push].reduce(:locked) { |state, event| event == :coin ? :open : :locked }
