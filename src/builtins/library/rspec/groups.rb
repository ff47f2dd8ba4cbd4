# RSpec's example groups, their hooks and helpers, and running one example.

module RSpec
  module ExampleGroups; end

  module Core
    class Skipped < Exception; end

    module Hooks
      SCOPES = { each: :example, all: :context }

      def hooks = @hooks ||= Hash.new { |all, key| all[key] = [] }

      { before: :push, append_before: :push, prepend_before: :unshift, after: :unshift, prepend_after: :unshift,
        append_after: :push, around: :push }.each do |name, placing|
        define_method(name) do |scope = :example, *conditions, &hook|
          scope = SCOPES.fetch(scope, scope)
          plain = conditions.empty? && %i[example context suite].include?(scope)
          Foldstep.unsupported("RSpec hooks with conditions") unless plain
          hooks[[name[/[a-z]+\z/].to_sym, scope]].public_send(placing, hook)
        end
      end
    end

    class Example
      Foldstep.lacks self, "example_group execution_result file_path id pending pending? skip skipped?"

      attr_reader :group, :metadata, :exception, :place, :pending_reason
      attr_accessor :last_expectation

      def initialize(group, title, metadata, body, place)
        @group, @title, @body, @place = group, title, body, place
        @metadata = group.metadata.merge(metadata, description: title.to_s)
        @metadata[:skip] ||= "Not yet implemented" unless body
      end

      def location = place.join(":")
      def places = [place, *group.parent_groups.map(&:place)]
      def description = @title&.to_s || @generated || "example at #{location}"
      def full_description = "#{group.full_description} #{description}"
      def pending!(reason) = @pending_reason = String === reason ? reason : "No reason given"
      def fixed? = pending_reason && !@skipped && !exception
      def status = fixed? || (exception && !pending_reason) ? :failed : pending_reason ? :pending : :passed

      def run_with(variables)
        return skip!(metadata[:skip]) if metadata[:skip]

        pending!(metadata[:pending]) if metadata[:pending]
        RSpec.current_example, @instance = self, group.new
        variables.each { |name, value| @instance.instance_variable_set(name, value) }
        @arounds = group.hooks_for(:around)
        guard { run }
      end

      # An `around` hook calls this to go on to the next hook, and at last to the example.
      def run
        return @instance.instance_exec(self, &@arounds.shift) if @arounds.any?

        guard do
          group.hooks_for(:before).each { |hook| perform(hook) }
          perform(@body)
        end
        describe_expectation unless @title
        group.hooks_for(:after).each { |hook| guard { perform(hook) } }
        guard { Mocks.verify } unless exception
        Mocks.reset
      end
      alias call run

      def to_proc = proc { run }
      def fail_with(error) = @exception ||= error

      private

      def perform(block) = block.arity.zero? ? @instance.instance_exec(&block) : @instance.instance_exec(self, &block)
      def skip!(reason) = @skipped = pending!(reason)

      def guard
        yield
      rescue Skipped => skip
        skip!(skip.message)
      rescue NoMemoryError, SignalException, SystemExit
        raise
      rescue Exception => error
        fail_with(error)
      end

      def describe_expectation
        matcher, wanted = last_expectation
        @generated = "is expected #{"not " unless wanted}to #{matcher.description}" if matcher.respond_to?(:description)
      end
    end

    class ExampleGroup
      include Matchers
      include Mocks::ExampleMethods
      extend Hooks
      extend Matchers::DSL

      Foldstep.hidden_accessor self, :__memos

      class << self
        Foldstep.lacks self, "descendants file_path id location run top_level? top_level_description"

        attr_reader :description, :place

        def metadata = @metadata ||= {}
        def examples = @examples ||= []
        def children = @children ||= []
        def shared = @shared ||= {}
        def parent_groups = ancestors.select { |group| Class === group && group < ExampleGroup }
        def described_class = metadata[:described_class]
        def shared_examples(title, *, &body) = shared[title] = body
        alias shared_examples_for shared_examples
        alias shared_context shared_examples
        def it_behaves_like(...) = nest_shared("behaves like", ...)
        def it_should_behave_like(...) = nest_shared("it should behave like", ...)
        def let!(name, &block) = let(name, &block).then { before { __send__(name) } }
        def subject!(name = nil, &block) = subject(name, &block).then { before { subject } }

        def full_description
          parent_groups.reverse.each_cons(2).reduce(parent_groups.last.description) do |text, (outer, inner)|
            joined = outer.description == outer.described_class.to_s && inner.description.start_with?("#", ".", "::")
            "#{text}#{" " unless joined}#{inner.description}"
          end
        end

        def hooks_for(moment)
          inside_out = [*parent_groups, RSpec.configuration]
          (moment == :after ? inside_out : inside_out.reverse).flat_map { |holder| holder.hooks[[moment, :example]] }
        end

        { "" => nil, "x" => :skip, "f" => :focus }.each do |prefix, mark|
          %w[describe context].each do |word|
            marks = mark ? { mark => "Temporarily skipped with x#{word}" } : {}
            define_method("#{prefix}#{word}") { |*args, &body| nest(args, marks, &body) }
          end
          %w[it specify example].each do |word|
            marks = mark ? { mark => "Temporarily skipped with x#{word}" } : {}
            define_method("#{prefix}#{word}") { |*args, &body| add_example(args, marks, body) }
          end
        end
        alias example_group describe
        alias focus fit

        def skip(*args, &body) = add_example(args, { skip: true }, body)
        def pending(*args, &body) = add_example(args, { pending: true }, body)

        def include_examples(title, *args, &extra)
          body = [*parent_groups, ExampleGroup].filter_map { |group| group.shared[title] }.first
          raise ArgumentError, "Could not find shared examples #{title.inspect}" unless body

          keywords = Mocks.keywords_for(body, args)
          class_exec(*args, **keywords, &body)
          class_exec(&extra) if extra
        end
        alias include_context include_examples

        # The block is a method of a module, so that its `super()` reaches the outer group's definition.
        def let(name, &block)
          raise "#let or #subject called without a block" unless block

          include(@definitions = Module.new) unless @definitions
          @definitions.define_method(name, &block)
          define_method(name) do
            (self.__memos ||= {}).fetch(name) { __memos[name] = super(*([RSpec.current_example] if block.arity == 1)) }
          end
        end

        def subject(name = nil, &block)
          let(name || :subject, &block)
          define_method(:subject) { __send__(name) } if name
        end

        protected

        def define(titles, metadata)
          @place = RSpec.calling_place
          @metadata = superclass.metadata.merge(metadata)
          @metadata[:described_class] = titles.first unless String === titles.first || titles.empty?
          @description = titles.join(Module === titles.first && titles.last.to_s.start_with?("#", ".", "::") ? "" : " ")
          name_after_description(superclass == ExampleGroup ? ExampleGroups : superclass)
        end

        def name_after_description(holder)
          base = description.scan(/[A-Za-z0-9]+/).map { |word| word.sub(/./, &:upcase) }.join
          base = "Nested#{base}" unless base.match?(/\A[A-Z]/)
          names = (1..).lazy.map { |number| number == 1 ? base : "#{base}_#{number}" }
          holder.const_set(names.find { |name| !holder.const_defined?(name, false) }, self)
        end

        private

        def split_metadata(args, marks)
          given = Hash === args.last && args.size > 1 ? args.pop : {}
          given = given.merge(args.pop => true) while Symbol === args.last && args.size > 1
          given.merge(marks)
        end

        def nest(args, marks, &body)
          group, metadata = Class.new(self), split_metadata(args, marks)
          group.define(args, metadata)
          children << group
          group.class_exec(&body) if body
          group
        end

        def nest_shared(lead, title, *args, &extra)
          nest(["#{lead} #{title}"], {}) { include_examples(title, *args, &extra) }
        end

        def add_example(args, marks, body)
          metadata = split_metadata(args, marks)
          examples << Example.new(self, args.first, metadata, body, RSpec.calling_place)
          args.first
        end
      end

      def described_class = self.class.described_class
      def is_expected = expect(subject)
      def should(...) = subject.should(...)
      def should_not(...) = subject.should_not(...)
      def skip(reason = "No reason given") = raise(Skipped, reason)
      def pending(reason = nil) = RSpec.current_example.pending!(reason)
      def inspect = "#<#{self.class} #{RSpec.current_example&.description.inspect}>"

      def subject
        described = described_class || self.class.parent_groups.last.description
        (self.__memos ||= {})[:subject] ||= Class === described ? described.new : described
      end
    end
  end
end
