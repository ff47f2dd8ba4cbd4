//! `round`, `floor`, `ceil` and `truncate`, to any number of digits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::arithmetic::size;
use super::tower::{REALS, allow_bits, float_to_exact, float_to_integer, rational, this_exact};
use crate::runtime::{Call, Res, Value, Vm, class};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Floor,
    Ceil,
    Truncate,
    HalfUp,
    HalfEven,
    HalfDown,
}

pub(super) fn install(vm: &mut Vm) {
    for class in REALS {
        vm.define(class)
            .method("floor", 0..=1, |vm, call| to_digits(vm, call, call.arg(0), Mode::Floor))
            .method("ceil", 0..=1, |vm, call| to_digits(vm, call, call.arg(0), Mode::Ceil))
            .method("truncate", 0..=1, |vm, call| to_digits(vm, call, call.arg(0), Mode::Truncate))
            .method("to_i to_int", 0, |vm, call| to_digits(vm, call, None, Mode::Truncate))
            .method("round", 0..=2, round);
    }
}

fn round(vm: &mut Vm, call: &Call) -> Res {
    if call.positional().len() > 1 {
        return Err(vm.arity_error(2, 0..=1));
    }
    let [half] = call.options(vm, ["half"])?;
    let name = half.filter(|half| !half.is_nil()).map(|half| vm.to_s(&half)).transpose()?.map(|name| name.text());
    let mode = match name.as_deref() {
        None | Some("up") => Mode::HalfUp,
        Some("even") => Mode::HalfEven,
        Some("down") => Mode::HalfDown,
        Some(other) => return Err(vm.argument_error(format!("invalid rounding mode: {other}"))),
    };
    to_digits(vm, call, call.positional().first(), mode)
}

fn to_digits(vm: &mut Vm, call: &Call, digits: Option<&Value>, mode: Mode) -> Res {
    let is_rational = call.this.lookup_class() == class::RATIONAL;
    let digits = match digits {
        Some(digits) if is_rational && !digits.is_integer() => return Err(vm.type_error("not an integer")),
        Some(digits) => digit_count(vm, digits)?,
        None => 0,
    };
    match *call.this {
        _ if call.this.is_integer() && digits >= 0 => Ok(call.this.clone()),
        Value::Float(_, x) if digits > 0 => round_float(vm, x, digits, mode).map(Value::from),
        Value::Float(_, x) if digits == 0 => float_to_integer(vm, whole_float(x, 1.0, mode)),
        _ => {
            let rounded = round_exact(vm, this_exact(vm, call)?, digits, mode)?;
            Ok(if digits > 0 { rational(rounded) } else { rounded.to_integer().into() })
        }
    }
}

fn digit_count(vm: &mut Vm, digits: &Value) -> Res<i32> {
    let count = vm.to_int(digits)?;
    i32::try_from(count).map_err(|_| {
        let size = if count < 0 { "small" } else { "big" };
        vm.error(class::RANGE_ERROR, format!("integer {count} too {size} to convert to 'int'"))
    })
}

fn round_exact(vm: &mut Vm, value: BigRational, digits: i32, mode: Mode) -> Res<BigRational> {
    let far_below = digits < 0 && u64::from(digits.unsigned_abs()) > size(&value);
    if far_below && !matches!((mode, value.is_negative()), (Mode::Floor, true) | (Mode::Ceil, false)) {
        return Ok(BigRational::zero());
    }
    allow_bits(vm, u64::from(digits.unsigned_abs()) * 4)?;
    let scale = BigRational::from(BigInt::from(10)).pow(digits);
    let scaled = value * &scale;
    let tie = *scaled.denom() == BigInt::from(2);
    let whole = match mode {
        Mode::Floor => scaled.floor(),
        Mode::Ceil => scaled.ceil(),
        Mode::Truncate => scaled.trunc(),
        Mode::HalfDown if tie => scaled.trunc(),
        Mode::HalfEven if tie && scaled.to_integer().is_even() => scaled.trunc(),
        Mode::HalfUp | Mode::HalfDown | Mode::HalfEven => scaled.round(),
    };
    Ok(whole / scale)
}

/// As in CRuby, a Float counts as the decimal that it prints as: 2.675 rounds up although it is a little less.
fn round_float(vm: &mut Vm, x: f64, digits: i32, mode: Mode) -> Res<f64> {
    const PRINTED_DIGITS: i32 = 17;
    let (_, exponent) = libm::frexp(x);
    let magnitude = if exponent > 0 { exponent / 4 } else { exponent / 3 - 1 };
    if !x.is_finite() || x == 0.0 || digits >= PRINTED_DIGITS - magnitude {
        return Ok(x);
    }
    if digits > 14 {
        return Ok(round_exact(vm, float_to_exact(vm, x)?, digits, mode)?.to_f64().unwrap_or(x));
    }
    let scale = 10_f64.powi(digits);
    Ok(whole_float(x, scale, mode) / scale)
}

/// `x * scale` as a whole number, correcting for the error of that multiplication.
fn whole_float(x: f64, scale: f64, mode: Mode) -> f64 {
    let (size, below) = (x.abs(), (x.abs() * scale).floor());
    let next_is_reached = (below + 1.0) / scale <= size && scale != 1.0;
    let below = if next_is_reached {
        below + 1.0
    } else if below / scale > size {
        below - 1.0
    } else {
        below
    };
    let (inexact, middle) = (below / scale < size, (below + 0.5) / scale);
    let away = match mode {
        Mode::Floor => inexact && x < 0.0,
        Mode::Ceil => inexact && x > 0.0,
        Mode::Truncate => false,
        Mode::HalfUp => inexact && size >= middle,
        Mode::HalfDown => size > middle,
        Mode::HalfEven => size > middle || (inexact && size == middle && below % 2.0 == 1.0),
    };
    (below + f64::from(u8::from(away))).copysign(x)
}
