def attempt
  yield
rescue Exception => e
  puts e.inspect.gsub(/0x\h+/, "0x")
  e
end

class Jammed < StandardError
  attr_reader :part

  def initialize(message = "it is jammed", part: :lid)
    super(message)
    @part = part
  end
end

class Polite < StandardError
  def message = "sorry"
end

attempt { raise }
attempt { raise "plain" }
attempt { raise "two\nlines" }
attempt { raise Jammed }
attempt { raise Jammed, "stuck" }
p attempt { raise Jammed, part: :door }.part
p attempt { raise Polite, "ignored" }.full_message(highlight: false).lines.first
attempt { fail Jammed.new("first"), "second" }
attempt { raise 1 }
attempt { raise String }
attempt { raise "a", "b" }
attempt { raise cause: nil }
attempt { raise "a", cause: 1 }
p attempt { raise IOError, "placed", ["there:1"] }.backtrace
p attempt { raise "outer", cause: KeyError.new("inner") }.cause
p attempt { Integer("x") rescue raise Jammed }.cause.class
p attempt { Integer("x") rescue raise }.cause
p attempt { Integer("x") rescue raise Jammed, cause: nil }.cause

error = RuntimeError.new("same")
p error.backtrace, error.exception.equal?(error), error.exception("other"), error == error.dup, error == RuntimeError.new("no")
p error.full_message(highlight: false), error.detailed_message, KeyError.new.message, RuntimeError.new(42).message, RuntimeError.new("")
attempt { error.set_backtrace(1) }
p attempt { [1].each { raise "deep" } }.backtrace_locations.first(2).map { [_1.path, _1.lineno, _1.label, _1.base_label] }

missing = attempt { 5.shout(1) }
p missing.name, missing.receiver, missing.args, NameError.new("m", :n).name
key = attempt { { a: 1 }.fetch(:b) }
p key.key, key.receiver, KeyError.new("m", key: 1).key
attempt { KeyError.new.key }
p attempt { "a".freeze << "b" }.receiver, attempt { [].each.next }.result, attempt { throw :x, 1 }.then { [_1.tag, _1.value] }
p SystemExit.new(2, "bye").then { [_1.status, _1.message] }, SystemExit.new.status, SystemExit.new(false).success?
p Errno::ENOENT.new, Errno::EACCES.new("vault"), Errno::ENOENT.new.errno == Errno::ENOENT::Errno, SystemCallError.new("odd")
p Errno::ENOENT.ancestors.first(3), Interrupt.ancestors.first(3), NotImplementedError.superclass, ClosedQueueError.superclass
