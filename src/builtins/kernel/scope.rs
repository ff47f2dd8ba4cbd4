//! Binding, `eval`, and the Kernel functions that ask about the code that calls them.

use super::symbols;
use crate::builtins::module::{NameKind, checked_name};
use crate::runtime::{Call, Res, Scope, Value, Vm, class};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    let top_level = binding_of(vm.caller_scope());
    vm.define(class::OBJECT).constant("TOPLEVEL_BINDING", top_level);
    vm.define(class::KERNEL)
        .function("block_given? iterator?", 0, |vm, _| Ok(vm.caller_scope().block().is_some().into()))
        .function("__method__", 0, |vm, _| Ok(vm.caller_scope().method().map(|(method, _)| method.name).into()))
        .function("__callee__", 0, |vm, _| Ok(vm.caller_scope().method().map(|(_, called)| called).into()))
        .function("local_variables", 0, |vm, _| Ok(symbols(vm.caller_scope().local_names())))
        .function("global_variables", 0, |vm, _| Ok(symbols(vm.global_names())))
        .function("binding", 0, binding)
        .function("eval", 1..=4, eval);
    vm.define(class::BINDING)
        .without_new()
        .method("receiver", 0, |vm, call| Ok(call.native::<Scope>(vm)?.receiver()))
        .method("local_variables", 0, |vm, call| Ok(symbols(call.native::<Scope>(vm)?.local_names())))
        .method("local_variable_defined?", 1, |vm, call| Ok(local(vm, call)?.1.is_some().into()))
        .method("local_variable_get", 1, local_variable_get)
        .method("local_variable_set", 2, local_variable_set)
        .method("source_location", 0, source_location)
        .method("dup clone", 0, copy)
        .method("eval", 1..=3, |vm, call| eval_in(vm, call.native(vm)?, &call.args[0], &call.args[1..]));
}

/// A Binding.
pub fn binding_of(scope: Scope) -> Value {
    Value::wrap(class::BINDING, scope)
}

fn binding(vm: &mut Vm, _: &Call) -> Res {
    let (binding, (file, line)) = (binding_of(vm.caller_scope()), vm.file_and_line(vm.call_site()));
    binding.set_hidden(sym!("location"), Value::pair(Value::str(file), line.into()));
    Ok(binding)
}

fn source_location(vm: &mut Vm, call: &Call) -> Res {
    call.this.ivar(sym!("location")).ok_or_else(|| vm.unsupported("Binding#source_location of this binding"))
}

fn copy(vm: &mut Vm, call: &Call) -> Res {
    let copy = binding_of(call.native::<Scope>(vm)?.clone());
    copy.copy_ivars_from(vm, call.this)?;
    if call.name == sym!("clone") && call.this.is_frozen() {
        copy.freeze();
    }
    Ok(copy)
}

fn local(vm: &mut Vm, call: &Call) -> Res<(Sym, Option<Value>)> {
    let name = checked_name(vm, call.this, &call.args[0], NameKind::Local)?;
    Ok((name, call.native::<Scope>(vm)?.local(name)))
}

fn local_variable_get(vm: &mut Vm, call: &Call) -> Res {
    let (name, value) = local(vm, call)?;
    value.ok_or_else(|| {
        let message = format!("local variable '{name}' is not defined for {}", vm.default_to_s(call.this));
        vm.name_error(message, name, call.this.clone())
    })
}

fn local_variable_set(vm: &mut Vm, call: &Call) -> Res {
    let (name, _) = local(vm, call)?;
    call.native::<Scope>(vm)?.set_local(vm, name, call.args[1].clone())?;
    Ok(call.args[1].clone())
}

/// The file and line that the arguments after the code give to `eval` and its kin.
pub fn eval_place(vm: &mut Vm, args: &[Value]) -> Res<Option<(String, i64)>> {
    let Some(file) = args.first().and_then(Value::present) else { return Ok(None) };
    let line = args.get(1).and_then(Value::present).map_or(Ok(1), |line| vm.to_int(line))?;
    Ok(Some((vm.to_str(file)?.text(), line)))
}

fn eval_in(vm: &mut Vm, scope: &Scope, code: &Value, place: &[Value]) -> Res {
    let (code, place) = (vm.to_str(code)?.text(), eval_place(vm, place)?);
    vm.eval(scope, &code, place, None)
}

fn eval(vm: &mut Vm, call: &Call) -> Res {
    let place = call.args.get(2..).unwrap_or_default();
    let Some(binding) = call.arg(1).and_then(Value::present) else {
        return eval_in(vm, &vm.caller_scope(), &call.args[0], place);
    };
    match binding.native() {
        Some(scope) => eval_in(vm, scope, &call.args[0], place),
        None => Err(vm.type_error(format!("wrong argument type {} (expected binding)", vm.class_name(binding)))),
    }
}
