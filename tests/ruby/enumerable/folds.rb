def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

prices = [3, 5, 8]
p prices.inject { |sum, n| sum + n }, prices.reduce(10) { |sum, n| sum - n }
p prices.inject(:*), prices.inject(100, :-), prices.reduce("+"), prices.inject(&:lcm)
p [].inject(:+), [].inject(0, :+), [7].inject { raise "never run" }
p (1..25).inject(:*), [2**62, 2**62, 2**62].inject(:+)
p({ a: 1, b: 2 }.inject(0) { |sum, (_, n)| sum + n })
p prices.each_with_index.inject([]) { |all, (n, i)| all << n * i }
p prices.inject(0) { |sum, n| break sum if n > 5; sum + n }
try { prices.inject }
try { prices.inject(1, 2) }
try { [1, nil].inject(:+) }
try { [1, 2].inject(:puts) }
try { prices.inject([]) { |all, n| all << n if n > 3 } }

p prices.each_with_object([]) { |n, all| all << n * 2 }
p prices.each_with_object(0) { |n, sum| sum += n }
p prices.each_with_object({}).with_index { |(n, places), i| places[n] = i }
p prices.each.with_object(+"") { |n, text| text << n.to_s }

p ([0.1] * 10).sum(0.0), ([0.1] * 10).each.sum(0.0), (1..3).sum(1r)
p ([0.1] * 10).sum, ([0.1] * 10).inject(:+), [1e100, 1.0, -1e100].sum
p [1, 2r, 0.5].sum, [1, 1/3r].sum, [].sum(0.0), [1, 2].sum(0.1), [2**64, 1].sum
p [Float::INFINITY, 1.0].sum, [Float::INFINITY, -Float::INFINITY].sum, [0.1, 0.2, 1i].sum
p %w[a b].sum(""), [[1], [2]].sum([]), prices.sum { _1 * 0.5 }
p (1..100).sum, (1...10**20).sum, (5..1).sum, (1..4).sum(0.5), (1..4).sum { it * it }
p [].sum(-0.0), [].each.sum(-0.0), [1e16, -2.5].sum
try { %w[a b].sum }
try { [1, nil].sum }

class Integer
  def +(other) = self * other
end
p prices.inject(:+), prices.sum
