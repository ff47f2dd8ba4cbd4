//! `raise`, and how its arguments become an exception.

use crate::runtime::{Call, Exception, MethodBody, Res, Value, Visibility, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    let (body, metaclass) = (MethodBody::Transparent(raise, (0..).into()), vm.metaclass(class::KERNEL));
    vm.define(class::KERNEL).body("raise fail", Visibility::Private, body.clone());
    vm.define(metaclass).body("raise fail", Visibility::Public, body);
}

fn raise(vm: &mut Vm, call: &Call) -> Res {
    let exception = exception_from(vm, call)?;
    Err(vm.raise(exception))
}

/// The exception that `raise` would raise for these arguments.
pub fn exception_from(vm: &mut Vm, call: &Call) -> Res {
    let keywords = call.keyword_hash();
    let cause = keywords.as_ref().map(|all| all.remove(vm, &sym!("cause").into())).transpose()?.flatten();
    let only_cause = keywords.is_some_and(|rest| rest.is_empty());
    let call = if only_cause { Call::new(call.this, call.name, call.positional()) } else { *call };
    let exception = match call.args {
        [] if cause.is_some() => return Err(vm.argument_error("only cause is given with no arguments")),
        [] if vm.current_exception.is_nil() => runtime_error(Value::str("")),
        [] => vm.current_exception.clone(),
        [only] if vm.try_to_str(only)?.is_some() => runtime_error(vm.to_str(only)?.into()),
        [_] | [_, _] | [_, _, _] => instantiate(vm, &call)?,
        more => return Err(vm.arity_error(more.len(), 0..=3)),
    };
    if let Some(backtrace) = call.arg(2) {
        vm.send(&exception, sym!("set_backtrace"), std::slice::from_ref(backtrace))?;
    }
    if let Some(cause) = cause {
        set_cause(vm, &exception, cause)?;
    }
    Ok(exception)
}

fn runtime_error(message: Value) -> Value {
    Exception::new(class::RUNTIME_ERROR, message).into()
}

fn instantiate(vm: &mut Vm, call: &Call) -> Res {
    let source = &call.args[0];
    if !vm.has_method(source, sym!("exception"), true)? {
        return Err(vm.type_error("exception class/object expected"));
    }
    let message = call.args.get(1..2).unwrap_or_default();
    let made = vm.send(source, sym!("exception"), message)?;
    if made.as_exception().is_some() { Ok(made) } else { Err(vm.type_error("exception object expected")) }
}

fn set_cause(vm: &Vm, exception: &Value, cause: Value) -> Res<()> {
    if !cause.is_nil() && cause.as_exception().is_none() {
        return Err(vm.type_error("exception object expected"));
    }
    let mut earlier = std::iter::successors(Some(cause.clone()), |cause| cause.as_exception()?.cause()).skip(1);
    if earlier.any(|earlier| earlier.same(exception)) {
        return Err(vm.argument_error("circular causes"));
    }
    if let Some(raised) = exception.as_exception().filter(|_| !cause.same(exception)) {
        raised.set_cause(cause);
    }
    Ok(())
}
