//! Walking an array with a block. Each element is read when its turn comes, so the block may change the array.

use super::edit::modifiable;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Array, Call, Definer, Res, Value, Vm};
use crate::syntax::sym;

pub fn install(array: &mut Definer) {
    array
        .method("each", 0, each)
        .method("each_index", 0, each_index)
        .method("reverse_each", 0, reverse_each)
        .method("map", 0, map)
        .method("collect", 0, map)
        .method("map! collect!", 0, map_in_place)
        .method("cycle", 0..=1, cycle);
}

fn each(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call);
    for item in call.array(vm)?.iter() {
        vm.yield_one(block, &item)?;
    }
    Ok(call.this.clone())
}

fn each_index(vm: &mut Vm, call: &Call) -> Res {
    let (block, array) = (block_or_enumerator!(vm, call), call.array(vm)?);
    for index in (0..).take_while(|&index| index < array.len()) {
        vm.yield_one(block, &index.into())?;
    }
    Ok(call.this.clone())
}

/// Indexes and elements from the end. If the array shrinks on the way, this goes on from its new end.
pub fn backwards(array: &Array) -> impl Iterator<Item = (usize, Value)> {
    let mut index = usize::MAX;
    std::iter::from_fn(move || {
        index = index.min(array.len()).checked_sub(1)?;
        Some((index, array.get(index)?))
    })
}

fn reverse_each(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call);
    for (_, item) in backwards(&call.array(vm)?) {
        vm.yield_one(block, &item)?;
    }
    Ok(call.this.clone())
}

fn map(vm: &mut Vm, call: &Call) -> Res {
    let (block, array) = (block_or_enumerator!(vm, call), call.array(vm)?);
    let mut results = Vec::with_capacity(array.len());
    for item in array.iter() {
        results.push(vm.yield_one(block, &item)?);
    }
    Ok(results.into())
}

fn map_in_place(vm: &mut Vm, call: &Call) -> Res {
    let (block, array) = (block_or_enumerator!(vm, call), modifiable(vm, call)?);
    for (index, item) in array.iter().enumerate() {
        let result = vm.yield_one(block, &item)?;
        array.set(vm, index, result)?;
    }
    Ok(call.this.clone())
}

/// `None` for ever.
fn rounds(vm: &mut Vm, call: &Call) -> Res<Option<i64>> {
    call.arg(0).and_then(Value::present).map(|count| Ok(vm.to_int(count)?.max(0))).transpose()
}

fn cycle(vm: &mut Vm, call: &Call) -> Res {
    let (block, array) = (block_or_enumerator!(vm, call, Some(cycle_size)), call.array(vm)?);
    for _ in (0..rounds(vm, call)?.unwrap_or(i64::MAX)).take_while(|_| !array.is_empty()) {
        for item in array.iter() {
            vm.yield_one(block, &item)?;
        }
    }
    Ok(Value::NIL)
}

fn cycle_size(vm: &mut Vm, call: &Call) -> Res {
    let length = call.array(vm)?.len();
    if length == 0 {
        return Ok(Value::int(0));
    }
    match rounds(vm, call)? {
        Some(rounds) => vm.send(&length.into(), sym!("*"), &[rounds.into()]),
        None => Ok(f64::INFINITY.into()),
    }
}
