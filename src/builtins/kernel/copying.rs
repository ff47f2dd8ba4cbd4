//! `dup`, `clone` and the hooks that they call.

use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL)
        .method("dup", 0, dup)
        .method("clone", 0..=1, clone)
        .method("initialize_copy", 1, initialize_copy)
        .method("initialize_dup", 1, delegate_to_copy)
        .method("initialize_clone", 1..=2, delegate_to_copy);
    vm.define(class::MODULE).method("initialize_clone", 1..=2, delegate_to_copy);
}

fn is_unique(value: &Value) -> bool {
    value.as_obj().is_none() || value.is_integer()
}

/// A new object of the same class with the same instance variables; `initialize_copy` brings the rest.
fn blank_copy(vm: &mut Vm, original: &Value) -> Res {
    let copy = match original.as_module() {
        Some(class::BASIC_OBJECT) => return Err(vm.type_error("can't copy the root class")),
        Some(id) if vm.module(id).attached.is_some() => return Err(vm.type_error("can't copy singleton class")),
        Some(id) => {
            let copy = vm.copy_module(id);
            vm.module_value(copy)
        }
        None => vm.allocate(vm.class_of(original))?,
    };
    copy.copy_ivars_from(vm, original)?;
    if let (Some(from), Some(to)) = (original.as_exception(), copy.as_exception()) {
        to.set_message(vm, from.message());
        to.set_locations(from.locations());
        to.set_backtrace(from.backtrace(vm));
        from.cause().into_iter().for_each(|cause| to.set_cause(cause));
    }
    Ok(copy)
}

fn dup(vm: &mut Vm, call: &Call) -> Res {
    if is_unique(call.this) {
        return Ok(call.this.clone());
    }
    let copy = blank_copy(vm, call.this)?;
    vm.send(&copy, sym!("initialize_dup"), std::slice::from_ref(call.this))?;
    Ok(copy)
}

fn clone(vm: &mut Vm, call: &Call) -> Res {
    let freeze = freeze_option(vm, call)?;
    if is_unique(call.this) {
        return match freeze {
            Some(false) => Err(vm.argument_error(format!("can't unfreeze {}", vm.class_name(call.this)))),
            _ => Ok(call.this.clone()),
        };
    }
    let copy = blank_copy(vm, call.this)?;
    if call.this.as_module().is_none() {
        vm.copy_singleton(call.this, &copy);
    }
    let args: Vec<Value> =
        std::iter::once(call.this).chain(call.arg(0).filter(|_| freeze.is_some())).cloned().collect();
    vm.dispatch(&Call { keywords: freeze.is_some(), ..Call::new(&copy, sym!("initialize_clone"), &args) })?;
    if freeze.unwrap_or(call.this.is_frozen()) {
        copy.freeze();
    }
    Ok(copy)
}

fn freeze_option(vm: &mut Vm, call: &Call) -> Res<Option<bool>> {
    if !call.positional().is_empty() {
        return Err(vm.arity_error(1, 0));
    }
    match call.options(vm, ["freeze"])? {
        [None | Some(Value::Nil(_))] => Ok(None),
        [Some(choice @ (Value::True(_) | Value::False(_)))] => Ok(Some(choice.truthy())),
        [Some(other)] => Err(vm.argument_error(format!("unexpected value for freeze: {}", vm.class_name(&other)))),
    }
}

fn initialize_copy(vm: &mut Vm, call: &Call) -> Res {
    let original = &call.args[0];
    if !call.this.same(original) {
        if call.this.is_frozen() {
            return Err(vm.frozen_error(call.this));
        }
        if vm.class_of(call.this) != vm.class_of(original) {
            return Err(vm.type_error("initialize_copy should take same class object"));
        }
    }
    Ok(call.this.clone())
}

fn delegate_to_copy(vm: &mut Vm, call: &Call) -> Res {
    vm.send(call.this, sym!("initialize_copy"), &call.args[..1])?;
    Ok(call.this.clone())
}
