## bank kata
class Account
  attr_reader :balance, :log
  def initialize = (@balance = 0; @log = [])
  def apply(tx)
    return self if tx[:amount].zero?
    @balance += tx[:amount]
    @log << tx
    self
  end
end
acct = [{ amount: 5 }, { amount: 0 }].inject(Account.new) { |a, tx| a.apply(tx) }
p acct.balance
p [{ amount: 5 }].each_with_object(Account.new) { |tx, a| a.apply(tx) }.balance

## run length
def rle(s)
  s.chars.inject([]) do |runs, c|
    if runs.last && runs.last[0] == c
      runs.last[1] += 1
    else
      runs << [c, 1]
    end
    runs
  end
end
p rle("aab")
p "aab".chars.chunk_while { |a, b| a == b }.map { |r| [r[0], r.size] }
p [1, 2, 4].slice_when { |a, b| b > a + 1 }.to_a
p [1, 2, 3].chunk { |n| n.even? if n < 3 }.to_a

## trie
class Trie
  def initialize = @root = {}
  def add(w) = (w.each_char.inject(@root) { |n, c| n[c] ||= {} }[:end] = true)
  def find(w) = w.each_char.inject(@root) { |n, c| n[c] or return false }.key?(:end)
  def prefix(w) = w.chars.inject(@root) { |n, c| break unless n; n[c] }
  def pre2(w) = w.chars.inject(@root) { |n, c| n[c] || break }
end
t = Trie.new
%w[ab ac].each { |w| t.add(w) }
p t.find("ab"), t.find("zz")
puts t.prefix("zzz") ? "yes" : "no"
p t.pre2("zz")

## dig with break shown
def dig(h, *keys)
  keys.inject(h) do |node, k|
    break unless node.is_a?(Hash)
    node[k]
  end
end
p dig({ a: 1 }, :a, :b)
def dig2(h, *keys)
  keys.reduce(h) do |node, k|
    return unless node.respond_to?(:[]) && node.key?(k)
    node[k]
  end
end
p dig2({ a: {} }, :a, :b)

## binary search tree
Node = Struct.new(:v, :l, :r)
def insert(n, v)
  return Node.new(v) unless n
  v < n.v ? n.l = insert(n.l, v) : n.r = insert(n.r, v)
  n
end
def delete_min(n)
  return n.r unless n.l
  n.l = delete_min(n.l)
  n
end
def walk(n, &b)
  return unless n
  walk(n.l, &b); b.call(n.v); walk(n.r, &b)
end
root = [3, 1, 2].inject(nil) { |t, v| insert(t, v) }
walk(root) { |v| print v }
3.times { root = delete_min(root) }
p root

## tree map returning nil for leaves
def mirror(n)
  return if n.nil?
  { v: n[:v], l: mirror(n[:r]), r: mirror(n[:l]) }
end
p [{ v: 1 }].map { |t| mirror(t) }

## optional lookups with guard returns
def parse(s)
  return unless s =~ /\A\d+\z/
  s.to_i
end
p %w[1 x].map { |s| parse(s) }

## search helper mapped
def index_of(list, x)
  list.each_with_index { |e, i| return i if e == x }
  nil
end
def bsearch(list, x)
  lo, hi = 0, list.size - 1
  while lo <= hi
    mid = (lo + hi) / 2
    return mid if list[mid] == x
    list[mid] < x ? lo = mid + 1 : hi = mid - 1
  end
end
p [1, 9].map { |x| index_of([1, 2], x) }
p [1, 9].map { |x| bsearch([1, 2], x) }

## fizzbuzz variants
(1..15).each { |n| s = [("Fizz" if n % 3 == 0), ("Buzz" if n % 5 == 0)].join; puts s.empty? ? n : s }
puts (1..15).map { |n| "#{"Fizz" if n % 3 == 0}#{"Buzz" if n % 5 == 0}".then { |s| s.empty? ? n : s } }
def plural(n) = ("s" unless n == 1)
puts [1, 2].map { |n| "#{n} cat#{plural(n)}" }

## memoized fib
fib = Hash.new { |h, n| h[n] = n < 2 ? n : h[n - 1] + h[n - 2] }
p fib[20]
p (1..5).inject([0, 1]) { |(a, b), _| [b, a + b] }
p 5.times.inject([1]) { |row| [0, *row].zip([*row, 0]).map(&:sum) }
p 3.times.inject(1) { |n| n * 2 }

## compose
fs = [->(x) { x + 1 }, ->(x) { x * 2 }]
p fs.inject(:>>).call(1), fs.inject { |f, g| ->(x) { g.(f.(x)) } }.call(1), fs.reduce(3) { |v, f| f.(v) }
app = fs.reverse.inject(->(x) { x }) { |nxt, m| ->(x) { nxt.(m.(x)) } }
p app.(1)

