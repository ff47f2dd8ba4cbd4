//! What only an Integer has: digits, divisors, characters.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::conversion::float_from;
use super::tower::{this_float, this_integer};
use crate::runtime::{Call, Encoding, Flow, Res, Str, Value, Vm, class};
use crate::syntax::sym;

pub(super) fn install(vm: &mut Vm) {
    vm.define(class::INTEGER)
        .without_new()
        .class_method("sqrt", 1, square_root)
        .class_method("try_convert", 1, |vm, call| {
            Ok(vm.try_convert(&call.args[0], class::INTEGER, sym!("to_int"))?.into())
        })
        .method("to_s inspect", 0..=1, to_s)
        .method("to_f", 0, |vm, call| Ok(this_float(vm, call)?.into()))
        .method("ord numerator", 0, |_, call| Ok(call.this.clone()))
        .method("denominator", 0, |_, _| Ok(Value::int(1)))
        .method("integer?", 0, |_, _| Ok(Value::TRUE))
        .method("even?", 0, |_, call| Ok(is_even(call.this).into()))
        .method("odd?", 0, |_, call| Ok((!is_even(call.this)).into()))
        .method("succ next", 0, |vm, call| step(vm, call, 1))
        .method("pred", 0, |vm, call| step(vm, call, -1))
        .method("chr", 0..=1, character)
        .method("digits", 0..=1, digits)
        .method("gcd", 1, |vm, call| with_integer(vm, call, |a, b| a.gcd(&b).into()))
        .method("lcm", 1, |vm, call| with_integer(vm, call, |a, b| a.lcm(&b).into()))
        .method("gcdlcm", 1, |vm, call| with_integer(vm, call, |a, b| Value::pair(a.gcd(&b).into(), a.lcm(&b).into())))
        .method("coerce", 1, coerce);
}

fn is_even(value: &Value) -> bool {
    value.as_int().map_or_else(|| value.as_big().is_some_and(BigInt::is_even), |n| n % 2 == 0)
}

fn step(vm: &mut Vm, call: &Call, by: i64) -> Res {
    match call.this.as_int().and_then(|n| n.checked_add(by)) {
        Some(n) => Ok(n.into()),
        None => Ok((this_integer(vm, call)? + by).into()),
    }
}

pub(super) fn ascii(text: String) -> Value {
    Str::new(text.into_bytes(), Encoding::UsAscii).into()
}

fn to_s(vm: &mut Vm, call: &Call) -> Res {
    match (call.this.as_int(), call.arg(0).map_or(Ok(10), |radix| vm.to_int(radix))?) {
        (Some(n), 10) => Ok(ascii(n.to_string())),
        (_, radix @ 2..=36) => Ok(ascii(this_integer(vm, call)?.to_str_radix(radix as u32))),
        (_, radix) => Err(vm.argument_error(format!("invalid radix {radix}"))),
    }
}

fn character(vm: &mut Vm, call: &Call) -> Res {
    let code = call.this.as_int().ok_or_else(|| vm.error(class::RANGE_ERROR, "bignum out of char range"))?;
    let (encoding, last) = match call.arg(0) {
        None => (if code < 128 { Encoding::UsAscii } else { Encoding::Binary }, 255),
        Some(name) => {
            let blank = vm.send(&Value::str(""), sym!("force_encoding"), std::slice::from_ref(name))?;
            match vm.to_str(&blank)?.encoding() {
                Encoding::Utf8 => (Encoding::Utf8, i32::MAX.into()),
                Encoding::UsAscii => (Encoding::UsAscii, 127),
                Encoding::Binary => (Encoding::Binary, 255),
            }
        }
    };
    match (encoding, char::from_u32(code as u32)) {
        _ if !(0..=last).contains(&code) => Err(vm.error(class::RANGE_ERROR, format!("{code} out of char range"))),
        (Encoding::Utf8, Some(letter)) => Ok(letter.to_string().into()),
        (Encoding::Utf8, None) => Err(vm.error(class::RANGE_ERROR, format!("invalid codepoint 0x{code:X} in UTF-8"))),
        _ => Ok(Str::new(vec![code as u8], encoding).into()),
    }
}

pub(super) fn domain_error(vm: &Vm, message: impl Into<String>) -> Flow {
    vm.error(vm.class_named("Math::DomainError"), message)
}

fn digits(vm: &mut Vm, call: &Call) -> Res {
    let radix = call.arg(0).map_or(Ok(Value::int(10)), |radix| vm.to_integer(radix))?.to_big().unwrap_or_default();
    if radix < BigInt::from(2) {
        return Err(vm.argument_error(if radix.is_negative() {
            "negative radix".into()
        } else {
            format!("invalid radix {radix}")
        }));
    }
    let mut rest = this_integer(vm, call)?;
    if rest.is_negative() {
        return Err(domain_error(vm, "out of domain"));
    }
    if let Ok(small @ 2..=256) = u32::try_from(&radix) {
        return Ok(Value::array(rest.to_radix_le(small).1.into_iter().map(|digit| Value::int(digit.into())).collect()));
    }
    let mut found = Vec::new();
    while !rest.is_zero() || found.is_empty() {
        vm.tick()?;
        let (quotient, digit) = rest.div_rem(&radix);
        found.push(digit.into());
        rest = quotient;
    }
    Ok(Value::array(found))
}

fn with_integer(vm: &mut Vm, call: &Call, compute: fn(BigInt, BigInt) -> Value) -> Res {
    let other = call.args[0].to_big().ok_or_else(|| vm.type_error("not an integer"))?;
    Ok(compute(this_integer(vm, call)?, other))
}

fn square_root(vm: &mut Vm, call: &Call) -> Res {
    let square = vm.to_integer(&call.args[0])?.to_big().unwrap_or_default();
    if square.is_negative() {
        return Err(domain_error(vm, "Numerical argument is out of domain - \"isqrt\""));
    }
    Ok(square.sqrt().into())
}

fn coerce(vm: &mut Vm, call: &Call) -> Res {
    if call.args[0].is_integer() {
        return Ok(Value::pair(call.args[0].clone(), call.this.clone()));
    }
    Ok(Value::pair(float_from(vm, &call.args[0])?.into(), this_float(vm, call)?.into()))
}
