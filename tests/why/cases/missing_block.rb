## yield with no block
def greet
  puts "hello"
  yield
end
greet # <- missing-block
# fixed: hello

## a &block that is nil
def apply(value, &block) = block.call(value)
p apply(1) { |n| n + 1 }
p apply(2) # <- missing-block

## a wrapper does not pass its block on
def timed = yield
def report
  timed # <- missing-block
end
report { 1 }

## a wrapper passes on the block that it lacks
def timed = yield
def report(&block) = timed(&block)
report # <- missing-block

## an iterator is chained
def steps(count)
  count.times { |n| yield n }
end
p steps(2).to_a # <- missing-block
# fixed: [0, 1]

## lambda passed without &
def apply(list)
  list.map { |x| yield x }
end
double = ->(x) { x * 2 }
def run(list, f) = apply(list) # <- missing-block
p run([1], double)

## recursion forgets block
def walk(node)
  yield node[:v]
  node[:kids].each { |k| walk(k) } # <- missing-block
end
walk({ v: 1, kids: [{ v: 2, kids: [] }] }) { |v| puts v }

## an optional block
def greet = block_given? ? yield : "hello"
def pairs = block_given? ? yield(1) : to_enum(:pairs)
p greet, pairs.to_a

## an each that is kept for later
class Playlist
  def each
    %w[a b].each { |song| yield song }
  end
end
songs = Playlist.new.each # <- missing-block
p songs.next
# fixed: "a"
