# Running RSpec's examples, in the order written, when the program ends.

require "stringio"

module RSpec
  module Core
    class Runner
      MARKS = { passed: ".", pending: "*", failed: "F" }

      def initialize(settings, io) = (@settings, @io, @done, @loaded = settings, io, [], RSpec.seconds)

      def run
        examples = @settings.selection.choose(all_examples(ExampleGroup))
        examples = examples[Foldstep.only_example, 1] || [] if Foldstep.only_example
        @chosen = examples.group_by(&:group)
        announce
        @settings.hooks[%i[before suite]].each(&:call) unless @settings.dry_run
        ExampleGroup.children.each { |group| run_group(group, {}, []) }
        @settings.hooks[%i[after suite]].each(&:call) unless @settings.dry_run
        @io.puts unless @settings.documentation
        Summary.new(@done, @io).print(RSpec.seconds - @loaded, @loaded) unless Foldstep.trial?
        failures.zero?
      end

      private

      def failures = @done.count { |example| example.status == :failed }
      def given_up? = @settings.fail_fast && failures >= (Integer === @settings.fail_fast ? @settings.fail_fast : 1)
      def all_examples(group) = group.examples + group.children.flat_map { |child| all_examples(child) }
      def chosen(group) = @chosen.fetch(group, [])
      def all_chosen(group) = chosen(group) + group.children.flat_map { |child| all_chosen(child) }

      def announce
        filters = @settings.selection.announcement
        @io.puts filters if filters
        @io.puts filters ? "\nAll examples were filtered out" : "No examples found." if @chosen.empty?
      end

      # `setups` has the steps of each outer group's hooks.
      def run_group(group, variables, setups)
        return if all_chosen(group).empty? || given_up?

        depth = setups.size
        @io.puts "#{"\n" if depth.zero?}#{"  " * depth}#{group.description}" if @settings.documentation
        context, holders = group.new, [*(@settings if depth.zero?), group]
        variables.each { |name, value| context.instance_variable_set(name, value) }
        first_step = Foldstep.step
        error = set_up(group, holders, context)
        setups += [[first_step, Foldstep.step]]
        return all_chosen(group).each { |example| report(example, setups) { example.fail_with(error) } } if error

        variables = context.instance_variables.to_h { |name| [name, context.instance_variable_get(name)] }
        chosen(group).each { |example| report(example, setups) { example.run_with(variables) } unless given_up? }
        group.children.each { |child| run_group(child, variables, setups) }
        run_hooks(holders.reverse, :after, context)
      end

      # Gives the error that a hook raised, if one did.
      def set_up(group, holders, context)
        run_hooks(holders, :before, context) unless group.metadata[:skip]
        nil
      rescue StandardError, ScriptError, SystemStackError => error
        error
      end

      def run_hooks(holders, moment, context)
        return if @settings.dry_run

        holders.flat_map { |holder| holder.hooks[[moment, :context]] }.each { |hook| context.instance_exec(&hook) }
      end

      def report(example, setups)
        Foldstep.example(example.full_description, *example.place, *setups)
        yield unless @settings.dry_run && !example.metadata[:skip]
        Foldstep.failure(example.exception, example.exception.message) if example.exception && !example.pending_reason
        Foldstep.verdict(example.full_description, example.status)
        @done << example
        return @io.print(MARKS[example.status]) unless @settings.documentation

        note = { pending: " (PENDING: #{example.pending_reason})", failed: " (FAILED - #{failures})" }[example.status]
        @io.puts "#{"  " * setups.size}#{example.description}#{note}"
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
    def calling_place = caller_locations(0).first.then { |location| [location.path, location.lineno] }

    def backtrace_of(error)
      lines = (error.backtrace || []).grep_v(/in '(block .*in )?RSpec(?!::ExampleGroups)/)
      lines.map { |line| line.start_with?("#{Dir.pwd}/") ? ".#{line.delete_prefix(Dir.pwd)}" : line }
    end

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

    configuration.take_options(Foldstep.rspec_options)
    exit Core::Runner.new(configuration, $stdout).run
  end
end
