def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message.gsub(/0x\h+/, "0x")}"
end

at_exit { puts "last, with #{$!.inspect}" }
at_exit { puts "first" }

source = [1, 2].each
p(loop { p source.next })
p loop.size, catch(:done) { 10.times { |n| throw :done, n if n > 2 } }, catch { |tag| throw tag }, catch(:no) { 5 }
attempt { throw :nowhere }
attempt { catch(:a) }
attempt { exit }
attempt { exit(false) rescue p :not_standard }
attempt { begin; exit 3; rescue SystemExit => e; [e.status, e.success?]; end }
attempt { abort "giving up" }
attempt { sleep(-1) }
attempt { sleep "1" }

def given = block_given?
def own_name = [__method__, __callee__]
alias other_name own_name
p given, given {}, own_name, other_name, __method__

def scope_with(secret) = binding
scope = scope_with(7)
scope.local_variable_set(:extra, 1)
p scope.local_variables.sort, scope.local_variable_get(:secret), scope.local_variable_defined?(:no), scope.receiver
p eval("secret + extra", scope), scope.eval("made = 2"), scope.eval("made"), eval("[__FILE__, __LINE__]", nil, "here.rb", 5)
attempt { scope.local_variable_get(:no) }
attempt { scope.local_variable_set(:$no, 1) }
attempt { eval("1", 2) }
attempt { begin; eval("1 +"); rescue SyntaxError => e; e.class; end }
p TOPLEVEL_BINDING.receiver

def inner = [caller(0, 2), caller.first, caller_locations(1, 1).map { [_1.lineno, _1.label] }]
def outer = inner
p outer

ENV["SHELF"] = "top"
p ENV["SHELF"], ENV.fetch("NO_SHELF", 1), ENV.key?("SHELF"), ENV.to_h["SHELF"], ENV.delete("SHELF"), ENV["SHELF"]
attempt { ENV.fetch("NO_SHELF") }
attempt { ENV[:a] }
p RUBY_VERSION >= "4.0", $PROGRAM_NAME == __FILE__, ARGV, $/, $,, require("set")
attempt { require "no_such_library" }
attempt { load "no_such_file.rb" }
p require_relative("loaded"), require_relative("loaded.rb"), LOADED_TIMES, load("loaded.rb"), LOADED_TIMES

queue = Queue.new([1])
queue << 2
p queue.size, queue.pop, queue.shift, queue.empty?, queue.close.closed?, queue.pop
attempt { queue << 1 }
attempt { Queue.new.pop(true) }
lock = Mutex.new
p lock.synchronize { lock.locked? }, lock.try_lock, lock.try_lock, lock.unlock.locked?
attempt { lock.unlock }
attempt { lock.synchronize { lock.lock } }

class Queue
  def initialize = @items = []
  def enqueue(item) = @items << item
end
p Queue.new.enqueue(1)
attempt { Queue.new.size }
