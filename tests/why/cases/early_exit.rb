## return as the value of map's block
def doubled(list)
  list.map { |n| return n * 2 } # <- early-exit
end
p doubled([1, 2])
# fixed: [2, 4]

## return as the value of inject's block
def total(list)
  list.inject(0) do |sum, n|
    return sum + n # <- early-exit
  end
end
p total([1, 2, 3])
# fixed: 6

## return to skip an element of a fold
def total(list)
  list.inject(0) do |sum, n|
    return sum if n.nil? # <- early-exit
    sum + n
  end
end
p total([1, nil, 3])
# fixed: 4

## return for one element of map
def labels(list)
  list.map do |n|
    return "none" if n.zero? # <- early-exit
    "#{n} left"
  end
end
p labels([2, 0, 1])
# fixed: ["2 left", "none", "1 left"]

## return true in select
def evens(list)
  list.select do |n|
    return true if n.even? # <- early-exit
  end
end
p evens([1, 2, 4])
# fixed: [2, 4]

## both branches return
def any_even?(list)
  list.each do |n|
    if n.even?
      return true
    else
      return false # <- early-exit
    end
  end
end
p any_even?([1, 2])

## a bare return to skip an element
def positives(list)
  kept = []
  list.each do |n|
    return if n < 0 # <- early-exit
    kept << n
  end
  kept
end
p positives([1, -1, 2]).size
# fixed: 2

## a bare break in inject
spent = [4, 5, 6].inject(0) do |sum, n|
  break if sum + n > 10 # <- early-exit
  sum + n
end
puts "Spent #{spent}"
# fixed: Spent 9

## a bare break in each_with_object
seen = [1, 2, 3].each_with_object([]) do |n, list|
  break if n > 2 # <- early-exit
  list << n
end
p seen.size
# fixed: 2

## break in a stored proc
stop = proc { |n| break if n > 1 } # <- early-exit
[1, 2].each(&stop)

## return in a proc leaves its method
def report(list)
  check = proc { |n| return "odd" if n.odd?; "even" } # <- early-exit
  list.map { |n| check.call(n) }
end
p report([2, 3])
# fixed: ["even", "odd"]

## proc return in method called
def find_all(list)
  matcher = proc { |x| return x > 1 } # <- early-exit
  list.select(&matcher)
end
p find_all([1, 2, 3])

## return in each_with_object
def tally(words)
  words.each_with_object(Hash.new(0)) do |w, h|
    return if w.empty? # <- early-exit
    h[w] += 1
  end
end
p tally(["a", "", "b"])

## return in sum
def total(items)
  items.sum do |i|
    return 0 if i[:free] # <- early-exit
    i[:price]
  end
end
p total([{ price: 2 }, { free: true }, { price: 3 }])

## return in each for printing skip
def report(items)
  items.each do |i|
    return if i.nil? # <- early-exit
    puts i
  end
  puts "done"
end
report([1, nil, 2])

## return inside each after accumulate
def total(list)
  sum = 0
  list.each do |n|
    sum += n
    return sum # <- early-exit
  end
end
p total([1, 2])

## break in select
r = [1, 2, 30].select do |n|
  break if n > 10 # <- early-exit
  n.even?
end
puts r.size

## a break with a value
p [4, 5, 6].inject(0) { |sum, n| break sum if sum + n > 10; sum + n }
p [1, 2].each { |n| break n * 10 if n > 1 }
[1, 2].each { |n| break if n > 1; puts n }

## a search
def first_even(list)
  list.each { |n| return n if n.even? }
  nil
end
def first_of(list) = list.each { |item| return item }
p first_even([1, 2]), first_even([1]), first_of([7, 8])

## giving up on bad input
def parsed(list) = list.map { |text| return nil unless text =~ /\d/; text.to_i }
def checked(list) = list.map { |text| return :invalid if text.empty?; text }
def balanced?(text) = text.chars.inject(0) { |depth, c| return false if depth < 0; depth + (c == "(" ? 1 : -1) }.zero?
p parsed(%w[1 x]), checked(["a", ""]), balanced?(")(")

## stopping a fold at a limit or a sentinel
def capped(list) = list.inject(0) { |sum, n| return sum if sum + n > 5; sum + n }
def until_stop(list) = list.inject(0) { |sum, n| return sum if n == :stop; sum + n }
p capped([2, 3, 4]), until_stop([1, :stop, 2])

## a bare break whose nil is tested
puts([1, 2].map { |n| break if n > 1; n } || "too big")

## return in a lambda
p [1, 2].map(&->(n) { return n * 2 })

## top-level return in block
[1, 2].each do |n|
  puts n
  return if n == 1
end

## return true from all?
def valid?(items)
  items.all? do |item|
    return true if item > 0 # <- early-exit
  end
end
p valid?([1, -2])

## a wildcard settles all? at once
def valid?(items)
  items.all? do |item|
    return true if item == :any
    item > 0
  end
end
p valid?([:any, -2])

## one callback's return skips the others
def setup
  first = proc { puts "one"; return } # <- early-exit
  [first, proc { puts "two" }].each(&:call)
  puts "ready"
end
setup
# fixed: ready

## a proc that is called in order to give up
def total(list)
  give_up = proc { return :invalid }
  list.each { |n| give_up.call if n < 0 }
  list.sum
end
p total([1, -2, 3])
