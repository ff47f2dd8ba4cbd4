//! `define_method` and `define_singleton_method`.

use super::block_as_proc;
use super::method::Found;
use crate::runtime::{Call, ClassId, DefaultVisibility, Method, MethodBody, Res, Visibility, Vm, class};

pub fn install(vm: &mut Vm) {
    vm.define(class::MODULE).method("define_method", 1..=2, |vm, call| {
        let owner = call.module(vm)?;
        define(vm, call, owner, vm.caller_scope().default_visibility(owner))
    });
    vm.define(class::KERNEL).method("define_singleton_method", 1..=2, |vm, call| {
        let owner = vm.singleton_class(call.this)?;
        define(vm, call, owner, DefaultVisibility::Plain(Visibility::Public))
    });
}

fn define(vm: &mut Vm, call: &Call, owner: ClassId, visibility: DefaultVisibility) -> Res {
    let (name, body) = (vm.to_sym(&call.args[0])?, body(vm, call, owner)?);
    match visibility {
        // The top level makes a `def` private, but not this.
        _ if vm.caller_scope().receiver().same(&vm.main) => vm.add_method(owner, name, Visibility::Public, body)?,
        DefaultVisibility::Plain(visibility) => vm.add_method(owner, name, visibility, body)?,
        DefaultVisibility::ModuleFunction => {
            vm.add_method(owner, name, Visibility::Private, body.clone())?;
            let singleton = vm.metaclass(owner);
            vm.add_method(singleton, name, Visibility::Public, body)?;
        }
    }
    if let Some(source) = call.arg(1).and_then(Found::of)
        && let Some(defined) = vm.own_method(owner, name)
    {
        vm.store_method(owner, name, Method { name: source.method.name, ..Method::clone(defined) });
    }
    Ok(name.into())
}

fn body(vm: &Vm, call: &Call, owner: ClassId) -> Res<MethodBody> {
    let Some(given) = call.arg(1) else { return block_as_proc(vm, call).map(MethodBody::Proc) };
    if let Some(body) = given.as_proc() {
        return Ok(MethodBody::Proc(body));
    }
    let Some(Found { method, .. }) = Found::of(given) else {
        let class = vm.class_name(given);
        return Err(vm.type_error(format!("wrong argument type {class} (expected Proc/Method/UnboundMethod)")));
    };
    match vm.module(method.holder) {
        home if !home.is_class || vm.inherits(owner, method.holder) => Ok(method.body.clone()),
        home if home.attached.is_some() => Err(vm.type_error("can't bind singleton method to a different class")),
        _ => Err(vm.type_error(format!("bind argument must be a subclass of {}", vm.module_name(method.holder)))),
    }
}
