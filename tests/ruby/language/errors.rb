# rescue, else, ensure, causes and backtraces.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

class Shortage < StandardError
  def initialize(item = "stock") = super("out of #{item}")
end
def guarded
  yield
rescue ZeroDivisionError, Shortage => e
  [e.class, e.message, $!.equal?(e)]
else
  :fine
ensure
  puts "checked"
end
p guarded { 1 }, guarded { 1 / 0 }, guarded { raise Shortage }, $!
attempt { guarded { raise Shortage.new("tea"), "no tea" } }
attempt { begin; raise "x"; rescue 5; end }
p((Integer("x") rescue :fallback))

class Till
  def total(prices) = prices.inject(0) { |sum, price| sum + price }
  def self.close = new.total([1, nil])
end
begin
  begin
    Till.close
  rescue TypeError
    raise Shortage, "change"
  end
rescue => e
  puts e.cause.backtrace.grep(/errors.rb:\d/), e.message, e.cause.message
end
at_exit { puts "leaving" }
raise Shortage
