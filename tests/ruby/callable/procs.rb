def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

add = ->(a, b) { a + b }
loose = proc { |a, b| [a, b] }
p add.call(1, 2), add.(1, 2), add[1, 2], add.yield(1, 2), :even?.to_proc === 2, loose.call(1), loose.call([1, 2, 3])
p add.lambda?, loose.lambda?, lambda { }.lambda?, Proc.new { }.lambda?, proc(&add).lambda?, :size.to_proc.lambda?
p add.arity, proc { |a, b = 1| }.arity, lambda { |a, b = 1| }.arity, proc { |*| }.arity, ->(a, k:) { }.arity, :size.to_proc.arity
p loose.parameters, loose.parameters(lambda: true), ->(a, b = 1, *c, d:, e: 2, **f, &g) { }.parameters, add.source_location
try { add.call(1) }
try { Proc.new }
try { lambda(&loose) }
try { :size.to_proc.call }

p add.curry[1][2], add.curry.(1, 2), add.curry[1].lambda?, loose.curry[1][2], ->(*all) { all.sum }.curry(3)[1][2][3]
p [1, 2].map(&add.curry[10])
try { add.curry(3) }

double, succ = proc { it * 2 }, :succ.to_proc
p (double >> succ).call(5), (double << succ).call(5), (add >> double >> 1.method(:+)).call(1, 2)
p (double >> succ).lambda?, (double << succ).lambda?, [double, succ, succ].inject(:>>).call(1)
try { double >> 5 }

secret = 42
p double == double.dup, double == proc { it * 2 }, double.to_proc.equal?(double), double.binding.local_variable_get(:secret)
p [double, add, succ].map { it.inspect.sub(/0x\h+/, "") }

class Step < Proc
  attr_reader :name

  def initialize(name) = @name = name
end
step = Step.new("triple") { it * 3 }
p step.class, step.name, step.call(2), step.dup.name
