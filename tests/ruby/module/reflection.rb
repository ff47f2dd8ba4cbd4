def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message.gsub(/0x\h+/, "0x")}"
end

module Loud
  VOLUME = 11

  def self.included(base) = puts("included in #{base}")
  def self.extended(base) = puts("extended #{base}")
  def self.prepended(base) = puts("prepended to a #{base.class}")
  def speak = "#{super}!"
end

class Animal
  LEGS = 4
  SECRET = 1
  private_constant :SECRET
  @@count = 0

  def self.inherited(child) = puts("inherited by #{child.inspect[0, 7]}")
  def self.method_added(name) = puts("added #{name}")
  def self.const_missing(name) = name == :Guess ? :guessed : super

  p attr_accessor(:name, "age")
  def speak = "..."
  p private(def digest = 1), protected(:age), alias_method(:talk, :speak)

  private

  attr_reader :stomach
end

class Dog < Animal
  include Loud
  Tail = Class.new
end
Cat = Class.new(Animal) { prepend Loud }

p Dog.ancestors.first(4), Cat.ancestors.first(3), Dog.new.speak, Dog.include?(Loud), Dog.included_modules.first
p Animal.subclasses, Dog.superclass, BasicObject.superclass, Dog::Tail.name, Class.new.name, Dog.singleton_class
p Dog < Animal, Animal <= Dog, Dog <=> Cat, Dog > Dog, Animal <=> Dog, Dog < Cat, Animal === Dog.new, Dog.instance_of?(Class)
p Animal.instance_methods(false).sort, Animal.private_instance_methods(false).sort, Animal.protected_instance_methods
p Dog.method_defined?(:speak), Dog.method_defined?(:speak, false), Dog.private_method_defined?(:digest), Dog.singleton_methods.sort
p Dog.constants.sort, Dog.constants(false), Dog.const_get(:LEGS), Object.const_get("Dog::Tail"), Dog::Guess
p Dog.const_defined?(:LEGS, false), Dog.const_defined?(:String), Object.const_defined?("No::Such"), Dog.const_source_location(:Tail)
p Dog.class_variables, Dog.class_variable_get(:@@count), Dog.class_variable_set("@@count", 2), Animal.class_variable_get(:@@count)
attempt { Animal::SECRET }
attempt { Dog.const_get(:lower) }
attempt { Dog.const_get(:Nothing) }
attempt { Object.const_get("Dog::LEGS::More") }
attempt { Dog.const_set("lower", 1) }
attempt { Dog.send(:remove_const, :LEGS) }
attempt { Dog.send(:remove_const, :Nothing) }
attempt { Dog.class_variable_get(:@@no) }
attempt { Dog.class_variable_get(:no) }
attempt { Dog.attr_reader("no good") }
attempt { Dog.include(Animal) }
attempt { Dog.include(nil) }
attempt { Loud.include(Loud) }
attempt { Dog < 1 }
attempt { Class.new(1) }
attempt { Loud.new }
attempt { Dog.new.stomach }
attempt { Dog.send(:private, :nothing) }
attempt { Dog.remove_method(:speak) }
attempt { Dog.undef_method(:talk).new.talk }
attempt { Dog.attached_object }
attempt { Dog.class_eval { def bark = :woof }.then { Dog.new.bark } }
attempt { Dog.class_eval("LEGS") }
attempt { Dog.private_class_method(:new).new }
attempt { Dog::Tail.dup.then { [_1.name, _1.new.class == _1] } }
attempt { Module.new.set_temporary_name("draft") }

module Tools
  module_function

  def hammer = :bang
end
p Tools.hammer, Tools.private_instance_methods, Tools.extend(Loud).singleton_class.include?(Loud)

module Shouting
  refine(String) { def shout = "#{upcase}!" }
end
attempt { "a".shout }
using Shouting
p "a".shout, Shouting.refinements, Shouting.refinements.first.target, self, Module.nesting
p ObjectSpace.each_object(Class).select { _1 < Animal }.map(&:name).sort
