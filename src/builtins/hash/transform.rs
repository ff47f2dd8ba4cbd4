//! New keys, new values, or the same entries in another shape.

use super::construct::copy_with_default;
use super::edit::modifiable;
use crate::builtins::array::counted;
use crate::builtins::enumerator::{block_or_enumerator, enumerator, receiver_size};
use crate::runtime::{Call, Definer, Hash, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(hash: &mut Definer) {
    hash.method("transform_values", 0, transform_values)
        .method("transform_values!", 0, transform_values_in_place)
        .method("transform_keys", 0..=1, transform_keys)
        .method("transform_keys!", 0..=1, transform_keys_in_place)
        .method("invert", 0, invert)
        .method("to_h", 0, to_h)
        .method("to_a", 0, to_a)
        .method("flatten", 0..=1, flatten);
}

fn transform_values(vm: &mut Vm, call: &Call) -> Res {
    let (block, hash) = (block_or_enumerator!(vm, call), call.hash(vm)?);
    hash.filter_map(|_, value| vm.yield_one(block, &value).map(Some)).map(Value::from)
}

fn transform_values_in_place(vm: &mut Vm, call: &Call) -> Res {
    let (block, hash) = (block_or_enumerator!(vm, call), call.hash(vm)?);
    hash.update_values(vm, |vm, value| vm.yield_one(block, &value))?;
    Ok(call.this.clone())
}

/// How `transform_keys` finds a new key: in the Hash that it was given, else from the block.
struct Renaming<'a> {
    table: Option<Hash>,
    block: Option<&'a Proc>,
}

impl<'a> Renaming<'a> {
    /// `None` if the call has neither.
    fn of(vm: &mut Vm, call: &Call<'a>) -> Res<Option<Renaming<'a>>> {
        let table = call.arg(0).map(|table| vm.to_hash(table)).transpose()?;
        Ok((table.is_some() || call.block.is_some()).then_some(Renaming { table, block: call.block }))
    }

    fn apply(&self, vm: &mut Vm, key: &Value) -> Res {
        let listed = self.table.as_ref().map_or(Ok(None), |table| table.get(vm, key))?;
        match (listed, self.block) {
            (None, Some(block)) => vm.yield_one(block, key),
            (listed, _) => Ok(listed.unwrap_or_else(|| key.clone())),
        }
    }
}

fn transform_keys(vm: &mut Vm, call: &Call) -> Res {
    let Some(renaming) = Renaming::of(vm, call)? else { return enumerator(vm, call, Some(receiver_size)) };
    let renamed = Hash::new();
    for (key, value) in call.hash(vm)?.iter() {
        let key = renaming.apply(vm, &key)?;
        renamed.set(vm, key, value)?;
    }
    Ok(renamed.into())
}

fn transform_keys_in_place(vm: &mut Vm, call: &Call) -> Res {
    let Some(renaming) = Renaming::of(vm, call)? else { return enumerator(vm, call, Some(receiver_size)) };
    let hash = modifiable(vm, call)?;
    let new_keys = hash.blank();
    for (key, value) in hash.entries() {
        let new_key = renaming.apply(vm, &key)?;
        if !new_keys.contains(vm, &key)? {
            hash.remove(vm, &key)?;
        }
        hash.set(vm, new_key.clone(), value)?;
        new_keys.insert(vm, new_key)?;
    }
    Ok(call.this.clone())
}

fn invert(vm: &mut Vm, call: &Call) -> Res {
    Hash::from_pairs(vm, call.hash(vm)?.iter().map(|(key, value)| (value, key))).map(Value::from)
}

fn to_h(vm: &mut Vm, call: &Call) -> Res {
    let hash = call.hash(vm)?;
    match call.block {
        Some(_) => pairs_to_hash(vm, hash.iter(), call.block),
        None if vm.class_of(call.this) == class::HASH => Ok(call.this.clone()),
        None => copy_with_default(vm, &hash).map(Value::from),
    }
}

/// A Hash of these pairs, or of the pairs that the block makes of them.
pub fn pairs_to_hash(vm: &mut Vm, pairs: impl Iterator<Item = (Value, Value)>, block: Option<&Proc>) -> Res {
    let hash = Hash::new();
    for (mut key, mut value) in pairs {
        if let Some(block) = block {
            let pair = vm.call_block(block, &[key, value])?;
            [key, value] = key_and_value(vm, &pair)?;
        }
        hash.set(vm, key, value)?;
    }
    Ok(hash.into())
}

fn key_and_value(vm: &mut Vm, pair: &Value) -> Res<[Value; 2]> {
    let Some(pair) = vm.try_to_ary(pair)? else {
        return Err(vm.type_error(format!("wrong element type {} (expected array)", vm.describe_class(pair))));
    };
    let wrong_length =
        |_| vm.argument_error(format!("element has wrong array length (expected 2, was {})", pair.len()));
    pair.to_vec().try_into().map_err(wrong_length)
}

fn to_a(vm: &mut Vm, call: &Call) -> Res {
    counted(vm, call.hash(vm)?.iter().map(|(key, value)| Value::pair(key, value)).collect())
}

fn flatten(vm: &mut Vm, call: &Call) -> Res {
    let levels = call.arg(0).map_or(Ok(1), |levels| vm.to_int(levels))?;
    let pairs = to_a(vm, call)?;
    vm.send(&pairs, sym!("flatten"), &[levels.into()])
}
