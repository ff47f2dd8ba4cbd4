//! Adding, multiplying and dividing Integers, Floats and Rationals, in any mixture.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::coercion::coerced;
use super::tower::{
    Pair, REALS, allow_bits, approximate, exact, float_to_integer, rational, this_exact, zero_division,
};
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

pub(super) fn install(vm: &mut Vm) {
    for class in REALS {
        vm.define(class)
            .method("+", 1, add)
            .method("-", 1, subtract)
            .method("*", 1, multiply)
            .method("/", 1, divide)
            .method("% modulo", 1, modulo)
            .method("div", 1, floored)
            .method("divmod", 1, divmod)
            .method("fdiv", 1, fdiv)
            .method("-@", 0, negate)
            .method("abs magnitude", 0, absolute);
    }
    vm.define(class::FLOAT).method("quo fdiv", 1, |vm, call| vm.send(call.this, sym!("/"), call.args));
    vm.define(class::RATIONAL).method("quo", 1, divide);
    vm.define(class::INTEGER).method("remainder", 1, remainder).method("ceildiv", 1, ceildiv);
}

fn add(vm: &mut Vm, call: &Call) -> Res {
    match Pair::of(call.this, &call.args[0]) {
        Some(Pair::Small(a, b)) => Ok(a.checked_add(b).map_or_else(|| (BigInt::from(a) + b).into(), Value::int)),
        Some(Pair::Big(a, b)) => vm.reserve(a.bits() as usize / 8).map(|()| (a + b).into()),
        Some(Pair::Exact(a, b)) => Ok(rational(a + b)),
        Some(Pair::Float(a, b)) => Ok((a + b).into()),
        None => coerced(vm, call, sym!("+")),
    }
}

fn subtract(vm: &mut Vm, call: &Call) -> Res {
    match Pair::of(call.this, &call.args[0]) {
        Some(Pair::Small(a, b)) => Ok(a.checked_sub(b).map_or_else(|| (BigInt::from(a) - b).into(), Value::int)),
        Some(Pair::Big(a, b)) => vm.reserve(a.bits() as usize / 8).map(|()| (a - b).into()),
        Some(Pair::Exact(a, b)) => Ok(rational(a - b)),
        Some(Pair::Float(a, b)) => Ok((a - b).into()),
        None => coerced(vm, call, sym!("-")),
    }
}

fn multiply(vm: &mut Vm, call: &Call) -> Res {
    match Pair::of(call.this, &call.args[0]) {
        Some(Pair::Small(a, b)) => Ok(a.checked_mul(b).map_or_else(|| (BigInt::from(a) * b).into(), Value::int)),
        Some(Pair::Big(a, b)) => allow_bits(vm, a.bits() + b.bits()).map(|()| (a * b).into()),
        Some(Pair::Exact(a, b)) => allow_bits(vm, size(&a) + size(&b)).map(|()| rational(a * b)),
        Some(Pair::Float(a, b)) => Ok((a * b).into()),
        None => coerced(vm, call, sym!("*")),
    }
}

pub(super) fn size(ratio: &BigRational) -> u64 {
    ratio.numer().bits().max(ratio.denom().bits())
}

/// The operands of a division, which is an error if the divisor is zero.
fn dividing(vm: &Vm, call: &Call) -> Res<Option<Pair>> {
    match Pair::of(call.this, &call.args[0]) {
        Some(Pair::Small(_, 0) | Pair::Float(_, 0.0)) => Err(zero_division(vm)),
        Some(Pair::Big(_, b)) if b.is_zero() => Err(zero_division(vm)),
        Some(Pair::Exact(_, b)) if b.is_zero() => Err(zero_division(vm)),
        Some(Pair::Small(a @ i64::MIN, b)) => Ok(Some(Pair::Big(a.into(), b.into()))),
        pair => Ok(pair),
    }
}

fn divide(vm: &mut Vm, call: &Call) -> Res {
    if let Some(Pair::Float(a, b)) = Pair::of(call.this, &call.args[0]) {
        return Ok((a / b).into());
    }
    match dividing(vm, call)? {
        Some(Pair::Exact(a, b)) => Ok(rational(a / b)),
        Some(_) => floored(vm, call),
        None => coerced(vm, call, sym!("/")),
    }
}

