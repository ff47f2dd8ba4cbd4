//! `loop`, `catch` and `throw`, and the ways to end a program.

use super::given_block;
use crate::builtins::enumerator::block_or_enumerator;
use crate::builtins::exception::exit_status;
use crate::runtime::{Call, Flow, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL)
        .function("loop", 0, repeat)
        .function("catch", 0..=1, catch)
        .function("throw", 1..=2, |vm, call| vm.throw(call.args[0].clone(), call.arg(1).cloned().into()))
        .function("at_exit", 0, at_exit)
        .function("exit", 0..=1, exit)
        .function("exit!", 0..=1, exit_at_once)
        .function("abort", 0..=1, abort);
}

fn repeat(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(|_, _| Ok(f64::INFINITY.into())));
    loop {
        if let Err(flow) = vm.call_block(block, &[]) {
            return Ok(vm.rescue(flow, class::STOP_ITERATION)?.ivar(sym!("result")).into());
        }
    }
}

fn catch(vm: &mut Vm, call: &Call) -> Res {
    let block = given_block(vm, call)?;
    let tag = call.arg(0).cloned().unwrap_or_else(|| Value::plain(class::OBJECT));
    vm.catch(&tag, |vm| vm.yield_one(block, &tag))
}

fn at_exit(vm: &mut Vm, call: &Call) -> Res {
    let block = call.block.ok_or_else(|| vm.argument_error("called without a block"))?;
    vm.exit_hooks.push(block.clone());
    Ok(block.clone().into())
}

fn system_exit(vm: &Vm, status: i64, message: String) -> Flow {
    vm.error(class::SYSTEM_EXIT, message).with(sym!("status"), status.into())
}

fn status_argument(vm: &mut Vm, call: &Call, default: i64) -> Res<i64> {
    call.arg(0).map_or(Ok(default), |status| exit_status(status).map_or_else(|| vm.to_int(status), Ok))
}

fn exit(vm: &mut Vm, call: &Call) -> Res {
    let status = status_argument(vm, call, 0)?;
    Err(system_exit(vm, status, "exit".into()))
}

fn exit_at_once(vm: &mut Vm, call: &Call) -> Res {
    let status = status_argument(vm, call, 1)?;
    vm.exit_hooks.clear();
    Err(system_exit(vm, status, "exit".into()))
}

fn abort(vm: &mut Vm, call: &Call) -> Res {
    let given = call.arg(0).map(|message| vm.to_str(message)).transpose()?.map(|message| message.text());
    let report = match (&given, vm.current_exception.clone()) {
        (None, Value::Nil(_)) => None,
        (None, current) => Some(vm.full_message(&current)?),
        (message, _) => message.clone(),
    };
    if let Some(report) = report {
        let stderr = vm.global(sym!("$stderr"))?;
        crate::builtins::io::put_lines(vm, &stderr, &[report.into()])?;
    }
    Err(system_exit(vm, 1, given.unwrap_or_else(|| "exit".into())))
}
