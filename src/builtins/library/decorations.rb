# Stand-ins for the gems that only decorate a test run. Whatever is asked of them does nothing.

module Foldstep
  class Decoration < Module
    def method_missing(*, **) = self
    def const_missing(_name) = self
    def respond_to_missing?(name, _private) = !name.start_with?("to_")

    # `"Minitest::Reporters"` becomes a stand-in.
    def self.named(path)
      *outer, name = path.split("::")
      holder = outer.reduce(Object) { |scope, inner| scope.const_get(inner) }
      holder.const_set(name, new) unless holder.const_defined?(name, false)
    end
  end
end