## matrix ops
m = [[1, 2], [3, 4]]
p m.inject { |a, b| a.zip(b).map(&:sum) }
p m.map(&:dup).inject { |a, b| a.product(b).map(&:flatten) }
p [{ a: 1 }, { a: 2 }].inject { |a, b| a.merge(b) { |_, x, y| x + y } }
p [{ a: 1 }, { b: 2 }].inject { |a, b| b.each { |k, v| a[k] = v }; a }
p [[1, 3], [2, 5]].inject { |(a, b), (c, d)| [[a, c].min, [b, d].max] }
p %w[abc abd].inject { |pre, w| pre = pre.chop until w.start_with?(pre); pre }
p [2, 3, 4].inject { |a, b| a * b / a.gcd(b) }
p [3, 7, 15].reverse.inject { |f, a| a + 1.0 / f }
p [2, 3, 4].inject { |h, x| h * 31 + x.hash % 1 }
p [5, 30, 10].inject { |t, x| t * 60 + x }
p [100, 5, 5].inject { |price, off| price * (100 - off) / 100 }

## start value in list
p [1000, 0.05, 0.02].inject { |bal, rate| bal * (1 + rate) }
p [10, 1, 2].inject { |pos, step| pos + step }

## queue simulation
q = [[0, 0]]
seen = { [0, 0] => true }
q.each do |x, y|
  [[1, 0], [0, 1]].each { |dx, dy| n = [x + dx, y + dy]; next if n.sum > 2 || seen[n]; seen[n] = true; q << n }
end
p q.size
stack = [1, 2, 3]
out = []
until stack.empty?
  stack.size.times { out << stack.pop }
end
p out

## backtracking
def perms(rest, cur = [], out = [])
  out << cur.dup if rest.empty?
  rest.each_with_index do |x, i|
    cur.push(x)
    rest.delete_at(i)
    perms(rest, cur, out)
    rest.insert(i, x)
    cur.pop
  end
  out
end
p perms([1, 2, 3]).size
def queens(n, cols = [])
  return cols if cols.size == n
  n.times do |c|
    next if cols.each_with_index.any? { |x, r| x == c || (x - c).abs == cols.size - r }
    found = queens(n, cols + [c])
    return found if found
  end
  nil
end
p queens(4), queens(3)

## sudoku style return in nested loops
def solve(b)
  b.each_index do |i|
    next if b[i]
    (1..3).each do |n|
      next if b.include?(n)
      b[i] = n
      return true if solve(b)
      b[i] = nil
    end
    return false
  end
  true
end
p solve([1, nil, nil])
def first_gap(b)
  b.each_with_index do |v, i|
    next if v
    return i
  end
end
p first_gap([1, nil])

## observers
class Emitter
  def initialize = @subs = Hash.new { |h, k| h[k] = [] }
  def on(e, &b) = tap { @subs[e] << b }
  def emit(e, *a) = @subs[e].each { |b| b.call(*a) }
  def emit_all(e) = @subs[e].map(&:call)
end
e = Emitter.new.on(:a) { puts "a" }.on(:never) { puts "never" }
r = e.emit(:a)
e.emit_all(:a)
puts r.size

## handlers that only compute
class Bus
  def initialize(*h) = @h = h
  def publish(x) = @h.each { |h| h.call(x) }
end
ok = Bus.new(->(x) { x + 1 }).publish(1)
puts "published" if ok

## dsl
class Html
  def initialize = @out = +""
  def tag(n) = (@out << "<#{n}>"; yield if block_given?; @out << "</#{n}>")
  def method_missing(n, *a, &b) = n == :to_ary ? super : tag(n, &b)
  def to_s = @out
end
h = Html.new
h.instance_eval { div { p2 { } } }
puts h
Config = Struct.new(:a)
p Config.new.tap { |c| c.a = 1 }
p [3, 1].tap { |l| puts l.size }.sort

## retry
def with_retry(n)
  n.times do |i|
    begin
      return yield(i)
    rescue ArgumentError
      puts "again"
    end
  end
end
p with_retry(3) { |i| raise ArgumentError if i < 1; i }
def attempt
  (1..3).each do |i|
    return yield(i)
  rescue ArgumentError
    puts "again"
  end
end
p attempt { |i| raise ArgumentError if i < 2; i }

## enumerators
e = [1, 2, 3].each
p e.next, e.peek
loop { e.next }
g = Enumerator.new { |y| a = 0; loop { y << a += 1 } }
p g.lazy.select(&:even?).first(2), g.take(2), g.each_slice(2).first(1)
l = g.lazy.map { |x| x * 2 }
p l.class
p l.next
p [1, 2].each_with_index.to_a, [1, 2].cycle.first(3)

