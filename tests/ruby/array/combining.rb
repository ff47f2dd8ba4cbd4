def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

p [1, 2] + [2], [1, 2, 2, 3] - [2], [1, 1, 2] & [2, 1], [1, 1] | [2, 1.0], [1, 2] * 2, [1, 2] * "-"
p [1, 2, 3].union([4], [1, 5]), [1, 2, 3].intersection([3, 2], [2]), [1, 2, 3].difference([1], [3])
p (1..40).to_a - (2..39).to_a, (1..40).to_a & (38..80).to_a, [1].intersect?([2, 1]), [1].intersect?([1.0])
p %w[a B A b].uniq(&:downcase), [[1], [1], [1.0]].uniq, [1, [2, [3, [4]]]].flatten(2), [[1, 2], [3, 4]].transpose
p [1, 2, 3].rotate(-4), [3, 1, 2].sort { |a, b| b <=> a }, [1, 2].cycle(2).to_a, [1].cycle.size
attempt { [1] + 1 }
attempt { [1] * -1 }
attempt { [[1], [1, 2]].transpose }

items = [1, 2, 3]
%i[permutation combination repeated_permutation repeated_combination].each do |choice|
  [-1, 0, 2, 4].each { |picks| p [items.send(choice, picks).size, items.send(choice, picks).first(7)] }
end
p items.permutation.to_a, (1..30).to_a.permutation.size, [1, 2].product([3, 4], [5]), [1].product([])
p [1, 2].product([3]) { |pair| p pair }

p items.include?(2.0), [1, 2, 1].rindex(1), items.rindex(&:even?), items.rfind(&:odd?), items.rfind(-> { :none }) { false }
p [[1, :a], 2, [3, :b]].assoc(3), [[1, :a]].rassoc(:a), [[1, :a]].assoc(2)
p items.bsearch { |n| n >= 2 }, items.bsearch_index { |n| 3 <=> n }, items.bsearch { |n| n > 5 }
attempt { items.bsearch { "yes" } }

p [1, [2, [nil, :a]], "b", 1.5].join(","), [].join, [1, 2].join
p [1, 2] == [1.0, 2], [1, 2].eql?([1.0, 2]), [1, [2]].hash == [1, [2]].hash, [1, 2].hash == [2, 1].hash
p [1, 2] <=> [1, 3], [1] <=> [1, 0], [1] <=> ["a"], [1] <=> 1
