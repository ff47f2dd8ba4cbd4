//! Comparing Integers, Floats and Rationals.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::coercion::{apply, coerced_or_nil};
use super::tower::{Pair, REALS, exact};
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::NilReason;

pub(super) fn install(vm: &mut Vm) {
    for class in REALS {
        vm.define(class)
            .method("<=>", 1, spaceship)
            .method("==", 1, equal)
            .method("zero?", 0, |_, call| Ok(has_sign(call.this, Ordering::Equal)))
            .method("positive?", 0, |_, call| Ok(has_sign(call.this, Ordering::Greater)))
            .method("negative?", 0, |_, call| Ok(has_sign(call.this, Ordering::Less)));
    }
    for class in [class::INTEGER, class::FLOAT] {
        vm.define(class)
            .method("===", 1, equal)
            .method("<", 1, |vm, call| relation(vm, call, sym!("<"), Ordering::is_lt))
            .method("<=", 1, |vm, call| relation(vm, call, sym!("<="), Ordering::is_le))
            .method(">", 1, |vm, call| relation(vm, call, sym!(">"), Ordering::is_gt))
            .method(">=", 1, |vm, call| relation(vm, call, sym!(">="), Ordering::is_ge))
            .method("hash", 0, |vm, call| Ok(vm.plain_hash(call.this).into()));
    }
}

/// `None` when one is not a builtin real; `Some(None)` when one is NaN. An Integer and a Float compare exactly.
#[inline]
fn order(left: &Value, right: &Value) -> Option<Option<Ordering>> {
    const EXACT_BELOW: f64 = (1_u64 << 53) as f64;
    Some(match Pair::of(left, right)? {
        Pair::Small(a, b) => Some(a.cmp(&b)),
        Pair::Big(a, b) => Some(a.cmp(&b)),
        Pair::Exact(a, b) => Some(a.cmp(&b)),
        Pair::Float(a, b) if a == b && a.abs() >= EXACT_BELOW && (left.is_integer() || right.is_integer()) => {
            let precise = |value: &Value| exact(value).or_else(|| BigRational::from_float(value.as_float()?));
            match (precise(left), precise(right)) {
                (Some(left), Some(right)) => Some(left.cmp(&right)),
                (None, _) => a.partial_cmp(&0.0),
                (_, None) => 0.0.partial_cmp(&b),
            }
        }
        Pair::Float(a, b) => a.partial_cmp(&b),
    })
}

fn has_sign(value: &Value, sign: Ordering) -> Value {
    (order(value, &Value::int(0)) == Some(Some(sign))).into()
}

fn spaceship(vm: &mut Vm, call: &Call) -> Res {
    let verdict = match order(call.this, &call.args[0]) {
        Some(order) => order.map(|order| order as i64).into(),
        None => against_infinity(vm, call)?.map_or_else(|| coerced_or_nil(vm, call, sym!("<=>")), Ok)?,
    };
    Ok(if verdict.is_nil() { vm.nil_because(NilReason::Incomparable, &[]) } else { verdict })
}

/// An infinite Float asks the other side whether it is infinite too.
fn against_infinity(vm: &mut Vm, call: &Call) -> Res<Option<Value>> {
    let Some(own) = call.this.as_float().filter(|x| x.is_infinite()).map(|x| x.signum() as i64) else {
        return Ok(None);
    };
    let Some(answer) = vm.try_send(&call.args[0], sym!("infinite?"), &[])? else { return Ok(None) };
    let same = answer.truthy() && vm.ordering(&answer, call.this, &call.args[0])?.is_lt() == (own < 0);
    Ok(Some(Value::int(if same { 0 } else { own })))
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    match order(call.this, &call.args[0]) {
        Some(order) => Ok((order == Some(Ordering::Equal)).into()),
        None => Ok(apply(vm, &call.args[0], sym!("=="), call.this)?.truthy().into()),
    }
}

#[inline]
fn relation(vm: &mut Vm, call: &Call, operator: Sym, holds: fn(Ordering) -> bool) -> Res {
    if let Some(order) = order(call.this, &call.args[0]) {
        return Ok(order.is_some_and(holds).into());
    }
    let answer = coerced_or_nil(vm, call, operator)?;
    if answer.is_nil() { Err(vm.comparison_error(call.this, &call.args[0])) } else { Ok(answer) }
}
