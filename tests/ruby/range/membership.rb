def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

p (1..5).include?(2.5), (1...5).include?(5), (1..5) === "a", (1..).include?(10**30), (..5).cover?(-1)
p ("a".."z").include?("bb"), ("a".."z").cover?("bb"), ("a".."z") === "bb", ("a".."zz").include?("bb"), ("a"..."z").member?("z")
p (1..5).cover?(2..3), (1..5).cover?(2...7), (1..5).cover?(2...6), (1...5).cover?(1..5), (1..).cover?(3..), (1..5).cover?(3..2)
p (1..5).overlap?(5..6), (1...5).overlap?(5..6), (..1).overlap?(..0), (1..5).overlap?("a".."b"), (2..1).overlap?(0..3)
p (0..100).bsearch { it * it >= 50 }, (0..100).bsearch { 42 <=> it }, (0..100).bsearch { false }, (1..).bsearch { it > 10**20 }
p (..0).bsearch { it > -7 }, (0.0..2.0).bsearch { it * it >= 2 }, (-1.0..).bsearch { it >= 0 }
[0..100, -9..-2, -5...8, 3..].each { |range| p [].tap { |seen| range.bsearch { seen << it; it >= 5 } } }
try { ("a"..).include?("b") }
try { (1..2).overlap?(1) }
try { ("a".."b").bsearch { true } }
try { (1..2).bsearch { "yes" } }
