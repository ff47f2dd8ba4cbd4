//! What only a Rational has, and `to_r` and `rationalize`.

use std::hash::BuildHasher;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxBuildHasher;

use super::coercion::cannot_coerce;
use super::complex::{Complex, complex};
use super::integer::ascii;
use super::tower::{REALS, exact, float_to_exact, rational, this_exact, this_float, zero_division};
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

pub(super) fn install(vm: &mut Vm) {
    vm.literals.rational = |vm, numerator, denominator| fraction(vm, numerator.into(), denominator.into());
    for class in REALS {
        vm.define(class).method("to_r", 0, |vm, call| this_exact(vm, call).map(rational)).method(
            "rationalize",
            0..=1,
            rationalize,
        );
    }
    vm.define(class::RATIONAL)
        .without_new()
        .method("numerator", 0, |vm, call| Ok(this_exact(vm, call)?.numer().clone().into()))
        .method("denominator", 0, |vm, call| Ok(this_exact(vm, call)?.denom().clone().into()))
        .method("to_f", 0, |vm, call| Ok(this_float(vm, call)?.into()))
        .method("to_s", 0, |vm, call| Ok(ascii(text(&this_exact(vm, call)?))))
        .method("inspect", 0, |vm, call| Ok(ascii(format!("({})", text(&this_exact(vm, call)?)))))
        .method("hash", 0, |vm, call| Ok((FxBuildHasher.hash_one(this_exact(vm, call)?.into_raw()) as i64 >> 2).into()))
        .method("coerce", 1, coerce);
}

pub(super) fn text(ratio: &BigRational) -> String {
    format!("{}/{}", ratio.numer(), ratio.denom())
}

pub(super) fn fraction(vm: &Vm, numerator: BigRational, denominator: BigRational) -> Res {
    if denominator.is_zero() { Err(zero_division(vm)) } else { Ok(rational(numerator / denominator)) }
}

fn coerce(vm: &mut Vm, call: &Call) -> Res {
    let other = &call.args[0];
    match (exact(other), other.native::<Complex>()) {
        (Some(ratio), _) => Ok(Value::pair(rational(ratio), call.this.clone())),
        (_, Some(Complex(real, Value::Int(_, 0)))) => {
            Ok(Value::pair(vm.send(real, sym!("to_r"), &[])?, call.this.clone()))
        }
        (_, Some(_)) => Ok(Value::pair(other.clone(), complex(call.this.clone(), Value::int(0)))),
        _ if other.as_float().is_some() => Ok(Value::pair(other.clone(), this_float(vm, call)?.into())),
        _ => Err(cannot_coerce(vm, call.this, other)),
    }
}

fn rationalize(vm: &mut Vm, call: &Call) -> Res {
    let value = this_exact(vm, call)?;
    let tolerance = match (call.arg(0), call.this.as_float()) {
        _ if call.this.is_integer() => BigRational::zero(),
        (Some(tolerance), _) => match tolerance.as_float() {
            Some(x) => float_to_exact(vm, x)?,
            None => exact(&vm.convert(tolerance, class::RATIONAL, sym!("to_r"))?).unwrap_or_default(),
        },
        // Half the gap to the next Float: anything nearer is this Float too.
        (None, Some(x)) if !value.is_integer() => {
            (float_to_exact(vm, x.abs().next_up())? - value.abs()) / BigInt::from(2)
        }
        (None, _) => BigRational::zero(),
    };
    if tolerance.is_zero() {
        return Ok(rational(value));
    }
    let simplest = simplest_between(value.abs() - tolerance.abs(), value.abs() + tolerance.abs());
    Ok(rational(if value.is_negative() { -simplest } else { simplest }))
}

/// The fraction with the smallest denominator from `low` up to, but not including, `high`, by continued fractions.
fn simplest_between(mut low: BigRational, mut high: BigRational) -> BigRational {
    let (mut older, mut newer) = ((BigInt::zero(), BigInt::one()), (BigInt::one(), BigInt::zero()));
    loop {
        let ceiling = low.ceil();
        let done = ceiling < high;
        let term = if done { ceiling } else { ceiling - BigInt::one() };
        let next = (term.numer() * &newer.0 + &older.0, term.numer() * &newer.1 + &older.1);
        if done {
            return BigRational::new(next.0, next.1);
        }
        (low, high) = ((high - &term).recip(), (low - &term).recip());
        (older, newer) = (newer, next);
    }
}