fn floored(vm: &mut Vm, call: &Call) -> Res {
    match dividing(vm, call)? {
        Some(Pair::Small(a, b)) => Ok(Integer::div_floor(&a, &b).into()),
        Some(Pair::Big(a, b)) => Ok(a.div_floor(&b).into()),
        Some(Pair::Exact(a, b)) => Ok((a / b).floor().to_integer().into()),
        Some(Pair::Float(a, b)) => float_to_integer(vm, (a / b).floor()),
        None => coerced(vm, call, sym!("div")),
    }
}

/// With the sign of the divisor.
fn float_modulo(a: f64, b: f64) -> f64 {
    let rest = a % b;
    if rest != 0.0 && (rest < 0.0) != (b < 0.0) { rest + b } else { rest }
}

fn modulo(vm: &mut Vm, call: &Call) -> Res {
    match dividing(vm, call)? {
        Some(Pair::Small(a, b)) => Ok(a.mod_floor(&b).into()),
        Some(Pair::Big(a, b)) => Ok(a.mod_floor(&b).into()),
        Some(Pair::Exact(a, b)) => Ok(rational(&a - (&a / &b).floor() * b)),
        Some(Pair::Float(a, b)) => Ok(float_modulo(a, b).into()),
        None => coerced(vm, call, sym!("%")),
    }
}

fn divmod(vm: &mut Vm, call: &Call) -> Res {
    let quotient = match dividing(vm, call)? {
        Some(Pair::Float(a, b)) if a.is_infinite() && b.is_finite() => float_to_integer(vm, a)?,
        Some(Pair::Float(a, b)) => {
            let adjustment = if float_modulo(a, b) == a % b { 0.0 } else { 1.0 };
            float_to_integer(vm, ((a - a % b) / b).round() - adjustment)?
        }
        Some(_) => floored(vm, call)?,
        None => return coerced(vm, call, sym!("divmod")),
    };
    Ok(Value::pair(quotient, modulo(vm, call)?))
}

fn remainder(vm: &mut Vm, call: &Call) -> Res {
    match dividing(vm, call)? {
        Some(Pair::Small(a, b)) => Ok((a % b).into()),
        Some(Pair::Big(a, b)) => Ok((a % b).into()),
        Some(_) => super::base::remainder(vm, call),
        None => coerced(vm, call, sym!("remainder")),
    }
}

fn ceildiv(vm: &mut Vm, call: &Call) -> Res {
    let divisor = vm.send(&Value::int(0), sym!("-"), call.args)?;
    let quotient = vm.send(call.this, sym!("div"), &[divisor])?;
    vm.send(&quotient, sym!("-@"), &[])
}

fn fdiv(vm: &mut Vm, call: &Call) -> Res {
    let divisor = &call.args[0];
    match (exact(call.this), exact(divisor), approximate(call.this), approximate(divisor)) {
        (Some(a), Some(b), ..) if !b.is_zero() && !a.is_zero() => Ok((a / b).to_f64().into()),
        (.., Some(a), Some(b)) => Ok((a / b).into()),
        _ => coerced(vm, call, sym!("fdiv")),
    }
}

fn negate(vm: &mut Vm, call: &Call) -> Res {
    Ok(match call.this {
        Value::Int(_, n) if *n != i64::MIN => (-n).into(),
        Value::Float(_, x) => (-x).into(),
        _ if call.this.is_integer() => (-this_exact(vm, call)?.to_integer()).into(),
        _ => rational(-this_exact(vm, call)?),
    })
}

fn absolute(vm: &mut Vm, call: &Call) -> Res {
    let negative = match call.this {
        Value::Int(_, n) => *n < 0,
        Value::Float(_, x) => x.is_sign_negative(),
        _ => this_exact(vm, call)?.is_negative(),
    };
    if negative { negate(vm, call) } else { Ok(call.this.clone()) }
}
