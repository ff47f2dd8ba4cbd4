# Rational and Complex.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

p 1r / 3 + 1r / 6, Rational(3, -6), Rational("2.5"), Rational(0.5, 2), 2r / 3 * 3, (2r / 3)**-2, 7r / 2 % 1, 1.quo(3), 1r / 3 + 0.5
p (7r / 2).round, (22r / 7).round(2), (7r / 2).floor, (7r / 2).to_s, 1r / 2 == 0.5, 1r / 3 < 1, "3/4 cup".to_r, { 1r / 2 => :half }[2r / 4]
p (1 + 2i) * (3 - 1i), (1 + 2i) / (3 + 4i), Complex(4, 2) / 2, 1i**2, (3 + 4i).abs, (3 + 4i).conj, Complex("1.5-2i"), (-4)**0.5
p Complex(1, 0) == 1, Complex(1r, -2r), Complex.polar(2, Math::PI), "2i".to_c, 3.to_c, (1 + 2i).rect, (1 + 2i).to_s
[-> { Rational(1, 0) }, -> { Rational("x") }, -> { 1i > 0 }, -> { 1i.to_i }, -> { 1r + nil }, -> { Complex(nil) }].each { attempt(&it) }
