//! Reading a Hash by key or by value.

use super::default::for_missing_key;
use crate::builtins::array::{counted, dig_further};
use crate::runtime::{Call, Definer, Flow, Hash, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

/// A `KeyError` shows this many characters of the key.
const LONGEST_KEY_SHOWN: usize = 65;

pub fn install(hash: &mut Definer) {
    hash.method("[]", 1, look_up)
        .method("fetch", 1..=2, fetch)
        .method("dig", 1.., dig)
        .method("values_at", 0.., |vm, call| for_each_key(vm, call, look_up))
        .method("fetch_values", 0.., |vm, call| for_each_key(vm, call, fetch))
        .method("include? member? key? has_key?", 1, |vm, call| Ok(call.hash(vm)?.contains(vm, &call.args[0])?.into()))
        .method("value? has_value?", 1, |vm, call| Ok(entry_with_value(vm, call)?.is_some().into()))
        .method("key", 1, key)
        .method("assoc", 1, assoc)
        .method("rassoc", 1, rassoc)
        .method("keys", 0, |vm, call| counted(vm, call.hash(vm)?.keys()))
        .method("values", 0, |vm, call| counted(vm, call.hash(vm)?.values()))
        .method("size length", 0, |vm, call| Ok(call.hash(vm)?.len().into()))
        .method("empty?", 0, |vm, call| Ok(call.hash(vm)?.is_empty().into()));
}

pub fn look_up(vm: &mut Vm, call: &Call) -> Res {
    let (hash, key) = (call.hash(vm)?, &call.args[0]);
    hash.get(vm, key)?.map_or_else(|| for_missing_key(vm, call.this, &hash, key), Ok)
}

fn fetch(vm: &mut Vm, call: &Call) -> Res {
    if call.block.is_some() && call.args.len() == 2 {
        vm.warn("block supersedes default value argument")?;
    }
    let key = &call.args[0];
    match (call.hash(vm)?.get(vm, key)?, call.block, call.arg(1)) {
        (Some(value), ..) => Ok(value),
        (None, Some(block), _) => vm.yield_one(block, key),
        (None, None, Some(default)) => Ok(default.clone()),
        (None, None, None) => Err(key_error(vm, call.this, key)?),
    }
}

fn key_error(vm: &mut Vm, hash: &Value, key: &Value) -> Res<Flow> {
    let mut shown = vm.inspect(key).or_else(|flow| vm.rescue(flow, class::EXCEPTION).map(|_| vm.default_to_s(key)))?;
    if shown.chars().count() > LONGEST_KEY_SHOWN {
        shown = shown.chars().take(LONGEST_KEY_SHOWN - 3).chain("...".chars()).collect();
    }
    let error = vm.error(class::KEY_ERROR, format!("key not found: {shown}"));
    Ok(error.with(sym!("receiver"), hash.clone()).with(sym!("key"), key.clone()))
}

fn dig(vm: &mut Vm, call: &Call) -> Res {
    let found = look_up(vm, call)?;
    dig_further(vm, found, &call.args[1..])
}

fn for_each_key(vm: &mut Vm, call: &Call, read: fn(&mut Vm, &Call) -> Res) -> Res {
    let values = call.args.chunks(1).map(|args| read(vm, &Call { args, keywords: false, ..*call }));
    values.collect::<Res<_>>().map(Value::array)
}

fn first_entry(
    vm: &mut Vm,
    hash: &Hash,
    test: impl Fn(&mut Vm, &Value, &Value) -> Res<bool>,
) -> Res<Option<(Value, Value)>> {
    for (key, value) in hash.iter() {
        if test(vm, &key, &value)? {
            return Ok(Some((key, value)));
        }
    }
    Ok(None)
}

fn entry_with_value(vm: &mut Vm, call: &Call) -> Res<Option<(Value, Value)>> {
    first_entry(vm, &call.hash(vm)?, |vm, _, value| vm.equal(value, &call.args[0]))
}

fn key(vm: &mut Vm, call: &Call) -> Res {
    Ok(entry_with_value(vm, call)?.map_or_else(|| vm.nil_because(NilReason::NotFound, &[]), |(key, _)| key))
}

fn assoc(vm: &mut Vm, call: &Call) -> Res {
    let (hash, wanted) = (call.hash(vm)?, &call.args[0]);
    let found = match hash.get(vm, wanted)? {
        Some(value) => Some((wanted.clone(), value)),
        None => first_entry(vm, &hash, |vm, key, _| vm.equal(wanted, key))?,
    };
    let missing = || vm.nil_because(NilReason::KeyMissing, &[call.this, wanted]);
    Ok(found.map_or_else(missing, |(key, value)| Value::pair(key, value)))
}

fn rassoc(vm: &mut Vm, call: &Call) -> Res {
    let found = entry_with_value(vm, call)?;
    Ok(found.map_or_else(|| vm.nil_because(NilReason::NotFound, &[]), |(key, value)| Value::pair(key, value)))
}
