//! The real numbers that are built in, and bringing two of them to the same kind.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive};

use crate::runtime::{Appearance, Call, ClassId, Flow, Native, Res, Value, Vm, class};
use crate::trace::{StopCause, notation};

pub(super) const REALS: [ClassId; 3] = [class::INTEGER, class::FLOAT, class::RATIONAL];

pub(super) struct Rational(pub BigRational);

impl Native for Rational {
    fn appearance(&self) -> Appearance {
        Appearance::Text(format!("({}/{})", self.0.numer(), self.0.denom()))
    }
}

pub(super) fn rational(ratio: BigRational) -> Value {
    let value = Value::wrap(class::RATIONAL, Rational(ratio));
    value.freeze();
    value
}

/// An Integer or a Rational.
pub(super) fn exact(value: &Value) -> Option<BigRational> {
    value.to_big().map(BigRational::from).or_else(|| Some(value.native::<Rational>()?.0.clone()))
}

/// An Integer, a Rational or a Float.
pub(super) fn approximate(value: &Value) -> Option<f64> {
    match value {
        Value::Int(_, n) => Some(*n as f64),
        Value::Float(_, x) => Some(*x),
        _ => value.as_big().and_then(BigInt::to_f64).or_else(|| value.native::<Rational>()?.0.to_f64()),
    }
}

/// Two numbers as the simplest kind that holds both.
pub(super) enum Pair {
    Small(i64, i64),
    Big(BigInt, BigInt),
    Exact(BigRational, BigRational),
    Float(f64, f64),
}

impl Pair {
    #[inline]
    pub fn of(left: &Value, right: &Value) -> Option<Pair> {
        Some(match (left, right) {
            (Value::Int(_, a), Value::Int(_, b)) => Pair::Small(*a, *b),
            (Value::Float(..), _) | (_, Value::Float(..)) => Pair::Float(approximate(left)?, approximate(right)?),
            _ if left.is_integer() && right.is_integer() => Pair::Big(left.to_big()?, right.to_big()?),
            _ => Pair::Exact(exact(left)?, exact(right)?),
        })
    }
}

pub(super) fn this_integer(vm: &Vm, call: &Call) -> Res<BigInt> {
    call.this.to_big().ok_or_else(|| call.wrong_receiver(vm))
}

pub(super) fn this_float(vm: &Vm, call: &Call) -> Res<f64> {
    approximate(call.this).ok_or_else(|| call.wrong_receiver(vm))
}

/// The receiver's exact value, which a Float has too unless it is infinite or NaN.
pub(super) fn this_exact(vm: &Vm, call: &Call) -> Res<BigRational> {
    match call.this.as_float() {
        Some(x) => float_to_exact(vm, x),
        None => exact(call.this).ok_or_else(|| call.wrong_receiver(vm)),
    }
}

pub(super) fn float_to_exact(vm: &Vm, x: f64) -> Res<BigRational> {
    BigRational::from_float(x).ok_or_else(|| float_domain_error(vm, x))
}

/// Drops the fraction.
pub(super) fn float_to_integer(vm: &Vm, x: f64) -> Res {
    match x.to_i64() {
        Some(n) => Ok(n.into()),
        None => BigInt::from_f64(x).map(Value::from).ok_or_else(|| float_domain_error(vm, x)),
    }
}

fn float_domain_error(vm: &Vm, x: f64) -> Flow {
    vm.error(class::FLOAT_DOMAIN_ERROR, notation::float(x))
}

pub(super) fn zero_division(vm: &Vm) -> Flow {
    vm.error(class::ZERO_DIVISION_ERROR, "divided by 0")
}

/// Call this before making an Integer of this many bits. Arithmetic on one far past the limit would take minutes,
/// during which nothing could stop it.
pub(super) fn allow_bits(vm: &mut Vm, bits: u64) -> Res<()> {
    const MAX_BITS: u64 = 1 << 25;
    if bits > MAX_BITS {
        return Err(vm.stop(StopCause::Limit(format!("an Integer would have more than {MAX_BITS} bits"))));
    }
    vm.reserve(bits as usize / 8)
}
