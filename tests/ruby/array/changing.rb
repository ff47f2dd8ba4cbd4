def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

def changed(list) = attempt { [yield(list), list] }

changed([1]) { |list| list << 2 << 3 }
changed([1]) { |list| list.push(2, 3).unshift(-1, 0) }
changed([1, 2]) { |list| list.insert(1, :a, :b).insert(-2, :c).insert(7, :d) }
changed([1]) { |list| list.concat(list, list) }
changed([1]) { |list| list[3] = :far }
changed([1, 2, 3]) { |list| list[0, 2] = [:one] }
changed([1, 2, 3]) { |list| list[1..] = nil }
changed([1, 2, 3]) { |list| list[1, 0] = list }
changed([1, 2, 3]) { |list| list[5..6] = [] }
changed([1, 2, 3]) { |list| [list.pop, list.shift, list.pop(5), list.pop, list.shift] }
changed([1, 2, 3]) { |list| [list.delete_at(-1), list.delete_at(5)] }
changed([1, 2, 3, 4, 5]) { |list| [list.slice!(0), list.slice!(1, 2), list.slice!(1..), list.slice!(4..)] }
changed([1, 2.0, 2]) { |list| [list.delete(2), list.delete(7), list.delete(7) { :absent }] }
changed([1, 2, 3]) { |list| list.fill(0, 2, 3) }
changed([1, 2, 3]) { |list| list.fill(-2..) { |index| index * 10 } }
changed([1, 2]) { |list| list.replace([3]).equal?(list) }
changed([1, 2]) { |list| list.map! { |n| n * 2 } }
changed([1, 2, 3, 4]) { |list| [list.select!(&:positive?), list.reject!(&:even?)] }
changed([1, 2, 3, 4]) { |list| list.delete_if { |n| n == 3 ? break : true } }
changed([1, nil, 1]) { |list| [list.compact!.dup, list.compact!, list.uniq!.dup, list.uniq!] }
changed([1, [2, [3]]]) { |list| [list.flatten!(1).dup, list.flatten!.dup, list.flatten!] }
changed([2, 3, 1]) { |list| [list.sort!.dup, list.reverse!.dup, list.rotate!.dup, list.sort_by! { |n| n % 3 }] }

changed([1]) { |list| list[-3] = 0 }
changed([1]) { |list| list[0, -1] = 0 }
changed([1]) { |list| list[-3..] = 0 }
changed([1]) { |list| list.insert(-4, 0) }
changed([1].freeze) { |list| list.push }
changed([].freeze) { |list| list.uniq! }

# A block sees the array as it is now.
changed([1, 2, 3, 4]) { |list| list.each { |n| list.delete(n) } }
changed([1]) { |list| list.map { |n| list << n + 1 if n < 3; n } }
changed([1, 2, 3, 4]) { |list| list.reverse_each { |n| print n; list.pop(2) } }

queue = []
100.times { |n| n.even? ? queue.push(n) : queue.unshift(n) }
p Array.new(95) { queue.shift }.sum, queue
