//! `**` and `pow`.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::arithmetic::size;
use super::coercion::coerced;
use super::complex::complex;
use super::tower::{REALS, allow_bits, approximate, exact, rational, this_float, this_integer, zero_division};
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

/// CRuby refuses a power of more bits than this.
const CRUBY_MAX_BITS: u64 = 32 << 30;

pub(super) fn install(vm: &mut Vm) {
    for class in REALS {
        vm.define(class).method("**", 1, power);
    }
    vm.define(class::INTEGER).method("pow", 1..=2, |vm, call| match call.arg(1) {
        Some(modulus) => modular(vm, call, modulus),
        None => power(vm, call),
    });
}

fn power(vm: &mut Vm, call: &Call) -> Res {
    let exponent = &call.args[0];
    if let (Some(base), Some(times)) = (call.this.as_int(), exponent.as_int())
        && let Some(result) = u32::try_from(times).ok().and_then(|times| base.checked_pow(times))
    {
        return Ok(result.into());
    }
    match (exact(call.this), exact(exponent), approximate(exponent)) {
        (Some(base), Some(times), _) if times.is_integer() || base.is_zero() || base.is_one() => {
            let result = exact_power(vm, base, times.numer())?;
            let whole =
                call.this.is_integer() && exponent.is_integer() && (!times.is_negative() || result.abs().is_one());
            Ok(if whole { result.to_integer().into() } else { rational(result) })
        }
        (.., Some(times)) => Ok(float_power(this_float(vm, call)?, times)),
        _ => coerced(vm, call, sym!("**")),
    }
}

fn exact_power(vm: &mut Vm, base: BigRational, times: &BigInt) -> Res<BigRational> {
    if base.is_zero() && times.is_negative() {
        return Err(zero_division(vm));
    }
    if times.is_zero() || (base.abs().is_one() && times.is_even()) {
        return Ok(BigRational::one());
    }
    if base.is_zero() || base.abs().is_one() {
        return Ok(base);
    }
    let bits = times.magnitude().to_u64().and_then(|times| times.checked_mul(size(&base) - 1));
    let count =
        bits.filter(|&bits| bits < CRUBY_MAX_BITS / 2).ok_or_else(|| vm.argument_error("exponent is too large"))?;
    allow_bits(vm, count)?;
    Ok(base.pow(times.to_i32().unwrap_or(i32::MAX)))
}

/// A negative number to a fractional power is a Complex.
fn float_power(base: f64, times: f64) -> Value {
    if base >= 0.0 || times == times.round() || base.is_nan() || times.is_nan() {
        return base.powf(times).into();
    }
    let length = (-base).powf(times);
    let (real, imaginary) = match times.rem_euclid(2.0) {
        0.5 => (0.0, length),
        1.5 => (0.0, -length),
        _ => (length * (times * PI).cos(), length * (times * PI).sin()),
    };
    complex(real.into(), imaginary.into())
}

fn modular(vm: &mut Vm, call: &Call, modulus: &Value) -> Res {
    let refusal = |why: &str| vm.type_error(format!("Integer#pow() 2nd argument not allowed unless {why}"));
    let times = call.args[0].to_big().ok_or_else(|| refusal("a 1st argument is integer"))?;
    if times.is_negative() {
        return Err(
            vm.error(class::RANGE_ERROR, "Integer#pow() 1st argument cannot be negative when 2nd argument specified")
        );
    }
    let modulus = modulus.to_big().ok_or_else(|| refusal("all arguments are integers"))?;
    if modulus.is_zero() {
        return Err(zero_division(vm));
    }
    Ok(this_integer(vm, call)?.modpow(&times, &modulus).into())
}