## grid of nils
board = Array.new(3) { Array.new(3) }
board[1][1] = "x"
puts board.map { |r| r.map { |c| c || "." }.join }
def winner(rows) = rows.map { |r| r[0] if r.uniq.size == 1 }.compact.first
p winner(board)
p board.map { |r| r.find { |c| c } }
p board.map { |r| "full" if r.all? }.any?
p board.map { |r| r.index("x") }
cols = board.transpose.map { |c| c.compact.first }
p cols

## dp tables
n = 3
dp = Array.new(n + 1, Float::INFINITY)
dp[0] = 0
(1..n).each { |i| dp[i] = dp[i - 1] + 1 }
p dp
ways = [[]] * 3
ways[1] = ways[0] + [1]
p ways
line = ["-"] * 3
line[1] = "x"
puts line.join
rows = Array.new(2, "..").map(&:dup)
rows[0][0] = "x"
p rows
prev = [0, 0]
2.times { cur = prev.dup; cur[0] += 1; prev = cur }
p prev

## parent pointers
root = { name: "r", kids: [] }
%w[a b].each { |n| kid = { name: n }; kid[:parent] = root; root[:kids] << kid }
puts root[:kids].size
log = []
workers = %w[a b].map { |n| { name: n, log: log } }
workers.each { |w| w[:log] << w[:name] }
p log

## shared sink through dup
BASE = { out: [], level: 1 }
a = BASE.merge(level: 2)
a[:out] << 1
p BASE

## word frequency
text = "the cat the"
f = text.split.each_with_object(Hash.new(0)) { |w, h| h[w] += 1 }
f.sort_by { |w, c| [-c, w] }.each { |w, c| puts "#{w}: #{c}" }
g = text.split.inject(Hash.new(0)) { |h, w| h.update(w => h[w] + 1) }
p g, text.split.inject({}) { |h, w| h.tap { h[w] = 1 } }
p text.split.inject(Set.new) { |s, w| s << w }, text.split.inject(Set.new, :add)
p text.split.inject("") { |s, w| s.empty? ? w : "#{s} #{w}" }
p text.split.inject([]) { |l, w| l.include?(w) ? l : l.push(w) }
p text.split.inject([[]]) { |ls, w| ls.last.size < 2 ? ls[0..-2] << (ls.last + [w]) : ls << [w] }

## stack fold with reset
p %w[a .. b].inject([]) { |st, d| d == ".." ? st[0...-1] : st << d }
p %w[a / b].inject([]) { |st, d| d == "/" ? [] : st << d }
p "(]".chars.inject([]) { |st, c| c == "(" ? st << c : (st.pop == "[" or break false) && st }
p "ab".chars.inject([]) { |st, c| st.last == c ? st.tap(&:pop) : st.push(c) }
p [[1], [2, 3]].inject([]) { |best, l| l.size > best.size ? l : best }
p [1, 2].inject([]) { |l, n| l.unshift(n).take(1) }
p [[1, 2], [3]].inject([]) { |acc, l| acc.empty? ? l.dup : acc.concat(l) }

## validation folds
p [1, 2].inject(true) { |ok, n| ok && n > 1 }
p [1, 3, 2].each_cons(2).inject(true) { |ok, (a, b)| ok && a < b }
p [1, 3, 2].inject(0) { |prev, n| prev && n > prev && n }
p [1, 3, 2].inject { |prev, n| break false if n < prev; n }
p [1, 2].inject(nil) { |prev, n| puts n - prev if prev; n }
p [1, 2].inject(0) { |prev, n| puts n - prev; n }

## results monad
Ok = Struct.new(:v) { def and_then = yield(v) }
Err = Struct.new(:m) { def and_then = self }
p [->(x) { Err.new("no") }, ->(x) { Ok.new(x) }].inject(Ok.new(1)) { |r, f| r.and_then(&f) }
p Err.new("x").and_then { |v| Ok.new(v) }

## null object
class NullLogger
  def debug(*) = nil
end
NullLogger.new.debug { "expensive" }

## abstract with block
class Base
  def each = raise(NotImplementedError)
end
begin
  Base.new.each { |x| p x }
rescue NotImplementedError
  puts "abstract"
end

## bang chain guarded
p [+"a ", +"b"].map { |s| s.strip! || s }
p [+"a ", +"b"].each(&:strip!)
p [+"a ", +"b"].select { |s| s.strip! }
p [+"a ", +"b"].map { |s| s.tap(&:strip!) }
p %w[a a].inject([]) { |l, w| (l << w).uniq! || l }
changed = [+"a ", +"b"].map(&:strip!).any?
p changed

