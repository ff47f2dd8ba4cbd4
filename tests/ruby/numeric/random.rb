# Seeded random numbers.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

dice = Random.new(42)
p dice.rand, dice.rand(100), dice.rand(1..6), dice.rand(2.5), dice.rand(1.0..2.0), dice.rand(2**70), dice.bytes(5), dice.seed
p Random.new(2**40).rand, Random.new(7) == Random.new(7), dice.dup.rand == dice.rand
srand 5
p rand, rand(10), rand(-10), rand(1...1), [1, 2, 3, 4, 5].shuffle, %w[a b c].sample(random: Random.new(1)), srand(9)
[-> { Random.rand(0) }, -> { Random.rand(1...1) }, -> { Random.rand("a") }].each { attempt(&it) }
