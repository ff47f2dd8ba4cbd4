# RSpec's configuration, and running every example, in the order written, when the program ends.

require "stringio"

module RSpec
  module Core
    class Configuration
      include Hooks

      # These change nothing that foldstep shows.
      %i[
        color= tty= color_mode= order= seed seed= warnings= syntax= expose_dsl_globally= disable_monkey_patching!
        shared_context_metadata_behavior= run_all_when_everything_filtered= example_status_persistence_file_path=
        include_chain_clauses_in_custom_matcher_descriptions= raise_errors_for_deprecations!
      ].each { |name| define_method(name) { |*| 0 } }

      attr_accessor :fail_fast
      attr_reader :documentation, :focus

      def expect_with(*) = block_given? && yield(self)
      alias mock_with expect_with
      def files_to_run = [$0]
      def include(helpers, *) = ExampleGroup.include(helpers)
      def extend(helpers, *) = ExampleGroup.extend(helpers)
      def filter_run_when_matching(mark) = @focus = Hash === mark ? mark.keys.first : mark
      alias filter_run filter_run_when_matching

      def verify_partial_doubles=(strict)
        Mocks.verify_partial_doubles = strict
      end

      def formatter=(name)
        Foldstep.unsupported("RSpec's formatter #{name}") unless name.to_s.start_with?("d", "p")
        @documentation = name.to_s.start_with?("d")
      end
      alias default_formatter= formatter=
      alias add_formatter formatter=

      def method_missing(name, *) = Foldstep.unsupported("RSpec's setting #{name}")
      def respond_to_missing?(*) = false
    end

    class Runner
      MARKS = { passed: ".", pending: "*", failed: "F" }

      def initialize(settings, io) = (@settings, @io, @done, @loaded = settings, io, [], RSpec.seconds)

      def run
        @focus = @settings.focus if all_examples(ExampleGroup).any? { |example| example.metadata[@settings.focus] }
        @io.puts "No examples found." if all_examples(ExampleGroup).empty?
        @settings.hooks[%i[before suite]].each(&:call)
        ExampleGroup.children.each { |group| run_group(group, {}, 0) }
        @settings.hooks[%i[after suite]].each(&:call)
        @io.puts unless @settings.documentation
        Summary.new(@done, @io).print(RSpec.seconds - @loaded, @loaded)
        failures.zero?
      end

      private

      def failures = @done.count { |example| example.status == :failed }
      def given_up? = @settings.fail_fast && failures >= (Integer === @settings.fail_fast ? @settings.fail_fast : 1)
      def chosen(group) = group.examples.select { |example| !@focus || example.metadata[@focus] }
      def all_examples(group) = chosen(group) + group.children.flat_map { |child| all_examples(child) }

      def run_group(group, variables, depth)
        return if all_examples(group).empty? || given_up?

        @io.puts "#{"\n" if depth.zero?}#{"  " * depth}#{group.description}" if @settings.documentation
        context, holders = group.new, [*(@settings if depth.zero?), group]
        variables.each { |name, value| context.instance_variable_set(name, value) }
        begin
          run_hooks(holders, :before, context) unless group.metadata[:skip]
        rescue StandardError, ScriptError => error
          Foldstep.failure(error, error.message)
          return all_examples(group).each { |example| report(example.tap { example.fail_with(error) }, depth + 1) }
        end
        variables = context.instance_variables.to_h { |name| [name, context.instance_variable_get(name)] }
        chosen(group).each { |example| report(example.tap { example.run_with(variables) }, depth + 1) unless given_up? }
        group.children.each { |child| run_group(child, variables, depth + 1) }
        run_hooks(holders.reverse, :after, context)
      end

      def run_hooks(holders, moment, context)
        holders.flat_map { |holder| holder.hooks[[moment, :context]] }.each { |hook| context.instance_exec(&hook) }
      end

      def report(example, depth)
        @done << example
        return @io.print(MARKS[example.status]) unless @settings.documentation

        note = { pending: " (PENDING: #{example.pending_reason})", failed: " (FAILED - #{failures})" }[example.status]
        @io.puts "#{"  " * depth}#{example.description}#{note}"
      end
    end

    class Summary
      def initialize(examples, io) = (@examples, @io = examples, io)

      def print(seconds, loading)
        pending, failed = %i[pending failed].map { |status| @examples.select { |example| example.status == status } }
        section("Pending: (Failures listed here are expected and do not affect your suite's status)", pending)
        section("Failures:", failed)
        @io.printf "\nFinished in %.5f seconds (files took %.5f seconds to load)\n", seconds, loading
        @io.print "#{counted(@examples, "example")}, #{counted(failed, "failure")}"
        @io.puts pending.any? ? ", #{pending.size} pending" : ""
        @io.puts "", "Failed examples:", "" if failed.any?
        failed.each { |example| @io.puts "rspec #{example.location} # #{example.full_description}" }
        @io.puts
      end

      private

      def counted(some, noun) = "#{some.size} #{noun}#{"s" unless some.size == 1}"

      def section(heading, examples)
        @io.puts "", heading if examples.any?
        examples.each.with_index(1) do |example, number|
          @io.puts "", "  #{number}) #{example.full_description}#{" FIXED" if example.fixed?}"
          details(example).each { |line| @io.puts line.empty? ? line : "#{" " * (number.to_s.size + 4)}#{line}" }
        end
      end

      def details(example)
        place, reason = "# #{example.location}", example.pending_reason
        return ["Expected pending '#{reason}' to fail. No error was raised.", place] if example.fixed?

        reason &&= "# #{reason}"
        return [*reason, place] unless example.exception

        [*reason, *explanation(example.exception), *RSpec.backtrace_of(example.exception).map { |line| "# #{line}" }]
      end

      def explanation(error)
        code = Foldstep.code_at(error)
        margin = code.map { |line| line[/\A\s*/].size }.min
        code = code.map { |line| "  #{line[margin..]}" }
        code = code.size > 1 ? ["Failure/Error:", *code] : ["Failure/Error: #{code.first&.strip}"]
        message = error.message.split("\n").map { |line| line.empty? ? line : "  #{line}" }
        message.unshift("#{error.class}:") unless error.class.name&.start_with?("RSpec::")
        [*code, *("" if code.size + message.size > 2 && !message.first&.empty?), *message]
      end
    end
  end

  class << self
    attr_accessor :current_example

    Foldstep.lacks self, "clear_examples current_scope reset world"

    def configuration = @configuration ||= Core::Configuration.new
    def configure = yield(configuration)
    def seconds = Process.clock_gettime(Process::CLOCK_MONOTONIC)
    def backtrace_of(error) = (error.backtrace || []).grep_v(/in '(block .*in )?RSpec(?!::ExampleGroups)/)

    def const_missing(name)
      %i[SharedContext Support Version].include?(name) ? Foldstep.unsupported("RSpec::#{name}") : super
    end
  end

  %i[
    describe context example_group xdescribe xcontext fdescribe fcontext
    shared_examples shared_examples_for shared_context
  ].each do |name|
    forward = proc { |*args, &body| Core::ExampleGroup.public_send(name, *args, &body) }
    [singleton_class, TOPLEVEL_BINDING.receiver.singleton_class].each { |holder| holder.define_method(name, &forward) }
    Module.define_method(name, &forward) if name == :describe
  end

  seconds
  at_exit do
    next if $! && !(SystemExit === $! && $!.success?)

    format = ARGV.join(" ")[/(?:--format|-f)[ =]?(\w+)/, 1]
    configuration.formatter = format if format
    exit Core::Runner.new(configuration, $stdout).run
  end
end
