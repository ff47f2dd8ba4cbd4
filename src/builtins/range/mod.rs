//! Range, and stepping through numbers.

mod bsearch;
mod cover;
mod ends;
mod iterate;
mod object;
mod progression;
mod slicing;
mod step;

use std::cmp::Ordering;
use std::ops::RangeInclusive;

pub use ends::last_count;
use num_bigint::BigInt;
pub use progression::Progression;
pub use slicing::{slice, span};

use crate::runtime::{Call, Range, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::RANGE).include(class::ENUMERABLE);
    object::install(vm);
    iterate::install(vm);
    ends::install(vm);
    cover::install(vm);
    bsearch::install(vm);
    step::install(vm);
}

/// The ends of a Range that was allocated but never initialized are nil.
fn receiver(call: &Call) -> Range {
    call.this.as_range().cloned().unwrap_or(Range { from: Value::NIL, to: Value::NIL, exclusive: false })
}

/// No run lasts long enough to count from here to the end of an `i64`.
const FAR_FROM_OVERFLOW: i64 = i64::MAX / 2;

/// The elements of a Range of small Integers, which may be endless.
#[inline]
pub fn integers(range: &Range) -> Option<RangeInclusive<i64>> {
    let first = range.from.as_int()?;
    match range.to {
        Value::Int(_, end) => Some(first..=end.checked_sub(range.exclusive.into())?),
        Value::Nil(_) | Value::Float(_, f64::INFINITY) if first < FAR_FROM_OVERFLOW => Some(first..=i64::MAX),
        _ => None,
    }
}

/// The first and last elements of a Range between two Integers of any size.
pub fn big_ends(range: &Range) -> Option<(BigInt, BigInt)> {
    Some((range.from.to_big()?, range.to.to_big()? - u8::from(range.exclusive)))
}

fn is_numeric(vm: &Vm, value: &Value) -> bool {
    matches!(value, Value::Int(..) | Value::Float(..)) || vm.is_a(value, class::NUMERIC)
}

/// `<=>`, where values that do not compare count as `Greater`, and so as out of range.
#[inline]
fn order(vm: &mut Vm, left: &Value, right: &Value) -> Res<Ordering> {
    if left.as_int().is_some() && right.as_int().is_some() {
        return vm.compare(left, right);
    }
    let verdict = vm.send(left, sym!("<=>"), std::slice::from_ref(right))?;
    if verdict.is_nil() { Ok(Ordering::Greater) } else { vm.ordering(&verdict, left, right) }
}

/// What Enumerable's method of the same name does.
fn as_enumerable(vm: &mut Vm, call: &Call) -> Res {
    let method = vm.instance_method(class::ENUMERABLE, call.name)?;
    vm.invoke(&method, call)
}
