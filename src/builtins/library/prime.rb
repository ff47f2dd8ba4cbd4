# The prime numbers, testing for them, and factorising.

require "singleton"

class Prime
  include Enumerable
  include Singleton

  # The primes found so far. They are extended a stretch at a time, by a sieve.
  module Known
    LONGEST_STRETCH = 1 << 20
    @primes, @limit = [2, 3, 5, 7], 10

    def self.[](index)
      extend_primes until index < @primes.size
      @primes[index]
    end

    def self.extend_primes
      low, size = @limit + 1, [@limit, LONGEST_STRETCH].min
      odd = Array.new(size / 2) { |index| low + index * 2 }
      @limit += size
      @primes.drop(1).each do |prime|
        break if prime * prime > @limit

        multiple = low + -low % prime
        index = ((multiple.even? ? multiple + prime : multiple) - low) / 2
        index += prime while index < odd.size && (odd[index] = nil).nil?
      end
      @primes.concat(odd.compact)
    end
  end
  private_constant :Known

  class PseudoPrimeGenerator
    include Enumerable

    attr_accessor :upper_bound

    def initialize(upper_bound = nil) = (@upper_bound, @index = upper_bound, -1)
    def succ = Known[@index += 1]
    def next = succ
    def rewind = (@index = -1; nil)
    def size = Float::INFINITY
    def with_index(offset = 0, &block) = to_enum.with_index(offset, &block)
    def with_object(memo, &block) = to_enum.with_object(memo, &block)

    def each
      return dup unless block_given?

      result = nil
      while (prime = succ) <= (upper_bound || prime)
        result = yield prime
      end
      result
    end
  end

  class EratosthenesGenerator < PseudoPrimeGenerator; end
  class TrialDivisionGenerator < PseudoPrimeGenerator; end

  # Two, three, and every number that neither divides.
  class Generator23 < PseudoPrimeGenerator
    def succ = (@index += 1) < 2 ? @index + 2 : 3 * @index - 1 - @index % 2
  end

  class << self
    include Enumerable

    %i[each prime? include? prime_division int_from_prime_division].each do |name|
      define_method(name) { |*args, &block| instance.public_send(name, *args, &block) }
    end
  end

  def each(upper_bound = nil, generator = EratosthenesGenerator.new, &block)
    generator.upper_bound = upper_bound
    generator.each(&block)
  end

  def include?(value) = Integer === value ? value.prime? : Module === value && self.class.ancestors.include?(value)
  def int_from_prime_division(factors) = factors.reduce(1) { |product, (prime, power)| product * prime**power }

  def prime?(value, _generator = nil)
    raise ArgumentError, "Expected an integer, got #{value}" unless value.respond_to?(:integer?) && value.integer?

    value.prime?
  end

  def prime_division(value, generator = Generator23.new)
    raise ZeroDivisionError if value.zero?

    factors = value.negative? ? [[-1, 1]] : []
    rest = value.abs
    while (divisor = generator.succ) * divisor <= rest
      power = 0
      rest, power = rest / divisor, power + 1 while (rest % divisor).zero?
      factors << [divisor, power] if power.positive?
    end
    rest > 1 ? factors << [rest, 1] : factors
  end
end

class Integer
  def self.each_prime(upper_bound, &block) = Prime.each(upper_bound, &block)
  def self.from_prime_division(factors) = Prime.int_from_prime_division(factors)
  def prime_division(generator = Prime::Generator23.new) = Prime.prime_division(self, generator)

  # Miller and Rabin's test, which these bases make exact below 3.3e24.
  def prime?
    bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41]
    return bases.include?(self) if self < 2 || bases.any? { |base| (self % base).zero? }
    return true if self < 43 * 43

    twos = ((self - 1) & (1 - self)).bit_length - 1
    bases.first(self < 3_215_031_751 ? 4 : bases.size).all? do |base|
      residue = base.pow((self - 1) >> twos, self)
      residue == 1 || twos.times.any? { |round| (round.zero? ? residue : residue = residue.pow(2, self)) == self - 1 }
    end
  end
end
