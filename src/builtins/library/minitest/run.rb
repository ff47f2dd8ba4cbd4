# Runs every test when the program ends, and prints Minitest's report.

module Minitest
  # The tests of one run. They go in the order in which they were written, unless a seed is given.
  class Report
    TALLIES = { "failures" => "F", "errors" => "E", "skips" => "S" }
    VERDICTS = { "." => :passed, "S" => :skipped }

    def initialize(options, io)
      @options, @io, @results = options, io, []
    end

    def run(arguments)
      @io.puts "Run options: #{arguments.join(" ")}", "", "# Running:", ""
      started = Minitest.clock_time
      suites = Runnable.runnables.reject { |suite| suite.runnable_methods.empty? }
      suites = suites.shuffle if Minitest.shuffled?
      tests = suites.flat_map { |suite| [suite].product(suite.runnable_methods) }
      tests = at_locations(tests).select { |suite, name| chosen?(suite, name) }
      tests = tests[Foldstep.only_example, 1] || [] if Foldstep.only_example
      tests.each { |suite, name| run_one(suite, name) }
      summarize(Minitest.clock_time - started) unless Foldstep.trial?
      @results.all? { |result| result.passed? || result.skipped? }
    end

    private

    def place(suite, name) = suite.instance_method(name).source_location || [$0, 1]

    # In a file that is named with a line, only the test that begins last, on or before that line.
    def at_locations(tests)
      named = Foldstep.locations.filter_map do |file, line|
        earlier = tests.select { |test| place(*test).first == file && place(*test).last <= line }
        earlier.max_by { |test| place(*test).last }
      end
      tests.select { |test| named.include?(test) || !Foldstep.locations.assoc(place(*test).first) }
    end

    def chosen?(suite, name)
      only, except = @options.values_at(:name, :exclude).map do |filter|
        next unless filter

        filter = Regexp.new(filter[1..-2]) if filter.match?(%r{\A/.*/\z})
        filter === name || filter === "#{suite}##{name}"
      end
      only != false && !except
    end

    def run_one(suite, name)
      @io.print "#{suite.name}##{name} = " if @options[:verbose]
      test = suite.new(name)
      title = "#{suite}##{name}"
      Foldstep.example(title, *place(suite, name))
      test.run
      Foldstep.verdict(title, VERDICTS.fetch(test.result_code, :failed))
      @results << test
      @io.print @options[:verbose] ? format("%.2f s = %s\n", test.time, test.result_code) : test.result_code
    end

    def summarize(seconds)
      runs, assertions = @results.size, @results.sum(&:assertions)
      @io.puts unless @options[:verbose]
      @io.printf "\n%s in %.6fs, %.4f runs/s, %.4f assertions/s.\n",
                 Minitest.pride? ? "Fabulous run" : "Finished", seconds, runs / seconds, assertions / seconds
      list_failures
      tallies = TALLIES.map { |word, code| "#{@results.count { |result| result.result_code == code }} #{word}" }
      @io.puts "", "#{runs} runs, #{assertions} assertions, #{tallies.join(", ")}"
      return if @options[:verbose] || ENV["MT_NO_SKIP_MSG"] || @results.none?(&:skipped?)

      @io.puts "", "You have skipped tests. Run with --verbose for details."
    end

    def list_failures
      listed = @results.reject { |result| result.passed? || (result.skipped? && !@options[:verbose]) }
      listed.each.with_index(1) do |result, number|
        texts = result.failures.map { |failure| "#{failure.result_label}:\n#{result.location}:\n#{failure.message}\n" }
        @io.printf "\n%3d) %s", number, texts.join("\n")
      end
    end
  end
  private_constant :Report

  @after_run = []

  class << self
    Foldstep.lacks self, "backtrace_filter backtrace_filter= extensions load_plugins parallel_executor " \
                         "parallel_executor= process_args reporter reporter= run_one_method"

    def shuffled? = @shuffled
    def pride? = @pride
    def after_run(&block) = @after_run << block
    def clock_time = Process.clock_gettime(Process::CLOCK_MONOTONIC)

    def pride!
      Foldstep.notice("skipped the colours of minitest/pride, which only decorate a test run")
      @pride = true
    end

    def autorun
      @autorun ||= at_exit do
        next if $! && !(SystemExit === $! && $!.success?)

        passed = run(ARGV)
        @after_run.reverse_each(&:call)
        exit passed
      end
    end

    def run(arguments = [])
      options = options_in(arguments.dup)
      @pride ||= options[:pride]
      @shuffled = options[:seed] || ENV["SEED"]
      seed = (@shuffled || Random.new_seed).to_i % 0xFFFF
      Kernel.srand(seed)
      Report.new(options, $stdout).run(options[:seed] ? arguments : [*arguments, "--seed", seed])
    end

    def const_missing(name)
      lacking = name.match?(/Reporter\z|\A(BacktraceFilter|Benchmark|Guard|Parallel|Reportable|Result)\z/)
      lacking ? Foldstep.unsupported("Minitest::#{name}") : super
    end

    private

    def options_in(arguments)
      options = {}
      while (argument = arguments.shift)
        flag, value = argument.match(/\A(-[nes])=?(.+)/)&.captures || argument.split("=", 2)
        key = %i[verbose pride seed name exclude].find { |word| ["--#{word}", "-#{word[0]}"].include?(flag) }
        Foldstep.unsupported("Minitest's option #{flag}") if !key && flag&.start_with?("-")
        options[key] = %i[verbose pride].include?(key) || value || arguments.shift if key
      end
      options
    end
  end
end
