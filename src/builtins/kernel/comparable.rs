//! Comparable, on top of `<=>`.

use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::COMPARABLE)
        .method("==", 1, equal)
        .method("<", 1, |vm, call| Ok(vm.compare(call.this, &call.args[0])?.is_lt().into()))
        .method("<=", 1, |vm, call| Ok(vm.compare(call.this, &call.args[0])?.is_le().into()))
        .method(">", 1, |vm, call| Ok(vm.compare(call.this, &call.args[0])?.is_gt().into()))
        .method(">=", 1, |vm, call| Ok(vm.compare(call.this, &call.args[0])?.is_ge().into()))
        .method("between?", 2, between)
        .method("clamp", 1..=2, clamp);
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let other = &call.args[0];
    if call.this.same(other) {
        return Ok(Value::TRUE);
    }
    match vm.guard_recursion(sym!("<=>"), call.this, other, |vm| vm.send(call.this, sym!("<=>"), call.args))? {
        None | Some(Value::Nil(_)) => Ok(Value::FALSE),
        Some(verdict) => Ok(vm.ordering(&verdict, call.this, other)?.is_eq().into()),
    }
}

fn between(vm: &mut Vm, call: &Call) -> Res {
    Ok((vm.compare(call.this, &call.args[0])?.is_ge() && vm.compare(call.this, &call.args[1])?.is_le()).into())
}

fn bounds<'a>(vm: &Vm, call: &Call<'a>) -> Res<(&'a Value, &'a Value)> {
    match (call.args, call.args[0].as_range()) {
        ([min, max], _) => Ok((min, max)),
        (_, Some(range)) if range.exclusive && !range.to.is_nil() => {
            Err(vm.argument_error("cannot clamp with an exclusive range"))
        }
        (_, Some(range)) => Ok((&range.from, &range.to)),
        _ => Err(vm.type_error(format!("wrong argument type {} (expected Range)", vm.describe_class(&call.args[0])))),
    }
}

fn clamp(vm: &mut Vm, call: &Call) -> Res {
    let (min, max) = bounds(vm, call)?;
    if !min.is_nil() && !max.is_nil() && vm.compare(min, max)?.is_gt() {
        return Err(vm.argument_error("min argument must be less than or equal to max argument"));
    }
    if !min.is_nil() && vm.compare(call.this, min)?.is_lt() {
        return Ok(min.clone());
    }
    Ok(if !max.is_nil() && vm.compare(call.this, max)?.is_gt() { max } else { call.this }.clone())
}
