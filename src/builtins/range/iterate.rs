//! Going through a Range's elements, and counting them.

use std::cmp::Ordering::{Equal, Less};

use super::{Progression, as_enumerable, big_ends, integers, is_numeric, order, receiver};
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Flow, MethodBody, Proc, Range, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    vm.define(class::RANGE)
        .method("each", 0, each)
        .method("reverse_each", 0, reverse_each)
        .method("size", 0, size)
        .method("count", 0..=1, count)
        .method("to_a entries", 0, to_a)
        .method("to_set", 0.., |vm, call| refuse_endless(vm, call, "a set").and_then(|()| as_enumerable(vm, call)));
}

fn cannot_iterate(vm: &Vm, start: &Value) -> Flow {
    vm.type_error(format!("can't iterate from {}", vm.class_name(start)))
}

fn check_discrete(vm: &mut Vm, start: &Value) -> Res<()> {
    if vm.responds_to(start, sym!("succ"))? { Ok(()) } else { Err(cannot_iterate(vm, start)) }
}

fn each(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(size));
    yield_elements(vm, &receiver(call), block)?;
    Ok(call.this.clone())
}

pub fn yield_elements(vm: &mut Vm, range: &Range, block: &Proc) -> Res<()> {
    if let Some(mut integers) = integers(range) {
        return integers.try_for_each(|n| vm.yield_one(block, &n.into()).map(drop));
    }
    if let Some(first) = range.from.as_sym().filter(|_| range.to.is_nil() || range.to.as_sym().is_some()) {
        return yield_symbols(vm, first, range, block.clone());
    }
    if let Some(first) = vm.try_to_str(&range.from)?.filter(|_| !range.to.is_nil()) {
        return yield_strings(vm, &first.into(), range, block);
    }
    check_discrete(vm, &range.from)?;
    yield_successors(vm, range, block)
}

/// What the builtin `String#upto` does, without its frame in a backtrace.
fn yield_strings(vm: &mut Vm, first: &Value, range: &Range, block: &Proc) -> Res<()> {
    let args = [range.to.clone(), range.exclusive.into()];
    let call = Call { block: Some(block), ..Call::new(first, sym!("upto"), &args) };
    match vm.instance_method(class::STRING, call.name)?.body {
        MethodBody::Builtin(upto, _) => upto(vm, &call).map(drop),
        _ => Err(vm.unsupported("a Range of Strings after String#upto is redefined")),
    }
}

fn yield_symbols(vm: &mut Vm, first: Sym, range: &Range, block: Proc) -> Res<()> {
    let to = range.to.as_sym().map(|last| Value::str(last.as_str())).into();
    let interning = Proc::internal(move |vm, item| {
        let name = vm.to_sym(&item.packed())?;
        vm.yield_one(&block, &name.into())
    });
    yield_elements(vm, &Range { from: Value::str(first.as_str()), to, exclusive: range.exclusive }, &interning)
}

fn yield_successors(vm: &mut Vm, range: &Range, block: &Proc) -> Res<()> {
    let mut current = range.from.clone();
    loop {
        let place = if range.to.is_nil() { Less } else { order(vm, &current, &range.to)? };
        if place == Less || (place == Equal && !range.exclusive) {
            // The block may change a String, which must not change what follows it.
            let copy = current.as_str().map(|text| text.copy().into());
            vm.yield_one(block, copy.as_ref().unwrap_or(&current))?;
        }
        if place != Less {
            return Ok(());
        }
        current = vm.send(&current, sym!("succ"), &[])?;
    }
}

/// The elements from the last down, if the end is an Integer and the start is one too, or is missing.
pub fn descending(range: &Range) -> Option<Progression> {
    let last = range.to.to_big().filter(|_| range.from.is_nil() || range.from.is_integer())?;
    let from = (last - u8::from(range.exclusive)).into();
    Some(Progression { from, to: range.from.clone(), step: Value::int(-1), exclusive: false })
}

fn reverse_each(vm: &mut Vm, call: &Call) -> Res {
    let (block, range) = (block_or_enumerator!(vm, call, Some(reverse_size)), receiver(call));
    match descending(&range) {
        Some(elements) => elements.each(vm, block).map(|()| call.this.clone()),
        None if range.to.is_nil() => Err(cannot_iterate(vm, &range.to)),
        None => as_enumerable(vm, call),
    }
}

fn reverse_size(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    match descending(&range) {
        Some(elements) => elements.size(vm),
        None if range.from.is_nil() || range.to.is_nil() => Err(cannot_iterate(vm, &range.to)),
        None if range.from.is_integer() && !is_numeric(vm, &range.to) => Err(cannot_iterate(vm, &range.to)),
        None if !vm.responds_to(&range.from, sym!("succ"))? => Err(cannot_iterate(vm, &range.to)),
        None => size(vm, call),
    }
}

fn size(vm: &mut Vm, call: &Call) -> Res {
    let Range { from, to, exclusive } = receiver(call);
    let span =
        from.as_int().zip(to.as_int()).and_then(|(from, to)| to.checked_sub(from)?.checked_add((!exclusive).into()));
    if let Some(span) = span {
        return Ok(span.max(0).into());
    }
    if from.is_integer() && (to.is_nil() || is_numeric(vm, &to)) {
        return Progression { from, to, step: Value::int(1), exclusive }.size(vm);
    }
    check_discrete(vm, &from).map(|()| Value::NIL)
}

fn count(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    match () {
        () if call.block.is_some() || !call.args.is_empty() => as_enumerable(vm, call),
        () if range.from.is_nil() || range.to.is_nil() => Ok(f64::INFINITY.into()),
        () if big_ends(&range).is_some() => size(vm, call),
        () => as_enumerable(vm, call),
    }
}

fn refuse_endless(vm: &Vm, call: &Call, target: &str) -> Res<()> {
    if receiver(call).to.is_nil() {
        return Err(vm.error(class::RANGE_ERROR, format!("cannot convert endless range to {target}")));
    }
    Ok(())
}

fn to_a(vm: &mut Vm, call: &Call) -> Res {
    refuse_endless(vm, call, "an array")?;
    match integers(&receiver(call)).filter(|_| vm.has_builtin(call.this, sym!("each"), class::RANGE)) {
        Some(integers) => {
            vm.reserve(integers.size_hint().0.saturating_mul(size_of::<Value>()))?;
            Ok(Value::array(integers.map(Value::int).collect()))
        }
        None => as_enumerable(vm, call),
    }
}
