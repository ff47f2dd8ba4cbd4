## a while loop ends the block
def coins(cents)
  [25, 10, 5, 1].inject([]) do |purse, coin|
    while cents >= coin # <- nil-memo
      purse << coin
      cents -= coin
    end
  end
end
p coins(41)
# fixed: [25, 10, 5, 1]

## an until loop ends the block on the only element
left = 7
p([3].reduce([]) do |rows, width|
  until left < width # <- nil-memo
    rows << width
    left -= width
  end
end)
# fixed: [3, 3]

## an if modifier on one line
p [1, 2, 3, 4].inject([]) { |evens, n| evens << n if n.even? } # <- nil-memo
# fixed: [2, 4]

## an if modifier on a number
p (1..6).reduce(0) { |sum, n| sum + n if n.odd? } # <- nil-memo
# fixed: 9

## an unless that fails only on the last element
names = ["Ana", "Bo", nil].reduce([]) do |kept, name|
  unless name.nil? # <- nil-memo
    kept.push(name)
  end
end
p names
# fixed: ["Ana", "Bo"]

## a result that is only interpolated
total = [4, 8, 15].inject(0) do |sum, n|
  sum + n if n < 10 # <- nil-memo
end
puts "Total: #{total}"
# fixed: Total: 12

## two bare nexts
total = [3, nil, -2, 5].inject(0) do |sum, n|
  next if n.nil? # <- nil-memo
  next if n < 0
  sum + n
end
p total
# fixed: 8

## puts after the sum
[1, 2, 3].inject(0) do |sum, n|
  sum + n
  puts "at #{n}" # <- nil-memo
end
# fixed: at 3

## puts of the sum
result = [5, 6].inject(1) { |product, n| puts product * n } # <- nil-memo
p result
# fixed: 30

## a debugging line after the update
counts = %w[a b a].inject(Hash.new(0)) do |tally, letter|
  tally[letter] += 1
  puts "seen #{letter}" # <- nil-memo
end
p counts
# fixed: {"a" => 2, "b" => 1}

## an assignment under a condition
longest = %w[fig banana kiwi].inject do |best, word|
  best = word if word.size > best.size # <- nil-memo
end
p longest
# fixed: "banana"

## a case without an else
balance = [[:in, 30], [:note, 0], [:out, 10]].reduce(0) do |sum, (kind, amount)|
  case kind # <- nil-memo
  when :in
    sum + amount
  when :out
    sum - amount
  end
end
p balance
# fixed: 20

## a hash entry under a condition
adults = { "Ida" => 31, "Leo" => 9, "Max" => 40 }.inject({}) do |found, (name, age)|
  if age >= 18 # <- nil-memo
    found[name] = age
    found
  end
end
p adults
# fixed: {"Ida" => 31, "Max" => 40}

## a bang method with nothing to do
text = [%w[cat dog], %w[owl hen]].inject(+"cat and dog") { |line, (from, to)| line.gsub!(from, to) } # <- nil-memo
puts text.upcase
# fixed: DOG AND DOG

## compact! with nothing to remove
p [[1, nil], [2]].inject([]) { |all, part| (all + part).compact! } # <- nil-memo
# fixed: [1, 2]

## a fold written with while and yield
def fold(list, memo)
  i = 0
  while i < list.size
    memo = yield(memo, list[i])
    i += 1
  end
  memo
end
p fold([1, 2, 3], []) { |big, n| big << n if n > 1 } # <- nil-memo
# fixed: [2, 3]

## a recursive fold
def fold(list, memo, &step)
  return memo if list.empty?
  fold(list.drop(1), step.call(memo, list.first), &step)
end
p fold([2, 4, 5], 0) { |sum, n| sum + n if n.even? } # <- nil-memo
# fixed: 6

## a fold that takes a lambda
def squash(list, start, step)
  list.each { |item| start = step.(start, item) }
  start
end
p squash([1, -1, 2], 0, ->(sum, n) { sum + n if n > 0 }) # <- nil-memo
# fixed: 3

## a fold with the memo second
def fold_right(list, memo)
  list.reverse_each { |item| memo = yield item, memo }
  memo
