# Floats and Math.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

p 0.1 + 0.2, 1e15, 1e16, 0.0001, 0.00001, -0.0, 1 / 0.0, 0 / 0.0, 5.5 % -2, 7.5.divmod(2), 1e20.to_i, 0.1.next_float
p 2.5.round, 3.5.round(half: :even), 2.5.round(half: :down), 2.675.round(2), 5.015.round(2), 12.34.floor(1), 12.31.ceil(1)
p 1234.5.round(-2), -1.15.truncate(1), 291.4.floor(5), 0.1.round(20), 1e-9.round(3), 0.49999999999999994.round
p "1.5e3x".to_f, ".5".to_f, "1_0.2_5".to_f, Float("0x1.8p1"), Float("1e-2"), 0.75.to_r, 0.3.rationalize, 3.14.rationalize(0.01)
p Math.sqrt(16), Math.hypot(3, 4), Math.log(8, 2), Math.log10(1000), Math.cbrt(27), Math.log(10**400), Math.gamma(6), Math::PI
[-> { Float("1x") }, -> { Float(nil) }, -> { (0 / 0.0).round }, -> { 1.0 % 0 }, -> { Math.sqrt(-1) }, -> { Math.sqrt("4") },
 -> { 1.5.round(half: :sideways) }].each { attempt(&it) }
