//! Making, copying and converting hashes.

use super::default::check_default_proc;
use super::edit::{modifiable, not_while_iterating};
use crate::runtime::{Array, Call, ClassId, Definer, Hash, Proc, Res, Signature, Value, Vm};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(hash: &mut Definer) {
    hash.allocator(|_, class| Ok(of_class(Hash::new(), class)))
        .class_method("[]", 0.., from_arguments)
        .class_method("try_convert", 1, |vm, call| Ok(vm.try_to_hash(&call.args[0])?.into()))
        .method("initialize", 0.., initialize)
        .method("replace initialize_copy", 1, replace)
        .method("to_hash", 0, |_, call| Ok(call.this.clone()))
        .method("deconstruct_keys", 1, |_, call| Ok(call.this.clone()))
        .method("to_proc", 0, to_proc);
}

pub fn of_class(hash: Hash, class: ClassId) -> Value {
    hash.set_class(class);
    hash.into()
}

/// A plain Hash with the same entries and the same default.
pub fn copy_with_default(vm: &mut Vm, hash: &Hash) -> Res<Hash> {
    let copy = hash.copy(vm)?;
    copy.set_default(vm, hash.default_value(), hash.default_proc())?;
    Ok(copy)
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let (hash, given) = (modifiable(vm, call)?, call.positional());
    if given.len() > 1 {
        return Err(vm.arity_error(given.len(), 0..=1));
    }
    if let [Some(capacity)] = call.options(vm, ["capacity"])? {
        vm.to_int(&capacity)?;
    }
    if let Some(block) = call.block {
        if !given.is_empty() {
            return Err(vm.arity_error(given.len(), 0));
        }
        check_default_proc(vm, block)?;
    }
    hash.set_default(vm, given.first().cloned().unwrap_or_default(), call.block.cloned())?;
    Ok(call.this.clone())
}

fn from_arguments(vm: &mut Vm, call: &Call) -> Res {
    let pairs = if let [only] = call.args
        && let Some(original) = vm.try_to_hash(only)?
    {
        original.entries()
    } else if let [only] = call.args
        && let Some(rows) = vm.try_to_ary(only)?
    {
        pairs_in(vm, &rows)?
    } else {
        let (pairs, []) = call.args.as_chunks() else {
            return Err(vm.argument_error("odd number of arguments for Hash"));
        };
        pairs.iter().cloned().map(<(Value, Value)>::from).collect()
    };
    Ok(of_class(Hash::from_pairs(vm, pairs)?, call.module(vm)?))
}

fn pairs_in(vm: &mut Vm, rows: &Array) -> Res<Vec<(Value, Value)>> {
    let pair = |(index, row): (usize, Value)| match vm.try_to_ary(&row)?.map(|row| row.to_vec()).as_deref() {
        Some([key, value]) => Ok((key.clone(), value.clone())),
        Some([key]) => Ok((key.clone(), vm.nil_because(NilReason::Padding, &[]))),
        Some(cells) => Err(vm.argument_error(format!("invalid number of elements ({} for 1..2)", cells.len()))),
        None => {
            let class = vm.describe_class(&row);
            Err(vm.argument_error(format!("wrong element type {class} at {index} (expected array)")))
        }
    };
    rows.iter().enumerate().map(pair).collect()
}

fn replace(vm: &mut Vm, call: &Call) -> Res {
    let (hash, other) = (modifiable(vm, call)?, vm.to_hash(&call.args[0])?);
    if !hash.same(&other) {
        not_while_iterating(vm, &hash, "can't replace hash")?;
        hash.replace(vm, &other)?;
        hash.set_default(vm, other.default_value(), other.default_proc())?;
    }
    Ok(call.this.clone())
}

fn to_proc(_: &mut Vm, call: &Call) -> Res {
    let hash = call.this.clone();
    let look_up = move |vm: &mut Vm, call: &Call| match call.args {
        [_] => super::access::look_up(vm, &call.to(&hash, sym!("[]"))),
        keys => Err(vm.arity_error(keys.len(), 1)),
    };
    Ok(Proc::native(true, Signature::anonymous(1, false), look_up).into())
}
