//! Equality, inclusion and hashing, none of which depends on the order of the entries.

use std::hash::{BuildHasher, Hasher};

use rustc_hash::FxBuildHasher;

use crate::builtins::array::{Likeness, structural_hash};
use crate::runtime::{Call, Definer, Hash, Res, Value, Vm};
use crate::syntax::sym;

pub fn install(hash: &mut Definer) {
    hash.method("==", 1, |vm, call| alike(vm, call, Likeness::Equal))
        .method("eql?", 1, |vm, call| alike(vm, call, Likeness::Eql))
        .method("<=", 1, |vm, call| inclusion(vm, call.this, &call.args[0], usize::le))
        .method("<", 1, |vm, call| inclusion(vm, call.this, &call.args[0], usize::lt))
        .method(">=", 1, |vm, call| inclusion(vm, &call.args[0], call.this, usize::le))
        .method(">", 1, |vm, call| inclusion(vm, &call.args[0], call.this, usize::lt))
        .method("hash", 0, unordered_hash);
}

fn alike(vm: &mut Vm, call: &Call, likeness: Likeness) -> Res {
    let hash = call.hash(vm)?;
    let Some(other) = call.args[0].as_hash() else { return likeness.ask_other(vm, call, sym!("to_hash")) };
    if hash.same(&other) || (hash.is_empty() && other.is_empty()) {
        return Ok(Value::TRUE);
    }
    if hash.len() != other.len() || hash.compares_by_identity() != other.compares_by_identity() {
        return Ok(Value::FALSE);
    }
    likeness.of_containers(vm, call, |vm| is_part_of(vm, &hash, &other, likeness))
}

fn is_part_of(vm: &mut Vm, part: &Hash, whole: &Hash, likeness: Likeness) -> Res<bool> {
    for (key, value) in part.iter() {
        match whole.get(vm, &key)? {
            Some(other) if likeness.holds(vm, &value, &other)? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

fn inclusion(vm: &mut Vm, part: &Value, whole: &Value, sizes_fit: fn(&usize, &usize) -> bool) -> Res {
    let (part, whole) = (vm.to_hash(part)?, vm.to_hash(whole)?);
    Ok((sizes_fit(&part.len(), &whole.len()) && is_part_of(vm, &part, &whole, Likeness::Equal)?).into())
}

/// The `hash` of a Hash or a Set.
pub fn unordered_hash(vm: &mut Vm, call: &Call) -> Res {
    let table = call.hash(vm)?;
    structural_hash(vm, call.this, (call.this.as_set().is_some(), table.len()), |vm, hasher| {
        let mut sum = 0_u64;
        for (key, value) in table.iter() {
            sum = sum.wrapping_add(FxBuildHasher.hash_one((vm.hash_code(&key)?, vm.hash_code(&value)?)));
        }
        hasher.write_u64(sum);
        Ok(())
    })
}
