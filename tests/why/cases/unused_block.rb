## do…end goes to puts
puts [1, 2].select do |n| # <- unused-block
  n.even?
end
# fixed: 2

## do…end goes to puts, and inject raises
puts [1, 2].inject(10) do |sum, n| # <- unused-block
  sum + n
end
# fixed: 13

## do…end goes to p, and sum adds the elements
p [1, 2].sum do |n| # <- unused-block
  n * 10
end
# fixed: 30

## do…end goes to p, and sum raises
p %w[a bb].sum do |word| # <- unused-block
  word.size
end
# fixed: 3

## do…end goes to a method of the user's
def show(value) = puts("=> #{value.inspect}")
show [3, 1].sort_by do |n| # <- unused-block
  n
end
# fixed: => [1, 3]

## do…end goes to puts, and yield raises
def twice = [yield, yield]
puts twice do # <- unused-block
  "hi"
end
# fixed: hi

## a lazy chain is never forced
sent = []
%w[a b].lazy.map { |name| sent << name } # <- unused-block
p sent
# fixed: ["a", "b"]

## a lazy chain is printed
p (1..4).lazy.select(&:even?).map { |n| n * n } # <- unused-block
# fixed: [4, 16]

## a method that never yields
def each_score(scores)
  scores.each { |score| score }
end
each_score([1]) { |score| puts score } # <- unused-block

## first takes no block
p [1, 2, 3].first { |n| n > 1 } # <- unused-block

## p each_with_object do
p %w[a].each_with_object({}) do |w, h| # <- unused-block
  h[w] = 1
end

## puts chain with join after end
puts %w[a b].map do |w| # <- unused-block
  w.upcase
end.inspect

## lazy each_with_index chain printed in string
big = (1..10).lazy.map { |n| n * 2 }.select { |n| n > 5 } # <- unused-block
puts "Found: #{big}"

## lazy in a method for effects
def notify(users)
  users.lazy # <- unused-block
       .select { |u| u[:active] }
       .map { |u| puts "mail #{u[:name]}" }
end
notify([{ name: "a", active: true }])
puts "done"

## lazy stored in variable and mapped
feed = [1, 2].lazy
feed.map { |n| puts n } # <- unused-block
puts "done"

## method takes block but never calls it
def with_logging(name, &block)
  puts "start #{name}"
  block
  puts "end"
end
with_logging("x") { puts "work" } # <- unused-block

## wrapper forgets to pass block
class Playlist
  def initialize(*s) = @s = s
  def each_song
    @s.each
  end
end
Playlist.new("a").each_song { |s| puts s } # <- unused-block

## blocks that were not needed this time
p({ a: 1 }.fetch(:a) { 0 }, [].map { |n| n + 1 }, [1].inject { |a, b| a + b })
def maybe(on) = (yield if on)
maybe(false) { puts "no" }

## a lazy chain that is forced later
evens = (1..).lazy.map { |n| n * 2 }
p evens.first(2)
p [].lazy.map { |n| n + 1 }.to_a

## a stand-in that ignores its block
class Quiet
  def log = puts("skipped")
end
class Loud
  def log = puts(yield)
end
Quiet.new.log { "hello" }

## do…end on the outer call, as meant
def repeat(count) = count.times { yield }
repeat [1, 2].size do
  puts "again"
end

## the inner call has no parentheses either
def timed(label) = "#{label}: #{yield}"
puts timed "sum" do # <- unused-block
  1 + 2
end
# fixed: sum: 3
