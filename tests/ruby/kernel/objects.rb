def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message.gsub(/0x\h+/, "0x")}"
end

class Crate
  attr_reader :bottles

  def initialize(bottles) = @bottles = bottles
  def initialize_copy(other) = @bottles = other.bottles.dup
  def method_missing(name, *args) = name.start_with?("has_") ? bottles.include?(name[4..]) : super
  def respond_to_missing?(name, _) = name.start_with?("has_")

  protected def weight = 3
  private def secret = :hidden
end

crate = Crate.new(["ale"])
puts crate.inspect.gsub(/0x\h+/, "0x"), crate.to_s.gsub(/0x\h+/, "0x")
p crate.has_ale, crate.respond_to?(:has_gin), crate.respond_to?(:secret), crate.respond_to?(:secret, true)
p crate.send(:secret), crate.instance_variables, crate.instance_variable_get("@bottles"), crate.instance_variable_get(:@no)
attempt { crate.open }
attempt { crate.public_send(:secret) }
attempt { crate.public_send(:weight) }
attempt { crate.send }
attempt { crate.send(1) }
attempt { crate.instance_variable_get(:bottles) }
attempt { crate.instance_variable_set("@1", 1) }
attempt { crate.remove_instance_variable(:@no) }
attempt { crate.is_a?(1) }
attempt { crate.instance_eval { @bottles } }
attempt { crate.instance_exec(2) { |n| @bottles * n } }
attempt { crate.instance_eval("secret") }
attempt { crate.instance_eval }
attempt { crate.instance_exec }
attempt { Crate.new }
attempt { Object.new(1) }

def crate.label = "mine"
crate.freeze
p crate.dup.frozen?, crate.clone.frozen?, crate.clone(freeze: false).frozen?, crate.dup.bottles.equal?(crate.bottles)
p crate.clone.label, crate.dup.respond_to?(:label), crate.singleton_methods, 1.dup, :a.clone, nil.dup
attempt { crate.instance_variable_set(:@a, 1) }
attempt { crate.extend(Comparable) }
attempt { 1.clone(freeze: false) }
attempt { crate.clone(freeze: 1) }
attempt { 1.singleton_class }

loop_back = Crate.new(nil)
loop_back.instance_variable_set(:@bottles, loop_back)
puts loop_back.inspect.gsub(/0x\h+/, "0x")
p 5.then { _1 + 1 }, 5.tap { p _1 }, 5.then.size, 5.itself, crate <=> crate, crate <=> 1, crate != 1, !crate
p 1.object_id, crate.object_id == crate.object_id, crate.object_id == loop_back.object_id
p Array(nil), Array(1..2), Array(a: 1), Array("a"), String(:a), Hash(nil), Hash([])
attempt { Hash(1) }
attempt { 5.tap }
p nil.to_a, nil.to_h, nil.to_s, nil.to_i, nil & 1, nil | 1, true ^ true, false ^ 1, nil.to_s.frozen?, nil =~ /a/
attempt { NilClass.new }
attempt { BasicObject.new.inspect }

class Size
  include Comparable
  attr_reader :n

  def initialize(n) = @n = n
  def <=>(other) = other.is_a?(Size) ? n <=> other.n : nil
  def inspect = "Size(#{n})"
end

small, middle, large = [1, 2, 3].map { Size.new(_1) }
p small < large, small == Size.new(1), small == 1, middle.between?(small, large), large.clamp(small, middle), small.clamp(middle..)
attempt { small < 1 }
attempt { small > "a" }
attempt { small.clamp(large, middle) }
attempt { small.clamp(small...large) }
attempt { small.clamp(1) }
