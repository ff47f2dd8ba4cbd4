# needs gems: prime, ostruct and benchmark
require "prime"
require "ostruct"
require "benchmark"
require "stringio"

p Prime.first(6), Prime.take_while { _1 < 20 }, Prime.each(30).to_a, Prime.lazy.select { _1 % 10 == 1 }.first(2), Prime.first(2000).last
p [-7, 0, 1, 2, 9, 97, 7917, 2**31 - 1, 2**61 - 1, 3_215_031_751].map(&:prime?), Prime.prime?(13), Prime.include?(4), Prime.instance.first(2)
p 360.prime_division, -12.prime_division, 1.prime_division, Prime.prime_division(600_851_475_143), Integer.from_prime_division([[2, 3], [5, 1]])
p Prime.each(5) { print _1 }, Prime.each.with_index.first(2), Prime.each(10).with_object([]) { |n, all| all << n }, Prime.each_cons(2).first
generator = Prime::EratosthenesGenerator.new
p generator.next, generator.succ, generator.take(2), generator.rewind && generator.next, Prime.each.next
Integer.each_prime(6) { print _1 }
p((0.prime_division rescue $!.class), (Prime.prime?(1.5) rescue $!.message))

cat = OpenStruct.new(name: "Tom", "lives" => 9)
cat.toy = OpenStruct.new(kind: [:ball])
cat[:age] = 3
p cat, cat.name, cat["lives"], cat.missing, cat.to_h.keys, cat.dig(:toy, :kind, 0), cat.respond_to?(:age), cat.respond_to?(:missing)
p cat == cat.dup, cat.dup.tap { _1.age = 4 }.age, cat.age, cat.each_pair.first, cat.delete_field(:toy).kind, cat.to_s, OpenStruct.new
p OpenStruct.new(a: 1).eql?(OpenStruct.new(a: 1)), [OpenStruct.new(a: 1), OpenStruct.new(a: 1)].uniq.size, OpenStruct.new(display: 1, method: 2).method
p cat.to_h { |key, value| [key.to_s, value] }.keys, cat.tap { _1.me = _1 }, (cat.delete_field(:no) rescue $!.class), (cat.name(1) rescue $!.message)
p(((cat.freeze.age = 1) rescue $!.class))

p Benchmark.realtime { 1 }.class, Benchmark.measure { 1 }.class, Benchmark.measure("work") { 1 }.label, Benchmark.measure { 1 }.real < 1
$stdout = report = StringIO.new
puts Benchmark.measure { 1 }
Benchmark.bm(7) { |table| table.report("each:") { 1 }; table.report("inject:") { 2 } }
Benchmark.bm { |table| table.report { 1 } }
Benchmark.bmbm { |table| table.report("sum") { 1 }; table.report("reduce") { 2 } }
$stdout = STDOUT
puts report.string.gsub(/\d/, "0")
