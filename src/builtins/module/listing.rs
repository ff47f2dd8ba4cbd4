//! Which methods a module or an object has.

use rustc_hash::FxHashSet;

use super::inherits_too;
use crate::builtins::kernel::symbols;
use crate::runtime::Visibility::{self, Private, Protected, Public};
use crate::runtime::{Call, ClassId, MethodBody, Res, Value, Vm, class};

const VISIBLE: &[Visibility] = &[Public, Protected];

pub fn install(vm: &mut Vm) {
    vm.define(class::MODULE)
        .method("instance_methods", 0..=1, |vm, call| of_module(vm, call, VISIBLE))
        .method("public_instance_methods", 0..=1, |vm, call| of_module(vm, call, &[Public]))
        .method("protected_instance_methods", 0..=1, |vm, call| of_module(vm, call, &[Protected]))
        .method("private_instance_methods", 0..=1, |vm, call| of_module(vm, call, &[Private]))
        .method("undefined_instance_methods", 0, undefined_methods)
        .method("method_defined?", 1..=2, |vm, call| is_defined(vm, call, VISIBLE))
        .method("public_method_defined?", 1..=2, |vm, call| is_defined(vm, call, &[Public]))
        .method("protected_method_defined?", 1..=2, |vm, call| is_defined(vm, call, &[Protected]))
        .method("private_method_defined?", 1..=2, |vm, call| is_defined(vm, call, &[Private]));
    vm.define(class::KERNEL)
        .method("methods", 0..=1, methods)
        .method("public_methods", 0..=1, |vm, call| of_object(vm, call, &[Public]))
        .method("protected_methods", 0..=1, |vm, call| of_object(vm, call, &[Protected]))
        .method("private_methods", 0..=1, |vm, call| of_object(vm, call, &[Private]))
        .method("singleton_methods", 0..=1, singleton_methods);
}

/// The nearest definition of a name decides whether it is listed.
fn list(vm: &Vm, holders: impl Iterator<Item = ClassId>, wanted: &[Visibility]) -> Value {
    let mut seen = FxHashSet::default();
    let nearest = holders.flat_map(|id| vm.own_methods(id)).filter(|(name, _)| seen.insert(*name));
    let defined = nearest.filter(|(_, method)| !matches!(method.body, MethodBody::Undefined));
    symbols(defined.filter(|(_, method)| wanted.contains(&method.visibility)).map(|(name, _)| name))
}

fn of_module(vm: &mut Vm, call: &Call, wanted: &[Visibility]) -> Res {
    let own = call.module(vm)?;
    Ok(list(vm, vm.ancestors(own).filter(|&id| id == own || inherits_too(call, 0)), wanted))
}

/// Where an object's methods come from before its class: singleton classes and the modules that extend it.
fn singleton_holders(vm: &Vm, object: &Value) -> impl Iterator<Item = ClassId> {
    let inherited = vm.ancestors(vm.class_of(object)).count();
    vm.ancestors(object.lookup_class()).take(vm.ancestors(object.lookup_class()).count().saturating_sub(inherited))
}

fn of_object(vm: &mut Vm, call: &Call, wanted: &[Visibility]) -> Res {
    if inherits_too(call, 0) {
        return Ok(list(vm, vm.ancestors(call.this.lookup_class()), wanted));
    }
    Ok(list(vm, singleton_holders(vm, call.this).chain([vm.class_of(call.this)]), wanted))
}

fn methods(vm: &mut Vm, call: &Call) -> Res {
    if inherits_too(call, 0) { of_object(vm, call, VISIBLE) } else { singleton_methods(vm, call) }
}

fn singleton_methods(vm: &mut Vm, call: &Call) -> Res {
    let own = vm.existing_singleton(call.this);
    Ok(list(vm, singleton_holders(vm, call.this).filter(|&id| Some(id) == own || inherits_too(call, 0)), VISIBLE))
}

fn undefined_methods(vm: &mut Vm, call: &Call) -> Res {
    let all = vm.own_methods(call.module(vm)?).into_iter();
    Ok(symbols(all.filter(|(_, method)| matches!(method.body, MethodBody::Undefined)).map(|(name, _)| name)))
}

fn is_defined(vm: &mut Vm, call: &Call, wanted: &[Visibility]) -> Res {
    let (id, name) = (call.module(vm)?, vm.to_sym(&call.args[0])?);
    let found = if inherits_too(call, 1) { vm.find_method(id, name) } else { vm.own_method(id, name).cloned() };
    let visibility = match found {
        Some(method) => (!matches!(method.body, MethodBody::Undefined)).then_some(method.visibility),
        None if !inherits_too(call, 1) => None,
        None if vm.lacked_method(id, name, false).is_some() => Some(Public),
        None => vm.lacked_method(id, name, true).map(|_| Private),
    };
    Ok(visibility.is_some_and(|visibility| wanted.contains(&visibility)).into())
}
