# Minitest's assertions. Each one that holds counts as many assertions as it does in the real library.

module Minitest
  VERSION = "5.15.0"

  class Assertion < Exception
    def error = self
    def result_label = "Failure"
    def result_code = result_label[0]

    # The outermost call of an assertion, which may be one of the test's own.
    def location
      lines = backtrace || []
      helper = lines.rindex { |line| line.match?(/in '([\w:]+[#.])?(assert|refute|flunk|must_|wont_)/) }
      (lines[helper ? helper + 1 : 0] || lines.last).to_s.sub(/:in .*/, "")
    end
  end

  class Skip < Assertion
    def result_label = "Skipped"
  end

  def self.filter_backtrace(lines) = (lines || []).grep_v(/in '(Minitest|Object#stub)/)

  module Assertions
    UNDEFINED = Object.new
    LONGEST_PLAIN = 30

    Foldstep.lacks self, "assert_send capture_subprocess_io fail_after skip_until things_to_diff"

    def assert(test, msg = nil)
      self.assertions += 1
      Foldstep.assertion
      return true if test

      error = Assertion.new((Proc === msg ? msg.call : msg) || "Expected #{mu_pp(test)} to be truthy.")
      raise msg ? error : Foldstep.comparing(error, :value, test, "be truthy")
    end

    def refute(test, msg = nil)
      __comparing(test, -> { "be falsey" }) { assert(!test, msg || -> { "Expected #{mu_pp(test)} to not be truthy." }) }
    end

    def pass(_msg = nil) = assert(true)
    def flunk(msg = nil) = assert(false, msg || "Epic Fail!")
    def mu_pp(value) = value.inspect
    def skip(msg = nil, _backtrace = nil) = raise(Skip, msg || "Skipped, no message given")

    def message(msg = nil, ending = nil, &standard)
      proc do
        own = Proc === msg ? msg.call : msg
        "#{"#{own}.\n" unless own.to_s.empty?}#{standard.call}#{ending || "."}"
      end
    end

    def mu_pp_for_diff(value)
      text = mu_pp(value).gsub(/:0x\h{4,}/, ":0xXXXXXX")
      text.gsub(/\\./) { |escape| escape == "\\n" ? "\n" : escape }
    end

    def diff(expected, actual)
      old, new = mu_pp_for_diff(expected), mu_pp_for_diff(actual)
      if old == new
        "No visible difference in the #{expected.class}#inspect output.\n" \
          "You should look at the implementation of #== on #{expected.class} or its members.\n#{old}"
      elsif [old, new].any? { |text| text.size > LONGEST_PLAIN || text.include?("\n") }
        "--- expected\n+++ actual\n#{Foldstep.diff("#{old.chomp}\n", "#{new.chomp}\n")}"
      else
        "Expected: #{mu_pp(expected)}\n  Actual: #{mu_pp(actual)}"
      end
    end

    def assert_equal(expected, actual, msg = nil)
      __comparing(actual, -> { "equal #{mu_pp(expected)}" }, expected) do
        assert(expected == actual, message(msg, "") { diff(expected, actual) })
      end
    end

    def refute_equal(expected, actual, msg = nil)
      __deny(expected == actual, actual, msg) { "be equal to #{mu_pp(expected)}" }
    end

    def assert_nil(value, msg = nil) = __claim(value.nil?, value, msg) { "be nil" }
    def refute_nil(value, msg = nil) = __deny(value.nil?, value, msg) { "be nil" }
    def assert_empty(value, msg = nil) = __claim(__ask(value, :empty?), value, msg) { "be empty" }
    def refute_empty(value, msg = nil) = __deny(__ask(value, :empty?), value, msg) { "be empty" }
    def assert_predicate(value, name, msg = nil) = __claim(value.__send__(name), value, msg) { "be #{name}" }
    def refute_predicate(value, name, msg = nil) = __deny(value.__send__(name), value, msg) { "be #{name}" }
    def refute_respond_to(value, name, msg = nil) = __deny(value.respond_to?(name), value, msg) { "respond to #{name}" }
    def refute_kind_of(kind, value, msg = nil) = __deny(value.kind_of?(kind), value, msg) { "be a kind of #{kind}" }
    def assert_silent(&block) = assert_output("", "", &block)

    def assert_path_exists(path, msg = nil)
      assert(File.exist?(path), message(msg) { "Expected path '#{path}' to exist" })
    end

    def refute_path_exists(path, msg = nil)
      refute(File.exist?(path), message(msg) { "Expected path '#{path}' to not exist" })
    end

    def assert_includes(all, item, msg = nil)
      __claim(__ask(all, :include?, item), all, msg) { "include #{mu_pp(item)}" }
    end

    def refute_includes(all, item, msg = nil)
      __deny(__ask(all, :include?, item), all, msg) { "include #{mu_pp(item)}" }
    end

    def assert_kind_of(kind, value, msg = nil)
      __claim(value.kind_of?(kind), value, msg) { "be a kind of #{kind}, not #{value.class}" }
    end

    def assert_instance_of(kind, value, msg = nil)
      __claim(value.instance_of?(kind), value, msg) { "be an instance of #{kind}, not #{value.class}" }
    end

    def refute_instance_of(kind, value, msg = nil)
      __deny(value.instance_of?(kind), value, msg) { "be an instance of #{kind}" }
    end

    def assert_respond_to(value, name, msg = nil)
      complaint = message(msg) { "Expected #{mu_pp(value)} (#{value.class}) to respond to ##{name}" }
      assert(value.respond_to?(name), complaint)
    end

    def assert_match(pattern, text, msg = nil)
      pattern = Regexp.new(Regexp.escape(pattern)) if String === pattern
      __claim(__ask(pattern, :=~, text), pattern, msg) { "match #{mu_pp(text)}" }
      Regexp === pattern ? pattern.match(text) : true
    end

    def refute_match(pattern, text, msg = nil)
      pattern = Regexp.new(Regexp.escape(pattern)) if String === pattern
      __deny(__ask(pattern, :=~, text), pattern, msg) { "match #{mu_pp(text)}" }
    end

    def assert_operator(left, operator, right = UNDEFINED, msg = nil)
      return assert_predicate(left, operator, msg) if UNDEFINED.equal?(right)

      __claim(left.__send__(operator, right), left, msg) { "be #{operator} #{mu_pp(right)}" }
    end

    def refute_operator(left, operator, right = UNDEFINED, msg = nil)
      return refute_predicate(left, operator, msg) if UNDEFINED.equal?(right)

      __deny(left.__send__(operator, right), left, msg) { "be #{operator} #{mu_pp(right)}" }
    end

    def assert_same(one, other, msg = nil) = assert(one.equal?(other), __identity(one, other, "to", msg))
    def refute_same(one, other, msg = nil) = refute(one.equal?(other), __identity(one, other, "to not", msg))

    def assert_in_delta(expected, actual, delta = 0.001, msg = nil)
      gap = (expected - actual).abs
      __comparing(actual, -> { "be within #{delta} of #{expected}" }, expected) do
        assert(delta >= gap, message(msg) { "Expected |#{expected} - #{actual}| (#{gap}) to be <= #{delta}" })
      end
    end

    def refute_in_delta(expected, actual, delta = 0.001, msg = nil)
      gap = (expected - actual).abs
      refute(delta >= gap, message(msg) { "Expected |#{expected} - #{actual}| (#{gap}) to not be <= #{delta}" })
    end

    def assert_in_epsilon(expected, actual, epsilon = 0.001, msg = nil)
      assert_in_delta(expected, actual, [expected.abs, actual.abs].min * epsilon, msg)
    end

    def refute_in_epsilon(expected, actual, epsilon = 0.001, msg = nil)
      refute_in_delta(expected, actual, expected * epsilon, msg)
    end

    def assert_raises(*kinds)
      flunk "assert_raises requires a block to capture errors." unless block_given?
      preface = String === kinds.last ? "#{kinds.pop}.\n" : ""
      kinds = [StandardError] if kinds.empty?
      begin
        yield
      rescue *kinds => error
        return error if pass
      rescue Assertion, SignalException, SystemExit
        raise
      rescue Exception => error
        flunk exception_details(error, "#{preface}#{mu_pp(kinds)} exception expected, not")
      end
      flunk "#{preface}#{mu_pp(kinds.one? ? kinds.first : kinds)} expected but nothing was raised."
    end

    def exception_details(error, heading)
      backtrace = ["---Backtrace---", *Minitest.filter_backtrace(error.backtrace), "---------------"]
      [heading, "Class: <#{error.class}>", "Message: <#{error.message.inspect}>", *backtrace].join("\n")
    end

    def assert_throws(tag, msg = nil)
      instead = nil
      value = catch(tag) do
        yield
        instead = ""
      rescue UncaughtThrowError => error
        instead = ", not #{mu_pp(error.tag)}"
      end
      assert(!instead, message(msg) { "Expected #{mu_pp(tag)} to have been thrown#{instead}" })
      value
    end

    def assert_pattern
      yield
      pass
    rescue NoMatchingPatternError => error
      flunk error.message
    end

    def refute_pattern
      yield
      flunk "NoMatchingPatternError expected, but nothing was raised."
    rescue NoMatchingPatternError
      pass
    end

    def assert_output(stdout = nil, stderr = nil, &block)
      flunk "assert_output requires a block to capture output." unless block
      out, err = capture_io(&block)
      [[stderr, err, "In stderr"], [stdout, out, "In stdout"]].each do |expected, actual, msg|
        next assert_match(expected, actual, msg) if Regexp === expected
        next unless expected

        __comparing(actual, -> { "print #{mu_pp(expected)}" }, expected, subject: :output) do
          assert_equal(expected, actual, msg)
        end
      end
      true
    end

    def capture_io
      real = $stdout, $stderr
      captured = [$stdout = StringIO.new, $stderr = StringIO.new]
      yield
      captured.map(&:string)
    ensure
      $stdout, $stderr = real
    end

    private

    # If the block's assertion fails, tells foldstep what was held against what.
    def __comparing(got, phrase, *wanted, subject: :value)
      yield
    rescue Assertion => error
      raise Foldstep.comparing(error, subject, got, phrase.call, *wanted)
    end

    def __claim(held, subject, msg, &rest)
      __comparing(subject, rest) { assert(held, message(msg) { "Expected #{mu_pp(subject)} to #{rest.call}" }) }
    end

    def __deny(held, subject, msg, &rest) = __claim(!held, subject, msg) { "not #{rest.call}" }
    def __ask(value, question, *args) = assert_respond_to(value, question) && value.__send__(question, *args)

    def __identity(expected, actual, verb, msg)
      shown = ->(value) { "#{mu_pp(value)} (oid=#{value.object_id})" }
      message(msg) { "Expected #{shown[actual]} #{verb} be the same as #{shown[expected]}" }
    end
  end
end
