def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

p Time.utc(2024), Time.utc(2024, "feb", "09", 8, 7, 6.5), Time.gm(2023, 2, 31), Time.utc(2024, 12, 31, 24)
p Time.utc(2024, 1, 1, 0, 0, 0, 250), Time.utc(*Time.utc(2001, 2, 3, 4, 5, 6).to_a)
p Time.utc(9999, 12, 31, 23, 59, 59) + 1, Time.utc(123_456, 2, 29).wday, Time.utc(-20_000, 3).to_i
p Time.new(2024, 6, 1, 12, 0, 0, "+09:00"), Time.new(2024, 6, 1, in: "-0330"), Time.new(2024, in: "Z")
p Time.new("2024-06-01 12:30:45.25 +02:00"), Time.new("2024-06-01T12:30:45.129Z", precision: 2)
p Time.at(0, in: "UTC"), Time.at(1.5, in: 3630), Time.at(1/3r).utc, Time.at(1, 500, :millisecond, in: "A")
p Time.now.class, (Time.now - Time.now).abs < 60, Time.new.year >= 2025

attempt { Time.utc(2024, 13) }
attempt { Time.utc(2024, 1, 32) }
attempt { Time.utc(2024, 1, 1, 24, 1) }
attempt { Time.utc(2024, "smarch") }
attempt { Time.new("2024-06-01") }
attempt { Time.new("2024-06-01 12:30") }
attempt { Time.at("0") }
attempt { Time.at(0, in: "Asia/Tokyo") }
attempt { Time.at(0, in: 90_000) }
["2024-6-01 12:30:45", "2024-06-01 12:30:45. Z", "2024-06-01 12:30:45 Z now", "24-06-01", "2024/06/01"].each do |text|
  attempt { Time.new(text) }
end
