def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

loop_a = [1].tap { |list| list << list }
loop_b = [1].tap { |list| list << [1, list] }
p loop_a, loop_b, loop_a == loop_b, loop_a.eql?(loop_b), loop_a.hash == loop_b.hash, loop_a <=> loop_b
p loop_a.flatten(1).size
attempt { loop_a.flatten }
attempt { loop_a.join }

shared = [1]
p [shared, shared], [shared, shared].flatten, [shared, [shared]].join

wrapper = Struct.new(:to_ary).new([1, [2]])
p [wrapper].flatten, [wrapper].join("-"), [0] + wrapper
p 30_000.times.inject([:core]) { |inner, _| [inner] }.flatten
