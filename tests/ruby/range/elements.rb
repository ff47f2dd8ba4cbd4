def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

p (1..4).to_a, (1...4).to_a, (4..1).to_a, (1..2.5).to_a, ("x".."ab").to_a, ("a".."e").to_a, (:a...:d).to_a
p (2**64..2**64 + 1).to_a, (2**63 - 2..).first(3), ("az"..).first(2), (1..3).reverse_each.to_a, (..3).reverse_each.first(2)
p (1..10).size, (1...10.5).size, (1..).size, ("a".."z").size, ("a".."z").count, (1..10**20).count, (1..9).count(&:odd?)
p (1..9).first, (1...9).last, (1...9).last(2), (1..10**20).last(1), ("a".."e").last(2)
p (1...9).minmax, (9..1).min, (1.5..2.5).max, (..9).max(2), (1..9).min(2), (1..9).max { |a, b| b <=> a }, ("a"..."e").max
p 1..2, 1...2, (1..), (..2), nil..nil, "a".."b", ("a".."b").to_s, Range.new(1, 2, true), (1..2).frozen?
p (1..2) == (1.0..2.0), (1..2).eql?(1.0..2.0), { 1..2 => :found }[1..2], (1..2).hash == (1...2).hash

Version = Struct.new(:number) do
  def succ = Version.new(number + 1)
  def <=>(other) = number <=> other.number
end
p (Version.new(1)...Version.new(3)).map(&:number), (Version.new(1)..Version.new(3)).include?(Version.new(2))

try { (1.0..2).each { } }
try { (..1).first }
try { (1..).last }
try { (1..).to_a }
try { (1...2.5).max }
try { (0.5..2).size }
try { Range.new(1, "a") }
try { (1..2).first(-1) }
