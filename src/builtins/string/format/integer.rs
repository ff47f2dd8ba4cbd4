//! `%d`, `%x`, `%o` and `%b`.

use num_bigint::{BigInt, Sign};

use super::{Directive, Numeral};
use crate::builtins::numeric;
use crate::runtime::{Res, Value, Vm};

fn is_negative(integer: &Value) -> bool {
    integer.as_int().map_or_else(|| integer.as_big().is_some_and(|big| big.sign() == Sign::Minus), |n| n < 0)
}

fn magnitude(integer: &Value, radix: u32) -> String {
    match integer.as_int() {
        Some(n) if radix == 10 => n.unsigned_abs().to_string(),
        _ => integer.to_big().unwrap_or_default().magnitude().to_str_radix(radix),
    }
}

/// A negative number in two's complement, with just one of the endless `top` digits that lead it.
fn complement(integer: &BigInt, radix: u32, top: char) -> String {
    let places = integer.bits() / u64::from(radix.ilog2()) + 2;
    let digits = ((BigInt::from(1) << (places * u64::from(radix.ilog2()))) + integer).to_str_radix(radix);
    format!("{top}{}", digits.trim_start_matches(top))
}

pub(super) fn render(vm: &mut Vm, directive: &Directive, value: &Value) -> Res<Numeral> {
    let integer = if value.is_integer() { value.clone() } else { numeric::integer_from(vm, value)? };
    let (radix, marker, top) = match directive.kind {
        b'x' => (16, "0x", 'f'),
        b'X' => (16, "0X", 'f'),
        b'b' => (2, "0b", '1'),
        b'B' => (2, "0B", '1'),
        b'o' => (8, "0", '7'),
        _ => (10, "", '9'),
    };
    let dotted = is_negative(&integer) && radix != 10 && directive.plus.is_none();
    let mut digits =
        if dotted { complement(&integer.to_big().unwrap_or_default(), radix, top) } else { magnitude(&integer, radix) };
    if directive.kind == b'X' {
        digits.make_ascii_uppercase();
    }
    let (filler, dots) = if dotted { (digits.as_bytes()[0], "..") } else { (b'0', "") };
    let leading = directive.precision.unwrap_or(0).saturating_sub(dots.len() + digits.len());
    let marked = directive.alternate && digits != "0" && !(radix == 8 && (dotted || leading > 0));
    if digits == "0" && directive.precision == Some(0) && !(directive.alternate && radix == 8) {
        digits.clear();
    }
    Ok(Numeral {
        prefix: directive.sign(is_negative(&integer) && !dotted) + if marked { marker } else { "" } + dots,
        filler: (directive.pads_with_zeros() && directive.precision.is_none()).then_some(filler),
        leading: (filler, leading),
        digits,
        ..Numeral::default()
    })
}
