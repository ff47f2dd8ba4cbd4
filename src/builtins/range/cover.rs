//! Whether a value, or another Range, lies in a Range.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::iterate::yield_elements;
use super::{as_enumerable, is_numeric, order, receiver};
use crate::builtins::enumerable::{Item, Reply, consume};
use crate::runtime::{Call, Range, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::RANGE)
        .method("===", 1, |vm, call| Ok(covers(vm, &receiver(call), &call.args[0])?.into()))
        .method("cover?", 1, cover)
        .method("include? member?", 1, include)
        .method("overlap?", 1, overlap);
}

/// Whether `value` is no later than an end, which may be missing.
#[inline]
fn reaches(vm: &mut Vm, value: &Value, end: &Value, exclusive: bool) -> Res<bool> {
    Ok(end.is_nil() || order(vm, value, end)? <= if exclusive { Less } else { Equal })
}

fn covers(vm: &mut Vm, range: &Range, value: &Value) -> Res<bool> {
    let after_start = range.from.is_nil() || order(vm, &range.from, value)? != Greater;
    Ok(after_start && reaches(vm, value, &range.to, range.exclusive)?)
}

fn cover(vm: &mut Vm, call: &Call) -> Res {
    let (range, other) = (receiver(call), &call.args[0]);
    Ok(match other.as_range() {
        Some(inner) => covers_range(vm, &range, inner, other)?,
        None => covers(vm, &range, other)?,
    }
    .into())
}

fn is_empty(vm: &mut Vm, from: &Value, to: &Value, exclusive: bool) -> Res<bool> {
    Ok(!from.is_nil() && !reaches(vm, from, to, exclusive)?)
}

fn covers_range(vm: &mut Vm, outer: &Range, inner: &Range, inner_value: &Value) -> Res<bool> {
    let sticks_out = (inner.to.is_nil() && !outer.to.is_nil()) || (inner.from.is_nil() && !outer.from.is_nil());
    if sticks_out
        || is_empty(vm, &inner.from, &inner.to, inner.exclusive)?
        || !(inner.from.is_nil() || covers(vm, outer, &inner.from)?)
    {
        return Ok(false);
    }
    let ends =
        if outer.to.is_nil() { Some(order(vm, &outer.to, &inner.to)?) } else { compare(vm, &outer.to, &inner.to)? };
    match ends {
        None | Some(Equal) if outer.exclusive && !inner.exclusive => Ok(false),
        Some(Greater | Equal) => Ok(true),
        Some(Less) if inner.exclusive && !outer.exclusive => {
            let last = vm.send(inner_value, sym!("max"), &[]);
            let last = last.or_else(|flow| vm.rescue(flow, class::TYPE_ERROR).map(|_| Value::NIL))?;
            Ok(!last.is_nil() && order(vm, &outer.to, &last)? != Less)
        }
        _ => Ok(false),
    }
}

/// `None` if the two do not compare.
fn compare(vm: &mut Vm, left: &Value, right: &Value) -> Res<Option<Ordering>> {
    let verdict = vm.send(left, sym!("<=>"), std::slice::from_ref(right))?;
    verdict.present().map(|verdict| vm.ordering(verdict, left, right)).transpose()
}

fn include(vm: &mut Vm, call: &Call) -> Res {
    let (range, value) = (receiver(call), &call.args[0]);
    let unbounded = range.from.is_nil() && range.to.is_nil();
    if is_linear(vm, if unbounded { value } else { &range.from })? || is_linear(vm, &range.to)? {
        return Ok(covers(vm, &range, value)?.into());
    }
    if range.from.is_nil() || range.to.is_nil() {
        return Err(vm.type_error("cannot determine inclusion in beginless/endless ranges"));
    }
    if range.from.as_str().is_some() && range.to.as_str().is_some() {
        return Ok(includes_string(vm, &range, value)?.into());
    }
    as_enumerable(vm, call)
}

/// Whether a Range with this end holds everything between its ends, rather than only its successors.
#[inline]
fn is_linear(vm: &mut Vm, end: &Value) -> Res<bool> {
    Ok(is_numeric(vm, end)
        || vm.is_a(end, class::TIME)
        || (end.lookup_class() != class::STRING
            && vm.try_send(end, sym!("to_int"), &[])?.is_some_and(|n| n.is_integer())))
}

fn includes_string(vm: &mut Vm, range: &Range, value: &Value) -> Res<bool> {
    let Some(text) = vm.try_to_str(value)? else { return Ok(false) };
    let letter = |end: &Value| {
        end.as_str().and_then(|end| <[u8; 1]>::try_from(&*end.bytes()).ok()).filter(|[byte]| byte.is_ascii())
    };
    if let (Some([first]), Some([last])) = (letter(&range.from), letter(&range.to)) {
        return Ok(matches!(*text.bytes(), [byte] if (first..last + u8::from(!range.exclusive)).contains(&byte)));
    }
    let wanted = Value::from(text);
    let look = move |vm: &mut Vm, found: &mut bool, item: Item| {
        *found = vm.equal(&item.value(), &wanted)?;
        Ok(Reply::stop_if(*found))
    };
    consume(vm, false, look, |vm, block| yield_elements(vm, range, block).map(|()| Value::NIL))
}

fn overlap(vm: &mut Vm, call: &Call) -> Res {
    let (own, Some(other)) = (&receiver(call), call.args[0].as_range()) else {
        return Err(vm.type_error(format!("wrong argument type {} (expected Range)", vm.class_name(&call.args[0]))));
    };
    for (start, end) in [(other, own), (own, other), (own, own), (other, other)] {
        if is_empty(vm, &start.from, &end.to, end.exclusive)? {
            return Ok(Value::FALSE);
        }
    }
    let (left, right) =
        if own.from.is_nil() && other.from.is_nil() { (&own.to, &other.to) } else { (&own.from, &other.from) };
    Ok((left.is_nil() || right.is_nil() || compare(vm, left, right)?.is_some()).into())
}
