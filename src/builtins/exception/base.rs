//! What every exception has: a message, a cause and a report.

use super::receiver;
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::Site;

pub fn install(vm: &mut Vm) {
    vm.define(class::EXCEPTION)
        .class_method("exception", 0.., |vm, call| vm.instantiate(call.module(vm)?, call))
        .class_method("to_tty?", 0, |_, _| Ok(Value::FALSE))
        .method("initialize", 0.., initialize)
        .method("exception", 0..=1, exception)
        .method("to_s", 0, to_s)
        .method("message", 0, |vm, call| Ok(text_of(vm, call.this)?.into()))
        .method("detailed_message", 0..=1, detailed_message)
        .method("full_message", 0..=1, full_message)
        .method("inspect", 0, inspect)
        .method("cause", 0, |vm, call| Ok(receiver(vm, call)?.cause().into()))
        .method("==", 1, equal);
}

pub(super) fn initialize(vm: &mut Vm, call: &Call) -> Res {
    receiver(vm, call)?.set_message(vm, call.arg(0).cloned().into());
    Ok(call.this.clone())
}

fn exception(vm: &mut Vm, call: &Call) -> Res {
    let Some(message) = call.arg(0).filter(|message| !message.same(call.this)) else { return Ok(call.this.clone()) };
    let copy = vm.send(call.this, sym!("clone"), &[])?;
    receiver(vm, &call.to(&copy, call.name))?.set_message(vm, message.clone());
    Ok(copy)
}

fn to_s(vm: &mut Vm, call: &Call) -> Res {
    match receiver(vm, call)?.message() {
        Value::Nil(_) => Ok(vm.class_name(call.this).into()),
        message => vm.convert(&message, class::STRING, sym!("to_s")),
    }
}

fn text_of(vm: &mut Vm, exception: &Value) -> Res<crate::runtime::Str> {
    let text = vm.send(exception, sym!("to_s"), &[])?;
    vm.to_s(&text)
}

fn refuse_highlighting(vm: &mut Vm, call: &Call) -> Res<()> {
    let Some(options) = call.keyword_hash() else { return Ok(()) };
    match options.get(vm, &sym!("highlight").into())? {
        None | Some(Value::Nil(_) | Value::False(_)) => {}
        Some(Value::True(_)) => return Err(vm.unsupported("highlighted exception messages")),
        Some(other) => {
            let shown = vm.inspect(&other)?;
            return Err(vm.argument_error(format!("expected true or false as highlight: {shown}")));
        }
    }
    match options.get(vm, &sym!("order").into())?.and_then(|order| order.as_sym()) {
        Some(order) if order == sym!("bottom") => Err(vm.unsupported("a backtrace in reverse order")),
        _ => Ok(()),
    }
}

fn detailed_message(vm: &mut Vm, call: &Call) -> Res {
    refuse_highlighting(vm, call)?;
    Ok(vm.detailed_message(call.this)?.into())
}

fn full_message(vm: &mut Vm, call: &Call) -> Res {
    refuse_highlighting(vm, call)?;
    let report = vm.full_message(call.this)?;
    let script = vm.file_and_line(Site(0)).0;
    Ok(match report.strip_prefix(script).filter(|rest| rest.starts_with(": ")) {
        Some(unplaced) => format!("{}:in 'full_message'{unplaced}", vm.place(vm.user_site())),
        None => report,
    }
    .into())
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let (class, text) = (vm.class_name(call.this), text_of(vm, call.this)?);
    Ok(match text.text() {
        message if message.is_empty() => class,
        message if message.contains('\n') => format!("#<{class}:{}>", vm.inspect(&text.into())?),
        message => format!("#<{class}: {message}>"),
    }
    .into())
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let other = &call.args[0];
    if vm.class_of(call.this) != vm.class_of(other) {
        return Ok(Value::FALSE);
    }
    let (own, other) = (receiver(vm, call)?, receiver(vm, &call.to(other, call.name))?);
    let backtraces = (own.backtrace(vm), other.backtrace(vm));
    Ok((vm.equal(&own.message(), &other.message())? && vm.equal(&backtraces.0, &backtraces.1)?).into())
}
