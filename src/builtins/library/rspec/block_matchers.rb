# RSpec's matchers of what a block does: raising, throwing, changing, printing and yielding.

module RSpec
  module Matchers
    class BlockMatcher < Matcher
      def supports_block_expectations? = true
      def holds? = Proc === actual && watch
      def does_not_match?(actual, &block) = !matches?(actual, &block) && Proc === actual
    end

    class RaiseError < BlockMatcher
      def initialize(kind, message, block)
        kind, message = nil, kind if String === kind || Regexp === kind
        @kind, @message, @block = kind || Exception, message, block
      end

      def with_message(message) = tap { @message = message }
      def phrase = "raise #{wanted}"
      def compared = ([:raised, @error] if @error)
      def failure_message = "expected #{wanted}#{outcome}"
      def failure_message_when_negated = "expected no #{wanted}#{outcome}"

      private

      def watch
        actual.call
        false
      rescue Exception => @error
        fits = Matchers.fit?(@kind, @error) && (!@message || Matchers.fit?(@message, @error.message))
        @block&.call(@error) if fits
        fits
      end

      def wanted
        return @kind.inspect unless @message

        "#{@kind.inspect} with #{"message matching " if Regexp === @message}#{@message.inspect}"
      end

      def outcome
        return Proc === actual ? " but nothing was raised" : " but was not given a block" unless @error

        [", got #{@error.inspect} with backtrace:", *RSpec.backtrace_of(@error)].join("\n  # ")
      end
    end

    class ThrowSymbol < BlockMatcher
      def initialize(tag, value) = (@tag, @value = tag, value)
      def phrase = "throw #{words(@tag, @value)}"
      def failure_message = "expected #{words(@tag, @value)} to be thrown, got #{@thrown ? words(*@thrown) : "nothing"}"

      def failure_message_when_negated
        "expected #{@tag ? "#{words(@tag, @value)} not" : "no Symbol"} to be thrown, got #{words(*@thrown)}"
      end

      private

      def words(tag, value) = "#{tag ? tag.inspect : "a Symbol"}#{" with #{value.inspect}" if value}"

      def watch
        begin
          actual.call
        rescue UncaughtThrowError => error
          @thrown = [error.tag, error.value]
        end
        @thrown && (!@tag || @tag == @thrown.first) && (!@value || Matchers.fit?(@value, @thrown.last))
      end
    end

    class Change < BlockMatcher
      def initialize(receiver, name, block) = (@receiver, @name, @block, @terms = receiver, name, block, {})

      %i[from to by by_at_least by_at_most].each { |term| define_method(term) { |value| tap { @terms[term] = value } } }

      def phrase = ["change #{subject}", *@terms.keys.map { |term| worded(term) }].join(" ")

      def does_not_match?(actual, &block)
        matches?(actual, &block)
        Proc === actual && !changed? && meets?(:from)
      end

      def failure_message_when_negated
        return failure_message unless meets?(:from)

        "expected #{subject} not to have changed, but did change from #{@shown_before} to #{Matchers.show(@after)}"
      end

      def failure_message = "expected #{subject} to have #{shortfall(@terms.keys.find { |term| !meets?(term) })}"

      private

      def shortfall(term)
        case term
        when nil then "changed, but is still #{@shown_before}"
        when :from then "initially been #{Matchers.show(@terms[:from])}, but was #{@shown_before}"
        when :to
          return "changed #{worded(:to)}, but is now #{Matchers.show(@after)}" if changed?

          "changed #{@terms.keys.map { |each| worded(each) }.join(" ")}, but did not change"
        else "changed #{worded(term)}, but was changed by #{Matchers.show(@after - @before)}"
        end
      end

      def worded(term) = "#{Matchers.words(term)} #{Matchers.show(@terms[term])}"
      def read = @name ? @receiver.__send__(@name) : @block.call
      def changed? = @before != @after || @hash_before != @after.hash

      def subject
        return "`#{Module === @receiver ? "#{@receiver}." : "#{@receiver.class}#"}#{@name}`" if @name

        (code = Matchers.code_of(@block, "change")) ? "`#{code}`" : "result"
      end

      def watch
        value = read
        @before = String === value || (Enumerable === value && !(IO === value)) ? value.dup : value
        @hash_before, @shown_before = value.hash, Matchers.show(value)
        actual.call
        @after = read
        (changed? || @terms.keys.any? { |term| term.start_with?("by") }) && @terms.keys.all? { |term| meets?(term) }
      end

      def meets?(term)
        wanted = @terms.fetch(term) { return true }
        case term
        when :from then Matchers.fit?(wanted, @before)
        when :to then Matchers.fit?(wanted, @after)
        when :by then Matchers.fit?(wanted, @after - @before)
        when :by_at_least then @after - @before >= wanted
        else @after - @before <= wanted
        end
      end
    end

    class Output < BlockMatcher
      def initialize(expected) = @expected = expected
      def to_stdout = tap { @stream = "stdout" }
      def to_stderr = tap { @stream = "stderr" }
      alias to_stdout_from_any_process to_stdout
      alias to_stderr_from_any_process to_stderr
      def phrase = "output #{"#{Matchers.show(@expected)} " if @expected}to #{@stream}"
      def failure_message = "expected block to #{description}, but #{@expected ? "output #{captured}" : "did not"}"
      def compared = [:output, @text, *([@expected] if String === @expected)]
      def captured = @text.empty? ? "nothing" : Matchers.show(@text)
      def failure_message_when_negated = "expected block to not #{description}, but output #{Matchers.show(@text)}"

      private

      def watch
        real, sink = [$stdout, $stderr], StringIO.new
        raise "You must chain `to_stdout` or `to_stderr` off of the `output(...)` matcher." unless @stream

        @stream == "stdout" ? $stdout = sink : $stderr = sink
        actual.call
        @text = sink.string
        @expected ? Matchers.fit?(@expected, @text) : !@text.empty?
      ensure
        $stdout, $stderr = real
      end
    end

    # The test gets the arguments of each yield.
    class Yield < BlockMatcher
      def initialize(phrase, manner, expected, &test)
        super(phrase, &test)
        @manner, @expected = manner, expected
      end

      def self.unpacked(yields) = yields.map { |args| args.size == 1 ? args.first : args }
      def compared = [:yields, Yield.unpacked(@yields), *([@expected] if @manner.start_with?("successively"))]
      def failure_message_when_negated = "expected given block not to yield #{@manner}, but did"

      def failure_message
        lead, successive = "expected given block to yield #{@manner}, but", @manner.start_with?("successively")
        return "#{lead} did not yield" if @yields.empty? && !successive

        got = successive ? Yield.unpacked(@yields) : @yields.first
        "#{lead} yielded with unexpected arguments\nexpected: #{@expected.inspect}\n     got: #{got.inspect}"
      end

      private

      def watch
        @yields = []
        actual.call(proc { |*args| @yields << args and nil })
        @test.call(@yields)
      end
    end

    class YieldControl < Yield
      include Counting

      def initialize = super("yield control", "control", nil) { |yields| (@allowed || (1..)).cover?(yields.size) }

      def failure_message
        wanted = @count && " #{@bound || "exactly "}#{Matchers.times(@count)}"
        outcome = @yields.empty? ? "did not yield" : "yielded #{Matchers.times(@yields.size)}"
        "expected given block to yield control#{wanted} but #{outcome}"
      end
    end

    %w[control with_args with_no_args successive_args].each do |manner|
      %w[a_block_yielding yielding].each { |lead| alias_matcher("#{lead}_#{manner}", "yield_#{manner}") }
    end

    def raise_error(kind = nil, message = nil, &block) = RaiseError.new(kind, message, block)
    alias raise_exception raise_error
    def throw_symbol(tag = nil, value = nil) = ThrowSymbol.new(tag, value)
    def change(receiver = nil, name = nil, &block) = Change.new(receiver, name, block)
    def output(expected = nil) = Output.new(expected)
    def yield_control = YieldControl.new
    def yield_with_no_args = Yield.new("yield with no args", "with no arguments", []) { |yields| yields == [[]] }

    def yield_with_args(*expected)
      phrase = "yield with args#{"(#{expected.map(&:inspect).join(", ")})" if expected.any?}"
      Yield.new(phrase, "with arguments", expected) do |yields|
        yields.one? && (expected.empty? ? !yields.first.empty? : Matchers.fit?(expected, yields.first))
      end
    end

    def yield_successive_args(*expected)
      phrase = "yield successive args(#{expected.map(&:inspect).join(", ")})"
      Yield.new(phrase, "successively with arguments", expected) do |yields|
        Matchers.fit?(expected, Yield.unpacked(yields))
      end
    end
  end
end
