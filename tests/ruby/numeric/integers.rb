# Integers, small and big.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

p 2**64, -(2**64) / 7, 2**64 % -7, (2**64).divmod(10**10), 9_223_372_036_854_775_807 + 1, -9_223_372_036_854_775_808 / -1
p -7 / 2, -7 % 2, 7.remainder(-2), 7.fdiv(2), 7.ceildiv(2), 7.divmod(-2.0), 2**-2, 4**0.5, 3.pow(200, 1000), 10.gcdlcm(4)
p 1 << 70, -1 >> 80, 5[0], 0b110100[2, 3], 0b110100[2..4], 255.bit_length, ~5, (2**70) & (2**70 + 1), 6.allbits?(2)
p 255.to_s(2), 1234.digits, Integer.sqrt(10**40), 65.chr, 233.chr("UTF-8"), 25.round(-1), 25.round(-1, half: :even), -25.floor(-1)
p 2**53 + 1 > 2.0**53, 1 == 1.0, 1.eql?(1.0), 1 <=> "a", 5.clamp(..3), 3.downto(1).to_a, 1.upto(3.5).size
p "12abc".to_i, "0x1f".hex, "0b11".oct, "z".to_i(36), "1__2".to_i, Integer("0b101"), Integer(" 1_000 "), Integer("x", exception: false)
[-> { 1 / 0 }, -> { 1 + nil }, -> { 1 + "1" }, -> { 1 < nil }, -> { 1 & 1.5 }, -> { Integer("08") }, -> { Integer(nil) },
 -> { 256.chr }, -> { -1.digits }, -> { 7**10**10 }, -> { 1.to_s(1) }].each { attempt(&it) }

class Metres
  attr_reader :length

  def initialize(length) = @length = length
  def coerce(number) = [Metres.new(number), self]
  def +(other) = Metres.new(length + other.length)
end
p (1 + Metres.new(2)).length
