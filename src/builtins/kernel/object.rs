//! What every object answers: its class, equality, freezing and text.

use super::{itself, nothing};
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, ClassId, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL)
        .method("class", 0, |vm, call| Ok(vm.module_value(vm.class_of(call.this))))
        .method("singleton_class", 0, |vm, call| vm.singleton_class(call.this).map(|id| vm.module_value(id)))
        .method("is_a? kind_of?", 1, |vm, call| Ok(vm.is_a(call.this, class_argument(vm, call)?).into()))
        .method("instance_of?", 1, |vm, call| Ok((vm.class_of(call.this) == class_argument(vm, call)?).into()))
        .method("nil?", 0, |_, _| Ok(Value::FALSE))
        .method("itself", 0, itself)
        .method("frozen?", 0, |_, call| Ok(call.this.is_frozen().into()))
        .method("freeze", 0, freeze)
        .method("hash", 0, |vm, call| Ok(vm.plain_hash(call.this).into()))
        .method("eql?", 1, |_, call| Ok(call.this.same(&call.args[0]).into()))
        .method("===", 1, |vm, call| Ok(vm.equal(call.this, &call.args[0])?.into()))
        .method("!~", 1, |vm, call| Ok((!vm.send(call.this, sym!("=~"), call.args)?.truthy()).into()))
        .method("<=>", 1, compare)
        .method("tap", 0, |vm, call| vm.yield_one(call.need_block(vm)?, call.this).map(|_| call.this.clone()))
        .method("then yield_self", 0, then)
        .method("respond_to?", 1..=2, respond_to)
        .method("respond_to_missing?", 2, |_, _| Ok(Value::FALSE))
        .method("to_s", 0, |vm, call| Ok(vm.default_to_s(call.this).into()))
        .method("inspect", 0, inspect)
        .private("instance_variables_to_inspect", 0, nothing);
    vm.define(class::MODULE).method("freeze", 0, freeze);
}

fn class_argument(vm: &Vm, call: &Call) -> Res<ClassId> {
    call.args[0].as_module().ok_or_else(|| vm.type_error("class or module required"))
}

fn freeze(vm: &mut Vm, call: &Call) -> Res {
    call.this.freeze();
    if let Some(singleton) = vm.existing_singleton(call.this) {
        vm.module_value(singleton).freeze();
    }
    Ok(call.this.clone())
}

fn compare(vm: &mut Vm, call: &Call) -> Res {
    if vm.equal(call.this, &call.args[0])? {
        return Ok(Value::int(0));
    }
    Ok(vm.nil_because(crate::trace::NilReason::Incomparable, &[]))
}

fn then(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(|_, _| Ok(Value::int(1))));
    vm.yield_one(block, call.this)
}

fn respond_to(vm: &mut Vm, call: &Call) -> Res {
    let name = vm.to_sym(&call.args[0])?;
    Ok(vm.has_method(call.this, name, call.arg(1).is_some_and(Value::truthy))?.into())
}

/// The instance variables that `inspect` and `pp` show.
pub(super) fn inspected_ivars(vm: &mut Vm, object: &Value) -> Res<Vec<(Sym, Value)>> {
    let mut ivars = object.ivars();
    let choice = vm.try_send(object, sym!("instance_variables_to_inspect"), &[])?.unwrap_or_default();
    match choice.as_array() {
        Some(names) => ivars.retain(|(name, _)| names.iter().any(|wanted| wanted.as_sym() == Some(*name))),
        None if choice.is_nil() => {}
        None => {
            let given = vm.class_name(&choice);
            return Err(vm.type_error(format!(
                "Expected #instance_variables_to_inspect to return an Array or nil, but it returned {given}"
            )));
        }
    }
    Ok(ivars)
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let opening = format!("#<{}:{}", vm.class_name(call.this), vm.address(call.this));
    let ivars = inspected_ivars(vm, call.this)?;
    let listed = vm.guard_recursion(sym!("inspect"), call.this, &Value::NIL, |vm| {
        let shown = ivars.iter().map(|(name, value)| Ok(format!(" {name}={}", vm.inspect(value)?)));
        Ok(shown.collect::<Res<Vec<String>>>()?.join(","))
    })?;
    Ok(format!("{opening}{}>", listed.as_deref().unwrap_or(" ...")).into())
}
