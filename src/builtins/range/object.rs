//! A Range as an object: making one, its parts, equality and text.

use super::receiver;
use crate::runtime::{Call, Range, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::RANGE)
        .allocator(|_, class| Ok(Value::blank_range(class)))
        .method("initialize", 2..=3, initialize)
        .method("initialize_copy", 1, initialize_copy)
        .method("begin", 0, |_, call| Ok(receiver(call).from))
        .method("end", 0, |_, call| Ok(receiver(call).to))
        .method("exclude_end?", 0, |_, call| Ok(receiver(call).exclusive.into()))
        .method("==", 1, |vm, call| same_ends(vm, call, Vm::equal))
        .method("eql?", 1, |vm, call| same_ends(vm, call, Vm::eql))
        .method("hash", 0, hash)
        .method("to_s", 0, to_s)
        .method("inspect", 0, inspect);
}

fn fill(vm: &mut Vm, call: &Call, range: Range) -> Res<()> {
    if call.this.is_frozen() {
        return Err(vm.frozen_error(call.this));
    }
    if !call.this.initialize_range(range) {
        return Err(vm.name_error("'initialize' called twice", sym!("initialize"), call.this.clone()));
    }
    Ok(())
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let (from, to) = (call.args[0].clone(), call.args[1].clone());
    vm.check_range_ends(&from, &to)?;
    fill(vm, call, Range { from, to, exclusive: call.arg(2).is_some_and(Value::truthy) })?;
    if call.this.lookup_class() == class::RANGE {
        call.this.freeze();
    }
    Ok(Value::NIL)
}

fn initialize_copy(vm: &mut Vm, call: &Call) -> Res {
    if let Some(original) = call.args[0].as_range() {
        fill(vm, call, original.clone())?;
    }
    Ok(call.this.clone())
}

fn same_ends(vm: &mut Vm, call: &Call, same: fn(&mut Vm, &Value, &Value) -> Res<bool>) -> Res {
    let (own, Some(other)) = (receiver(call), call.args[0].as_range()) else { return Ok(Value::FALSE) };
    let verdict = vm.guard_recursion(call.name, call.this, &call.args[0], |vm| {
        Ok(same(vm, &own.from, &other.from)? && same(vm, &own.to, &other.to)? && own.exclusive == other.exclusive)
    })?;
    Ok(verdict.unwrap_or(true).into())
}

fn hash(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    let ends = vm.hash_code(&range.from)?.rotate_left(21) ^ vm.hash_code(&range.to)?;
    Ok(vm.plain_hash(&Value::int((ends ^ u64::from(range.exclusive)) as i64)).into())
}

fn dots(range: &Range) -> &'static str {
    if range.exclusive { "..." } else { ".." }
}

fn to_s(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    Ok(Value::str([vm.to_s(&range.from)?.to_vec(), dots(&range).into(), vm.to_s(&range.to)?.to_vec()].concat()))
}

/// A nil end is left out, unless both are nil.
pub fn inspect_ends(vm: &mut Vm, range: &Range) -> Res<String> {
    let both_nil = range.from.is_nil() && range.to.is_nil();
    let mut show = |end: &Value| if end.is_nil() && !both_nil { Ok(String::new()) } else { vm.inspect(end) };
    Ok([show(&range.from)?, show(&range.to)?].join(dots(range)))
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    let shown = vm.guard_recursion(sym!("inspect"), call.this, &Value::NIL, |vm| inspect_ends(vm, &range))?;
    Ok(shown.unwrap_or_else(|| format!("(... {} ...)", dots(&range))).into())
}