end
p fold_right([1, 2, 3], []) { |n, out| out + [n] if n.odd? } # <- nil-memo
# fixed: [3, 1]

## a variable threaded through a helper
def deposit(balance, amount)
  balance + amount if amount > 0 # <- nil-memo
end
balance = 0
[10, -5, 20].each { |amount| balance = deposit(balance, amount) }
p balance
# fixed: 30

## a method passed as the block
def add_word(line, word)
  return if word.empty? # <- nil-memo
  line + word
end
p ["a", "", "c"].inject("", &method(:add_word))
# fixed: "ac"

## an inner fold loses the outer memo
rows = [[1, 2], [3, 4]]
evens = rows.inject([]) do |all, row|
  row.inject(all) do |list, n|
    list << n if n.even? # <- nil-memo
  end
end
p evens
# fixed: [2, 4]

## the best so far is forgotten
best = [3, 9, 4].inject(nil) { |top, n| n if top.nil? || n > top } # <- nil-memo
p best
# fixed: 9

## a nil memo that is papered over
p [2, 3, 4].inject(0) { |sum, n| sum.to_i + n if n.even? } # <- nil-memo
# fixed: 6

## a state machine with no branch for a state
state = %i[push coin push].inject(:locked) do |now, event|
  if now == :locked && event == :coin then :open # <- nil-memo
  elsif now == :open && event == :push then :locked
  end
end
p state
# fixed: :locked

## digging past a missing key
config = { db: { host: "h" } }
p %i[cache ttl].inject(config) { |node, key| node[key] } # <- nil-memo

## a rescue clause that only warns
total = %w[4 x 6].inject(0) do |sum, text|
  sum + Integer(text)
rescue ArgumentError
  puts "skipping #{text}" # <- nil-memo
end
p total
# fixed: 10

## an empty else
total = [1, 2].inject(0) do |sum, n|
  if n.even?
    sum + n
  else # <- nil-memo
  end
end
p total
# fixed: 2

## an endless method
def grow(list, n) = (list << n if n > 1) # <- nil-memo
p [1, 2].inject([]) { |list, n| grow(list, n) }
# fixed: [2]

## numbered parameters
p [1, 2, 3].inject(0) { _1 + _2 if _2 > 1 } # <- nil-memo
# fixed: 5

## a lost memo under a comment that shows it
[1, 2, 3].inject([]) { |odd, n| odd << n if n < 3 } # => nil # <- nil-memo

## lost through each_with_index inject
p %w[a b].each_with_index.inject({}) { |h, (w, i)| h.merge(w => i) if i > 0 } # <- nil-memo

## lost through reject! last
p [9].inject([1, 2]) { |l, n| l.reject! { |x| x == n } } # <- nil-memo

## lost through ivar typo
class T
  def initialize = @total = 0
  def run(l) = l.inject(0) { |s, n| @total = s + n; @totl } # <- nil-memo
end
p T.new.run([1])

## lost through slice past end then an exception
p [2, 5, 1].inject("abcd") { |s, n| s[n..] } # <- nil-memo

## lost through loop break
r = [1].inject([]) do |l, n|
  loop do
    l << n
    break if l.size > 2 # <- nil-memo
  end
end
p r

## lost through inner each break
r = [[1, 9], [2]].inject([]) do |l, row|
  row.each { |n| break if n > 5; l << n } # <- nil-memo
end
p r

## lost with safe nav element
p [{ n: 1 }, nil, { n: 2 }].inject(0) { |s, h| h&.fetch(:n)&.+(s) } # <- nil-memo

## lost destructured
lo, hi = [3, 1].inject([9, 0]) { |(a, b), n| [[a, n].min, [b, n].max] if n > 1 } # <- nil-memo
puts "#{lo}..#{hi}"

## lost destructured an exception
p [3, 1, 4].inject([9, 0]) { |(a, b), n| [a + n, b + 1] if n > 1 } # <- nil-memo

## lost in a user's Enumerable
class Bag
  include Enumerable
  def each
    yield 1
    yield 2
  end
end
p Bag.new.inject(0) { |s, n| s + n if n > 1 } # <- nil-memo

