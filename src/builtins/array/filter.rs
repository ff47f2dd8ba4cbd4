//! Keeping some elements and dropping others, in a copy or in place.

use super::edit::modifiable;
use super::position::counted;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Array, Call, Definer, Flow, Hash, Proc, Res, Value, Vm};
use crate::trace::NilReason;

pub fn install(array: &mut Definer) {
    array
        .method("select filter", 0, |vm, call| sieve(vm, call, true))
        .method("reject", 0, |vm, call| sieve(vm, call, false))
        .method("select! filter!", 0, |vm, call| sieve_in_place(vm, call, true, self_if_changed))
        .method("reject!", 0, |vm, call| sieve_in_place(vm, call, false, self_if_changed))
        .method("keep_if", 0, |vm, call| sieve_in_place(vm, call, true, |_, call, _| call.this.clone()))
        .method("delete_if", 0, |vm, call| sieve_in_place(vm, call, false, |_, call, _| call.this.clone()))
        .method("delete", 1, delete)
        .method("compact", 0, |vm, call| counted(vm, without_nils(&call.array(vm)?)))
        .method("compact!", 0, compact_in_place)
        .method("uniq", 0, |vm, call| distinct(vm, &call.array(vm)?, call.block).map(Value::array))
        .method("uniq!", 0, uniq_in_place);
}

/// What a method such as `uniq!` gives: its receiver, or nil if there was nothing to do.
pub fn self_if_changed(vm: &mut Vm, call: &Call, changed: bool) -> Value {
    if changed { call.this.clone() } else { vm.nil_because(NilReason::Unchanged, &[call.this]) }
}

/// Keeps the elements for which the block's verdict is `wanted`.
fn sieve(vm: &mut Vm, call: &Call, wanted: bool) -> Res {
    let (block, mut kept) = (block_or_enumerator!(vm, call), Vec::new());
    for item in call.array(vm)?.iter() {
        if vm.yield_one(block, &item)?.truthy() == wanted {
            kept.push(item);
        }
    }
    Ok(kept.into())
}

fn sieve_in_place(vm: &mut Vm, call: &Call, wanted: bool, answer: fn(&mut Vm, &Call, bool) -> Value) -> Res {
    let (block, array) = (block_or_enumerator!(vm, call), modifiable(vm, call)?);
    let changed = retain(vm, &array, |vm, item| Ok(vm.yield_one(block, item)?.truthy() == wanted))?;
    Ok(answer(vm, call, changed))
}

/// Whether any element went. As in Ruby, the array shrinks at the end, even if that end is a `break` or an error.
fn retain(vm: &mut Vm, array: &Array, mut keep: impl FnMut(&mut Vm, &Value) -> Res<bool>) -> Res<bool> {
    let (mut kept, mut judged) = (Vec::new(), 0);
    let outcome = array.iter().try_for_each(|item| {
        if keep(vm, &item)? {
            kept.push(item);
        }
        judged += 1;
        Ok(())
    });
    let changed = kept.len() < judged;
    if changed && !outcome.as_ref().is_err_and(Flow::is_stop) {
        kept.extend_from_slice(array.items().get(judged..).unwrap_or_default());
        array.replace(vm, kept)?;
    }
    outcome.map(|()| changed)
}

fn delete(vm: &mut Vm, call: &Call) -> Res {
    let (unwanted, mut deleted) = (&call.args[0], None);
    retain(vm, &call.array(vm)?, |vm, item| {
        let equal = vm.equal(item, unwanted)?;
        if equal {
            deleted = Some(item.clone());
        }
        Ok(!equal)
    })?;
    match (deleted, call.block) {
        (Some(item), _) => Ok(item),
        (None, Some(block)) => vm.yield_one(block, unwanted),
        (None, None) => Ok(vm.nil_because(NilReason::NotFound, &[])),
    }
}

fn without_nils(array: &Array) -> Vec<Value> {
    array.items().iter().filter_map(Value::present).cloned().collect()
}

fn compact_in_place(vm: &mut Vm, call: &Call) -> Res {
    let array = modifiable(vm, call)?;
    shrink_to(vm, call, &array, without_nils(&array))
}

/// The first of each group of elements that are `eql?`, or whose block values are.
fn distinct(vm: &mut Vm, array: &Array, block: Option<&Proc>) -> Res<Vec<Value>> {
    if array.len() <= 1 {
        return Ok(array.to_vec());
    }
    let (seen, mut kept) = (Hash::new_set(), Vec::new());
    for item in array.iter() {
        let key = block.map_or_else(|| Ok(item.clone()), |block| vm.yield_one(block, &item))?;
        if seen.insert_uncopied(vm, key)? {
            kept.push(item);
        }
    }
    Ok(kept)
}

fn uniq_in_place(vm: &mut Vm, call: &Call) -> Res {
    let array = modifiable(vm, call)?;
    let kept = distinct(vm, &array, call.block)?;
    shrink_to(vm, call, &array, kept)
}

fn shrink_to(vm: &mut Vm, call: &Call, array: &Array, kept: Vec<Value>) -> Res {
    let changed = kept.len() != array.len();
    if changed {
        array.replace(vm, kept)?;
    }
    Ok(self_if_changed(vm, call, changed))
}
