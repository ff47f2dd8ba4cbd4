# RSpec's matchers of values.

module RSpec
  module Matchers
    class Equality < Matcher
      def initialize(word, operator, expected)
        @operator, @expected, @phrase = operator, expected, "#{word} #{Matchers.show(expected)}"
      end

      def holds? = actual.__send__(@operator, @expected)
      def compared = [:value, actual, @expected]
      def failure_message = comparison("") + diff(@expected)
      def failure_message_when_negated = comparison("value != ")

      def comparison(lead)
        "\nexpected: #{lead}#{Matchers.show(@expected)}\n     got: #{shown}\n\n(compared using #{@operator})\n"
      end
    end

    class Identity < Equality
      def tagged(value) = "#<#{value.class}:#{value.object_id}> => #{Matchers.show(value)}"
      def literal?(value) = [true, false, nil].include?(value)

      def failure_message
        got = literal?(@expected) && literal?(actual) ? shown : tagged(actual)
        return "\nexpected #{@expected.inspect}\n     got #{got}\n" if literal?(@expected)

        <<~TEXT

          expected #{tagged(@expected)}
               got #{got}

          Compared using equal?, which compares object identity,
          but expected and actual are not the same object. Use
          `expect(actual).to eq(expected)` if you don't care about
          object identity in this example.
        TEXT
      end

      def failure_message_when_negated
        "\nexpected not #{tagged(actual)}\n         got #{tagged(@expected)}\n\n" \
          "Compared using equal?, which compares object identity.\n"
      end
    end

    class Comparison < Matcher
      def initialize(operator, expected, phrase = "be #{operator} #{Matchers.show(expected)}")
        @operator, @expected, @phrase = operator, expected, phrase
      end

      def holds?
        actual.__send__(@operator, @expected)
      rescue ArgumentError, NoMethodError
        false
      end

      def compared = @operator == :== ? [:value, actual, @expected] : super
      def failure_message = "expected: #{description.delete_prefix("be ")}\n     got: #{" " * @operator.size} #{shown}"
      def failure_message_when_negated = "`expect(#{shown}).not_to #{description}`"
    end

    class Verdict < Matcher
      def initialize(phrase, wanted, opposite, &test)
        super(phrase, &test)
        @wanted, @opposite = wanted, opposite
      end

      def failure_message = "expected: #{@wanted}\n     got: #{shown}"
      def failure_message_when_negated = "expected: #{@opposite}\n     got: #{shown}"
    end

    class Be < Matcher
      %i[== === =~ < <= > >=].each { |operator| define_method(operator) { |other| Comparison.new(operator, other) } }

      def phrase = "be"
      def holds? = actual
      def failure_message = "expected #{shown} to evaluate to true"
      def failure_message_when_negated = "expected #{shown} to evaluate to false"
    end

    class Predicate < Matcher
      def initialize(phrase, names, args, block)
        @phrase, @names, @args, @block = phrase, names, args, block
      end

      def asked = @names.find { |name| actual.respond_to?(name) }
      def holds? = asked && (@answer = actual.__send__(asked, *@args, &@block))
      def does_not_match?(actual) = !matches?(actual) && asked
      def failure_message = explain("truthy")
      def failure_message_when_negated = explain("falsey")

      def explain(wanted)
        return "expected #{shown} to respond to `#{@names.first}`" unless asked

        arguments = "(#{@args.map(&:inspect).join(", ")})" unless @args.empty?
        "expected `#{shown}.#{asked}#{arguments}` to be #{wanted}, got #{@answer.inspect}"
      end
    end

    class Between < Matcher
      def initialize(low, high) = (@low, @high, @kind = low, high, "inclusive")
      def inclusive = tap { @kind = "inclusive" }
      def exclusive = tap { @kind = "exclusive" }
      def phrase = "be between #{@low.inspect} and #{@high.inspect} (#{@kind})"

      def holds?
        @kind == "inclusive" ? actual >= @low && actual <= @high : actual > @low && actual < @high
      rescue ArgumentError, NoMethodError
        false
      end
    end

    class Within < Matcher
      def initialize(delta) = @delta = delta
      def of(expected) = tap { @expected, @tolerance = expected, @delta }
      def percent_of(expected) = tap { @expected, @tolerance, @unit = expected, expected.abs * @delta / 100.0, "%" }
      def phrase = "be within #{@delta}#{@unit} of #{@expected.inspect}"

      def holds?
        unless @tolerance
          raise ArgumentError, "You must set an expected value using #of: be_within(#{@delta}).of(expected_value)"
        end
        actual.respond_to?(:-) && (actual - @expected).abs <= @tolerance
      end
    end

    class Include < Matcher
      Foldstep.lacks self, "once twice thrice exactly at_least at_most"

      def initialize(items) = (@items, @phrase = items, "include#{Matchers.list(items)}")
      def holds? = sift(:reject)

      def explaining(error, wanted)
        phrase = wanted ? description : "not #{description}"
        Foldstep.comparing(error, wanted ? :part : :absence, actual, phrase, *(@wrong || @items).first(1))
      end

      def does_not_match?(actual) = (@actual = actual).then { sift(:select) }
      def failure_message = explain("to")
      def failure_message_when_negated = explain("not to")

      private

      def sift(way) = actual.respond_to?(:include?) && (@wrong = wanted.public_send(way) { |item| found?(item) }).empty?
      def pairs?(item) = Hash === item && Hash === actual
      def wanted = @items.flat_map { |item| pairs?(item) ? item.map { |pair| [pair].to_h } : [item] }

      def found?(item)
        return actual.any? { |pair| Matchers.fit?(item.first, pair) } if pairs?(item)
        return true if actual.include?(item)

        members = Hash === actual ? actual.keys : actual
        Enumerable === members && !(Range === members) && members.any? { |own| Matchers.fit?(item, own) }
      end

      def explain(verb)
        return "expected #{shown} #{verb} #{description}, but it does not respond to `include?`" unless @wrong

        listed = @wrong.all? { |item| pairs?(item) } ? [@wrong.reduce(:merge)] : @wrong
        "expected #{shown} #{verb} include#{Matchers.list(listed)}"
      end
    end

    class ContainExactly < Matcher
      def initialize(items) = (@items, @phrase = items, "contain exactly#{Matchers.list(items)}")
      def compared = [:members, actual, @items]
      def listable? = !(Hash === actual) && !actual.nil? && (actual.respond_to?(:to_ary) || actual.respond_to?(:to_a))

      def holds?
        return false unless listable?

        @own, @partners = actual.to_a, {}
        @missing = @items.reject.with_index { |_, index| pair_off(index, {}) }
        @extra = @own.reject.with_index { |_, index| @partners.key?(index) }
        @missing.empty? && @extra.empty?
      end

      def failure_message
        unless listable?
          return "expected a collection that can be converted to an array with `#to_ary` or `#to_a`, but got #{shown}"
        end

        rows = { "expected collection contained:" => @items, "actual collection contained:" => @own }
        rows["the missing elements were:"] = @missing unless @missing.empty?
        rows["the extra elements were:"] = @extra unless @extra.empty?
        rows.map { |label, some| "#{label.ljust(32)}#{Matchers.show((some.sort rescue some))}\n" }.join
      end

      private

      # An item may take an element from another item, if that one can find a different element.
      def pair_off(item, tried)
        fitting = @own.each_index.select { |index| !tried[index] && Matchers.fit?(@items[item], @own[index]) }
        chosen = fitting.find { |index| !@partners.key?(index) }
        chosen ||= fitting.find { |index| !tried[index] && (tried[index] = true) && pair_off(@partners[index], tried) }
        @partners[chosen] = item if chosen
      end
    end

    class All < Matcher
      def initialize(matcher) = (@matcher, @phrase = matcher, "all #{matcher.description}")
      def does_not_match?(_) = raise(NotImplementedError, "`expect().not_to all( matcher )` is not supported.")

      def holds?
        @failures = Enumerable === actual && actual.each_with_index.filter_map do |item, index|
          next if @matcher.matches?(item)

          "\n\n   object at index #{index} failed to match:\n#{Matchers.indent(@matcher.failure_message, 6)}"
        end
        @failures && @failures.empty?
      end

      def failure_message = "#{super}#{@failures ? @failures.join : ", but was not iterable"}"
    end

    class RespondTo < Matcher
      Foldstep.lacks self, "with_keywords and_keywords with_any_keywords and_any_keywords with_unlimited_arguments"

      def initialize(names) = @names = names
      def with(count) = tap { @count = count }
      def arguments = self
      alias argument arguments
      def phrase = "respond to#{Matchers.list(@names).tr(":", "#")}#{arity}"
      def holds? = (@wrong = @names.reject { |name| answers?(name) }).empty?
      def does_not_match?(actual) = (@actual = actual; @wrong = @names.select { |name| answers?(name) }).empty?
      def failure_message = "expected #{shown} to respond to #{@wrong.map(&:inspect).join(", ")}#{arity}"
      def failure_message_when_negated = failure_message.sub(" to respond", " not to respond")

      private

      def arity = @count && " with #{@count} argument#{"s" unless @count == 1}"
      def answers?(name) = actual.respond_to?(name) && (!@count || Mocks.arity_of(actual.method(name)).cover?(@count))
    end

    class Attributes < Matcher
      def initialize(wanted) = (@wanted, @phrase = wanted, "have attributes #{Matchers.show(wanted)}")
      def unknown = @wanted.keys.reject { |name| actual.respond_to?(name) }
      def own = @wanted.to_h { |name, _| [name, actual.__send__(name)] }
      def holds? = unknown.empty? && Matchers.fit?(@wanted, own)

      def failure_message
        return "expected #{shown} to respond to #{unknown.map(&:inspect).join(", ")} with 0 arguments" if unknown.any?

        "#{super} but had attributes #{Matchers.show(own)}"
      end
    end

    class Satisfy < Matcher
      def initialize(phrase, block) = (@phrase, @block = phrase, block)
      def phrase = @phrase || (code ? "satisfy expression `#{code}`" : "satisfy block")
      def code = Matchers.code_of(@block, "satisfy")
      def holds? = @block.call(actual)
    end

    def self.code_of(block, call) = Foldstep.code_at(block).join[/#{call}\s*\{\s*(?:\|[^|]*\|\s*)?([^{}]*?)\s*\}/, 1]

    def expect(*value, &block)
      raise ArgumentError, "You must pass either an argument or a block to `expect`." if value.empty? == !block

      Expectations::ExpectationTarget.new(block || value.first, block)
    end

    def aggregate_failures(*) = yield
    def eq(expected) = Equality.new("eq", :==, expected)
    def eql(expected) = Equality.new("eql", :eql?, expected)
    def equal(expected) = Identity.new("equal", :equal?, expected)
    def be(*expected) = expected.empty? ? Be.new : equal(*expected)
    def be_nil = Verdict.new("be nil", "nil", "not nil", &:nil?)
    def be_truthy = Verdict.new("be truthy", "truthy value", "falsey value", &:itself)
    def be_falsey = Negated.new(be_truthy).reword("truthy", "falsey")
    def be_a_kind_of(kind) = Matcher.new("be a kind of #{kind}") { |actual| actual.kind_of?(kind) }
    def be_an_instance_of(kind) = Matcher.new("be an instance of #{kind}") { |actual| actual.instance_of?(kind) }
    def be_between(low, high) = Between.new(low, high)
    def be_within(delta) = Within.new(delta)
    def include(*items) = Include.new(items)
    def contain_exactly(*items) = ContainExactly.new(items)
    def match_array(items) = ContainExactly.new(String === items ? [items] : items.to_a)
    def cover(*items) = Matcher.new("cover#{Matchers.list(items)}") { |range| items.all? { |item| range.cover?(item) } }
    def all(matcher) = All.new(matcher)
    def respond_to(*names) = RespondTo.new(names)
    def have_attributes(wanted) = Attributes.new(wanted)
    def satisfy(phrase = nil, &block) = Satisfy.new(phrase, block)
    def exist(*args) = Predicate.new("exist", %i[exist? exists?], args, nil)

    def match(expected)
      Matcher.new("match #{Matchers.show(expected)}") do |actual|
        textual = [actual, expected].all? { |side| String === side || Regexp === side }
        Matchers.fit?(expected, actual) || (textual && actual.match(expected))
      end
    end

    { start_with: :first, end_with: :last }.each do |name, side|
      define_method(name) do |*items|
        Matcher.new("#{Matchers.words(name)}#{Matchers.list(items)}") do |actual|
          next actual.public_send(:"#{name}?", items.join) if String === actual

          runs = Array === actual ? [items, items.first].grep(Array) : []
          runs.any? { |run| Matchers.fit?(run, actual.public_send(side, run.size)) }
        end
      end
    end

    alias be_falsy be_falsey
    alias be_a be_a_kind_of
    alias be_an be_a_kind_of
    alias be_kind_of be_a_kind_of
    alias be_instance_of be_an_instance_of

    {
      be: "a_value", be_a_kind_of: "a_kind_of", be_an_instance_of: "an_instance_of", be_nil: "a_nil_value",
      be_between: "a_value_between", be_within: "a_value_within within",
      be_truthy: "a_truthy_value", be_falsey: "a_falsey_value a_falsy_value",
      eq: "an_object_eq_to eq_to", eql: "an_object_eql_to eql_to", equal: "an_object_equal_to equal_to",
      include: "a_collection_including a_string_including a_hash_including including",
      start_with: "a_collection_starting_with a_string_starting_with starting_with",
      end_with: "a_collection_ending_with a_string_ending_with ending_with",
      cover: "a_range_covering covering", satisfy: "an_object_satisfying satisfying",
      respond_to: "an_object_responding_to responding_to", exist: "an_object_existing existing",
      contain_exactly: "a_collection_containing_exactly containing_exactly", match_array: "an_array_matching",
      match: "match_regex an_object_matching a_string_matching matching",
      have_attributes: "an_object_having_attributes having_attributes", change: "a_block_changing changing",
      raise_error: "a_block_raising raising", output: "a_block_outputting", throw_symbol: "a_block_throwing throwing"
    }.each { |original, names| names.split.each { |name| alias_matcher(name, original) } }

    private

    def method_missing(name, *args, &block)
      verb, quality = name.match(/\A(be|have)_(?:(?<=be_)an?_)?(.+)/)&.captures
      return super unless verb

      names = verb == "be" ? ["#{quality}?", "#{quality}s?"] : ["has_#{quality}?"]
      Predicate.new("#{Matchers.words(name)}#{Matchers.list(args)}", names, args, block)
    end
  end
end