## lost through hand fold with nil seed check
def my_inject(list, memo = nil)
  list.each { |x| memo = memo.nil? ? x : yield(memo, x) }
  memo
end
p my_inject([1, 2, 3, 4]) { |s, n| s + n if n.odd? } # <- nil-memo

## lost through ivar fold
class Acc
  def initialize(v) = @v = v
  def feed(l)
    l.each { |x| @v = yield(@v, x) }
    @v
  end
end
p Acc.new(0).feed([1, 2]) { |s, n| s + n if n.odd? } # <- nil-memo

## lost through variable quiet
def apply(total, n)
  total + n if n.odd? # <- nil-memo
end
total = 0
[1, 2].each { |n| total = apply(total, n) }
puts "Total: #{total}"

## heredoc in block
r = [1, 2].inject(+"") do |out, n|
  out << "x"
  puts <<~T # <- nil-memo
    n=#{n}
  T
end
p r
# fixed: "xx"

## a lambda in a constant
STEP = lambda do |acc, n|
  acc.merge(n => true) unless acc.key?(n) # <- nil-memo
end
p [1, 1, 2].reduce({}, &STEP)
# fixed: {1 => true, 2 => true}

## nested if
r = [1, 12, 2].inject([]) do |acc, n|
  if n < 10
    acc << n if n.even? # <- nil-memo
  else
    acc
  end
end
p r
# fixed: [2]

## two nested ifs
r = [1, 12, 2].inject(0) do |acc, n|
  if n < 10
    acc + n if n.even? # <- nil-memo
  end
end
p r
# fixed: 2

## one branch only prints
r = [1, 2, 3].inject(0) do |acc, n|
  if n == 2
    puts "skip" # <- nil-memo
  else
    acc + n
  end
end
p r
# fixed: 4

## warn branch in case
r = [:a, :z, :a].inject(0) do |acc, k|
  case k
  when :a then acc + 1
  else warn "unknown #{k}" # <- nil-memo
  end
end
p r
# fixed: 2

## next with puts
r = [1, 2].inject(0) do |acc, n|
  next puts("skip") if n == 1 # <- nil-memo
  acc + n
end
p r
# fixed: 2

## ternary nil
p [1, 2, 3].inject(0) { |s, n| n.odd? ? s + n : nil } # <- nil-memo
# fixed: 4

## while in helper with string
def pad(line, w)
  while line.size < w # <- nil-memo
    line += "."
  end
end
p [2, 4].inject("") { |l, w| pad(l, w) }
# fixed: "...."

## while modifier
p [3].inject([]) { |l, n| l << 0 while l.size < n } # <- nil-memo
# fixed: [0, 0, 0]

## begin end while
r = [3, 4].inject(1) do |v, n|
  begin # <- nil-memo
    v *= 2
  end while v < n
end
p r
# fixed: 8

## loop break
r = [1, 2].inject([]) do |l, n|
  loop do
    l << n
    break if l.size > 2 # <- nil-memo
  end
end
p r
# fixed: [1, 1, 1, 2]

## a method made by define_method
class C
  define_method(:go) { |l| l.inject([]) { |a, x| a.push(x) unless a.include?(x) } } # <- nil-memo
end
p C.new.go([1, 1, 2])
# fixed: [1, 2]

## the memo's own method prints
class Cart
  attr_reader :items
  def initialize = @items = []
  def add(x)
    @items << x
    puts "added" # <- nil-memo
  end
end
p %w[a b].inject(Cart.new) { |c, x| c.add(x) }.items
# fixed: ["a", "b"]

## the memo's own method has a guard
class Acct
  attr_reader :n
  def initialize(n) = @n = n
  def take(x)
    return if x > n # <- nil-memo
    Acct.new(n - x)
  end
end
p [9, 1].inject(Acct.new(5)) { |a, x| a.take(x) }.n
# fixed: 4

## a Symbol names the method
class Money
  attr_reader :n
  def initialize(n) = @n = n
  def add(o)
    Money.new(n + o.n) if o.n > 0 # <- nil-memo
  end
end
p [Money.new(1), Money.new(0), Money.new(2)].inject(:add).n
# fixed: 3

