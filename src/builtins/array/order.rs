//! The same elements in another order.

use super::edit::modifiable;
use super::position::counted;
use crate::builtins::enumerable;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Definer, Res, Value, Vm};

pub fn install(array: &mut Definer) {
    array
        .method("sort", 0, |vm, call| arrange_copy(vm, call, sorted))
        .method("sort!", 0, |vm, call| rearrange(vm, call, sorted))
        .method("sort_by!", 0, sort_by_in_place)
        .method("reverse", 0, |vm, call| arrange_copy(vm, call, reversed))
        .method("reverse!", 0, |vm, call| rearrange(vm, call, reversed))
        .method("rotate", 0..=1, |vm, call| arrange_copy(vm, call, rotated))
        .method("rotate!", 0..=1, |vm, call| rearrange(vm, call, rotated));
}

pub fn arrange_copy(vm: &mut Vm, call: &Call, order: impl FnOnce(&mut Vm, &Call) -> Res<Vec<Value>>) -> Res {
    let items = order(vm, call)?;
    counted(vm, items)
}

/// The `!` form of a method that orders a copy.
pub fn rearrange(vm: &mut Vm, call: &Call, order: impl FnOnce(&mut Vm, &Call) -> Res<Vec<Value>>) -> Res {
    let array = modifiable(vm, call)?;
    let items = order(vm, call)?;
    array.replace(vm, items)?;
    Ok(call.this.clone())
}

fn sorted(vm: &mut Vm, call: &Call) -> Res<Vec<Value>> {
    enumerable::sort(vm, call.array(vm)?.to_vec(), call.block)
}

fn sort_by_in_place(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call);
    rearrange(vm, call, |vm, call| {
        let array = call.array(vm)?;
        if array.len() <= 1 {
            return Ok(array.to_vec());
        }
        let keyed = array.iter().map(|item| Ok((vm.yield_one(block, &item)?, item))).collect::<Res<_>>()?;
        enumerable::sort_by_keys(vm, keyed)
    })
}

fn reversed(vm: &mut Vm, call: &Call) -> Res<Vec<Value>> {
    Ok(call.array(vm)?.items().iter().rev().cloned().collect())
}

fn rotated(vm: &mut Vm, call: &Call) -> Res<Vec<Value>> {
    let count = call.arg(0).map_or(Ok(1), |count| vm.to_int(count))?;
    let mut items = call.array(vm)?.to_vec();
    let places = count.checked_rem_euclid(items.len() as i64).unwrap_or(0);
    items.rotate_left(places as usize);
    Ok(items)
}