## printing tables
def row(cells) = puts(cells.join(" | "))
def table(rows) = rows.map { |r| row(r) }
table([[1, 2]])
result = [[1]].map { |r| row(r) }
3.times.map { |i| print i }
puts

## last statement is map of puts in a class method
class Report
  def self.run(l) = new.show(l)
  def show(l) = l.map { |x| puts x }
end
Report.run([1]) if true

## each as last expression in constructor and setters
class Poly
  attr_reader :c
  def initialize(c) = (@c = c; c.each { |x| x.to_f })
  def warm = (1..3).each { |i| value(i) }
  def value(i) = i * 2
end
Poly.new([1]).warm
puts "ok"

## benchmark like
def time
  t = Time.now
  r = yield
  puts "took" if Time.now >= t
  r
end
time { 100.times { |i| i * i } }
time { (1..10).each { |i| i.to_s } }
data = [3, 1, 2]
time { data.sort }
time { data.each { |x| x + 1 } }
p data

## stats with empty guard
def mean(l)
  s = l.inject(:+)
  s ? s / l.size : 0
end
def total(l) = l.inject(:+).to_f
def show(l) = puts(l.empty? ? "none" : l.inject(:+))
p mean([]), total([])
show([])
def prefix(ws) = ws.inject { |a, b| a < b ? a : b }
p prefix([])

## stdin optional
name = gets&.chomp || "world"
puts "hi #{name}"
while (line = gets) do puts line end

## pattern matching folds
r = [[:add, 1], [:noop]].inject(0) do |s, cmd|
  case cmd
  in [:add, n] then s + n
  in [:noop] then s
  end
end
p r

## string building for i
s = +""
%w[a b].each { |w| s.concat(w) }
%w[a b].each_with_index { |w, i| w = w.upcase if i.even?; s << w }
%w[a b].each { |w| w += "!"; puts w }
p s

## digits loop reassigning param
nums = [12, 34]
sum = 0
nums.each do |n|
  while n > 0
    sum += n % 10
    n /= 10
  end
end
p sum, nums

## map with next value
p [1, 2].map { |n| next 0 if n.odd?; n }
p [1, 2].each_with_object([]) { |n, l| next if n.odd?; l << n }
p [1, 2].each_with_object([]) { |n, l| l << n if n > 5 }
p [1, 2].each_with_object({}) { |n, h| n > 5 && h[n] = 1 }
p [1, 2].each_with_object([]) { |n, l| n > 5 ? l << n : l }
p [1, 2].flat_map { |n| [n] if n.even? }.compact
p Hash[[1, 2].map { |n| [n, n] if n.even? }.compact]
p [*[1, 2].map { |n| n if n.even? }].grep(Integer)
p [1, 2].map { |n| n if n.even? }.map(&:to_i)
p [1, 2].map { |n| n if n.even? }.map { |n| n ? n : 0 }
p [1, 2].map { |n| n if n.even? }.count(nil)
p({ a: 1, b: 2 }.transform_values { |n| n if n.even? }.compact)
p [1, 2].lazy.map { |n| n if n.even? }.reject(&:nil?).to_a
p [1, 2].lazy.map { |n| n if n.even? }.find(&:itself)
p [1, 2].map { |n| n if n.even? }.flatten.uniq.compact.sort
p [1, 2].map { |n| n if n.even? }.sum(&:to_i)
p [1, 2].map { |n| n if n.even? }.zip([3, 4]).select(&:first)

## guard before a search loop
def find_pair(l, t)
  l.each_with_index do |a, i|
    l.each_with_index { |b, j| return [i, j] if i != j && a + b == t }
  end
  nil
end
p find_pair([1, 2], 3), find_pair([1, 2], 9)
def prime?(n)
  (2..Integer.sqrt(n)).each { |d| return if n % d == 0 }
  true
end
p prime?(9)
def all_pos(l) = l.map { |x| return false if x < 0; x }
p all_pos([1, -1])
def two_sum(l, t) = l.each_with_index.with_object({}) { |(n, i), seen| return [seen[t - n], i] if seen[t - n]; seen[n] = i }
p two_sum([1, 2], 3)
def first_dup(l) = l.inject([]) { |seen, x| return x if seen.include?(x); seen << x }
p first_dup([1, 1])
def first_big(l) = l.map { |x| return x if x > 1 }
p first_big([1, 2])

## user input exit
%w[a quit b].each do |cmd|
  break if cmd == "quit"
  puts cmd
end
r = loop { break }
p r
p [1, 2].each { |x| break }
