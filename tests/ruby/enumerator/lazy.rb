def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

naturals = (1..Float::INFINITY).lazy
squares = naturals.map { puts "map #{it}"; it * it }.select { puts "select #{it}"; it.even? }
p squares, squares.first(2)
p naturals.reject(&:odd?).filter_map { it * 2 if it > 2 }.drop(1).take(2).to_a
p naturals.drop_while { it < 4 }.take_while { it < 7 }.force, naturals.flat_map { [it, -it] }.first(3)
p naturals.flat_map { (1..it).lazy }.first(4), naturals.zip("a".."b", 5..).first(3), naturals.uniq { it / 3 }.first(3)
p naturals.grep(3..) { -it }.first(2), naturals.grep_v(2..3).first(2), [1, nil, 2].lazy.compact.to_a
p naturals.with_index(1).map { |n, i| n * i }.first(3), naturals.each_with_index.select { |_, i| i.odd? }.first(2)
p naturals.each_slice(2).map(&:sum).first(2), naturals.chunk_while { |_, b| b % 3 > 0 }.map(&:size).first(2)
p naturals.map { raise "never run" }.take(0).to_a, naturals.include?(3), naturals.take(3).eager.map { it + 1 }
p naturals.size, naturals.take(4).size, naturals.take(4).drop(1).map { }.size, naturals.select { }.size
p naturals.take(4).inject(:*), naturals.map { it * 2 }.then { [it.next, it.next] }
twice = naturals.take(2)
p twice.to_a, twice.to_a, Enumerator::Lazy.new(1..) { |out, n| out << n << n }.first(3)
try { naturals.map }
try { naturals.take(-1) }
try { naturals.zip(1) }
p (1..2).lazy.each { }, (1..2).lazy.map { }.each { }
p (1..2).lazy.take(0).map { it }.to_a, (1..2).lazy.take(0).each_with_index.to_a
try { naturals.take(0).next }
