# RSpec's settings, from `RSpec.configure`, `.rspec` and the command line.

module RSpec
  module Core
    class Configuration
      include Hooks

      # These change nothing that foldstep shows.
      %i[
        color= color_enabled= tty= color_mode= order= seed seed= warnings= syntax= expose_dsl_globally=
        disable_monkey_patching! shared_context_metadata_behavior= run_all_when_everything_filtered=
        example_status_persistence_file_path= include_chain_clauses_in_custom_matcher_descriptions=
        raise_errors_for_deprecations! profile_examples= treat_symbols_as_metadata_keys_with_true_values=
        full_backtrace= failure_color= success_color= detail_color= filter_gems_from_backtrace
        on_potential_false_positives= max_formatted_output_length=
      ].each { |name| define_method(name) { |*| 0 } }

      PLAIN_OPTIONS = %w[--color --colour --no-color --force-color --tty --warnings --no-profile].freeze
      COSMETIC_OPTIONS = %w[--order --seed --profile --backtrace --out --deprecation-out].freeze

      attr_accessor :fail_fast, :dry_run
      attr_reader :documentation

      def selection = @selection ||= Selection.new
      def expect_with(*) = block_given? && yield(self)
      alias mock_with expect_with
      def files_to_run = [$0]
      def include(helpers, *) = ExampleGroup.include(helpers)
      def extend(helpers, *) = ExampleGroup.extend(helpers)
      def filter_run_when_matching(*marks) = selection.preferred.update(tags_in(marks))
      alias filter_run filter_run_when_matching
      alias filter_run_including filter_run_when_matching
      def filter_run_excluding(*marks) = selection.excluded.update(tags_in(marks))

      def verify_partial_doubles=(strict)
        Mocks.verify_partial_doubles = strict
      end

      def add_formatter(name, output = nil)
        known = !output && %w[documentation progress].find { |word| word.start_with?(name.to_s) }
        return @documentation = known == "documentation" if known

        Foldstep.notice("skipped RSpec's formatter #{name}, which only decorates a test run")
      end
      alias formatter= add_formatter
      alias default_formatter= add_formatter

      def take_options(options)
        options.each_with_index do |(name, value), index|
          goes_to_a_file = options.dig(index + 1, 0) == "--out"
          name == "--format" ? add_formatter(value, goes_to_a_file) : take_option(name, value)
        end
      end

      def method_missing(name, *) = Foldstep.unsupported("RSpec's setting #{name}")
      def respond_to_missing?(*) = false

      private

      def tags_in(marks) = marks.map { |mark| Hash === mark ? mark : { mark => true } }.reduce({}, :merge)

      def take_option(name, value)
        case name
        when "--example" then selection.titles << Regexp.new(Regexp.escape(value))
        when "--example-matches" then selection.titles << Regexp.new(value)
        when "--tag" then selection.add_tag(value)
        when "--fail-fast" then @fail_fast = value.empty? || value.to_i
        when "--no-fail-fast" then @fail_fast = false
        when "--dry-run" then @dry_run = true
        when *PLAIN_OPTIONS then nil
        when *COSMETIC_OPTIONS then skip_option(name, value)
        when "path" then Foldstep.unsupported("RSpec's argument #{value}")
        else Foldstep.unsupported("RSpec's option #{name}")
        end
      end

      def skip_option(name, value)
        return if value == "defined"

        Foldstep.notice("skipped RSpec's option #{name}: examples run in the order written, with the usual report")
      end
    end
  end
end
