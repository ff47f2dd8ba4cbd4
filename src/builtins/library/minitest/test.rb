# Minitest's test classes, and running one test.

require "stringio"

module Minitest
  class UnexpectedError < Assertion
    attr_reader :error

    def initialize(error)
      super()
      @error = error
    end

    def result_label = "Error"
    def backtrace = error.backtrace
    def message = "#{error.class}: #{error.message}\n    #{Minitest.filter_backtrace(backtrace).join("\n    ")}"
  end

  class Runnable
    RUNNABLES = []
    private_constant :RUNNABLES

    Foldstep.hidden_accessor self, :name, :assertions, :failures, :time

    def self.runnables = RUNNABLES
    def self.reset = RUNNABLES.clear
    def self.inherited(suite) = RUNNABLES << suite
    def self.methods_matching(pattern) = public_instance_methods.grep(pattern).map(&:to_s)

    def failure = failures.first

    def initialize(name)
      self.name, self.assertions, self.failures = name, 0, []
    end
  end

  class Test < Runnable
    module LifecycleHooks
      def before_setup; end
      def setup; end
      def after_setup; end
      def before_teardown; end
      def teardown; end
      def after_teardown; end
    end

    include Assertions
    include LifecycleHooks

    Foldstep.lacks self, "jruby? mri? osx? windows? time_it"
    Foldstep.lacks singleton_class, "run run_one_method jruby? mri? osx? windows?"

    def self.test_order = :random
    def self.i_suck_and_my_tests_are_order_dependent! = define_singleton_method(:test_order) { :alpha }
    def self.parallelize_me!; end

    def self.make_my_diffs_pretty!
      require "pp"
      define_method(:mu_pp) { |value| value.pretty_inspect }
    end

    def self.runnable_methods
      names = methods_matching(/\Atest_/)
      return names.sort if %i[alpha sorted].include?(test_order)

      Minitest.shuffled? ? names.sort.sort_by.with_index { |_, index| [Kernel.rand(names.size), index] } : names
    end

    def run
      started = Minitest.clock_time
      capture_exceptions do
        before_setup
        setup
        after_setup
        __send__(name)
      end
      %i[before_teardown teardown after_teardown].each { |hook| capture_exceptions { __send__(hook) } }
      self.time = Minitest.clock_time - started
      self
    end

    def capture_exceptions
      yield
    rescue NoMemoryError, SignalException, SystemExit
      raise
    rescue Exception => error
      failures << (Assertion === error ? error : UnexpectedError.new(error))
      Foldstep.failure(error, error.message) unless Skip === error
    end

    def passed? = failures.empty?
    def skipped? = Skip === failure
    def error? = failures.any?(UnexpectedError)
    def result_code = failure ? failure.result_code : "."
    def class_name = self.class.name
    def location = "#{class_name}##{name}#{" [#{failure.location}]" unless passed? || error?}"
  end

  class Unit
    class TestCase < Test; end
  end
end

MiniTest = Minitest
