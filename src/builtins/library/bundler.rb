# Bundler, as far as a project's boilerplate goes. Every group counts, and no version is checked.

module Bundler
  class BundlerError < StandardError; end
  class GemNotFound < BundlerError; end

  class << self
    def setup(*) = self

    # A test library is loaded by the tests that use it; loading one here would start a run of its own.
    def require(*)
      Foldstep.gem_features.grep_v(/\A(rspec|minitest)/).each { |feature| Kernel.require(feature) }
      []
    end

    def method_missing(name, *) = Foldstep.unsupported("Bundler.#{name}")
    def const_missing(name) = Foldstep.unsupported("Bundler::#{name}")
    def respond_to_missing?(*) = false
  end
end
