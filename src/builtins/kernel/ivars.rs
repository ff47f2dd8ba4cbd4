//! Instance variables by name.

use super::symbols;
use crate::builtins::module::{NameKind, checked_name};
use crate::runtime::{Call, Res, Vm, class};
use crate::syntax::Sym;
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL)
        .method("instance_variables", 0, |_, call| Ok(symbols(call.this.ivars().into_iter().map(|(name, _)| name))))
        .method("instance_variable_defined?", 1, |vm, call| Ok(call.this.ivar(name(vm, call)?).is_some().into()))
        .method("instance_variable_get", 1, get)
        .method("instance_variable_set", 2, set)
        .method("remove_instance_variable", 1, remove);
}

fn name(vm: &mut Vm, call: &Call) -> Res<Sym> {
    checked_name(vm, call.this, &call.args[0], NameKind::InstanceVariable)
}

fn get(vm: &mut Vm, call: &Call) -> Res {
    let found = call.this.ivar(name(vm, call)?);
    Ok(found.unwrap_or_else(|| vm.nil_because(NilReason::NotFound, &[])))
}

fn set(vm: &mut Vm, call: &Call) -> Res {
    let name = name(vm, call)?;
    call.this.set_ivar(vm, name, call.args[1].clone())?;
    Ok(call.args[1].clone())
}

fn remove(vm: &mut Vm, call: &Call) -> Res {
    let name = name(vm, call)?;
    let removed = call.this.remove_ivar(vm, name)?;
    removed.ok_or_else(|| vm.name_error(format!("instance variable {name} not defined"), name, call.this.clone()))
}
