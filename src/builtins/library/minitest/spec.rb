# Minitest's spec style: `describe`, `it`, `let` and the `must_` and `wont_` expectations.

require "minitest"

module Minitest
  Expectation = Struct.new(:target, :ctx)

  # The same expectations on every object, as older exercises write them.
  module Expectations; end

  class Spec < Test
    class << self
      attr_accessor :current

      def describing = @describing ||= []
      def spec_types = @spec_types ||= []
    end

    module DSL
      module InstanceMethods
        Foldstep.hidden_accessor self, :__memos

        def _(value = nil, &block) = Expectation.new(block || value, self)
        alias value _
        alias expect _

        def before_setup
          super
          Spec.current = self
        end
      end

      attr_reader :desc

      def self.extended(suite) = suite.include(InstanceMethods)

      def name = @name || super
      def to_s = name || super
      def children = @children ||= []
      def subject(&block) = let(:subject, &block)

      def register_spec_type(*given, &test)
        Spec.spec_types.unshift(test ? [test, given.first] : given)
      end

      def spec_type(subject, *more)
        chosen = Spec.spec_types.find { |test, _| Proc === test ? test.call(subject, *more) : test === subject.to_s }
        chosen ? chosen.last : Spec
      end

      def before(_kind = nil, &hook)
        define_method(:setup) do
          super()
          instance_eval(&hook)
        end
      end

      def after(_kind = nil, &hook)
        define_method(:teardown) do
          instance_eval(&hook)
          super()
        end
      end

      # A nested `describe` inherits hooks and helpers, but not tests.
      def it(title = "anonymous", &body)
        @specs = (@specs || 0) + 1
        test = format("test_%04d_%s", @specs, title)
        define_method(test, &(body || proc { skip "(no tests defined)" }))
        children.each { |child| child.undef_method(test) unless child.method_defined?(test, false) }
        test
      end
      alias specify it

      def let(key, &block)
        taken = key.start_with?("test") ? "begin with 'test'" : nil
        taken ||= "override a method in Minitest::Spec" if Spec.method_defined?(key) && key.to_s != "subject"
        raise ArgumentError, "let '#{key}' cannot #{taken}. Please use another name." if taken

        define_method(key) { (self.__memos ||= {}).fetch(key) { __memos[key] = instance_eval(&block) } }
      end

      def create(title, subject)
        suite = Class.new(self)
        suite.instance_exec { @name, @desc = title, subject }
        suite.methods_matching(/\Atest_/).each { |test| suite.undef_method(test) }
        children << suite
        suite
      end
    end

    extend DSL
  end

  # Where the target goes among the assertion's arguments; `nil` makes it the block.
  {
    0 => "empty:be_empty nil:be_nil includes:include operator:be respond_to:respond_to path_exists:exist",
    1 => "equal:equal match:match same:be_same_as instance_of:be_instance_of kind_of:be_kind_of " \
         "in_delta:be_close_to in_delta:be_within_delta in_epsilon:be_within_epsilon",
    nil => "raises:raise output:output silent:be_silent throws:throw pattern:pattern_match"
  }.each do |place, pairs|
    pairs.split.product([%w[assert must], %w[refute wont]]) do |pair, (check, verb)|
      assertion, wording = pair.split(":")
      assertion, name = "#{check}_#{assertion}", "#{"path_" if wording == "exist"}#{verb}_#{wording}"
      next unless Assertions.method_defined?(assertion)

      Expectation.define_method(name) do |*args|
        place ? ctx.__send__(assertion, *args.insert(place, target)) : ctx.__send__(assertion, *args, &target)
      end
      Expectations.define_method(name) do |*args|
        warn "DEPRECATED: global use of #{name} from #{caller.first.sub(/:in .*/, "")}. Use _(obj).#{name} instead."
        Expectation.new(self, Spec.current).__send__(name, *args)
      end
    end
  end
end

Object.include Minitest::Expectations

module Kernel
  private def describe(subject, *more, &body)
    stack = Minitest::Spec.describing
    outer = stack.last || (self if Class === self && Minitest::Spec::DSL === self)
    title = [stack.last, subject, *more].compact.join("::")
    suite = (outer || Minitest::Spec.spec_type(subject, *more)).create(title, subject)
    stack.push(suite)
    suite.class_eval(&body)
    stack.pop
  end
end
