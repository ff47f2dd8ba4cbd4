//! What lies at a Range's ends: `first`, `last`, `min` and `max`.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::iterate::descending;
use super::{as_enumerable, is_numeric, receiver};
use crate::builtins::enumerable::{first_few, to_vec};
use crate::runtime::{Call, Flow, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::RANGE)
        .method("first", 0..=1, first)
        .method("last", 0..=1, last)
        .method("min", 0..=1, min)
        .method("max", 0..=1, max)
        .method("minmax", 0, minmax);
}

fn cannot_get(vm: &Vm, what: &str) -> Flow {
    vm.error(class::RANGE_ERROR, format!("cannot get the {what}"))
}

fn first_count(vm: &mut Vm, count: &Value) -> Res<usize> {
    usize::try_from(vm.to_int(count)?).map_err(|_| vm.argument_error("negative array size (or size too big)"))
}

/// The argument of `last`.
pub fn last_count(vm: &mut Vm, count: &Value) -> Res<usize> {
    usize::try_from(vm.to_int(count)?).map_err(|_| vm.argument_error("negative array size"))
}

fn first(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    if range.from.is_nil() {
        return Err(cannot_get(vm, "first element of beginless range"));
    }
    let Some(count) = call.arg(0) else { return Ok(range.from) };
    let count = first_count(vm, count)?;
    Ok(first_few(vm, call.this, count)?.into())
}

fn last(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    if range.to.is_nil() {
        return Err(cannot_get(vm, "last element of endless range"));
    }
    let Some(count) = call.arg(0) else { return Ok(range.to) };
    let plain = !range.from.is_nil() && vm.has_builtin(call.this, sym!("each"), class::RANGE);
    if let Some(elements) = descending(&range).filter(|_| plain) {
        let count = last_count(vm, count)?;
        return Ok(Value::array(elements.first(vm, count)?.into_iter().rev().collect()));
    }
    let mut all = to_vec(vm, call.this)?;
    Ok(all.split_off(all.len().saturating_sub(last_count(vm, count)?)).into())
}

fn min(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    match call.block {
        _ if range.from.is_nil() => Err(cannot_get(vm, "minimum of beginless range")),
        Some(_) if range.to.is_nil() => Err(cannot_get(vm, "minimum of endless range with custom comparison method")),
        Some(_) => as_enumerable(vm, call),
        None if !call.args.is_empty() => first(vm, call),
        None => {
            let order = if range.to.is_nil() { Less } else { vm.compare(&range.from, &range.to)? };
            let empty = order == Greater || (order == Equal && range.exclusive);
            Ok(if empty { vm.nil_because(NilReason::Empty, &[]) } else { range.from })
        }
    }
}

fn max(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    if range.to.is_nil() {
        return Err(cannot_get(vm, "maximum of endless range"));
    }
    if let (Some(count), None, Some(elements)) = (call.arg(0), call.block, descending(&range)) {
        let count = first_count(vm, count)?;
        return Ok(elements.first(vm, count)?.into());
    }
    if call.block.is_some() || !call.args.is_empty() || (range.exclusive && !is_numeric(vm, &range.to)) {
        if range.from.is_nil() && (call.block.is_some() || call.args.is_empty()) {
            return Err(cannot_get(vm, "maximum of beginless range with custom comparison method"));
        }
        return as_enumerable(vm, call);
    }
    let order = if range.from.is_nil() { Less } else { vm.compare(&range.from, &range.to)? };
    match (order, descending(&range)) {
        (Less | Equal, _) if !range.exclusive => Ok(range.to),
        (Less | Equal, _) if !range.to.is_integer() => Err(vm.type_error("cannot exclude non Integer end value")),
        (Greater | Equal, _) => Ok(vm.nil_because(NilReason::Empty, &[])),
        (Less, Some(elements)) => Ok(elements.from),
        (Less, None) => Err(vm.type_error("cannot exclude end value with non Integer begin value")),
    }
}

fn minmax(vm: &mut Vm, call: &Call) -> Res {
    if call.block.is_some() {
        return as_enumerable(vm, call);
    }
    Ok(Value::pair(vm.send(call.this, sym!("min"), &[])?, vm.send(call.this, sym!("max"), &[])?))
}
