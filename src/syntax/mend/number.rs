//! Numeric literals.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Literal;
use super::scanner::{Scanner, is_name_byte};
use crate::syntax::SyntaxError;
use crate::syntax::highlight::Token;

/// A numeral's parts, without its sign.
struct Numeral<'a> {
    radix: u32,
    whole: &'a str,
    fraction: &'a str,
    /// With its `e`.
    exponent: &'a str,
    suffix: &'a str,
    length: usize,
}

impl Scanner<'_> {
    /// Reads a number, with its sign if it has one.
    pub(super) fn number(&mut self) {
        self.begin_value();
        let (start, negative) = (self.at, self.peek(0) == b'-');
        self.at += usize::from(!self.peek(0).is_ascii_digit());
        let numeral = Numeral::read(self.rest());
        self.at += numeral.length;
        let literal = numeral.value(negative).filter(|_| self.peek(0) != b'_').unwrap_or_else(|| {
            let error = SyntaxError::new("this is not a valid number", self.span_from(start));
            let octal = numeral.radix == 8 && numeral.whole.contains(['8', '9']);
            self.fail(if octal { error.with_help("a leading 0 makes it octal, which has no 8 or 9") } else { error });
            Literal::Integer(BigInt::ZERO)
        });
        self.emit_literal("nil", start, literal, Token::Number);
    }

    /// Whether the minus here is that of `-2 ** 2`, which negates the power.
    pub(super) fn is_base_of_power(&self) -> bool {
        let digits = &self.rest()[1..];
        digits[Numeral::read(digits).length..].trim_start_matches([' ', '\t']).starts_with("**")
    }
}

impl<'a> Numeral<'a> {
    fn read(text: &'a str) -> Numeral<'a> {
        let (radix, prefix) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, 2),
            [b'0', b'b' | b'B', ..] => (2, 2),
            [b'0', b'o' | b'O', ..] => (8, 2),
            [b'0', b'd' | b'D', ..] => (10, 2),
            [b'0', b'0'..=b'9' | b'_', ..] => (8, 0),
            _ => (10, 0),
        };
        let whole = digits(&text[prefix..], radix.max(10));
        let mut rest = &text[prefix + whole.len()..];
        let (mut fraction, mut exponent) = ("", "");
        if (radix, prefix) == (10, 0) {
            fraction = rest.strip_prefix('.').map_or("", |after| digits(after, 10));
            rest = &rest[fraction.len() + usize::from(!fraction.is_empty())..];
            (exponent, rest) = rest.split_at(exponent_length(rest));
        }
        let allowed: &[&str] = if exponent.is_empty() { &["ri", "r", "i"] } else { &["i"] };
        let stands_alone = |suffix: &&str| {
            rest.strip_prefix(*suffix).is_some_and(|after| !after.bytes().next().is_some_and(is_name_byte))
        };
        let suffix = allowed.iter().copied().find(stands_alone).unwrap_or("");
        Numeral { radix, whole, fraction, exponent, suffix, length: text.len() - rest.len() + suffix.len() }
    }

    fn value(&self, negative: bool) -> Option<Literal> {
        let Numeral { whole, fraction, exponent, .. } = *self;
        let sign = if negative { "-" } else { "" };
        let integer = || BigInt::parse_bytes(format!("{sign}{whole}{fraction}").as_bytes(), self.radix);
        let real = if self.suffix.starts_with('r') {
            let places = fraction.bytes().filter(u8::is_ascii_digit).count();
            let (numerator, denominator) = (integer()?, BigInt::from(10).pow(places as u32));
            let divisor = numerator.gcd(&denominator);
            Literal::Rational(numerator / &divisor, denominator / divisor)
        } else if fraction.is_empty() && exponent.is_empty() {
            Literal::Integer(integer()?)
        } else {
            Literal::Float(format!("{sign}{whole}.{fraction}0{exponent}").replace('_', "").parse().ok()?)
        };
        Some(if self.suffix.ends_with('i') { Literal::Imaginary(Box::new(real)) } else { real })
    }
}

/// The digits that `text` starts with, and single underscores between them.
fn digits(text: &str, radix: u32) -> &str {
    let is_digit = |at: usize| text.as_bytes().get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
    let mut length = 0;
    while is_digit(length) || (length > 0 && text.as_bytes().get(length) == Some(&b'_') && is_digit(length + 1)) {
        length += 1;
    }
    &text[..length]
}

fn exponent_length(text: &str) -> usize {
    let marker = match text.as_bytes() {
        [b'e' | b'E', b'+' | b'-', ..] => 2,
        [b'e' | b'E', ..] => 1,
        _ => return 0,
    };
    match digits(&text[marker..], 10).len() {
        0 => 0,
        length => marker + length,
    }
}
