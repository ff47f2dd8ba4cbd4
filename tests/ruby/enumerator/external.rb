def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

letters = %w[a b].each
p letters.next, letters.peek, letters.next
try { letters.next }
p letters.rewind.next, loop { letters.next }

counter = Enumerator.new do |out|
  puts "started"
  reply = out.yield(1, 2)
  out << reply << [3]
  :done
end
p counter.peek_values, counter.next
counter.feed(:fed)
try { counter.feed(:again) }
p counter.next, counter.next_values
begin
  counter.next
rescue StopIteration => e
  p e.result
end

flaky = Enumerator.new { |out| out << 1; raise "broken" }
p flaky.next
try { flaky.next }
p flaky.next
try { flaky.dup }

doubled = [1, 2].map
p loop { doubled.feed(doubled.next * 2) }
p 12_000.times.sum { |n| [n].each_with_index.next.first }
try { [1].each.freeze.next }
