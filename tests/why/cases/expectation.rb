## a wrong number
[1, 2, 3].inject(:+) # => 7 # <- wrong-value

## a wrong printed value
p [3, 1].sort #=> [3, 1] # <- wrong-value

## a variable
total = [1, 2].sum # <- wrong-value
total # => 4
puts total

## a comment on the next line
words = %w[a b].map do |word|
  word.upcase # <- wrong-value
end
# => ["a", "b"]

## the cause comes first
doubled = [1, 2].each { |n| n * 2 } # <- ignored-block-value
p doubled # => [2, 4]
# fixed: [2, 4]

## values in any spelling
p({ a: 1, "b" => [2.5, nil] }) # => {:a=>1, 'b'=>[2.5,nil]}
1000 * 1000 # => 1_000_000
puts "a b" # => a b
puts "a b" # => "a b"
10 / 3.0 # => 3.33
x = 2 + 3 # => 5
puts "x is #{x}" # => 5
puts [1, 2] # => [1, 2]
Struct.new(:a).new(1).to_a # => [1]

## prose and guesses
1 + 1 # => the sum of both
1 + 1 # => 3 or so
rand(1000) # => 7
[1].each # => an Enumerator

## lines of output
[1, 2].each { |n| puts n }
# => 1
# => 2

## a line that runs many times
[1, 2].each do |n|
  twice = n * 2 # => 4
  p n # => 9
end
