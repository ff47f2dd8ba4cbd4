require_relative "attempt"

%w[%d %5d %-5d| %05d %+d %.3d %x %#X %#o %b %08b %+x].each do |template|
  puts [0, 42, -42, 2**70].map { |number| template % number }.join(" ")
end
%w[%f %.2f %8.1f %+08.2f %e %.1E %g %#g %.3g %a %.1a].each do |template|
  puts [0.0, -1.5, 1234.5678, 1e-7, 1e20, Float::INFINITY].map { |number| template % number }.join(" ")
end
p [2.675, 5.015, 5.025, 1.005, 0.125, 0.005, 1234.565].map { |price| format("%.2f", price) }
p format("%.2f %.1f %d %d %f", Rational(5, 8), 10**30, 3.9, "0x1f", "1.5")
p format("%s|%5s|%-5s|%.2s|%p|%c%c|%%", nil, :a, "é", "ééé", "q", 233, "xyz")
p format("%2$s %1$s", "a", "b"), format("%*d|%-*d|%.*f", 4, 1, -4, 2, 1, 0.25)
p format("%<total>06.2f %{unit}", total: 3.14159, unit: "kg"), "%s and %s" % %w[a b], "%s" % nil
p format("%.1200f", 0.5).size

["%", "%y", "%5%", "%s%s", "%1$s%s", "%s%<a>s", "%<b>s", "%<a", "%5-d", "%1000000000000d", "%d", "%é"].each do |template|
  attempt { format(template, { a: 1 }) }
end
attempt { "%d" % nil }
attempt { "%d" % "many" }
attempt { "%{a}" % 1 }
attempt { "%c" % -1 }
