def try
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message}"
end

class Animal
  def speak(word, times = 1, *rest, loud: false, &block) = word * times
  alias say speak
  def self.create = new

  private

  def secret = :hidden
end

class Dog < Animal
  def speak(word) = "#{super}!"
  def respond_to_missing?(name, _) = name == :fetch
  def method_missing(name, *args) = name == :fetch ? args : super
end

dog = Dog.new
speak = dog.method(:speak)
p speak.call("woof"), %w[a b].map(&speak), speak.arity, speak.owner, speak.name, speak.receiver.equal?(dog)
p speak, speak.super_method, speak.super_method.super_method, speak.unbind, Dog.method(:create), 1.method(:+)
p dog.method(:say), dog.method(:say).original_name, dog.method(:say).parameters, speak.source_location
p speak == dog.method(:speak), speak == Dog.new.method(:speak), dog.method(:secret).call, dog.method(:fetch).call(1)
p Animal.instance_method(:speak).bind(dog).call("a", 2), Animal.instance_method(:speak).bind_call(dog, "b")
p (speak >> :upcase.to_proc).call("a"), 2.method(:pow).curry(2)[5][7], Animal.singleton_method(:create).owner
try { dog.method(:fly) }
try { dog.public_method(:secret) }
try { Animal.singleton_method(:speak) }
try { speak.unbind.bind(Animal.new) }

class Dog
  %w[sit stay].each { |trick| define_method("#{trick}!") { |times = 1| [trick] * times } }
  define_method(:murmur, Animal.instance_method(:speak))

  private

  define_method(:dream) { return :bones }
end
dog.define_singleton_method(:name) { "Rex the #{self.class}" }
p dog.sit!, dog.stay!(2), dog.murmur("m", 3), dog.name, dog.send(:dream), dog.respond_to?(:dream)
try { dog.sit!(1, 2) }
try { Dog.define_method(:broken, 5) }
try { Dog.define_method(:add, 1.method(:+)) }
