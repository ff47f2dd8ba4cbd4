# RSpec's doubles, stubs and message expectations.

module RSpec
  module Mocks
    class MockExpectationError < Exception; end

    ANY_ARGS = Matchers::Matcher.new("any args")
    KEYWORD_KINDS = %i[key keyreq keyrest].freeze

    class << self
      attr_accessor :verify_partial_doubles

      def proxies = @proxies ||= {}.compare_by_identity
      def class_proxies = @class_proxies ||= {}
      def undo = @undo ||= []
      def proxy(object) = proxies[object] ||= Proxy.new(object, object.singleton_class)
      def verify = (proxies.values + class_proxies.values).each(&:verify)
      def listed(args) = "(#{args.empty? ? "no args" : args.map { |arg| Matchers.show(arg) }.join(", ")})"

      def reset
        undo.pop.call until undo.empty?
        [proxies, class_proxies].each(&:clear)
      end

      def arity_of(method)
        kinds = method.parameters.map(&:first)
        least = kinds.count(:req)
        most = least + kinds.count(:opt) + (kinds.intersect?(KEYWORD_KINDS) ? 1 : 0)
        least..(most unless kinds.include?(:rest))
      end

      # Keywords are held as a last Hash. This takes them off `args` for a callable that wants them.
      def keywords_for(callable, args)
        Hash === args.last && callable.parameters.map(&:first).intersect?(KEYWORD_KINDS) ? args.pop : {}
      end
    end

    # The stubs on one object, or on every instance of one class, and the calls that they have had.
    class Proxy
      attr_reader :calls

      def initialize(object, holder) = (@object, @holder, @stubs, @calls = object, holder, {}, [])
      def label = Double === @object ? @object.inspect[2..-2] : @object.inspect
      def stubs?(name) = @stubs.key?(name)
      def verify = @stubs.each_value { |stubs| stubs.each { |stub| stub.verify(self) } }

      def add(stub)
        check_implemented(stub.name)
        replace(stub.name) unless stubs?(stub.name)
        (@stubs[stub.name] ||= []).unshift(stub)
        stub
      end

      def receive(receiver, name, args, block, original)
        @object.__check_call(name, args) if Double === @object
        @calls << [name, args]
        fitting = @stubs[name].select { |stub| stub.accepts?(args) }
        expected, allowed = fitting.partition(&:expected?)
        chosen = expected.reverse.find(&:open?) || expected.find(&:forbidden?) || allowed.first || expected.first
        raise @stubs[name].first.explaining(MockExpectationError.new(mismatch(name, args)), args) unless chosen

        instance = receiver unless @object.equal?(receiver)
        chosen.answer(self, args, block, original&.bind(receiver), instance, allowed.first)
      end

      private

      def mismatch(name, args)
        stub = @stubs[name].first
        hint = "\n Please stub a default value first if message might be received with other args as well. \n"
        "#{@object.inspect} received #{name.inspect} with unexpected arguments\n" \
          "  expected: #{Mocks.listed(stub.args)}\n       got: #{Mocks.listed(args)}#{hint unless stub.expected?}"
      end

      def check_implemented(name)
        return @object.__check_stub(name) if Double === @object
        return unless Mocks.verify_partial_doubles
        return if @holder.method_defined?(name) || @holder.private_method_defined?(name)
        return if @object.respond_to?(name, true)

        raise MockExpectationError, "#{@object.inspect} does not implement: #{name}"
      end

      def replace(name)
        proxy, holder, hidden = self, @holder, @holder.private_method_defined?(name) && !(Double === @object)
        original = holder.instance_method(name) if hidden || holder.method_defined?(name)
        own = holder.method_defined?(name, false) || holder.private_method_defined?(name, false)
        install = ->(body) { holder.define_method(name, body).then { holder.__send__(:private, name) if hidden } }
        install.call(proc { |*args, &block| proxy.receive(self, name, args, block, original) })
        Mocks.undo << -> { own ? install.call(original) : holder.remove_method(name) }
      end
    end

    # `receive(:name)`, with all that may be chained to it.
    class Stub
      include Matchers::Counting

      Foldstep.lacks self, "ordered and_yield_receiver_to_implementation"

      attr_reader :name, :args

      def initialize(name, &body) = (@name, @body, @received, @yields = name.to_sym, body, 0, [])
      def description = "receive #{name}#{call_text(@args)} #{count_text(@count || 1)}"
      def with(*args, &body) = tap { @args, @body = (args.first == :__no_args ? [] : args), body || @body }
      def never = exactly(0)
      def and_raise(*error) = tap { @body = proc { raise(*error) } }
      def and_throw(*tag) = tap { @body = proc { throw(*tag) } }
      def and_yield(*values) = tap { @yields << values }
      def and_call_original = and_wrap_original { |original, *args, &block| Stub.forward(original, args, block) }
      def and_wrap_original(&wrapper) = tap { @wrapper = wrapper }
      def and_return(*values) = and_invoke(*values.map { |value| proc { value } })
      def expected? = @site
      def forbidden? = @count == 0
      def open? = @allowed.end.nil? || @received < @allowed.end

      def and_invoke(*bodies)
        exactly(bodies.size) if bodies.size > 1 && !@count
        tap { @body = proc { |*args| (bodies.size > 1 ? bodies.shift : bodies.first).call(*args) } }
      end

      def self.forward(callable, args, block)
        keywords = Mocks.keywords_for(callable, args = args.dup)
        callable.call(*args, **keywords, &block)
      end

      def allow_on(proxy, &body) = proxy.add(dup.tap { |copy| copy.implement(body) })
      def matches?(target, &body) = expect_on(AnyInstance === target ? target.proxy : Mocks.proxy(target), body)
      def does_not_match?(target, &body) = never.matches?(target, &body)

      def accepts?(given)
        at = @args&.index { |arg| ANY_ARGS.equal?(arg) }
        return !@args || Matchers.fit?(@args, given) unless at

        Matchers.fit?(@args[...at], given.first(at)) && Matchers.fit?(@args[at + 1..], given.last(@args.size - at - 1))
      end

      def answer(proxy, given, block, original, instance, fallback)
        @received += 1
        raise MockExpectationError, complaint(proxy, given) if expected? && @received > (@allowed.end || @received)
        return fallback.answer(proxy, given, block, original, instance, nil) if fallback && expected? && plain?

        yielded = @yields.map { |values| block.call(*values) }.last
        return @wrapper.call(original, *given, &block) if @wrapper

        @body ? Stub.forward(@body, instance ? [instance, *given] : given, block) : yielded
      end

      # Tells foldstep which arguments came, and which were wanted. What `puts` is given is output.
      def explaining(error, given)
        prints = %i[puts print].include?(name) && given.size == 1 && @args.size == 1
        return Foldstep.comparing(error, :output, given.first, description, @args.first) if prints

        Foldstep.comparing(error, :arguments, given, description, @args)
      end

      def verify(proxy)
        raise MockExpectationError, complaint(proxy, nil), @site if expected? && !@allowed.cover?(@received)
      end

      protected

      def implement(body) = @body = body || @body

      private

      def plain? = !@body && !@wrapper && @yields.empty?
      def call_text(args) = args ? Mocks.listed(args) : "(*(any args))"
      def count_text(count) = "#{count} time#{"s" unless count == 1}"

      def expect_on(proxy, body)
        once unless @count
        @site = caller_locations(0)
        implement(body)
        proxy.add(self)
      end

      def complaint(proxy, given)
        wanted = @args ? "with arguments: #{Mocks.listed(@args)}" : "with any arguments"
        got = " with arguments: #{Mocks.listed(given)}" if given && !given.empty?
        got = " #{wanted}" if !given && (!@args || @received.positive?)
        "(#{proxy.label}).#{name}#{call_text(given || @args)}\n" \
          "    expected: #{@bound}#{count_text(@count)} #{wanted}\n    received: #{count_text(@received)}#{got}"
      end
    end

    class HaveReceived < Stub
      def description = super.sub("receive", "have received")

      def matches?(target)
        proxy = Mocks.proxy(target)
        unless proxy.stubs?(name) || (Double === target && target.null_object?)
          raise MockExpectationError, "#{target.inspect} expected to have received #{name}, " \
                                      "but that object is not a spy or method has not been stubbed."
        end
        once unless @count
        calls = proxy.calls.select { |called, given| called == name && accepts?(given) }
        calls.each { |_, given| yield(*given) } if block_given?
        @received = calls.size
        @allowed.cover?(@received) or raise MockExpectationError, complaint(proxy, nil)
      end
    end

    # `receive_messages`
    Stubs = Struct.new(:stubs) do
      def description = "receive messages"
      def allow_on(proxy) = stubs.each { |stub| stub.allow_on(proxy) }
      def matches?(target) = stubs.each { |stub| stub.matches?(target) }
    end

    # `receive_message_chain`: what is chained to it goes to its last message.
    class Chain < Stub
      def initialize(names, &body)
        *@leading, last = names.flat_map { |name| name.to_s.split(".") }
        super(last, &body)
      end

      def allow_on(proxy)
        last = @leading.reduce(proxy) do |outer, name|
          link = Double.new
          Stub.new(name) { link }.allow_on(outer)
          Mocks.proxy(link)
        end
        super(last)
      end

      def matches?(_) = Foldstep.unsupported("expecting a chain of messages")
    end

    AnyInstance = Struct.new(:kind) do
      def proxy = Mocks.class_proxies[kind] ||= Proxy.new(kind, kind)
    end

    Allowance = Struct.new(:proxy) do
      def to(stub, &body) = stub.allow_on(proxy, &body)
      def not_to(*) = Foldstep.unsupported("RSpec's allow(…).not_to")
    end

    class Double
      # `doubled` is the module whose instance methods may be stubbed, for a verified double.
      def initialize(name = nil, stubs = {}, kind: "Double", doubled: nil)
        name, stubs = nil, name if Hash === name
        @name, @kind, @doubled = name, kind, doubled
        stubs.each { |message, value| Stub.new(message) { value }.allow_on(Mocks.proxy(self)) }
      end

      def inspect = "#<#{@kind} #{@name ? @name.inspect : "(anonymous)"}>"
      def to_s = inspect.sub("#<", "#[").sub(/>\z/, "]")
      def as_null_object = tap { @null = true }
      def null_object? = @null
      def respond_to_missing?(name, _) = @null && !name.start_with?("to_") && __implements?(name)

      def method_missing(name, *args)
        return super if %i[to_ary to_a to_str to_hash].include?(name)

        unless @null
          raise MockExpectationError, "#{inspect} received unexpected message :#{name} with #{Mocks.listed(args)}"
        end

        __check_stub(name)
        Mocks.proxy(self).calls << [name, args]
        self
      end

      def __implements?(name) = !@doubled || @doubled.method_defined?(name) || @doubled.private_method_defined?(name)

      def __check_stub(name)
        return if __implements?(name)

        owner, level = @doubled.singleton_class? ? [@doubled.attached_object, "class"] : [@doubled, "instance"]
        raise MockExpectationError, "the #{owner} class does not implement the #{level} method: #{name}"
      end

      def __check_call(name, args)
        arity = @doubled && Mocks.arity_of(@doubled.instance_method(name))
        return if !arity || arity.cover?(args.size)

        wanted = arity.end ? [arity.begin, arity.end].uniq.join(" to ") : "#{arity.begin} or more"
        raise ArgumentError, "Wrong number of arguments. Expected #{wanted}, got #{args.size}."
      end
    end

    module ExampleMethods
      Foldstep.lacks self, "hide_const object_spy without_partial_double_verification allow_message_expectations_on_nil"

      def double(name = nil, stubs = {}) = Double.new(name, stubs)
      def instance_double(kind, *rest) = __verified("InstanceDouble", kind, rest, &:itself)
      def class_double(kind, *rest) = __verified("ClassDouble", kind, rest, &:singleton_class)
      def object_double(object, *rest) = __verified("ObjectDouble", object.class, rest, &:itself)
      def spy(...) = double(...).as_null_object
      def instance_spy(...) = instance_double(...).as_null_object
      def class_spy(...) = class_double(...).as_null_object
      def allow(object) = Allowance.new(Mocks.proxy(object))
      def allow_any_instance_of(kind) = Allowance.new(AnyInstance.new(kind).proxy)
      def expect_any_instance_of(kind) = expect(AnyInstance.new(kind))
      def receive(name, &body) = Stub.new(name, &body)
      def receive_messages(answers) = Stubs.new(answers.map { |name, value| Stub.new(name) { value } })
      def have_received(name) = HaveReceived.new(name)
      def any_args = ANY_ARGS
      def no_args = :__no_args
      def anything = Matchers::Matcher.new("anything") { true }
      def boolean = Matchers::Matcher.new("boolean") { |value| [true, false].include?(value) }
      def duck_type(*names) = respond_to(*names)
      def kind_of(kind) = a_kind_of(kind)
      def instance_of(kind) = an_instance_of(kind)
      def hash_including(*items) = a_hash_including(*items)
      def hash_excluding(*items) = Matchers::Negated.new(a_hash_including(*items))
      alias hash_not_including hash_excluding
      def array_including(*items) = a_collection_including(*items.flatten(items.one? ? 1 : 0))

      def receive_message_chain(*names, &body)
        return Chain.new(names, &body) unless Hash === names.last

        Chain.new(names[..-2] + names.last.keys).and_return(*names.last.values)
      end

      def stub_const(path, value)
        *outer, name = path.split("::")
        holder = outer.reduce(Object) do |scope, inner|
          scope.const_defined?(inner) ? scope.const_get(inner) : scope.const_set(inner, Module.new)
        end
        old = holder.const_defined?(name, false) ? [holder.__send__(:remove_const, name)] : []
        Mocks.undo << lambda do
          holder.__send__(:remove_const, name)
          old.each { |kept| holder.const_set(name, kept) }
        end
        holder.const_set(name, value)
      end

      private

      def __verified(label, kind, rest)
        known = Module === kind ? kind : (Object.const_get(kind) if Object.const_defined?(kind))
        stubs = Hash === rest.last ? rest.pop : {}
        Double.new(rest.first, stubs, kind: "#{label}(#{kind})", doubled: known && yield(known))
      end
    end
  end
end

# The old syntax, which is still on unless it is switched off.
module Kernel
  def should_receive(name, &body) = RSpec::Mocks::Stub.new(name, &body).matches?(self)
  def unstub(_name) = Foldstep.unsupported("RSpec's unstub")
  def should_not_receive(name) = should_receive(name).never

  def stub(name, &body)
    return name.each { |message, value| stub(message) { value } } if Hash === name

    RSpec::Mocks::Stub.new(name, &body).allow_on(RSpec::Mocks.proxy(self))
  end
end
