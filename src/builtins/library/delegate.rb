# Objects that wrap another, and pass on to it whatever they do not answer themselves.

class Delegator
  undef_method :to_s, :inspect, :!~, :===, :<=>, :hash

  def initialize(target) = __setobj__(target)
  def ==(other) = equal?(other) || __getobj__ == other
  def !=(other) = !equal?(other) && __getobj__ != other
  def eql?(other) = equal?(other) || other.eql?(__getobj__)
  def ! = !__getobj__
  def methods(all = true) = __getobj__.methods(all) | super

  def freeze
    __getobj__.freeze
    super
  end

  private

  def initialize_dup(original) = __setobj__(original.__getobj__.dup)
  def initialize_clone(original, **options) = __setobj__(original.__getobj__.clone(**options))
  def respond_to_missing?(name, private_too) = __getobj__.respond_to?(name, private_too)
  def method_missing(name, ...) = __getobj__.respond_to?(name) ? __getobj__.__send__(name, ...) : super
end

class SimpleDelegator < Delegator
  def __getobj__ = defined?(@delegate_sd_obj) ? @delegate_sd_obj : raise(ArgumentError, "not delegated")

  def __setobj__(target)
    raise ArgumentError, "cannot delegate to self" if equal?(target)

    @delegate_sd_obj = target
  end
end

def DelegateClass(_kind, &body) = Class.new(SimpleDelegator, &body)
