deck = (1..52).to_a
p deck.shuffle(random: Random.new(42)).first(12), deck.sample(random: Random.new(7))
[0, 1, 2, 3, 7, 10, 11, 30, 60].each { |count| p deck.sample(count, random: Random.new(count)) }
p (1..6000).to_a.sample(12, random: Random.new(3))

srand(1234)
p deck.sample, [:only].sample, [].sample, deck.sample(3), deck.first(6).shuffle!, rand(100)

counter = Class.new { def rand(limit) = limit / 2 }.new
p deck.first(5).shuffle(random: counter), deck.sample(2, random: counter)
