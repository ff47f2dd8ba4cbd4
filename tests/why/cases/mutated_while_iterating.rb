## delete in each
list = [2, 4, 5]
list.each { |n| list.delete(n) if n.even? } # <- mutated-while-iterating
p list
# fixed: [5]

## delete_at in each_with_index
list = %w[a x x b]
list.each_with_index do |letter, i|
  list.delete_at(i) if letter == "x" # <- mutated-while-iterating
end
p list

## shift in each
jobs = [1, 2, 3, 4]
jobs.each do |job|
  puts job
  jobs.shift # <- mutated-while-iterating
end
# fixed: 4

## a helper removes the element
class Roster
  def initialize(names) = @names = names
  def remove(name) = @names.delete(name) # <- mutated-while-iterating
  def clear_out
    @names.each { |name| remove(name) }
    @names
  end
end
p Roster.new(%w[a b c]).clear_out
# fixed: []

## a key is added to a Hash
prices = { tea: 2 }
prices.each { |name, price| prices[:"large_#{name}"] = price * 2 } # <- mutated-while-iterating
p prices
# fixed: {tea: 2, large_tea: 4}

## an iterator written by hand
def walk(list)
  i = 0
  while i < list.size
    yield list[i]
    i += 1
  end
end
list = [1, 2, 3]
walk(list) { |n| list.delete(n) } # <- mutated-while-iterating
p list

## a for loop
list = [2, 4, 5]
for n in list
  list.delete(n) if n.even? # <- mutated-while-iterating
end
p list
# fixed: [5]

## reject! in each
l = [1, 2, 2, 3]
l.each { |n| l.reject! { |m| m == n } if n < 3 } # <- mutated-while-iterating
p l

## set add during each
s = Set[1]
s.each { |n| s << n + 1 } # <- mutated-while-iterating

## each_index delete
l = [1, 2, 2, 3]
l.each_index { |i| l.delete_at(i) if l[i] == 2 } # <- mutated-while-iterating
p l

## a work list that grows
todo = [1]
todo.each { |n| todo << n * 2 if n < 8 }
p todo

## a sieve removes only what is ahead
numbers = (2..20).to_a
numbers.each { |prime| numbers.reject! { |n| n > prime && n % prime == 0 } }
p numbers

## safe ways to remove
list = [1, 2, 3, 4, 5, 6]
list.dup.each { |n| list.delete(n) if n == 1 }
list.reverse_each { |n| list.delete(n) if n == 3 }
list.each { |n| break list.delete(n) if n == 2 }
list.each { |n| list.delete(n) if n == 6 }
list.delete_if { |n| n == 4 }
list.size.times { list.push(list.shift) }
p list

## an element is put back before the turn ends
list = [1, 2, 3]
list.each_with_index do |n, i|
  list.delete_at(i)
  p list
  list.insert(i, n)
end

## values change and keys go
prices = { tea: 2, rum: 9 }
prices.each { |name, price| price > 5 ? prices.delete(name) : prices[name] = price + 1 }
p prices

## a block's removal inside for
numbers = [1, 2, 3, 4]
for n in numbers
  numbers.reject! { |other| other == n } if n < 3 # <- mutated-while-iterating
end
p numbers
# fixed: [3, 4]
