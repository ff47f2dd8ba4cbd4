//! What the subclasses of Exception add: `name`, `key`, `status` and the like.

use super::{base, detail};
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    vm.define_class("NoMemoryError", class::EXCEPTION);
    vm.define_class("SecurityError", class::EXCEPTION);
    vm.define_class("ThreadError", class::STANDARD_ERROR);
    vm.define_class("ClosedQueueError", class::STOP_ITERATION);
    let signal = vm.define_class("SignalException", class::EXCEPTION).id;
    vm.define_class("Interrupt", signal);
    vm.define(class::NAME_ERROR).method("initialize", 0.., initialize_name_error).method("name", 0, detail).method(
        "receiver",
        0,
        required_detail,
    );
    vm.define(class::NO_METHOD_ERROR).method("args", 0, detail);
    vm.define(class::FROZEN_ERROR)
        .method("initialize", 0.., |vm, call| initialize_with(vm, call, ["receiver"]))
        .method("receiver", 0, required_detail);
    vm.define(class::KEY_ERROR)
        .method("initialize", 0.., |vm, call| initialize_with(vm, call, ["receiver", "key"]))
        .method("receiver key", 0, required_detail);
    vm.define(class::NO_MATCHING_PATTERN_KEY_ERROR)
        .method("initialize", 0.., |vm, call| initialize_with(vm, call, ["key", "matchee"]))
        .method("key matchee", 0, required_detail);
    vm.define(class::STOP_ITERATION).method("result", 0, detail);
    vm.define(class::LOCAL_JUMP_ERROR).method("reason exit_value", 0, detail);
    vm.define(class::UNCAUGHT_THROW_ERROR).method("tag value", 0, detail);
    vm.define(class::LOAD_ERROR).method("path", 0, detail);
    vm.define(class::SYNTAX_ERROR).method("path", 0, detail);
    vm.define(class::SYSTEM_EXIT).method("initialize", 0.., initialize_system_exit).method("status", 0, detail).method(
        "success?",
        0,
        |_, call| Ok(call.this.ivar(sym!("status")).is_none_or(|status| status.as_int() == Some(0)).into()),
    );
}

fn required_detail(vm: &mut Vm, call: &Call) -> Res {
    call.this.ivar(call.name).ok_or_else(|| vm.argument_error(format!("no {} is available", call.name)))
}

/// The message, and keywords that the readers of the same names give back.
fn initialize_with<const N: usize>(vm: &mut Vm, call: &Call, names: [&str; N]) -> Res {
    for (name, value) in names.into_iter().zip(call.options(vm, names)?) {
        value.into_iter().for_each(|value| call.this.set_hidden(Sym::new(name), value));
    }
    base::initialize(vm, &Call::new(call.this, call.name, call.positional()))
}

fn initialize_name_error(vm: &mut Vm, call: &Call) -> Res {
    for (name, value) in [sym!("name"), sym!("args")].into_iter().zip(call.positional().iter().skip(1)) {
        call.this.set_hidden(name, value.clone());
    }
    initialize_with(vm, call, ["receiver"])
}

/// What true, false or an Integer means as an exit status.
pub fn exit_status(value: &Value) -> Option<i64> {
    match value {
        Value::True(_) => Some(0),
        Value::False(_) => Some(1),
        _ => value.as_int(),
    }
}

fn initialize_system_exit(vm: &mut Vm, call: &Call) -> Res {
    let status = call.arg(0).and_then(exit_status);
    call.this.set_hidden(sym!("status"), status.unwrap_or(0).into());
    base::initialize(vm, &call.skip(status.is_some().into()))
}
