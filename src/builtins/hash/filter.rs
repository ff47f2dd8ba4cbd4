//! Keeping some entries and dropping others, in a copy or in place.

use super::construct::{copy_with_default, of_class};
use crate::builtins::array::self_if_changed;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Definer, Hash, Res, Value, Vm};

pub fn install(hash: &mut Definer) {
    hash.method("select filter", 0, |vm, call| sieve(vm, call, true))
        .method("reject", 0, |vm, call| sieve(vm, call, false))
        .method("select! filter!", 0, |vm, call| sieve_in_place(vm, call, true, self_if_changed))
        .method("reject!", 0, |vm, call| sieve_in_place(vm, call, false, self_if_changed))
        .method("keep_if", 0, |vm, call| sieve_in_place(vm, call, true, |_, call, _| call.this.clone()))
        .method("delete_if", 0, |vm, call| sieve_in_place(vm, call, false, |_, call, _| call.this.clone()))
        .method("compact", 0, compact)
        .method("compact!", 0, compact_in_place)
        .method("slice", 0.., slice)
        .method("except", 0.., except);
}

/// Keeps the entries for which the block's verdict is `wanted`.
fn sieve(vm: &mut Vm, call: &Call, wanted: bool) -> Res {
    let (block, hash) = (block_or_enumerator!(vm, call), call.hash(vm)?);
    let kept = hash.filter_map(|key, value| {
        Ok((vm.call_block(block, &[key.clone(), value.clone()])?.truthy() == wanted).then_some(value))
    });
    kept.map(Value::from)
}

fn sieve_in_place(vm: &mut Vm, call: &Call, wanted: bool, answer: fn(&mut Vm, &Call, bool) -> Value) -> Res {
    let (block, hash) = (block_or_enumerator!(vm, call), call.hash(vm)?);
    let changed = hash.retain(vm, |vm, key, value| Ok(vm.call_block(block, &[key, value])?.truthy() == wanted))?;
    Ok(answer(vm, call, changed))
}

fn compact(vm: &mut Vm, call: &Call) -> Res {
    let copy = copy_with_default(vm, &call.hash(vm)?)?;
    drop_nils(vm, &copy)?;
    Ok(of_class(copy, vm.class_of(call.this)))
}

fn compact_in_place(vm: &mut Vm, call: &Call) -> Res {
    let changed = drop_nils(vm, &call.hash(vm)?)?;
    Ok(self_if_changed(vm, call, changed))
}

fn drop_nils(vm: &mut Vm, hash: &Hash) -> Res<bool> {
    hash.retain(vm, |_, _, value| Ok(!value.is_nil()))
}

fn slice(vm: &mut Vm, call: &Call) -> Res {
    let hash = call.hash(vm)?;
    let part = hash.blank();
    for key in call.args {
        if let Some(value) = hash.get(vm, key)? {
            part.set(vm, key.clone(), value)?;
        }
    }
    Ok(part.into())
}

fn except(vm: &mut Vm, call: &Call) -> Res {
    let rest = call.hash(vm)?.copy(vm)?;
    for key in call.args {
        rest.remove(vm, key)?;
    }
    Ok(rest.into())
}
