# map, filter and reduce written by hand
def my_map(list)
  results = []
  list.each { |item| results << yield(item) }
  results
end

def my_filter(list)
  kept = []
  list.each { |item| kept << item if yield(item) }
  kept
end

def my_reduce(list, memo)
  list.each { |item| memo = yield(memo, item) }
  memo
end

squares = my_map([1, 2, 3]) { |n| n * n }
odd = my_filter(squares) { |n| n.odd? }
puts my_reduce(odd, 0) { |sum, n| sum + n }
