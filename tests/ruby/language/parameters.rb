# Every kind of parameter, in methods, lambdas and blocks.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

def mixed(a, b = a * 2, *rest, z, key:, other: key + 1, **more, &block) = [a, b, rest, z, key, other, more, block&.call]
attempt { mixed(1, 9, key: 3) }
attempt { mixed(1, 2, 3, 4, 9, key: 3, extra: 5) { :block } }
attempt { mixed(1) }
attempt { mixed(1, 2) }
def strict(a, flag: false) = [a, flag]
attempt { strict(1, flg: true, "x" => 1) }
attempt { strict({ flag: true }) }
attempt { strict(1, **{}) }
def closed(a, **nil) = a
attempt { closed(a: 1) }
def relay(...) = mixed(...)
def anonymous(*, **, &) = mixed(*, **, &)
attempt { [relay(1, 2, key: 0) { 7 }, anonymous(1, 2, key: 0) { 8 }] }
def nested((a, (b, *c)), d) = [a, b, c, d]
attempt { nested([1, [2, 3, 4]], 5) }

def give(*values) = yield(*values)
attempt { give([1, 2]) { |a| a } }
attempt { give([1, 2]) { |a,| a } }
attempt { give([1, 2]) { |*a| a } }
attempt { give([1, 2]) { |a = 5| a } }
attempt { give([1, 2]) { |a, b = 5, *c, d| [a, b, c, d] } }
attempt { give([1, 2]) { |a, k: 1| [a, k] } }
attempt { give(1) { |a, b| [a, b] } }
attempt { give(1, 2, 3) { |a, b| [a, b] } }
attempt { give([1, 2]) { it } }
attempt { give([1, 2]) { [_2, _1] } }
attempt { give([1, 2], &->(a, b) { a + b }) }
pair = Object.new
def pair.to_ary = [:left, :right]
attempt { give(pair) { |a, b| [b, a] } }
attempt { give(1, &5) }
p method(:mixed).parameters, method(:mixed).arity, proc { |a, b = 1| }.arity, ->(a, k: 1) {}.arity
