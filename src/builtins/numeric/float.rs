//! What only a Float has.

use std::f64::consts::PI;

use super::conversion::float_from;
use super::integer::ascii;
use super::tower::{float_to_exact, this_float};
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::trace::notation;

pub(super) fn install(vm: &mut Vm) {
    vm.define(class::FLOAT)
        .without_new()
        .constant("INFINITY", f64::INFINITY)
        .constant("NAN", f64::NAN)
        .constant("EPSILON", f64::EPSILON)
        .constant("MAX", f64::MAX)
        .constant("MIN", f64::MIN_POSITIVE)
        .constant("DIG", i64::from(f64::DIGITS))
        .constant("MANT_DIG", i64::from(f64::MANTISSA_DIGITS))
        .constant("RADIX", i64::from(f64::RADIX))
        .constant("MAX_EXP", i64::from(f64::MAX_EXP))
        .constant("MIN_EXP", i64::from(f64::MIN_EXP))
        .constant("MAX_10_EXP", i64::from(f64::MAX_10_EXP))
        .constant("MIN_10_EXP", i64::from(f64::MIN_10_EXP))
        .method("to_s inspect", 0, |vm, call| Ok(ascii(notation::float(this_float(vm, call)?))))
        .method("to_f", 0, |_, call| Ok(call.this.clone()))
        .method("nan?", 0, |vm, call| Ok(this_float(vm, call)?.is_nan().into()))
        .method("finite?", 0, |vm, call| Ok(this_float(vm, call)?.is_finite().into()))
        .method("infinite?", 0, |vm, call| {
            this_float(vm, call).map(|x| x.is_infinite().then(|| x.signum() as i64).into())
        })
        .method("next_float", 0, |vm, call| Ok(this_float(vm, call)?.next_up().into()))
        .method("prev_float", 0, |vm, call| Ok(this_float(vm, call)?.next_down().into()))
        .method("eql?", 1, |_, call| Ok((call.this.as_float() == call.args[0].as_float()).into()))
        .method("angle arg phase", 0, angle)
        .method("numerator", 0, numerator)
        .method("denominator", 0, denominator)
        .method("coerce", 1, |vm, call| Ok(Value::pair(float_from(vm, &call.args[0])?.into(), call.this.clone())));
}

fn angle(vm: &mut Vm, call: &Call) -> Res {
    Ok(match this_float(vm, call)? {
        x if x.is_nan() => call.this.clone(),
        x if x.is_sign_negative() => PI.into(),
        _ => Value::int(0),
    })
}

fn numerator(vm: &mut Vm, call: &Call) -> Res {
    let x = this_float(vm, call)?;
    Ok(if x.is_finite() { float_to_exact(vm, x)?.numer().clone().into() } else { call.this.clone() })
}

fn denominator(vm: &mut Vm, call: &Call) -> Res {
    let x = this_float(vm, call)?;
    Ok(if x.is_finite() { float_to_exact(vm, x)?.denom().clone().into() } else { Value::int(1) })
}
