//! What a Hash gives for a key that it lacks.

use super::edit::modifiable;
use crate::runtime::{Call, Definer, Hash, Proc, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(hash: &mut Definer) {
    hash.method("default", 0..=1, default)
        .method("default=", 1, set_default)
        .method("default_proc", 0, |vm, call| Ok(call.hash(vm)?.default_proc().into()))
        .method("default_proc=", 1, set_default_proc);
}

/// The answer for a missing key, from the user's own `default` method if there is one.
pub fn for_missing_key(vm: &mut Vm, this: &Value, hash: &Hash, key: &Value) -> Res {
    if vm.has_builtin(this, sym!("default"), class::HASH) {
        stored_default(vm, this, hash, key)
    } else {
        vm.send(this, sym!("default"), std::slice::from_ref(key))
    }
}

fn stored_default(vm: &mut Vm, this: &Value, hash: &Hash, key: &Value) -> Res {
    match (hash.default_proc(), hash.default_value()) {
        (Some(block), _) => vm.call_block(&block, &[this.clone(), key.clone()]),
        (None, Value::Nil(_)) => Ok(vm.nil_because(NilReason::KeyMissing, &[this, key])),
        (None, value) => Ok(value),
    }
}

fn default(vm: &mut Vm, call: &Call) -> Res {
    let hash = call.hash(vm)?;
    call.arg(0).map_or_else(|| Ok(hash.default_value()), |key| stored_default(vm, call.this, &hash, key))
}

fn set_default(vm: &mut Vm, call: &Call) -> Res {
    call.hash(vm)?.set_default(vm, call.args[0].clone(), None)?;
    Ok(call.args[0].clone())
}

fn set_default_proc(vm: &mut Vm, call: &Call) -> Res {
    let (hash, given) = (modifiable(vm, call)?, &call.args[0]);
    let block = given.present().map(|given| to_default_proc(vm, given)).transpose()?;
    hash.set_default(vm, Value::NIL, block)?;
    Ok(given.clone())
}

fn to_default_proc(vm: &mut Vm, given: &Value) -> Res<Proc> {
    let Some(block) = vm.try_convert(given, class::PROC, sym!("to_proc"))?.and_then(|block| block.as_proc()) else {
        return Err(vm.type_error(format!("wrong default_proc type {} (expected Proc)", vm.class_name(given))));
    };
    check_default_proc(vm, &block)?;
    Ok(block)
}

/// A lambda must be able to take the hash and the key.
pub fn check_default_proc(vm: &Vm, block: &Proc) -> Res<()> {
    match block.arity() {
        arity if !block.is_lambda() || matches!(arity, 2 | -3..0) => Ok(()),
        arity => {
            let required = if arity < 0 { -arity - 1 } else { arity };
            Err(vm.type_error(format!("default_proc takes two arguments (2 for {required})")))
        }
    }
}
