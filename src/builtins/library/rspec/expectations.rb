# RSpec's `expect(…).to`, what all matchers share, and matchers of the program's own.

module RSpec
  module Expectations
    class ExpectationNotMetError < Exception; end

    class ExpectationTarget
      attr_reader :target

      def initialize(target, block = false)
        @target, @block = target, block
      end

      def to(matcher = nil, message = nil, &block) = check(matcher, true, message, block)
      def not_to(matcher = nil, message = nil, &block) = check(matcher, false, message, block)
      alias to_not not_to

      private

      def check(matcher, wanted, message, block)
        unless matcher
          raise ArgumentError, "The expect syntax does not support operator matchers, " \
                               "so you must pass a matcher to `#to`."
        end
        Foldstep.assertion
        RSpec.current_example&.last_expectation = [matcher, wanted]
        refuse_block(matcher) if @block
        return true if wanted ? matcher.matches?(target, &block) : Matchers.rejects?(matcher, target, &block)

        message ||= wanted ? matcher.failure_message : matcher.failure_message_when_negated
        error = ExpectationNotMetError.new(Proc === message ? message.call : message)
        raise Matchers::Matcher === matcher ? matcher.explaining(error, wanted) : error
      end

      def refuse_block(matcher)
        return if matcher.respond_to?(:supports_block_expectations?) && matcher.supports_block_expectations?

        raise ExpectationNotMetError,
              "You must pass an argument rather than a block to `expect` to use the provided matcher " \
              "(#{matcher.description}), or the matcher must implement `supports_block_expectations?`."
      end
    end

    # What the old `actual.should == expected` sends its operator to.
    class OperatorTarget
      def initialize(actual, wanted)
        @actual, @wanted = actual, wanted
      end

      %i[== === =~ < <= > >=].each do |operator|
        define_method(operator) do |expected|
          next @actual.should(Matchers::ContainExactly.new(expected)) if operator == :=~ && Array === @actual && @wanted

          shown, got = expected.inspect, @actual.inspect
          failure = operator.start_with?("=") ? "expected: #{shown}\n     got: #{got} (using #{operator})" : nil
          matcher = Matchers::Comparison.new(operator, expected, "#{operator} #{shown}")
          ExpectationTarget.new(@actual).public_send(@wanted ? :to : :not_to, matcher, @wanted ? failure : nil)
        end
      end
    end
  end

  module Matchers
    LONGEST_SHOWN = 200

    class << self
      def rejects?(matcher, actual, &block)
        return matcher.does_not_match?(actual, &block) if matcher.respond_to?(:does_not_match?)

        !matcher.matches?(actual, &block)
      end

      def fit?(expected, actual)
        if Hash === expected && Hash === actual
          expected.size == actual.size && expected.all? { |key, value| actual.key?(key) && fit?(value, actual[key]) }
        elsif Array === expected && Array === actual
          expected.size == actual.size && expected.zip(actual).all? { |pair| fit?(*pair) }
        else
          expected === actual || actual == expected
        end
      end

      def show(value)
        value = sorted(value) if Hash === value && value.keys.all? { |key| Symbol === key || String === key }
        text = value.inspect
        text.size > LONGEST_SHOWN ? "#{text[0..LONGEST_SHOWN / 2]}...#{text[-LONGEST_SHOWN / 2..]}" : text
      end

      # " 1", " 1 and 2", " 1, 2, and 3"
      def list(values)
        *most, last = values.map { |value| show(value) }
        return values.empty? ? "" : " #{last}" if most.empty?

        " #{most.join(", ")}#{"," if most.size > 1} and #{last}"
      end

      def times(count) = { 1 => "once", 2 => "twice" }.fetch(count) { "#{count} times" }
      def words(name) = name.to_s.tr("_", " ")
      def sorted(hash) = hash.sort_by { |key, _| key.to_s }.to_h
      def indent(text, depth) = text.strip.gsub(/^(?=.)/, " " * depth)

      def const_missing(name)
        %i[BuiltIn EnglishPhrasing].include?(name) ? Foldstep.unsupported("RSpec::Matchers::#{name}") : super
      end
    end

    # Matchers are defined for every example, or in one group.
    module DSL
      def define(name, &definition)
        define_method(name) do |*args, &block|
          Class.new(Custom).tap { |kind| kind.class_exec(*args, &definition) }.new(name, args, block, self)
        end
      end
      alias matcher define

      def alias_matcher(name, original)
        define_method(name) { |*args, &block| __send__(original, *args, &block).reword(original, name) }
      end

      def define_negated_matcher(name, original)
        define_method(name) { |*args, &block| Negated.new(__send__(original, *args, &block)).reword(original, name) }
      end
    end
    extend DSL

    module Composable
      def and(other) = Compound.new(self, "and", other)
      def or(other) = Compound.new(self, "or", other)
      def ===(value) = matches?(value)
      alias & and
      alias | or

      private

      def values_match?(expected, actual) = Matchers.fit?(expected, actual)
      def description_of(value) = Matchers.show(value)
    end

    # Counts for `yield_control` and `receive`.
    module Counting
      WORDS = { once: 1, twice: 2, thrice: 3 }

      WORDS.each { |word, count| define_method(word) { exactly(count) } }

      def exactly(count) = counted(nil, WORDS.fetch(count, count)) { |n| n..n }
      def at_least(count) = counted("at least ", WORDS.fetch(count, count)) { |n| n.. }
      def at_most(count) = counted("at most ", WORDS.fetch(count, count)) { |n| 0..n }
      def times = self
      alias time times

      private

      def counted(bound, count)
        @bound, @count, @allowed = bound, count, yield(count)
        self
      end
    end

    # The block tests a value; a subclass may define `holds?` instead.
    class Matcher
      include Composable

      attr_reader :actual

      def initialize(phrase = nil, &test)
        @phrase, @test = phrase, test
      end

      def matches?(actual, &block)
        @actual, @block = actual, block || @block
        !!holds?
      end

      def reword(old, new) = tap { @rewording = [Matchers.words(old), Matchers.words(new)] }
      def description = @rewording ? phrase.sub(*@rewording) : phrase
      def inspect = "(#{description})"
      def failure_message = "expected #{shown} to #{description}"
      def failure_message_when_negated = "expected #{shown} not to #{description}"

      # Tells foldstep what was held against what.
      def explaining(error, wanted)
        subject, got, *expected = compared
        return error unless subject

        Foldstep.comparing(error, subject, got, wanted ? description : "not #{description}", *(expected if wanted))
      end

      private

      attr_reader :phrase

      def compared = ([:value, actual] unless Proc === actual)
      def holds? = @test.call(actual)
      def shown = Matchers.show(actual)

      def diff(expected)
        sides = [expected, actual]
        if sides.all?(Hash)
          sides.map! { |hash| Matchers.sorted(hash).map { |pair| "#{pair.map(&:inspect).join(" => ")},\n" }.join }
        elsif !sides.all?(String) || sides.none? { |text| text.include?("\n") }
          return ""
        end
        "\nDiff:\n#{Foldstep.diff(*sides.map { |text| "#{text.chomp}\n" })}"
      end
    end

    class Negated < Matcher
      def initialize(matcher) = @matcher = matcher
      def phrase = @matcher.description
      def holds? = Matchers.rejects?(@matcher, actual)
      def failure_message = @matcher.failure_message_when_negated
      def failure_message_when_negated = @matcher.failure_message
      def supports_block_expectations? = @matcher.respond_to?(:supports_block_expectations?)
    end

    class Compound < Matcher
      def initialize(first, word, second)
        @parts, @word = [first, second], word
      end

      def phrase = @parts.map(&:description).join(" #{@word} ")
      def supports_block_expectations? = @parts.all? { |part| part.respond_to?(:supports_block_expectations?) }

      def does_not_match?(_actual)
        raise NotImplementedError, "`expect(...).not_to matcher.#{@word} matcher` is not supported"
      end

      def holds?
        @failed = @parts.zip(verdicts).reject(&:last).map(&:first)
        @word == "and" ? @failed.empty? : @failed.size < 2
      end

      def failure_message
        texts = @failed.map(&:failure_message)
        texts.one? ? texts.first : texts.map { |text| Matchers.indent(text, 3) }.join("\n\n...#{@word}:\n\n")
      end

      private

      # A block runs only once, so one matcher watches the other, and one that ends the block goes inside.
      def verdicts
        return @parts.map { |part| part.matches?(actual) } unless Proc === actual && supports_block_expectations?

        inner, outer = RaiseError === @parts.last || ThrowSymbol === @parts.last ? @parts.reverse : @parts
        held = {}.compare_by_identity
        watched = proc { |*outside| held[inner] = inner.matches?(proc { |*inside| actual.call(*outside, *inside) }) }
        held[outer] = outer.matches?(watched)
        held.values_at(*@parts)
      end
    end

    # What `RSpec::Matchers.define` makes subclasses of.
    class Custom < Matcher
      include Matchers

      class << self
        def match(_options = nil, &test) = verdict(:matches?, test)
        def match_when_negated(&test) = verdict(:does_not_match?, test)
        def supports_block_expectations = define_method(:supports_block_expectations?) { true }
        def diffable; end

        %i[failure_message failure_message_when_negated description].each do |name|
          define_method(name) { |&text| define_method(name) { instance_exec(actual, &text) } }
        end

        def chain(name, *readers, &body)
          attr_reader(*readers)
          define_method(name) do |*args|
            readers.zip(args) { |reader, value| instance_variable_set("@#{reader}", value) }
            instance_exec(*args, &body) if body
            self
          end
        end

        Foldstep.lacks self, "match_unless_raises"

        private

        def verdict(name, test)
          define_method(name) do |actual, &_block|
            !!instance_exec(@actual = actual, &test)
          rescue Expectations::ExpectationNotMetError
            false
          end
        end
      end

      attr_reader :name, :block_arg

      def initialize(name, args, block, example)
        @name, @args, @block_arg, @example = name, args, block, example
      end

      def expected = @args.one? ? @args.first : @args
      def phrase = "#{Matchers.words(name)}#{Matchers.list(@args)}"
      def method_missing(name, ...) = @example.respond_to?(name) ? @example.__send__(name, ...) : super
    end
  end
end

module Kernel
  { should: true, should_not: false }.each do |name, wanted|
    define_method(name) do |matcher = nil, message = nil, &block|
      next RSpec::Expectations::OperatorTarget.new(self, wanted) unless matcher

      RSpec::Expectations::ExpectationTarget.new(self).public_send(wanted ? :to : :not_to, matcher, message, &block)
    end
  end
end
