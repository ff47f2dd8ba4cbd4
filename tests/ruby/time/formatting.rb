def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

times = [Time.utc(2020, 1, 2, 3, 4, 5.25r), Time.new(2021, 1, 3, 12, 0, 0, "+09:00"), Time.new(-5, 11, 22, 0, 0, 0, -1800)]
times.each do |time|
  puts time, time.iso8601, time.xmlschema(3), time.ctime
  puts time.strftime("%Y %C %y %m %B %b %d %e %j %A %a %u %w %G %g %V %U %W")
  puts time.strftime("%H %k %I %l %M %S %L %N %P %p %s %Z %z %:z %::z %:::z")
  puts time.strftime("%c|%D|%F|%T|%R|%r|%v|%%|%Ey|%Od|%Q|%:Y")
  puts time.strftime("%-d %_m %0e %^a %#p %#b %10A %-10A %010B %6Y %_6Y %2N %12N %_z %10z %12D")
end
attempt { times.first.strftime("100%") }
