def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

total = Fiber.new do |first, second|
  sum = first + second
  sum += Fiber.yield(sum) while sum < 10
  :full
end
p total.resume(1, 2), total.resume(4), total.alive?, total.resume(5), total.alive?
try { total.resume }
try { Fiber.new }
try { Fiber.new { raise "inside" }.resume }
try { Fiber.new { Fiber.current.resume }.resume }

outer = Fiber.new { Fiber.yield(Fiber.new { Fiber.yield(1, 2) }.resume) }
p outer.resume, outer.inspect[/\(\w+\)/]

guarded = Fiber.new do
  Fiber.yield
rescue ArgumentError => e
  Fiber.yield "rescued #{e.message}"
ensure
  puts "cleaned up"
end
guarded.resume
p guarded.raise(ArgumentError, "from outside"), guarded.kill.alive?

Fiber[:user] = "ann"
p Fiber.new { Fiber[:user] += "!" }.resume, Fiber[:user]
