# Multiple and operator assignment, and the order in which their parts run.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

a, (b, *c), *d, e = 1, [2, 3, 4], 5
p [a, b, c, d, e]
a, b = b, a
x, y = 7
*front, last = "only"
p [a, b, x, y, front, last]

class Box
  attr_accessor :value

  def [](key) = (puts "read #{key}"; value)
  def []=(key, new)
    puts "write #{key}"
    self.value = new
    :ignored
  end
end
def noted(label, value) = (puts label; value)
box = Box.new
noted("target", box).value, z = noted("value", [1, 2])
p(box[noted("key", :k)] += z)
box[:k] ||= noted("never", 0)
p(box[:k] &&= 9, (box[:j] = 4))
nothing = nil
p(nothing&.value = noted("never", 1), (nothing&.value += 1))
LIMIT ||= 3
$count ||= 0
$count += LIMIT
p $count
if /(?<word>\w+) (?<number>\d+)/ =~ "room 101" then p [word, number, $~.pre_match, $2] end
attempt { :frozen.instance_eval { @x = 1 } }
attempt { missing += 1 }
p [defined?(a), defined?(zork), defined?(puts), defined?(@v), defined?(LIMIT), defined?(yield), defined?(a = 1), defined?(nil)]
