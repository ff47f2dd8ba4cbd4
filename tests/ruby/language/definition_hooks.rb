class A
  def self.inherited(k) = p([:inherited, k.name])
end
def Object.const_added(n) = p([:const_added, n])
class B < A; end
begin; eval("1.times { yield }"); rescue SyntaxError, StandardError => e; p e.class; end
def m = eval("yield")
p m { 3 }
module Named; def self.name = "Other"; end
begin; Named::X; rescue NameError => e; p e.message; end
