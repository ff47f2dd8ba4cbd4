# One call site meets plain arrays first, and then everything that a shortcut must leave to the method.
def attempt
  p yield
rescue => e
  puts "#{e.class}: #{e.message}"
end

class Loud < Array
  def [](index) = :loud
  def size = -1
end

[[1, 2], [1, 2], [], Loud[1], { 1 => 5 }, [1, 2].freeze].each do |list|
  attempt { list.size }
  [0, 1, -1, 7, 1.5].each { |index| attempt { list[index] } }
  attempt { list[1] = 4 }
  attempt { list[1] += 1 }
  attempt { (list << 9).last }
end

order = []
note = ->(name, value) { order << name; value }
note.(:receiver, [1])[note.(:index, 0)] += note.(:right, 2)
note.(:receiver, [1])[note.(:index, 0)] = note.(:value, 2)
p order

Point = Struct.new(:x)
class Box
  attr_reader :x
  def initialize(x = nil) = (@x = x if x)
end
[Point.new(1), Point.new(2), Box.new(3), Box.new(4), Box.new].each { |it| p it.x }

sizes = 3.times.map do |round|
  Array.define_method(:length) { :mine } if round == 2
  [1].length
end
p sizes
