# Minitest's mocks, and `stub`.

require "minitest"

class MockExpectationError < StandardError; end

module Minitest
  class Mock
    Expected = Struct.new(:result, :args, :test, :met)
    private_constant :Expected

    kept = %i[=== class inspect instance_eval instance_variables object_id public_send respond_to? send to_s]
    (instance_methods - kept).grep_v(/\A__/).each { |name| undef_method(name) }
    (kept - [:respond_to?]).each do |name|
      define_method(name) do |*args, &block|
        @expected.key?(name) ? method_missing(name, *args, &block) : super(*args, &block)
      end
    end

    def initialize(delegate = nil)
      @delegate, @expected = delegate, {}
    end

    def expect(name, result, args = [], **keywords, &test)
      raise ArgumentError, "args must be an array" unless Array === args
      raise ArgumentError, "args ignored when block given" if test && !args.empty?

      (@expected[name.to_sym] ||= []) << Expected.new(result, keywords.empty? ? args : [*args, keywords], test)
      self
    end

    def verify
      @expected.each do |name, calls|
        met, unmet = calls.partition(&:met).map { |some| some.map { |call| __describe(name, call) } }
        next if unmet.empty?

        raise MockExpectationError, "expected #{unmet.first}#{", got [#{met.join(", ")}]" unless met.empty?}"
      end
      true
    end

    def respond_to?(name, private_too = false)
      @expected.key?(name.to_sym) || @delegate&.respond_to?(name, private_too) || super
    end

    def method_missing(name, *args, **keywords, &block)
      unless @expected.key?(name)
        return @delegate.public_send(name, *args, **keywords, &block) if @delegate&.respond_to?(name)

        raise NoMethodError, "unmocked method #{name.inspect}, expected one of #{@expected.keys.sort.inspect}"
      end
      given = keywords.empty? ? args : [*args, keywords]
      call = @expected[name].find { |expected| !expected.met }
      raise MockExpectationError, "No more expects available for #{name.inspect}: #{given.inspect}" unless call

      if !call.test
        __check_arguments(name, call.args, given)
      elsif !call.test.call(*args, **keywords, &block)
        raise MockExpectationError, "mocked method #{name.inspect} failed block w/ #{given.inspect}"
      end
      call.args, call.met = given, true
      call.result
    end

    private

    def __describe(name, call) = "#{name}(#{call.args.map(&:inspect).join(", ")}) => #{call.result.inspect}"

    def __check_arguments(name, wanted, given)
      unless wanted.size == given.size
        raise ArgumentError, "mocked method #{name.inspect} expects #{wanted.size} arguments, got #{given.size}"
      end
      return if wanted.zip(given).all? { |pattern, value| pattern === value || pattern == value }

      raise MockExpectationError, "mocked method #{name.inspect} called with unexpected arguments #{given.inspect}"
    end
  end

  module Assertions
    def assert_mock(mock) = assert(mock.verify)
  end
end

class Object
  def stub(name, answer, *yielded)
    stubbed = singleton_class
    stubbed.instance_method(name) unless respond_to?(name)
    own = stubbed.method_defined?(name, false) || stubbed.private_method_defined?(name, false)
    original = stubbed.instance_method(name) if own
    stubbed.define_method(name) do |*args, **keywords, &block|
      next answer.call(*args, **keywords, &block) if answer.respond_to?(:call)

      block&.call(*yielded)
      answer
    end
    begin
      yield self
    ensure
      original ? stubbed.define_method(name, original) : stubbed.remove_method(name)
    end
  end
end
