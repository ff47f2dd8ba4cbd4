//! Asking an object or a module for one of its methods.

use std::rc::Rc;

use super::method::Found;
use crate::runtime::{Call, ClassId, Flow, Method, MethodBody, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL)
        .method("method", 1, |vm, call| method(vm, call, true))
        .method("public_method", 1, |vm, call| method(vm, call, false))
        .method("singleton_method", 1, singleton_method);
    vm.define(class::MODULE).method("instance_method", 1, |vm, call| instance_method(vm, call, true)).method(
        "public_instance_method",
        1,
        |vm, call| instance_method(vm, call, false),
    );
}

/// `receiver.method(name).to_proc`
pub fn method_proc(vm: &mut Vm, receiver: &Value, name: Sym) -> Res {
    Ok(find(vm, receiver, name, true)?.into_proc(vm).into())
}

fn method(vm: &mut Vm, call: &Call, private_too: bool) -> Res {
    let name = vm.to_sym(&call.args[0])?;
    Ok(find(vm, call.this, name, private_too)?.into_value(vm))
}

fn find(vm: &mut Vm, receiver: &Value, name: Sym, private_too: bool) -> Res<Found> {
    let class = receiver.lookup_class();
    let unknown = vm.find_method(class, name).is_none() && vm.lacked_method(class, name, true).is_none();
    let method = if unknown && vm.has_method(receiver, name, private_too)? {
        through_method_missing(vm.class_of(receiver), name)
    } else {
        look_up(vm, class, name, private_too)?
    };
    Ok(Found::new(method, name, class, Some(receiver)))
}

/// The method that `respond_to_missing?` has promised.
fn through_method_missing(owner: ClassId, name: Sym) -> Rc<Method> {
    let run = move |vm: &mut Vm, call: &Call| {
        let args = [&[name.into()], call.args].concat();
        vm.dispatch(&Call { name: sym!("method_missing"), args: &args, ..*call })
    };
    Rc::new(Method::new(name, owner, Visibility::Public, MethodBody::Closure(Rc::new(run), (0..).into())))
}

fn look_up(vm: &mut Vm, holder: ClassId, name: Sym, private_too: bool) -> Res<Rc<Method>> {
    let kind = if vm.module(holder).is_class { "class" } else { "module" };
    let refusal = |vm: &Vm, lead: &str, tail: &str| -> Flow {
        let message = format!("{lead}method '{name}' for {kind} '{}'{tail}", vm.module_name(holder));
        vm.name_error(message, name, vm.module_value(holder))
    };
    let Some(method) = vm.find_method(holder, name) else {
        let lack = vm.lacked_method(holder, name, true);
        return Err(lack.map_or_else(|| refusal(vm, "undefined ", ""), |lack| vm.unsupported(lack)));
    };
    match method.visibility {
        Visibility::Private if !private_too => Err(refusal(vm, "", " is private")),
        Visibility::Protected if !private_too => Err(refusal(vm, "", " is protected")),
        _ => Ok(method),
    }
}

fn singleton_method(vm: &mut Vm, call: &Call) -> Res {
    let (name, class) = (vm.to_sym(&call.args[0])?, call.this.lookup_class());
    let above = vm.existing_singleton(call.this).and_then(|singleton| vm.module(singleton).superclass);
    match vm.find_method(class, name).filter(|method| above.is_some_and(|above| !vm.inherits(above, method.holder))) {
        Some(method) => Ok(Found::new(method, name, class, Some(call.this)).into_value(vm)),
        None => {
            let message = format!("undefined singleton method '{name}' for '{}'", vm.inspect(call.this)?);
            Err(vm.name_error(message, name, call.this.clone()))
        }
    }
}

fn instance_method(vm: &mut Vm, call: &Call, private_too: bool) -> Res {
    let (class, name) = (call.module(vm)?, vm.to_sym(&call.args[0])?);
    Ok(Found::new(look_up(vm, class, name, private_too)?, name, class, None).into_value(vm))
}
