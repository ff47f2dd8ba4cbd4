//! `times`, `upto` and `downto`.

use num_bigint::BigInt;

use super::coercion::apply;
use super::tower::{approximate, float_to_integer, this_integer};
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

pub(super) fn install(vm: &mut Vm) {
    vm.define(class::INTEGER).method("times", 0, times).method("upto", 1, upto).method("downto", 1, downto);
}

fn times(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(|vm, call| Ok(this_integer(vm, call)?.max(BigInt::ZERO).into())));
    let count = call.this.as_int().unwrap_or(if call.this.as_big() > Some(&BigInt::ZERO) { i64::MAX } else { 0 });
    for round in 0..count {
        vm.yield_one(block, &Value::int(round))?;
    }
    Ok(call.this.clone())
}

fn upto(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(|vm, call| distance(vm, call, 1)));
    count(vm, call, block, 1)
}

fn downto(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(|vm, call| distance(vm, call, -1)));
    count(vm, call, block, -1)
}

fn count(vm: &mut Vm, call: &Call, block: &Proc, step: i64) -> Res {
    let (limit, mut current) = (&call.args[0], call.this.clone());
    let beyond = if step > 0 { sym!(">") } else { sym!("<") };
    loop {
        let past = match (current.as_int(), limit.as_int()) {
            (Some(n), Some(limit)) => n.cmp(&limit) as i64 == step,
            _ => apply(vm, &current, beyond, limit)?.truthy(),
        };
        if past {
            return Ok(call.this.clone());
        }
        vm.yield_one(block, &current)?;
        current = match current.as_int().and_then(|n| n.checked_add(step)) {
            Some(next) => next.into(),
            None => current.to_big().map(|n| n + step).into(),
        };
    }
}

/// The size of the enumerator.
fn distance(vm: &mut Vm, call: &Call, step: i64) -> Res {
    let limit = match (call.args[0].to_big(), approximate(&call.args[0])) {
        (Some(limit), _) => limit,
        (_, Some(x)) if x.is_infinite() => {
            return Ok(if x * step as f64 > 0.0 { x.abs().into() } else { Value::int(0) });
        }
        (_, Some(x)) => float_to_integer(vm, if step > 0 { x.floor() } else { x.ceil() })?.to_big().unwrap_or_default(),
        _ => return Err(vm.comparison_error(call.this, &call.args[0])),
    };
    Ok(((limit - this_integer(vm, call)?) * step + 1_i64).max(BigInt::ZERO).into())
}
