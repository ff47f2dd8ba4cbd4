//! Module, Class and Refinement, and the top-level object that stands in for `Object`.

mod class_variables;
mod constants;
mod hierarchy;
mod listing;
mod methods;
mod mixins;
mod names;
mod visibility;

pub use names::{NameKind, checked_name};

use crate::runtime::{Call, Definer, Res, Value, Vm};

pub fn install(vm: &mut Vm) {
    hierarchy::install(vm);
    mixins::install(vm);
    methods::install(vm);
    visibility::install(vm);
    listing::install(vm);
    constants::install(vm);
    class_variables::install(vm);
    define_on_main(vm).method("to_s inspect", 0, |_, _| Ok(Value::str("main"))).private(
        "define_method",
        1..=2,
        |vm, call| on_object(vm, call, define_public_method),
    );
}

fn define_on_main(vm: &mut Vm) -> Definer<'_> {
    let main = vm.main.clone();
    let singleton = vm.singleton_class(&main).unwrap_or(main.lookup_class());
    vm.define(singleton)
}

/// For the top-level `include`, `public` and their kin, which act on `Object`.
fn on_object(vm: &mut Vm, call: &Call, run: crate::runtime::BuiltinFn) -> Res {
    let object = vm.module_value(crate::runtime::class::OBJECT);
    run(vm, &call.to(&object, call.name))
}

fn define_public_method(vm: &mut Vm, call: &Call) -> Res {
    let name = vm.dispatch(call)?;
    vm.send(call.this, crate::syntax::sym!("public"), &[name])
}

/// The optional argument that says whether ancestors count; they do unless it is false.
fn inherits_too(call: &Call, index: usize) -> bool {
    call.arg(index).is_none_or(Value::truthy)
}
