# break, next, return, redo, retry and throw, through builtins and ensure clauses.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

def first_even(list)
  list.each { |n| return n if n.even? }
  :none
ensure
  puts "searched"
end
p first_even([1, 4, 6]), first_even([1])
p([1, 2, 3].map { |n| next 0 if n == 2; n }, [1, 2, 3].each { |n| break n * 10 if n == 2 })
p((while true do break :out end), (until true do end))
def orphan = proc { return 1 }
attempt { orphan.call }
attempt { proc { break 1 }.call }
attempt { -> { [1, 2].each { return it }; :late }.call }
def overridden
  yield
ensure
  return :ensured
end
p overridden { raise "lost" }

tries = 0
begin
  tries += 1
  raise "again" if tries < 3
  p tries
rescue
  retry
end
seen = []
[1, 2].each { |n| seen << n; redo if seen.size == 1 }
p seen
p catch(:done) { 10.times { |i| throw :done, i if i == 3 } }
attempt { throw :nowhere }

class Countdown
  def each
    n = 3
    while n > 0
      yield n
      n -= 1
    end
  ensure
    puts "each is over"
  end
end
p(for n in Countdown.new do break n if n == 2 end)
for a, b in { x: 1, y: 2 } do next if a == :x; p b end
i = 0
begin i += 1 end while false
p i, a, (1..8).select { true if (it == 2)..(it == 4) }
def deep(n) = n.zero? ? 0 : 1 + deep(n - 1)
attempt { deep(5000) }
attempt { deep(-1) }
