def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

seen = Set.new([3, 1, 3])
p seen << 2, seen.add?(1), seen.add?(4), seen.delete?(9), seen.delete(3), seen.include?(1), seen.include?(1.0)
p seen.size, seen.to_a, seen.join("-"), seen.map { |n| n * 2 }, Set.new(1..3) { |n| n % 2 }, Set[], [[1], [1]].to_set
p seen.dup.select!(&:even?), seen.dup.reject!(&:zero?), seen.dup.map!(&:odd?), seen.dup.replace([7]), seen.to_set.equal?(seen)
p(case 2 when seen then :member else :stranger end)

a, b = Set[1, 2, 3], Set[4, 3, 2]
p a | b, a & b, a & Set[9, 3, 2, 1], a & [3, 1], a - b, a ^ b, a + (5..6), a.dup.merge([7], [8]).subtract([1])
p a == Set[3, 2, 1], a.hash == Set[3, 2, 1].hash, {a => :found}[Set[2, 1, 3]], a == [1, 2, 3]
p Set[1] < a, a <= a, a > a, a.superset?(b), a <=> Set[1], a <=> b, a.intersect?([3]), a.disjoint?(5..9)
p a.classify(&:odd?), a.divide(&:odd?), Set[1, 3, 4, 6, 7, 8].divide { |x, y| (x - y).abs == 1 }
p a.divide { |x, y| print [x, y]; x < y }
p Set[1, Set[2, Set[1, 3]]].flatten, a.flatten!, Set[1].tap { |set| set << set }

attempt { Set.new(1) }
attempt { a.subset?([1]) }
attempt { a.each { |n| a << n + 10 } }
attempt { Set[1].freeze << 1 }
attempt { Set[1].tap { |set| set << set }.flatten }

class Tags < Set
  def add(tag) = super(tag.downcase)
end
p Tags.new(%w[Ruby RUBY]), Tags["A"] | ["B"], Tags["A"].add?("C")
