# Methods that pass a call on to an instance variable, another method or any expression.

module Forwardable
  def self.define_forwarder(holder, target, name, own_name)
    is_method = holder.method_defined?(target) || holder.private_method_defined?(target)
    receiver = is_method ? "#{target}()" : "(#{target})"
    holder.module_eval("def #{own_name}(...); #{receiver}.__send__(#{name.to_sym.inspect}, ...); end")
  end

  def def_instance_delegator(target, name, own_name = name) = Forwardable.define_forwarder(self, target, name, own_name)
  def def_instance_delegators(target, *names) = names.each { |name| def_instance_delegator(target, name) }
  def instance_delegate(targets) = targets.each { |names, target| def_instance_delegators(target, *names) }
  alias def_delegator def_instance_delegator
  alias def_delegators def_instance_delegators
  alias delegate instance_delegate
end

module SingleForwardable
  def def_single_delegator(target, name, own = name) = Forwardable.define_forwarder(singleton_class, target, name, own)
  def def_single_delegators(target, *names) = names.each { |name| def_single_delegator(target, name) }
  def single_delegate(targets) = targets.each { |names, target| def_single_delegators(target, *names) }
  alias def_delegator def_single_delegator
  alias def_delegators def_single_delegators
  alias delegate single_delegate
end
