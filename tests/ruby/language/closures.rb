# Scopes that outlive their calls, bindings, and cycles that must stay alive while they are in use.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

def counter
  count = 0
  [-> { count += 1 }, -> { count }]
end
bump, read = counter
3.times { bump.call }
p read.call, (1..3).map { |n| -> { n } }.map(&:call)

scope = binding
scope.local_variable_set(:fresh, 5)
p scope.eval("fresh + read.call"), defined?(fresh), eval("bump.call")

Node = Struct.new(:number, :neighbour)
kept = []
30_000.times do |i|
  ring = Node.new(i)
  ring.neighbour = Node.new(-i, ring)
  recall = -> { [ring, recall] }
  kept << recall if i % 10_000 == 0
end
p kept.map { |recall| recall.call[1].call[0].neighbour.neighbour.number }

nest = []
200_000.times { nest = [nest] }
nest = nil
p :dropped
