//! Equality and order of strings.

use std::cmp::Ordering;

use super::{case, encoding};
use crate::runtime::{Call, Definer, Res, Str, Value, Vm};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(string: &mut Definer) {
    string
        .method("== ===", 1, equal)
        .method("eql?", 1, |vm, call| {
            let text = call.str(vm)?;
            Ok(call.args[0].as_str().is_some_and(|other| same_text(&text, &other)).into())
        })
        .method("hash", 0, |vm, call| Ok(vm.plain_hash(call.this).into()))
        .method("<=>", 1, compare)
        .method("casecmp", 1, casecmp)
        .method("casecmp?", 1, equal_when_folded);
}

#[inline]
pub fn same_text(left: &Str, right: &Str) -> bool {
    *left.bytes() == *right.bytes() && (left.encoding() == right.encoding() || left.is_ascii())
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let other = &call.args[0];
    if let Some(other) = other.as_str() {
        return Ok(same_text(&call.str(vm)?, &other).into());
    }
    Ok((vm.responds_to(other, sym!("to_str"))? && vm.equal(other, call.this)?).into())
}

/// The same bytes in different encodings are ordered by the encodings.
fn order(left: &Str, right: &Str) -> Ordering {
    let rank = |text: &Str| if text.is_ascii() { 0 } else { encoding::position(text.encoding()) };
    (*left.bytes()).cmp(&right.bytes()).then_with(|| rank(left).cmp(&rank(right)))
}

fn compare(vm: &mut Vm, call: &Call) -> Res {
    let other = &call.args[0];
    if let Some(other) = other.as_str().map_or_else(|| vm.try_to_str(other), |other| Ok(Some(other)))? {
        return Ok(Value::int(order(&call.str(vm)?, &other) as i64));
    }
    let reversed = vm.guard_recursion(sym!("<=>"), call.this, &Value::NIL, |vm| {
        vm.try_send(other, sym!("<=>"), std::slice::from_ref(call.this))
    })?;
    match reversed.flatten().filter(|verdict| !verdict.is_nil()) {
        Some(verdict) => Ok(Value::int(vm.ordering(&verdict, call.this, other)?.reverse() as i64)),
        None => Ok(vm.nil_because(NilReason::Incomparable, &[])),
    }
}

/// Asks about two strings that can be compared; for anything else the answer is nil.
fn ask_comparable(vm: &mut Vm, call: &Call, ask: fn(&mut Vm, &Str, &Str) -> Res) -> Res {
    let text = call.str(vm)?;
    match vm.try_to_str(&call.args[0])?.filter(|other| encoding::compatible(&text, other).is_some()) {
        Some(other) => ask(vm, &text, &other),
        None => Ok(vm.nil_because(NilReason::Incomparable, &[])),
    }
}

pub fn casecmp(vm: &mut Vm, call: &Call) -> Res {
    ask_comparable(vm, call, |_, left, right| {
        Ok(Value::int(left.bytes().to_ascii_lowercase().cmp(&right.bytes().to_ascii_lowercase()) as i64))
    })
}

pub fn equal_when_folded(vm: &mut Vm, call: &Call) -> Res {
    ask_comparable(vm, call, |vm, left, right| Ok((case::fold(vm, left)? == case::fold(vm, right)?).into()))
}
