//! Storing, merging and deleting entries.

use super::construct::{copy_with_default, of_class};
use crate::runtime::{Call, Definer, Hash, Res, Value, Vm, class};
use crate::trace::NilReason;

pub fn install(hash: &mut Definer) {
    hash.method("[]= store", 2, store)
        .method("merge", 0.., merge)
        .method("update merge!", 0.., update)
        .method("delete", 1, delete)
        .method("shift", 0, shift)
        .method("clear", 0, |vm, call| call.hash(vm)?.clear(vm).map(|()| call.this.clone()))
        .method("rehash", 0, rehash)
        .method("compare_by_identity", 0, compare_by_identity)
        .method("compare_by_identity?", 0, |vm, call| Ok(call.hash(vm)?.compares_by_identity().into()));
}

/// The receiver, which must not be frozen even if the call would change nothing.
pub fn modifiable(vm: &mut Vm, call: &Call) -> Res<Hash> {
    let hash = call.hash(vm)?;
    hash.check_unfrozen(vm)?;
    Ok(hash)
}

/// `action` starts the `RuntimeError`'s message.
pub fn not_while_iterating(vm: &Vm, table: &Hash, action: &str) -> Res<()> {
    if table.is_iterating() {
        Err(vm.error(class::RUNTIME_ERROR, format!("{action} during iteration")))
    } else {
        Ok(())
    }
}

fn store(vm: &mut Vm, call: &Call) -> Res {
    call.hash(vm)?.set(vm, call.args[0].clone(), call.args[1].clone())?;
    Ok(call.args[1].clone())
}

fn merge(vm: &mut Vm, call: &Call) -> Res {
    let merged = copy_with_default(vm, &call.hash(vm)?)?;
    absorb_arguments(vm, call, &merged)?;
    Ok(of_class(merged, vm.class_of(call.this)))
}

fn update(vm: &mut Vm, call: &Call) -> Res {
    let hash = modifiable(vm, call)?;
    absorb_arguments(vm, call, &hash)?;
    Ok(call.this.clone())
}

/// The block, if there is one, settles each key that both have.
fn absorb_arguments(vm: &mut Vm, call: &Call, target: &Hash) -> Res<()> {
    for other in call.args {
        for (key, mut value) in vm.to_hash(other)?.iter() {
            if let Some(block) = call.block
                && let Some(old) = target.get(vm, &key)?
            {
                value = vm.call_block(block, &[key.clone(), old, value])?;
            }
            target.set(vm, key, value)?;
        }
    }
    Ok(())
}

fn delete(vm: &mut Vm, call: &Call) -> Res {
    let key = &call.args[0];
    match (call.hash(vm)?.remove(vm, key)?, call.block) {
        (Some(value), _) => Ok(value),
        (None, Some(block)) => vm.yield_one(block, key),
        (None, None) => Ok(vm.nil_because(NilReason::KeyMissing, &[call.this, key])),
    }
}

fn shift(vm: &mut Vm, call: &Call) -> Res {
    let oldest = call.hash(vm)?.shift(vm)?;
    Ok(oldest.map_or_else(|| vm.nil_because(NilReason::Empty, &[]), |(key, value)| Value::pair(key, value)))
}

fn rehash(vm: &mut Vm, call: &Call) -> Res {
    let hash = call.hash(vm)?;
    not_while_iterating(vm, &hash, "rehash")?;
    hash.rehash(vm, hash.compares_by_identity())?;
    Ok(call.this.clone())
}

/// For a Set too.
pub fn compare_by_identity(vm: &mut Vm, call: &Call) -> Res {
    let table = call.hash(vm)?;
    if !table.compares_by_identity() {
        table.check_unfrozen(vm)?;
        not_while_iterating(vm, &table, "compare_by_identity")?;
        table.rehash(vm, true)?;
    }
    Ok(call.this.clone())
}
