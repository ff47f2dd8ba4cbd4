# Classes, modules, constants, visibility and the hooks around them.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

module Loud
  def self.included(base) = puts("Loud joins #{base}")
  def speak = super.upcase
end
module Polite
  def speak = "#{super}, please"
end
class Animal
  LEGS = 4
  @@count = 0
  def self.inherited(child) = puts("#{child} inherits")
  def self.count = @@count
  def initialize(name = "it") = (@name = name; @@count += 1)
  def speak = "#{@name} waits"
  def older?(other) = age > other.age
  protected def age = @name.size
  private def secret = :hidden
end
class Dog < Animal
  include Loud
  prepend Polite
  def initialize(name) = (name = name.capitalize; super)
  def legs = LEGS
  alias paws legs
  class << self
    def breed = new("pup")
  end
end
rex = Dog.new("rex")
p rex.speak, rex.paws, Dog.ancestors.first(4), rex.older?(Animal.new), Dog.breed.class, Animal.count
attempt { rex.age }
attempt { rex.secret }
attempt { rex.fly }
attempt { Dog.fly }
attempt { Dog::WINGS }
attempt { class Dog < String; end }
attempt { Dog.class_eval { undef speak }; Dog.new("x").method(:legs).owner }

class Ghost
  def method_missing(name, *args) = name.start_with?("say_") ? name.to_s.delete_prefix("say_") : super
  def respond_to_missing?(name, _private = false) = name.start_with?("say_")
end
attempt { [Ghost.new.say_boo, Ghost.new.respond_to?(:say_hi), [Ghost.new].flatten.size] }
attempt { Ghost.new.walk }

module Outer
  NAME = :outer
  class Inner
    def name = NAME
  end
  Later = Class.new(Inner) { def name = [super, NAME] }
  HIDDEN = 1
  private_constant :HIDDEN
end
p Outer::Later.new.name, Outer::Later.name
attempt { Outer::HIDDEN }

module Doubling
  refine(Integer) { def double = self * 2 }
end
attempt { 2.double }
using Doubling
p 2.double, [1, 2].map(&:double)

def sum(a, b) = a + b
p sum(2, 3)
class Integer
  alias plus +
  def +(other) = plus(other).plus(100)
end
result = sum(2, 3)
class Integer
  alias + plus
end
p result