## destructured memo
p [3, 1, 4].inject([0, 0]) { |(a, b), n| [a + n, b + 1] if n > 1 } # <- nil-memo
# fixed: [7, 2]

## a condition with and
p [1, 2].inject([]) { |l, n| l.push(n) if n > 1 and n < 5 } # <- nil-memo
# fixed: [2]

## select! with nothing to remove
p [2, 1].inject([1, 2, 3]) { |l, n| l.select! { |x| x >= n } } # <- nil-memo
# fixed: [2, 3]

## flatten! with nothing to flatten
p [[1], [2]].inject([]) { |l, x| (l + x).flatten! } # <- nil-memo
# fixed: [1, 2]

## hash delete
p %i[z a].inject({ a: 1, b: 2 }) { |h, k| h.delete(k) } # <- nil-memo
# fixed: {b: 2}

## a variable set on one branch
r = [1, 2, 3].inject(0) do |s, n|
  t = s + n if n.odd?
  t # <- nil-memo
end
p r

## pp debugging after pipeline
r = %i[strip upcase].inject(" a ") do |s, m|
  out = s.send(m)
  puts "#{m}: #{out}" # <- nil-memo
end
p r
# fixed: "A"

## merge with debugging
r = [{ a: 1 }, { b: 2 }].inject({}) do |h, x|
  merged = h.merge(x)
  puts merged.size # <- nil-memo
end
p r
# fixed: {a: 1, b: 2}

## array literal update
r = [1, 2].inject([]) do |l, x|
  l2 = [*l, x]
  puts x # <- nil-memo
end
p r
# fixed: [1, 2]

## interpolated update
r = %w[a b].inject("") do |s, x|
  t = "#{s}#{x}"
  puts x # <- nil-memo
end
p r
# fixed: "ab"

## max update
r = [3, 9, 4].inject(0) do |best, x|
  top = [best, x].max
  puts top # <- nil-memo
end
p r
# fixed: 9

## empty block
p [1, 2].inject(0) { |s, n| } # <- nil-memo
# fixed: 0

## only comment in block
r = [1, 2].inject(0) do |s, n| # <- nil-memo
  # later
end
p r

## a rescue inside begin
r = [1, 2].inject(0) do |s, n|
  begin
    s + Integer(n == 1 ? "x" : "2")
  rescue ArgumentError => e
    puts e.message # <- nil-memo
  end
end
p r
# fixed: 2

## empty rescue
r = %w[x 2].inject(0) do |s, n|
  s + Integer(n)
rescue ArgumentError # <- nil-memo
end
p r
# fixed: 2

## a nil seed
p [3, 9, 4].inject(nil) { |top, n| top.nil? || n > top ? n : top }

## a guarded dig
data = { a: { b: 1 } }
p %i[a x y].inject(data) { |node, key| node && node[key] }
p %i[a x y].inject(data) { |node, key| node&.[](key) }
p %i[a x y].inject(data) { |node, key| node[key] if node }
p %i[a x y].inject(data) { |node, key| node[key] if node.is_a?(Hash) }
p(%i[a x y].inject(data) { |node, key| next unless node; node[key] })
p %i[a x].inject(data) { |node, key| node[key] }

## a chain of steps that may fail
steps = [->(n) { n - 1 if n > 0 }, ->(n) { 10 / n unless n.zero? }, ->(n) { n + 1 }]
p [3, 1, 0].map { |start| steps.inject(start) { |value, step| value && step.call(value) } }

## a result that the caller tests
def total(prices) = prices.inject(0) { |sum, price| sum + price if price }
puts total([1, 2, nil]) || "unknown"

## pairing up
pairs = []
%w[a b c d].inject(nil) do |waiting, name|
  if waiting
    puts "#{waiting} and #{name}"
  else
    name
  end
end

## inject used only for its effect
[1, 2].inject(0) { |_, n| puts n }

## the first match
p [1, 4, 9].inject(nil) { |found, n| found || (n if n > 10) }

## a linked list ends in nil
Node = Struct.new(:value, :rest)
list = [1, 2].reverse.inject(nil) { |rest, value| Node.new(value, rest) }
p 2.times.inject(list) { |node, _| node.rest }
