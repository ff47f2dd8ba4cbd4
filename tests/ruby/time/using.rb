def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

launch = Time.utc(1969, 7, 16, 13, 32, 0.25r)
p %i[year month day hour min sec usec subsec wday yday zone utc_offset utc? dst? wednesday?].map { launch.send(it) }
p launch.to_i, launch.to_f, launch.to_r, launch.to_a
p launch + 86_400 * 4, launch - 0.5, Time.utc(1969, 7, 20) - launch, launch.round, launch.ceil, launch.floor(1)

florida = launch.getlocal("-04:00")
p florida, florida.hour, florida.zone, florida == launch, florida.eql?(launch), {launch => :go}[florida]
p launch.dup.localtime("+05:30"), florida.getutc, [launch + 1, launch].min, launch <=> 1
p launch.between?(launch - 1, launch + 1), (launch..launch + 9).cover?(launch + 1)

case launch
in {year: ..1970, month:} then p month
end

attempt { launch + launch }
attempt { launch + "1" }
attempt { launch < 1 }
attempt { florida.freeze.utc }
