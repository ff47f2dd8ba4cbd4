require "time"

def attempt
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

day = Date.new(2024, 1, 31)
p day, day.to_s, day + 30, day - 31, day >> 1, day << 2, day.next_year, day.prev_month(3), day - Date.new(2023, 12, 25), day.succ
p [day.wday, day.yday, day.mday, day.mon, day.cwday, day.cweek, day.cwyear, day.jd, day.mjd, day.leap?, day.wednesday?]
p Date.new(2024, -1, -1), Date.new(2023, 2, -1), Date.new(2020), Date.new(1582, 10, 4) + 1, Date.new(1500, 2, 29), Date.new(-1, 1, 1).to_s
p Date.valid_date?(2023, 2, 29), Date.valid_civil?(2024, 2, 29), Date.valid_date?("a", 1, 1), Date.leap?(1900), Date.ordinal(2024, 60)
p Date.commercial(2021, 1, 1), Date.jd(2_460_000), Date::MONTHNAMES[1], Date::ABBR_DAYNAMES, Date.new(2021, 1, 1).cweek
p day <=> day + 1, day == Date.new(2024, 1, 31), day == 1, day <=> "a", { day => 1 }[day + 0], day.between?(day - 1, day), [day, day - 1].min
p (day..day + 2).map(&:day), day.step(day + 10, 5).map(&:to_s), day.upto(day + 1).count, day.downto(day - 2).map(&:day), (day..day + 3).include?(day + 1)
puts day.strftime("%A %-d %B %Y, %j %U %e %b %y %H:%M %z %Z"), day.strftime, day.iso8601, day.ctime, day.httpdate, day.rfc2822
p day.to_time.to_a.first(6), Time.utc(2020, 5, 6, 7).to_date, day.deconstruct_keys(%i[year wday]), Date.today.class
["2024-03-05", "2024/3/5", "5 March 2024", "March 5, 2024", "5th Mar 2024", "Tue, 05 Mar 2024 10:00:00 GMT", "20240305", "05-03-2024", "05/03/2024",
 "5.3.2024", "24-03-05", "March 2024", "2024-03-05T23:59:00+09:00", "2024-02-30", "12/25/2024", "nonsense", ""].each { |text| attempt { Date.parse(text).to_s } }
attempt { Date.new(2023, 2, 29) }
attempt { Date.new("2023", 2, 1) }
attempt { Date.parse(nil) }
attempt { day + "1" }
attempt { day - "1" }
attempt { day < 1.to_s }
attempt { Date.strptime("03/05/24", "%m/%d/%y") }
attempt { Date.strptime("5 march 2024", "%d %B %Y") }
attempt { Date.strptime("2024-03-05") }
attempt { Date.strptime("2024-03-05 extra", "%F") }
attempt { Date.iso8601("2024-03-05") }
attempt { Date.iso8601("5 March") }

moment = DateTime.new(2024, 3, 5, 14, 30, 15, "+02:00")
p moment, moment.to_s, moment + Rational(1, 24), moment >> 1, moment.new_offset(0).to_s, moment - day, moment.to_date, moment.to_time, moment.zone
p [moment.hour, moment.minute, moment.second, moment.offset], moment > day, moment.strftime("%I:%M %p %z"), day.to_datetime, moment.iso8601
p DateTime.parse("2024-03-05 2:30 pm"), DateTime.strptime("2024-03-05 14:30", "%Y-%m-%d %H:%M"), Time.utc(2020, 1, 2, 3).to_datetime

p Time.parse("2024-03-05 14:30:15 UTC"), Time.parse("2024-03-05T14:30:15.25+02:00"), Time.parse("5 March 2024 2pm -0500")
p Time.parse("2024-03-05").to_a.first(6), Time.parse("10:15", Time.new(2020, 1, 2)).to_a.first(6), Time.iso8601("2024-03-05T14:30:15Z")
p Time.strptime("05/03/2024 14:30 +0100", "%d/%m/%Y %H:%M %z"), Time.strptime("12:05 AM", "%I:%M %p").hour, Time.strptime("86400", "%s").utc
puts Time.utc(2024, 3, 5).httpdate, Time.utc(2024, 3, 5).rfc2822, Time.new(2024, 3, 5, 1, 2, 3, "+01:00").rfc2822
attempt { Time.parse("nonsense") }
attempt { Time.parse("2024-13-01") }
attempt { Time.iso8601("tomorrow") }
attempt { Time.strptime("a", "%H") }
