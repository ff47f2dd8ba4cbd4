def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

ages = {ann: 31, "bob" => 27, [1, 2] => nil, 1 => :int, 1.0 => :float}
p ages, ages[:ann], ages["ann"], ages[[1, 2]], ages[1], ages[1.0], ages.size, ages.keys, ages.values
p ages.key?([1, 2]), ages.value?(27.0), ages.key(27), ages.key(0), ages.assoc("bob"), ages.rassoc(31)
p ages.values_at(:ann, :zed), ages.fetch_values(:ann, :zed, &:to_s), ages.fetch(:zed, 0), ages.fetch(:zed, &:size)
p({a: {b: [5]}}.dig(:a, :b, 0), {a: nil}.dig(:a, :b), %i[ann zed].map(&ages))
p({a?: 1, "two words": 2, "+": 3, "a=": 4, nil => {}})
attempt { ages.fetch("ann") }
attempt { ages.fetch("x" * 80) }
attempt { ages.dig(:ann, :years) }

begin
  ages.fetch(:zed)
rescue KeyError => error
  p error.key, error.receiver.equal?(ages)
end

counts = Hash.new(0)
%w[a b a].each { |letter| counts[letter] += 1 }
p counts, counts["z"], counts.default, counts.dig("z"), counts.merge({}).default, counts.select { true }.default
p counts.compact.default
fibonacci = Hash.new { |memo, n| memo[n] = n < 2 ? n : memo[n - 1] + memo[n - 2] }
p fibonacci[80], fibonacci.size, fibonacci.default, fibonacci.default(3)
fibonacci.default = 1
p fibonacci.default_proc, Class.new(Hash) { def default(key) = key * 2 }.new[4]
attempt { Hash.new(1) { 2 } }
attempt { Hash.new(size: 1) }
attempt { counts.default_proc = ->(only) {} }

p Hash[1, 2], Hash[[[1, 2], [3]]], Hash[a: 1], Hash.try_convert(1)
attempt { Hash[1] }
attempt { Hash[[1]] }

p({a: 1, b: 2} == {b: 2.0, a: 1}, {a: 1}.eql?({a: 1.0}), {a: 1, b: 2}.hash == {b: 2, a: 1}.hash)
p({a: 1} <= {a: 1}, {a: 1} < {a: 1}, {a: 1, b: 2} > {b: 2})
circle = {}
circle[:self] = circle
p circle, circle == {self: circle}, circle.hash == {self: circle}.hash
