def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

p 1.step(10, 4).to_a, 10.step(1, -4).to_a, 1.step(by: 2).first(3), 1.step(to: 3).to_a, 1.0.step(2, 0.25).to_a
p 0.step(1, 0.1).to_a, (0.0...0.9).step(0.3).to_a, (1..10).step(3).to_a, (1...10).%(3).to_a, (10..1).step(-4).to_a
p (1r..2).step(1/2r).to_a, (2**63 - 2).step(2**63 + 1, 2).to_a, ("a".."g").step(3).to_a, ("a".."aaa").step("a").to_a
p 1.step(10, 3), 1.step(by: 2, to: 9), (1..).step(2), (1..9) % 2, ("a".."c").step(2)
odd = (1...10).step(2)
p [odd.begin, odd.end, odd.step, odd.exclude_end?, odd.size, odd.first, odd.last, odd.last(2), odd.sum]
p odd == (1...10) % 2, odd.hash == ((1...10) % 2).hash, (1..).step(2).size, 1.0.step(2, 0.3).size, 5.step(1).first
p 1.step(Float::INFINITY, 2) { break it }, 1.step(Float::INFINITY, 2).first(1), 1.step(3) { }, (1..3).step(2) { }
try { 1.step(5, 0) }
try { 1.step(5, "a") { } }
try { 1.step(5, to: 6) }
try { (..5).step(2) { } }
try { ([1]..[2]).step { } }
try { (1..).step(2).last }
p 1.step(2, 0.1).last(2), (1...10).step(3).last(5), 3.step(1).last, 3.step(1).last(2), (1r...2).step(1/2r).size
