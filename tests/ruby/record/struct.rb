def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

Point = Struct.new(:x, :y) do
  def +(other) = Point.new(x + other.x, y + other.y)
end
point = Point.new(1, 2)
p point + Point[3, 4], Point.new(1), Point.new(y: 5), Point.members, Point.superclass, Struct.new(:ok?).new
point.x += 10
point["y"] = 7
p point, point[0], point[-1], point[:y], point.to_a, point.to_h, point.to_h { |name, n| [n, name] }, point.size
p point.each_pair.to_a, point.select(&:odd?), point.values_at(1, 0..2), point.sum, Point.new({a: [1]}).dig(:x, :a, 0)
p point == Point.new(11, 7.0), point.eql?(Point.new(11, 7.0)), {point => 1}[point.dup], point == [11, 7]

case point
in [x, y] then p [x, y]
end
case point
in {y:} then p y
end

attempt { Point.new(1, 2, 3) }
attempt { Point.new(z: 1) }
attempt { point[2] }
attempt { point[:z] = 1 }
attempt { point.dup.freeze.x = 1 }
attempt { Struct.new(:a, :a) }
attempt { Struct.new("lower") }

Options = Struct.new(:depth, :wide, keyword_init: true)
p Options, Options.keyword_init?, Options.new(depth: 1), Struct.new("Named", :a).new(1)
attempt { Options.new(1) }

class Account < Struct.new(:owner, :balance)
  def initialize(owner, balance = 0) = super
end
p Account.new("Ann"), Point.new.tap { |circle| circle.x = circle }
