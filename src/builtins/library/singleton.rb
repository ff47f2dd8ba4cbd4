# A class with only one instance.

module Singleton
  module SingletonClassMethods
    def instance = @singleton__instance__ ||= new
  end

  def self.included(kind)
    raise TypeError, "Inclusion of the OO-Singleton module in module #{kind}" unless Class === kind

    kind.extend(SingletonClassMethods).private_class_method(:new, :allocate)
  end

  def dup = raise(TypeError, "can't dup instance of singleton #{self.class}")
  def clone = raise(TypeError, "can't clone instance of singleton #{self.class}")
end
