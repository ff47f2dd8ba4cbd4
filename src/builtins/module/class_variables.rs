//! Class variables by name.

use super::{NameKind, checked_name, inherits_too};
use crate::builtins::kernel::symbols;
use crate::runtime::{Call, ClassId, Res, Value, Vm, class};
use crate::syntax::Sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::MODULE)
        .method("class_variables", 0..=1, list)
        .method("class_variable_defined?", 1, is_defined)
        .method("class_variable_get", 1, get)
        .method("class_variable_set", 2, set)
        .method("remove_class_variable", 1, remove);
}

fn target(vm: &mut Vm, call: &Call) -> Res<(ClassId, Sym)> {
    Ok((call.module(vm)?, checked_name(vm, call.this, &call.args[0], NameKind::ClassVariable)?))
}

fn list(vm: &mut Vm, call: &Call) -> Res {
    let own = call.module(vm)?;
    let attached = vm.module(own).attached.as_ref().and_then(Value::as_module);
    let inherited = vm.ancestors(attached.unwrap_or(own)).filter(|_| inherits_too(call, 0));
    let mut names: Vec<Sym> = Vec::new();
    for (name, _) in std::iter::once(own).chain(inherited).flat_map(|id| vm.own_class_variables(id)) {
        if !names.contains(name) {
            names.push(*name);
        }
    }
    Ok(symbols(names))
}

fn is_defined(vm: &mut Vm, call: &Call) -> Res {
    let (id, name) = target(vm, call)?;
    Ok(vm.class_variable(id, name)?.is_some().into())
}

fn get(vm: &mut Vm, call: &Call) -> Res {
    let (id, name) = target(vm, call)?;
    vm.class_variable(id, name)?.ok_or_else(|| vm.uninitialized_class_variable(id, name))
}

fn set(vm: &mut Vm, call: &Call) -> Res {
    let (id, name) = target(vm, call)?;
    vm.set_class_variable(id, name, call.args[1].clone())?;
    Ok(call.args[1].clone())
}

fn remove(vm: &mut Vm, call: &Call) -> Res {
    let (id, name) = target(vm, call)?;
    vm.check_modifiable(id)?;
    vm.remove_class_variable(id, name).ok_or_else(|| {
        vm.name_error(format!("class variable {name} not defined for {}", vm.module_name(id)), name, call.this.clone())
    })
}
