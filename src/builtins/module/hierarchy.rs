//! Making classes, modules and instances, and how classes stand to one another.

use std::cmp::Ordering;

use super::NameKind;
use crate::builtins::kernel::nothing;
use crate::runtime::{Call, ClassId, Definee, MethodBody, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::MODULE)
        .allocator(|vm, class| {
            let id = vm.new_module(class);
            Ok(vm.module_value(id))
        })
        .method("initialize", 0, |vm, call| run_body(vm, call.module(vm)?, call))
        .method("name", 0, name)
        .method("to_s inspect", 0, to_s)
        .method("set_temporary_name", 1, set_temporary_name)
        .method("===", 1, |vm, call| Ok(vm.is_a(&call.args[0], call.module(vm)?).into()))
        .method("==", 1, |_, call| Ok(call.this.same(&call.args[0]).into()))
        .method("<=>", 1, compare)
        .method("<", 1, |vm, call| relate(vm, call, Ordering::is_lt))
        .method("<=", 1, |vm, call| relate(vm, call, Ordering::is_le))
        .method(">", 1, |vm, call| relate(vm, call, Ordering::is_gt))
        .method(">=", 1, |vm, call| relate(vm, call, Ordering::is_ge))
        .method("ancestors", 0, |vm, call| Ok(modules(vm, vm.ancestors(call.module(vm)?))))
        .method("singleton_class?", 0, |vm, call| Ok(vm.module(call.module(vm)?).attached.is_some().into()))
        .class_method("nesting", 0, |vm, _| Ok(modules(vm, vm.caller_scope().modules())));
    vm.define(class::CLASS)
        .allocator(|vm, _| Err(vm.unsupported("Class.allocate")))
        .class_method("new", 0..=1, new_class)
        .body("new", Visibility::Public, MethodBody::Transparent(new, (0..).into()))
        .method("allocate", 0, |vm, call| vm.allocate(call.module(vm)?))
        .method("superclass", 0, superclass)
        .method("subclasses", 0, subclasses)
        .method("attached_object", 0, attached_object)
        .private("inherited", 1, nothing);
}

/// An Array of classes and modules.
pub(super) fn modules(vm: &Vm, ids: impl IntoIterator<Item = ClassId>) -> Value {
    Value::array(ids.into_iter().map(|id| vm.module_value(id)).collect())
}

fn new(vm: &mut Vm, call: &Call) -> Res {
    vm.instantiate(call.module(vm)?, call)
}

/// Runs the block of `Class.new` or `Module.new`.
fn run_body(vm: &mut Vm, id: ClassId, call: &Call) -> Res {
    let this = [vm.module_value(id)];
    if let Some(block) = call.block {
        vm.call_rebound(block, Definee::Module(id), &Call::new(&this[0], call.name, &this))?;
    }
    Ok(this[0].clone())
}

fn new_class(vm: &mut Vm, call: &Call) -> Res {
    let superclass = call.arg(0).map_or(Ok(class::OBJECT), |given| vm.inheritable(given))?;
    let id = vm.new_class(superclass);
    vm.call_hook(&vm.module_value(superclass), sym!("inherited"), vm.module_value(id))?;
    run_body(vm, id, call)
}

fn name(vm: &mut Vm, call: &Call) -> Res {
    let name = Value::from(vm.module(call.module(vm)?).name.map(|name| Value::str(name.as_str())));
    name.freeze();
    Ok(name)
}

fn to_s(vm: &mut Vm, call: &Call) -> Res {
    let id = call.module(vm)?;
    let holder = || vm.all_modules().find(|&holder| vm.module(holder).refinements.contains(&id));
    if let Some((target, holder)) = vm.module(id).refines.and_then(|target| Some((target, holder()?))) {
        return Ok(format!("#<refinement:{}@{}>", vm.module_name(target), vm.module_name(holder)).into());
    }
    Ok(vm.module_name(id).into())
}

fn set_temporary_name(vm: &mut Vm, call: &Call) -> Res {
    let id = call.module(vm)?;
    let is_path = |text: &str| text.trim_start_matches("::").split("::").all(|part| NameKind::Constant.accepts(part));
    if vm.module(id).name.is_some_and(|name| is_path(name.as_str())) {
        return Err(vm.error(class::RUNTIME_ERROR, "can't change permanent name"));
    }
    let name = call.args[0].present().map(|name| vm.to_str(name)).transpose()?.map(|name| name.text());
    match name.as_deref() {
        Some("") => return Err(vm.argument_error("empty class/module name")),
        Some(name) if is_path(name) => {
            return Err(vm.argument_error("the temporary name must not be a constant path to avoid confusion"));
        }
        name => vm.module_mut(id).name = name.map(Sym::new),
    }
    Ok(call.this.clone())
}

/// A descendant is less than its ancestor.
fn order(vm: &Vm, left: ClassId, right: ClassId) -> Option<Ordering> {
    match (vm.inherits(left, right), vm.inherits(right, left)) {
        (false, false) => None,
        (below, above) => Some(above.cmp(&below)),
    }
}

fn compare(vm: &mut Vm, call: &Call) -> Res {
    let id = call.module(vm)?;
    let order = call.args[0].as_module().and_then(|other| order(vm, id, other));
    Ok(order.map_or_else(|| vm.nil_because(NilReason::Incomparable, &[]), |order| Value::int(order as i64)))
}

fn relate(vm: &mut Vm, call: &Call, holds: fn(Ordering) -> bool) -> Res {
    let other = call.args[0].as_module().ok_or_else(|| vm.type_error("compared with non class/module"))?;
    let order = order(vm, call.module(vm)?, other);
    Ok(order.map_or_else(|| vm.nil_because(NilReason::Incomparable, &[]), |order| holds(order).into()))
}

fn superclass(vm: &mut Vm, call: &Call) -> Res {
    Ok(vm.module(call.module(vm)?).superclass.map(|id| vm.module_value(id)).into())
}

fn subclasses(vm: &mut Vm, call: &Call) -> Res {
    let parent = Some(call.module(vm)?);
    let mut found: Vec<ClassId> = vm.all_modules().collect();
    found.retain(|&id| vm.module(id).superclass == parent && vm.module(id).attached.is_none());
    Ok(modules(vm, found.into_iter().rev()))
}

fn attached_object(vm: &mut Vm, call: &Call) -> Res {
    let id = call.module(vm)?;
    let refusal = || vm.type_error(format!("'{}' is not a singleton class", vm.module_name(id)));
    vm.module(id).attached.clone().ok_or_else(refusal)
}
