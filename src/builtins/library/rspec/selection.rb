# Which of RSpec's examples run: by line, by title or by tag.

module RSpec
  module Core
    class Selection
      WORDS = { "true" => true, "false" => false, "nil" => nil }.freeze

      # `preferred` tags narrow the run only if some example has one.
      attr_reader :titles, :preferred, :excluded

      def initialize
        @titles = []
        @included = {}
        @preferred = {}
        @excluded = {}
        @lines = Foldstep.locations.group_by(&:first).transform_values { |places| places.map(&:last) }
      end

      # `slow`, `~slow` or `size:big`
      def add_tag(text)
        name, value = text.sub(/\A~?@?/, "").split(":", 2)
        tags = text.start_with?("~") ? @excluded : @included
        tags[name.to_sym] = value.nil? || WORDS.fetch(value, value.delete_prefix(":"))
      end

      def choose(examples)
        @included = @preferred if @included.empty? && examples.any? { |example| tagged?(example, @preferred) }
        chosen = examples.select { |example| wanted?(example, examples) }
        Foldstep.only_example ? chosen[Foldstep.only_example, 1] || [] : chosen
      end

      # What RSpec prints about it, or nil.
      def announcement
        lines = { "include" => inclusions, "exclude" => @excluded }.reject { |_, tags| tags.empty? }
        lines = lines.map { |word, tags| "#{word} #{tags.inspect}" }
        return if lines.empty?

        lines.one? ? "Run options: #{lines.first}" : ["Run options:", *lines].join("\n  ")
      end

      private

      def inclusions
        return { locations: @lines } if @lines.any?

        @titles.any? ? { full_description: Regexp.union(@titles) } : @included
      end

      def wanted?(example, all)
        lines = @lines[example.place.first]
        return lines.any? { |line| example.places.include?(nearest_place(all, example.place.first, line)) } if lines
        return false if tagged?(example, @excluded)
        return @titles.any? { |title| title.match?(example.full_description) } if @titles.any?

        @included.empty? || tagged?(example, @included)
      end

      # A line means the example or the group that begins last, on or before it.
      def nearest_place(all, file, line)
        @places ||= all.flat_map(&:places).uniq
        @places.select { |own_file, own_line| own_file == file && own_line <= line }.max
      end

      def tagged?(example, tags)
        tags.any? do |name, wanted|
          next false unless example.metadata.key?(name)

          own = example.metadata[name]
          wanted == true ? own : [own].flatten.any? { |value| value.to_s == wanted.to_s }
        end
      end
    end
  end
end
