def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

letters = %w[a b c d e]
p letters[0], letters[-1], letters[5], letters[-6], letters[1.9], letters.at(-2)
p letters[1, 2], letters[4, 9], letters[5, 1], letters[6, 1], letters[1, -1], letters[-2, 5]
p letters[1..], letters[..1], letters[1...-1], letters[5..], letters[6..], letters[-9..2], letters[3..1]
p letters[(0..).step(2)], letters[(-1..0).step(-2)], letters[(3...0).step(-1)]
p letters.first, letters.first(2), letters.last, letters.last(9), [].first, [].last(2)
p letters.take(2), letters.drop(3), letters.drop(9)
p letters.values_at(0, -1, 7), letters.values_at(3..6), letters.values_at(7..8)
p letters.fetch(1), letters.fetch(9, :none), letters.fetch(-9) { |index| index * 2 }, letters.fetch_values(0, -1)
p [[1, [2, {a: 3}]]].dig(0, 1, 1, :a), [[1]].dig(1, 0, 0)

attempt { letters["a"] }
attempt { letters[nil] }
attempt { letters[(9..).step(2)] }
attempt { letters.first(-1) }
attempt { letters.take(-1) }
attempt { letters.fetch(5) }
attempt { [].fetch(0) }
attempt { letters.values_at(-9..1) }
attempt { [1].dig(0, 0) }

p Array.new, Array.new(2), Array.new(2, 0), Array.new(3) { |index| index**2 }, Array.new([1]), Array[1, 2]
p Array.try_convert([1]), Array.try_convert("x")
attempt { Array.new(-1) }

class Stack < Array; end
stack = Stack[1, 2, 3]
p [stack, stack.dup, stack[0, 2], stack.map(&:itself), stack + [1], stack.to_a].map(&:class)
