# Timing blocks. The times are foldstep's, and all time that is not spent in `sleep` counts as user time.

module Benchmark
  CAPTION = "      user     system      total        real\n"
  FORMAT = "%10.6u %10.6y %10.6t %10.6r\n"

  class Tms
    CAPTION = Benchmark::CAPTION
    FORMAT = Benchmark::FORMAT

    Foldstep.lacks self, "add add!"

    attr_reader :utime, :stime, :cutime, :cstime, :real, :label

    def initialize(utime = 0.0, stime = 0.0, cutime = 0.0, cstime = 0.0, real = 0.0, label = nil)
      @utime, @stime, @cutime, @cstime, @real, @label = utime, stime, cutime, cstime, real, label.to_s
    end

    def total = utime + stime + cutime + cstime
    def to_a = [label, utime, stime, cutime, cstime, real]
    def to_h = %i[label utime stime cutime cstime real].zip(to_a).to_h
    def to_s = format

    %i[+ - * /].each do |operator|
      define_method(operator) do |other|
        others = Tms === other ? other.to_a.drop(1) : [other] * 5
        Tms.new(*to_a.drop(1).zip(others).map { |own, theirs| own.public_send(operator, theirs) })
      end
    end

    def format(layout = nil, *args)
      times = { "u" => utime, "y" => stime, "U" => cutime, "Y" => cstime, "t" => total, "r" => real }
      text = (layout || FORMAT).gsub(/(%[-+.\d]*)([nuyUYtr])/) do
        flags, letter = $1, $2
        field = letter == "n" ? "#{flags}s" % label : "#{flags}f" % times[letter]
        letter == "r" ? "(#{field})" : field
      end
      layout ? text % args : text
    end
  end

  class Report
    attr_reader :list

    def initialize(width, layout) = (@width, @layout, @list = width, layout, [])

    def report(label = "", *args, &work)
      print label.ljust(@width)
      @list << Benchmark.measure(label, &work)
      print @list.last.format(@layout, *args)
      @list.last
    end
    alias item report
  end

  class Job
    attr_reader :list

    def initialize = @list = []
    def report(label = "", &work) = tap { @list << [label.to_s, work] }
    alias item report
  end

  module_function

  def realtime
    started = Process.clock_gettime(Process::CLOCK_MONOTONIC)
    yield
    Process.clock_gettime(Process::CLOCK_MONOTONIC) - started
  end

  def ms(&work) = Benchmark.realtime(&work) * 1000
  def bm(width = 0, *labels, &table) = Benchmark.benchmark(CAPTION, width, FORMAT, *labels, &table)

  def measure(label = "", &work)
    started = Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID)
    real = Benchmark.realtime(&work)
    Tms.new(Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID) - started, 0.0, 0.0, 0.0, real, label)
  end

  def benchmark(caption = "", width = nil, layout = nil, *labels)
    width = (width || 0) + 1
    print " " * width, caption unless caption.empty?
    table = Report.new(width, layout)
    extra = yield table
    extra = Array === extra ? extra.grep(Tms) : []
    extra.each { |times| print (labels.shift || times.label).ljust(width), times.format(layout) }
    table.list
  end

  def bmbm(width = 0)
    yield job = Job.new
    width = [width, *job.list.map { |label, _| label.size }].max + 1
    run = -> { Report.new(width, nil).then { |table| job.list.map { |label, work| table.report(label, &work) } } }
    puts "Rehearsal ".ljust(width + CAPTION.size, "-")
    puts " #{run.call.sum(Tms.new).format("total: %tsec")}".rjust(width + CAPTION.size, "-"), ""
    print " " * width, CAPTION
    run.call
  end
end
