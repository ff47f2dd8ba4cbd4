def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

days = [1, 2, 4, 9, 10, 11, 15]
p days.chunk_while { |a, b| a + 1 == b }.to_a, days.slice_when { |a, b| a + 1 != b }.to_a
p days.chunk(&:even?).to_a, days.chunk { it.odd? ? :_alone : nil }.to_a, days.chunk.with_index { |_, i| i / 3 }.to_a
p days.slice_before(&:even?).to_a, days.slice_after(9..10).to_a, [].slice_when { true }.to_a
p (1..).slice_when { |_, b| b % 3 == 0 }.first(2), days.chunk(&:even?).size, days.chunk.size
p days.each_slice(3).size, days.each_cons(3).size, days.each_cons(30).size, (1..3).cycle.size, (1..3).cycle(2).size
try { days.chunk { :_mine }.to_a }
try { days.chunk_while }
try { days.slice_before }
try { days.slice_after(1) { true } }
try { days.slice_before(nil).to_a }
