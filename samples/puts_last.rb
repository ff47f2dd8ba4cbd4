# `puts` returns nil, so a block that ends with it loses the memo
laps = [62, 58, 61]

total = laps.inject(0) do |seconds, lap|
  seconds += lap
  puts "#{seconds} seconds so far"
end

puts "finished in #{total}"
