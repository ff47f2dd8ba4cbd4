//! `binding.pry` and its kin. Each marks its step, and the run goes on.

use crate::runtime::{Call, Res, Value, Vm, class};

#[derive(Default)]
struct HasMetOne(bool);

pub fn install(vm: &mut Vm) {
    vm.define(class::BINDING).method("pry irb break b", 0.., |vm, call| mark(vm, call, "binding."));
    vm.define(class::KERNEL).private("byebug debugger", 0.., |vm, call| mark(vm, call, ""));
}

fn mark(vm: &mut Vm, call: &Call, receiver: &str) -> Res {
    vm.record_breakpoint();
    if !std::mem::replace(&mut vm.state::<HasMetOne>().0, true) {
        let (name, place) = (call.name, vm.shown_place(vm.user_site()));
        vm.notice(format!("`{receiver}{name}` at {place} is a breakpoint in the interface; the run went on past it"));
    }
    Ok(Value::NIL)
}
