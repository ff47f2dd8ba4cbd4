//! Reads a number from the start of some text. `to_i` takes what it can, and `Integer()` then asks if that was all.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::runtime::Value;

/// An exponent past this is out of any Float's range, and would make a Rational of no use.
const MAX_EXPONENT: i32 = 1_000_000;

#[derive(Clone, Copy)]
pub(super) struct Reader<'a>(&'a [u8]);

/// `-12.5e3`, as its signed digits and a power of ten.
pub(super) struct Decimal {
    digits: String,
    exponent: i32,
    /// It has neither a point nor an exponent.
    pub whole: bool,
}

impl Decimal {
    pub fn float(&self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(0.0)
    }

    pub fn exact(&self) -> BigRational {
        BigRational::from(BigInt::from(10)).pow(self.exponent) * self.digits.parse::<BigInt>().unwrap_or_default()
    }
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

impl<'a> Reader<'a> {
    /// Skips leading space.
    pub fn new(text: &'a [u8]) -> Reader<'a> {
        Reader(&text[text.iter().take_while(|byte| is_space(byte)).count()..])
    }

    /// Whether only space is left.
    pub fn is_done(self) -> bool {
        self.0.iter().all(is_space)
    }

    /// Takes one of these bytes, in either case.
    pub fn eat(&mut self, any_of: &[u8]) -> Option<u8> {
        let (first, rest) = self.0.split_first().filter(|(first, _)| any_of.contains(&first.to_ascii_lowercase()))?;
        self.0 = rest;
        Some(first.to_ascii_lowercase())
    }

    /// Takes nothing unless `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Reader<'a>) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    /// One or more, with single underscores between them.
    fn digits(&mut self, radix: u32) -> Option<String> {
        let is_digit = |byte: Option<&u8>| byte.is_some_and(|&byte| char::from(byte).is_digit(radix));
        let mut digits = String::new();
        while is_digit(self.0.first()) {
            digits.push(self.0[0].into());
            self.0 = &self.0[if self.0.get(1) == Some(&b'_') && is_digit(self.0.get(2)) { 2 } else { 1 }..];
        }
        (!digits.is_empty()).then_some(digits)
    }

    /// With `guess`, any prefix sets the radix, and a leading zero means octal.
    pub fn integer(&mut self, radix: u32, guess: bool) -> Option<Value> {
        let negative = self.eat(b"+-") == Some(b'-');
        let prefixed = self.attempt(|ahead| {
            ahead.eat(b"0")?;
            let named = match ahead.eat(b"xbod")? {
                b'x' => 16,
                b'b' => 2,
                b'o' => 8,
                _ => 10,
            };
            (guess || named == radix).then_some(named)
        });
        let radix = prefixed.unwrap_or(if guess && self.0.starts_with(b"0") { 8 } else { radix });
        let digits = self.digits(radix)?;
        Some(match i64::from_str_radix(&digits, radix) {
            Ok(n) => Value::int(if negative { -n } else { n }),
            Err(_) => BigInt::parse_bytes(digits.as_bytes(), radix).map(|n| if negative { -n } else { n })?.into(),
        })
    }

    fn exponent(&mut self, mark: &[u8]) -> Option<i32> {
        self.attempt(|ahead| {
            ahead.eat(mark)?;
            let sign = if ahead.eat(b"+-") == Some(b'-') { -1 } else { 1 };
            Some(sign * ahead.digits(10)?.parse().unwrap_or(MAX_EXPONENT).min(MAX_EXPONENT))
        })
    }

    /// The digits before and after the point, of which one side may be missing.
    fn mantissa(&mut self, radix: u32) -> Option<(String, Option<String>)> {
        let whole = self.digits(radix).unwrap_or_default();
        let fraction = self.eat(b".").map(|_| self.digits(radix).unwrap_or_default());
        (!whole.is_empty() || fraction.as_ref().is_some_and(|digits| !digits.is_empty())).then_some((whole, fraction))
    }

    pub fn decimal(&mut self) -> Option<Decimal> {
        self.attempt(|ahead| {
            let sign = if ahead.eat(b"+-") == Some(b'-') { "-" } else { "" };
            let ((before, after), exponent) = (ahead.mantissa(10)?, ahead.exponent(b"e"));
            let (whole, after) = (after.is_none() && exponent.is_none(), after.unwrap_or_default());
            Some(Decimal {
                digits: format!("{sign}{before}{after}"),
                exponent: exponent.unwrap_or(0) - after.len() as i32,
                whole,
            })
        })
    }

    /// `0x1.8p1`
    pub fn hexadecimal_float(&mut self) -> Option<f64> {
        self.attempt(|ahead| {
            let sign = if ahead.eat(b"+-") == Some(b'-') { -1.0 } else { 1.0 };
            ahead.eat(b"0").and(ahead.eat(b"x"))?;
            let (before, after) = ahead.mantissa(16).map(|(before, after)| (before, after.unwrap_or_default()))?;
            let digits = before.chars().chain(after.chars()).filter_map(|digit| digit.to_digit(16));
            let value = digits.fold(0.0, |value, digit| value * 16.0 + f64::from(digit));
            Some(sign * libm::ldexp(value, ahead.exponent(b"p").unwrap_or(0) - 4 * after.len() as i32))
        })
    }

    /// The number after a `/`.
    pub fn denominator(&mut self) -> Option<BigRational> {
        self.attempt(|ahead| {
            ahead.eat(b"/").filter(|_| ahead.0.first().is_some_and(u8::is_ascii_digit))?;
            Some(ahead.decimal().map_or(BigRational::zero(), |number| number.exact()))
        })
    }
}
