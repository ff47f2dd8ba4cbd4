//! Variations on `each`: with an index, backwards, and round and round.

use super::each::{Source, each};
use super::transform::gather;
use crate::builtins::enumerator::{block_or_enumerator, receiver_size};
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERABLE)
        .method("each_with_index", 0.., each_with_index)
        .method("each_entry", 0.., each_entry)
        .method("reverse_each", 0.., reverse_each)
        .method("cycle", 0..=1, cycle);
}

fn each_with_index(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    Source::passing_arguments(vm, call).each(vm, 0_i64, move |vm, index, item| {
        *index += 1;
        vm.call_block(&block, &[item.value(), Value::int(*index - 1)])
    })?;
    Ok(call.this.clone())
}

fn each_entry(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    Source::passing_arguments(vm, call).each(vm, (), move |vm, (), item| item.offer(vm, &block).map(drop))?;
    Ok(call.this.clone())
}

fn reverse_each(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call);
    for element in gather(vm, Source::passing_arguments(vm, call))?.iter().rev() {
        vm.yield_one(block, element)?;
    }
    Ok(call.this.clone())
}

/// `None` is for ever.
fn rounds(vm: &mut Vm, call: &Call) -> Res<Option<i64>> {
    call.arg(0).and_then(Value::present).map(|rounds| vm.to_int(rounds)).transpose()
}

fn cycle(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(cycle_size));
    let rounds = rounds(vm, call)?.unwrap_or(i64::MAX);
    if rounds <= 0 {
        return Ok(Value::NIL);
    }
    let own_block = block.clone();
    let seen = each(vm, call, Vec::new(), move |vm, seen, item| {
        seen.push(item.offer(vm, &own_block)?.0);
        Ok(())
    })?;
    for _ in (1..rounds).take_while(|_| !seen.is_empty()) {
        seen.iter().try_for_each(|element| vm.yield_one(block, element).map(drop))?;
    }
    Ok(Value::NIL)
}

fn cycle_size(vm: &mut Vm, call: &Call) -> Res {
    let (rounds, size) = (rounds(vm, call)?, receiver_size(vm, call)?);
    match rounds {
        _ if size.is_nil() || size.as_int() == Some(0) => Ok(size),
        None => Ok(f64::INFINITY.into()),
        Some(..=0) => Ok(Value::int(0)),
        Some(rounds) => vm.send(&size, sym!("*"), &[rounds.into()]),
    }
}
