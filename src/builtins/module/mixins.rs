//! `include`, `prepend`, `extend` and refinements.

use super::hierarchy::modules;
use super::{define_on_main, on_object};
use crate::builtins::kernel::nothing;
use crate::runtime::{Call, ClassId, Method, MethodBody, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};

const ONLY_FOR_MODULES: &str = "append_features prepend_features extend_object";

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL).method("extend", 1.., |vm, call| mix(vm, call, sym!("extend_object"), sym!("extended")));
    vm.define(class::MODULE)
        .method("include", 1.., include)
        .method("prepend", 1.., |vm, call| mix(vm, call, sym!("prepend_features"), sym!("prepended")))
        .method("include?", 1, includes)
        .method("included_modules", 0, included_modules)
        .method("refinements", 0, |vm, call| Ok(modules(vm, vm.module(call.module(vm)?).refinements.clone())))
        .private("append_features", 1, |vm, call| add_features(vm, call, Vm::include))
        .private("prepend_features", 1, |vm, call| add_features(vm, call, Vm::prepend))
        .private("extend_object", 1, extend_object)
        .private("included prepended extended", 1, nothing)
        .private("refine", 1, refine)
        .private("using", 1, using);
    vm.define(class::CLASS).body(ONLY_FOR_MODULES, Visibility::Private, MethodBody::Undefined).body(
        "refine module_function",
        Visibility::Private,
        MethodBody::Undefined,
    );
    vm.define(class::REFINEMENT)
        .body(ONLY_FOR_MODULES, Visibility::Private, MethodBody::Undefined)
        .method("target", 0, |vm, call| Ok(vm.module(call.module(vm)?).refines.map(|id| vm.module_value(id)).into()))
        .private("import_methods", 0.., import_methods);
    define_on_main(vm).private("include", 1.., |vm, call| on_object(vm, call, include)).private("using", 1, using);
}

fn plain_module(vm: &Vm, value: &Value) -> Res<ClassId> {
    let found = value.as_module().filter(|&id| !vm.module(id).is_class);
    found.ok_or_else(|| vm.type_error(format!("wrong argument type {} (expected Module)", vm.describe_class(value))))
}

fn mix(vm: &mut Vm, call: &Call, action: Sym, hook: Sym) -> Res {
    for module in call.args {
        if vm.module(plain_module(vm, module)?).refines.is_some() {
            return Err(vm.type_error(format!("Cannot {} refinement", call.name)));
        }
    }
    for module in call.args.iter().rev() {
        vm.send(module, action, std::slice::from_ref(call.this))?;
        vm.call_hook(module, hook, call.this.clone())?;
    }
    Ok(call.this.clone())
}

fn include(vm: &mut Vm, call: &Call) -> Res {
    mix(vm, call, sym!("append_features"), sym!("included"))
}

fn any_module(vm: &Vm, value: &Value, expected: &str) -> Res<ClassId> {
    let refusal = || vm.type_error(format!("wrong argument type {} (expected {expected})", vm.describe_class(value)));
    value.as_module().ok_or_else(refusal)
}

fn add_features(vm: &mut Vm, call: &Call, add: fn(&mut Vm, ClassId, ClassId) -> Res<()>) -> Res {
    add(vm, any_module(vm, &call.args[0], "Class")?, plain_module(vm, call.this)?)?;
    Ok(call.this.clone())
}

fn extend_object(vm: &mut Vm, call: &Call) -> Res {
    let singleton = vm.singleton_class(&call.args[0])?;
    vm.include(singleton, plain_module(vm, call.this)?)?;
    Ok(call.args[0].clone())
}

fn includes(vm: &mut Vm, call: &Call) -> Res {
    let (id, module) = (call.module(vm)?, plain_module(vm, &call.args[0])?);
    Ok((id != module && vm.inherits(id, module)).into())
}

fn included_modules(vm: &mut Vm, call: &Call) -> Res {
    let own = call.module(vm)?;
    Ok(modules(vm, vm.ancestors(own).filter(|&id| id != own && !vm.module(id).is_class)))
}

fn refine(vm: &mut Vm, call: &Call) -> Res {
    let block = call.block.ok_or_else(|| vm.argument_error("no block given"))?;
    vm.refine(call.module(vm)?, any_module(vm, &call.args[0], "Class or Module")?, block)
}

fn using(vm: &mut Vm, call: &Call) -> Res {
    if vm.caller_scope().method().is_some() {
        let on_main = call.this.as_module().is_none();
        let rule = if on_main {
            "main.using is permitted only at toplevel"
        } else {
            "Module#using is not permitted in methods"
        };
        return Err(vm.error(class::RUNTIME_ERROR, rule));
    }
    vm.use_refinements(plain_module(vm, &call.args[0])?);
    Ok(call.this.clone())
}

fn import_methods(vm: &mut Vm, call: &Call) -> Res {
    let refinement = call.module(vm)?;
    for module in call.args {
        for (name, method) in vm.own_methods(plain_module(vm, module)?) {
            vm.store_method(refinement, name, Method { owner: refinement, ..Method::clone(&method) });
        }
    }
    Ok(call.this.clone())
}
