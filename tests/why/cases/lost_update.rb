## += on a number in each_with_object
p [1, 2, 3].each_with_object(0) { |n, sum| sum += n } # <- lost-update
# fixed: 6

## += on an Array in each_with_object
p [1, 2].each_with_object([]) { |n, list| list += [n * 2] } # <- lost-update
# fixed: [2, 4]

## += on a String in each_with_object
text = %w[a b].each_with_object(+"") do |letter, out|
  out += letter.upcase # <- lost-update
end
p text
# fixed: "AB"

## merge in each_with_object
p %w[a bb].each_with_object({}) { |word, sizes| sizes.merge(word => word.size) } # <- lost-update
# fixed: {"a" => 1, "bb" => 2}

## the memo is assigned its own copy
p %w[a].each_with_object({}) { |word, sizes| sizes = sizes.merge(word => 1) } # <- lost-update
# fixed: {"a" => 1}

## a sum under a condition before the memo
total = [1, 2, 4].inject(0) do |sum, n|
  sum + n if n.even? # <- lost-update
  sum
end
p total
# fixed: 6

## + on an entry
counts = %w[a a].each_with_object(Hash.new(0)) { |word, tally| tally[word] + 1 } # <- lost-update
p counts
# fixed: {"a" => 2}

## + on a total outside each
total = 0
[1, 2].each { |n| total + n } # <- lost-update
p total
# fixed: 3

## the element is reassigned
prices = [1, 2]
prices.each { |price| price *= 2 } # <- lost-update
p prices
# fixed: [2, 4]

## a helper returns a new list
def with(list, n) = list + [n]
p [1, 2].inject([]) { |list, n| with(list, n); list } # <- lost-update
# fixed: [1, 2]

## a copy in a method
def tidy(name)
  name.strip # <- lost-update
  name.capitalize
end
p [+" ana"].map { |name| tidy(name) }
# fixed: ["Ana"]

## gsub in a loop
def censor(text, words)
  words.each { |word| text.gsub(word, "*") } # <- lost-update
  text
end
p censor(+"a b", %w[a])
# fixed: "* b"

## a fold's result is not taken
total = 0
[1, 2].inject(total) { |sum, n| sum + n } # <- lost-update
p total
# fixed: 3

## map in a method, for map!
def doubled(list)
  list.map { |n| n * 2 } # <- lost-update
  list
end
p doubled([1, 2])
# fixed: [2, 4]

## an each_with_object written by hand
def gather(list, object)
  list.each { |item| yield item, object }
  object
end
p gather([1, 2], []) { |n, out| out += [n] } # <- lost-update
# fixed: [1, 2]

## Hash.new block that does not store
groups = Hash.new { [] }
%w[ant bee].each { |w| groups[w[0]] << w } # <- lost-update
p groups

## fetch default is not stored
groups = {}
%w[ant bee].each { |w| groups.fetch(w[0], []) << w } # <- lost-update
p groups

## each_with_object returning value in hash
def index(words)
  words.each_with_object({}) do |word, by|
    by[word[0]] ||= []
    by[word[0]] + [word] # <- lost-update
  end
end
p index(%w[a b])

## each_with_object block returns new array
p [1, 2].each_with_object([]) { |n, list| [*list, n] } # <- lost-update

## each_with_object on string with interpolation
r = %w[a b].each_with_object(+"") { |w, s| s = "#{s}#{w}" } # <- lost-update
p r

## each_with_object max
p [3, 9].each_with_object(0) { |n, best| best = n if n > best } # <- lost-update

## each_with_object boolean
p [3, 9].each_with_object(true) { |n, ok| ok &&= n < 5 } # <- lost-update

## each_with_object with two counters
p [1, 2].each_with_object([0, 0]) { |n, (sum, count)| sum += n; count += 1 } # <- lost-update

## hash each reassigns value
prices = { a: 1 }
prices.each { |name, price| price += 1 } # <- lost-update
p prices

## Data with
Acct = Data.define(:balance)
a = [1, 2].inject(Acct.new(0)) do |acct, n|
  acct.with(balance: acct.balance + n) # <- lost-update
  acct
end
p a

## my_reduce drops yield
def my_reduce(list, memo)
  list.each { |x| yield(memo, x) } # <- lost-update
  memo
end
p my_reduce([1, 2], 0) { |s, n| s + n }

## += in inject
p [1, 2].inject(0) { |sum, n| sum += n }

## the memo's name is used to descend
p [%w[a b]].each_with_object({}) { |path, node| path.each { |key| node = (node[key] ||= {}) } }
p %w[a].each_with_object({}) { |key, node| node = (node[key] ||= []); node << 1 }

## the element is reassigned and then used
words = [" a"]
words.each { |word| word = word.strip; puts word }
p words

## map used for its effects
def announce(list)
  list.map { |n| puts n }
  list
end
announce([1])

## showing that a method makes a copy
list = [2, 1]
list.sort
p list

## trying an operation
def divisible?(a, b)
  begin
    a / b
    puts a
  rescue ZeroDivisionError
    false
  end
end
divisible?(4, 2)

## repeating work to time it
list = [3, 1]
3.times { list.sort }
p list

## showing that a parameter hides a variable
level = 1
2.times { |level| level += 10 }
p level

## map at the top level, for map!
names = %w[ada grace]
names.map { |name| name.capitalize } # <- lost-update
p names
# fixed: ["Ada", "Grace"]

## a comment that shows what the asker got
names = %w[ada grace]
names.map { |name| name.capitalize } # <- lost-update
p names # => ["ada", "grace"]

## a local for the instance variable
class Wallet
  def initialize = @total = 0
  def add(coins)
    coins.each { |coin| total = @total + coin } # <- lost-update
    @total
  end
end
p Wallet.new.add([1, 2])
# fixed: 3

## a working copy of an instance variable
class Wallet
  def initialize = @total = 0
  def preview(coins)
    coins.each do |coin|
      total = @total + coin
      puts total
    end
  end
end
Wallet.new.preview([1, 2])
