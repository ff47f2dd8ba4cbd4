//! `public`, `protected`, `private` and `module_function`.

use super::methods::with_each_name;
use super::{define_on_main, on_object};
use crate::runtime::Visibility::{self, Private, Protected, Public};
use crate::runtime::{Call, ClassId, DefaultVisibility, Res, Value, Vm, class};

pub fn install(vm: &mut Vm) {
    vm.define(class::MODULE)
        .private("public", 0.., public)
        .private("protected", 0.., |vm, call| declare(vm, call, Protected))
        .private("private", 0.., private)
        .private("module_function", 0.., module_function)
        .method("public_class_method", 0.., |vm, call| declare_for_class(vm, call, Public))
        .method("private_class_method", 0.., |vm, call| declare_for_class(vm, call, Private));
    define_on_main(vm).private("public", 0.., |vm, call| on_object(vm, call, public)).private(
        "private",
        0..,
        |vm, call| on_object(vm, call, private),
    );
}

fn public(vm: &mut Vm, call: &Call) -> Res {
    declare(vm, call, Public)
}

fn private(vm: &mut Vm, call: &Call) -> Res {
    declare(vm, call, Private)
}

/// `names` may be one Array of them.
fn apply(vm: &mut Vm, id: ClassId, names: &[Value], visibility: Visibility) -> Res<()> {
    let list = names.first().filter(|_| names.len() == 1).and_then(Value::as_array);
    for name in list.map_or_else(|| names.to_vec(), |list| list.to_vec()) {
        let name = vm.to_sym(&name)?;
        vm.set_visibility(id, name, visibility)?;
    }
    Ok(())
}

fn declare(vm: &mut Vm, call: &Call, visibility: Visibility) -> Res {
    if call.args.is_empty() {
        vm.caller_scope().set_default_visibility(DefaultVisibility::Plain(visibility));
    }
    apply(vm, call.module(vm)?, call.args, visibility)?;
    Ok(call.packed())
}

fn declare_for_class(vm: &mut Vm, call: &Call, visibility: Visibility) -> Res {
    let metaclass = vm.metaclass(call.module(vm)?);
    apply(vm, metaclass, call.args, visibility)?;
    Ok(call.this.clone())
}

fn module_function(vm: &mut Vm, call: &Call) -> Res {
    if call.args.is_empty() {
        vm.caller_scope().set_default_visibility(DefaultVisibility::ModuleFunction);
    }
    with_each_name(vm, call, |vm, id, name| {
        let (body, metaclass) = (vm.instance_method(id, name)?.body.clone(), vm.metaclass(id));
        vm.set_visibility(id, name, Private)?;
        vm.add_method(metaclass, name, Public, body)
    })?;
    Ok(call.packed())
}
