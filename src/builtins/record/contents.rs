//! What instances of Struct and of Data both do: compare, show and convert their fields.

use std::hash::Hasher;

use super::layout::{names_as_array, position_of};
use crate::builtins::array::{Likeness, listed, structural_hash};
use crate::builtins::hash::pairs_to_hash;
use crate::runtime::{Call, Definer, Fields, Hash, Res, Value, Vm};
use crate::syntax::{Sym, sym};
use crate::trace::notation;

pub fn install(record: &mut Definer) {
    record
        .allocator(|vm, class| Err(vm.type_error(format!("allocator undefined for {}", vm.module_name(class)))))
        .method("initialize_copy", 1, initialize_copy)
        .method("members", 0, |vm, call| Ok(names_as_array(call.fields(vm)?.members())))
        .method("deconstruct", 0, values)
        .method("deconstruct_keys", 1, deconstruct_keys)
        .method("to_h", 0, |vm, call| pairs_to_hash(vm, pairs(&call.fields(vm)?), call.block))
        .method("==", 1, |vm, call| alike(vm, call, Likeness::Equal))
        .method("eql?", 1, |vm, call| alike(vm, call, Likeness::Eql))
        .method("hash", 0, hash)
        .method("inspect to_s", 0, inspect);
}

pub fn values(vm: &mut Vm, call: &Call) -> Res {
    Ok(call.fields(vm)?.to_vec().into())
}

/// Names and values.
pub fn pairs(fields: &Fields) -> impl Iterator<Item = (Value, Value)> {
    fields.members().names.iter().map(|&name| name.into()).zip(fields.iter())
}

fn same_class(vm: &Vm, call: &Call) -> Option<Fields> {
    call.args[0].as_fields().filter(|_| vm.class_of(call.this) == vm.class_of(&call.args[0]))
}

fn initialize_copy(vm: &mut Vm, call: &Call) -> Res {
    let fields = call.fields(vm)?;
    let original =
        same_class(vm, call).ok_or_else(|| vm.type_error("initialize_copy should take same class object"))?;
    if !fields.same(&original) {
        original.iter().enumerate().try_for_each(|(index, value)| fields.set(vm, index, value))?;
    }
    if fields.members().data {
        fields.freeze();
    }
    Ok(call.this.clone())
}

fn deconstruct_keys(vm: &mut Vm, call: &Call) -> Res {
    let (fields, keys) = (call.fields(vm)?, &call.args[0]);
    if keys.is_nil() {
        return pairs_to_hash(vm, pairs(&fields), None);
    }
    let Some(keys) = keys.as_array() else {
        return Err(vm.type_error(format!("wrong argument type {} (expected Array or nil)", vm.class_name(keys))));
    };
    let found = Hash::new();
    if keys.len() <= fields.len() {
        for key in keys.iter() {
            let Some(position) = position_of(vm, fields.members(), &key)? else { break };
            found.set(vm, key, fields.get(position))?;
        }
    }
    Ok(found.into())
}

fn alike(vm: &mut Vm, call: &Call, likeness: Likeness) -> Res {
    let fields = call.fields(vm)?;
    let Some(other) = same_class(vm, call) else { return Ok(Value::FALSE) };
    likeness.of_containers(vm, call, |vm| likeness.holds_for_all(vm, fields.iter().zip(other.iter())))
}

fn hash(vm: &mut Vm, call: &Call) -> Res {
    let fields = call.fields(vm)?;
    structural_hash(vm, call.this, vm.class_of(call.this), |vm, hasher| {
        fields.iter().try_for_each(|value| vm.hash_code(&value).map(|code| hasher.write_u64(code)))
    })
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let fields = call.fields(vm)?;
    let (kind, class) = (if fields.members().data { "data" } else { "struct" }, vm.class_name(call.this));
    let named = fields.members().names.iter().copied().zip(fields.iter());
    let text = match vm.guard_recursion(sym!("inspect"), call.this, &Value::NIL, |vm| listed(vm, named, field))? {
        None => format!("#<{kind} {class}:...>"),
        Some(list) if class.starts_with('#') => format!("#<{kind} {list}>"),
        Some(list) if list.is_empty() => format!("#<{kind} {class}>"),
        Some(list) => format!("#<{kind} {class} {list}>"),
    };
    Ok(text.into())
}

fn field(vm: &mut Vm, (name, value): &(Sym, Value)) -> Res<String> {
    let name = name.as_str();
    let label = if notation::is_identifier(name) { name.into() } else { notation::symbol(name) };
    Ok(format!("{label}={}", vm.inspect(value)?))
}
