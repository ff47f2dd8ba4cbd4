# An object whose attributes are made by assigning to them.

class OpenStruct
  def initialize(attributes = nil)
    @table = {}
    attributes&.each_pair { |name, value| self[name] = value }
  end

  def [](name) = @table[name.to_sym]
  def dig(name, *rest) = @table.dig(name.to_sym, *rest)
  def to_h(&pairing) = pairing ? @table.to_h(&pairing) : @table.dup
  def ==(other) = OpenStruct === other && @table == other.instance_variable_get(:@table)
  def eql?(other) = OpenStruct === other && @table.eql?(other.instance_variable_get(:@table))
  def hash = @table.hash

  def []=(name, value)
    name = name.to_sym
    fresh = !@table.key?(name)
    @table[name] = value
    __define_accessors(name) if fresh
  end

  def each_pair(&block)
    return to_enum(:each_pair) { @table.size } unless block

    @table.each_pair { |pair| yield pair }
    self
  end

  def delete_field(name)
    name = name.to_sym
    return block_given? ? yield : raise(NameError.new("no field '#{name}' in #{self}", name)) unless @table.key?(name)

    singleton_class.remove_method(name, :"#{name}=") if singleton_class.method_defined?(name, false)
    @table.delete(name)
  end

  def freeze
    @table.freeze
    super
  end

  def inspect
    fields = Foldstep.unless_cyclic(self) { @table.map { |name, value| " #{name}=#{value.inspect}" }.join(",") }
    "#<#{Kernel.instance_method(:class).bind_call(self)}#{fields || " ..."}>"
  end
  alias to_s inspect

  private

  def initialize_copy(original)
    @table = {}
    original.each_pair { |name, value| self[name] = value }
  end

  # An attribute may hide a method that every object has, but not one that a subclass defines.
  def __define_accessors(name)
    holder = singleton_class
    known = holder.method_defined?(name) || holder.private_method_defined?(name)
    return if known && holder.instance_method(name).owner < OpenStruct

    holder.define_method(name) { @table[name] }
    holder.define_method(:"#{name}=") { |value| @table[name] = value }
  end

  def respond_to_missing?(*) = false

  def method_missing(name, *args)
    if name.match?(/\w=\z/)
      raise ArgumentError, "wrong number of arguments (given #{args.size}, expected 1)" unless args.size == 1

      self[name[..-2]] = args.first
    elsif !args.empty?
      super
    end
  end
end
