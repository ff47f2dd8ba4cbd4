# Methods that pass a call on to an instance variable, another method or any expression.

module Forwardable
  def def_instance_delegator(target, name, own_name = name)
    receiver = method_defined?(target) || private_method_defined?(target) ? "#{target}()" : "(#{target})"
    module_eval("def #{own_name}(...); #{receiver}.__send__(#{name.to_sym.inspect}, ...); end")
  end

  def def_instance_delegators(target, *names) = names.each { |name| def_instance_delegator(target, name) }
  def instance_delegate(targets) = targets.each { |names, target| def_instance_delegators(target, *names) }
  alias def_delegator def_instance_delegator
  alias def_delegators def_instance_delegators
  alias delegate instance_delegate
end

# The same for one object.
module SingleForwardable
  { def_delegator: :def_single_delegator, def_delegators: :def_single_delegators, delegate: :single_delegate }
    .each do |name, own_name|
      define_method(own_name) { |*args| singleton_class.extend(Forwardable).public_send(name, *args) }
      alias_method name, own_name
    end
end
