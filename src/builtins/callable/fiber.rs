//! Fiber: a block that can pause with `Fiber.yield`, and go on at the next `resume`.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use super::block_as_proc;
use crate::builtins::exception::exception_from;
use crate::runtime::{Call, Coroutine, Flow, Hash, Native, Proc, Res, Switch, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::FIBER)
        .allocator(|_, class| Ok(Value::wrap(class, Fiber::default())))
        .method("initialize", 0..=1, initialize)
        .method("resume", 0.., resume)
        .method("raise", 0.., raise)
        .method("kill", 0, kill)
        .method("alive?", 0, |vm, call| Ok((status(vm, call.this)? != Status::Terminated).into()))
        .method("inspect to_s", 0, inspect)
        .class_method("yield", 0.., pause)
        .class_method("current", 0, |vm, _| Ok(current(vm)))
        .class_method("[]", 1, stored)
        .class_method("[]=", 2, store);
}

#[derive(Default)]
struct Fiber {
    /// The root fiber has none.
    body: OnceCell<Proc>,
    /// From the first `resume` on.
    coroutine: RefCell<Option<Rc<Coroutine>>>,
    killed: Cell<bool>,
    storage: Hash,
}

impl Native for Fiber {}

/// The root fiber, then each that the one before it resumed.
#[derive(Default)]
struct Running(Vec<Value>);

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Created,
    Current,
    /// It is waiting for a fiber that it resumed.
    Resuming,
    Suspended,
    Terminated,
}

fn current(vm: &mut Vm) -> Value {
    let running = &mut vm.state::<Running>().0;
    if running.is_empty() {
        running.push(Value::wrap(class::FIBER, Fiber::default()));
    }
    running.last().cloned().into()
}

fn contents<'a>(vm: &Vm, fiber: &'a Value) -> Res<&'a Fiber> {
    fiber.native().ok_or_else(|| fiber_error(vm, "uninitialized Fiber"))
}

fn fiber_error(vm: &Vm, message: &str) -> Flow {
    vm.error(class::FIBER_ERROR, message)
}

fn status(vm: &mut Vm, value: &Value) -> Res<Status> {
    let fiber = contents(vm, value)?;
    Ok(match fiber.coroutine.borrow().as_deref() {
        _ if current(vm).same(value) => Status::Current,
        _ if vm.state::<Running>().0.iter().any(|running| running.same(value)) => Status::Resuming,
        _ if fiber.killed.get() => Status::Terminated,
        None => Status::Created,
        Some(coroutine) if coroutine.is_alive() => Status::Suspended,
        Some(_) => Status::Terminated,
    })
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let (fiber, parent) = (contents(vm, call.this)?, current(vm));
    let [_, storage] = call.options(vm, ["blocking", "storage"])?;
    match storage.unwrap_or(Value::TRUE) {
        Value::True(_) => fiber.storage.replace(vm, &contents(vm, &parent)?.storage)?,
        Value::Nil(_) => {}
        given => {
            fiber.storage.replace(vm, &given.as_hash().ok_or_else(|| vm.argument_error("storage must be a hash"))?)?
        }
    }
    fiber.body.set(block_as_proc(vm, call)?).map_err(|_| vm.error(class::RUNTIME_ERROR, "cannot initialize twice"))?;
    Ok(call.this.clone())
}

fn resume(vm: &mut Vm, call: &Call) -> Res {
    let fiber = contents(vm, call.this)?;
    match status(vm, call.this)? {
        Status::Suspended => {}
        Status::Created => {
            let body = fiber.body.get().cloned().ok_or_else(|| fiber_error(vm, "uninitialized Fiber"))?;
            let (args, keywords) = (call.args.to_vec(), call.keywords);
            let run = move |vm: &mut Vm, _| {
                vm.call_with(&body, &Call { keywords, ..Call::new(&Value::NIL, sym!("call"), &args) })
            };
            fiber.coroutine.replace(Some(Rc::new(Coroutine::new(vm, run)?)));
        }
        Status::Current => return Err(fiber_error(vm, "attempt to resume the current fiber")),
        Status::Resuming => return Err(fiber_error(vm, "attempt to resume a resuming fiber")),
        Status::Terminated => return Err(fiber_error(vm, "attempt to resume a terminated fiber")),
    }
    switch_to(vm, call.this, Ok(call.packed()))
}

fn switch_to(vm: &mut Vm, fiber: &Value, input: Res) -> Res {
    let Some(coroutine) = contents(vm, fiber)?.coroutine.borrow().clone() else { return input };
    vm.state::<Running>().0.push(fiber.clone());
    let switch = coroutine.resume(vm, input);
    vm.state::<Running>().0.pop();
    switch.map(|(Switch::Suspended(value) | Switch::Finished(value))| value)
}

fn pause(vm: &mut Vm, call: &Call) -> Res {
    vm.suspend(call.packed())
}

fn raise(vm: &mut Vm, call: &Call) -> Res {
    let exception = exception_from(vm, call)?;
    match status(vm, call.this)? {
        Status::Current => Err(vm.raise(exception)),
        Status::Suspended => switch_to(vm, call.this, Err(vm.raise(exception))),
        Status::Created => Err(fiber_error(vm, "cannot raise exception on unborn fiber")),
        Status::Terminated => Err(fiber_error(vm, "dead fiber called")),
        Status::Resuming => Err(vm.unsupported("Fiber#raise on a fiber that is resuming another")),
    }
}

fn kill(vm: &mut Vm, call: &Call) -> Res {
    match status(vm, call.this)? {
        Status::Created | Status::Terminated => {}
        Status::Current | Status::Resuming => return Err(vm.unsupported("Fiber#kill on a running fiber")),
        Status::Suspended => {
            let cut = vm.new_cut();
            switch_to(vm, call.this, Err(cut.flow()))
                .or_else(|flow| if flow.is_cut(cut) { Ok(Value::NIL) } else { Err(flow) })?;
        }
    }
    contents(vm, call.this)?.killed.set(true);
    Ok(call.this.clone())
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let status = match status(vm, call.this)? {
        Status::Created => "created",
        Status::Current => "resumed",
        Status::Resuming | Status::Suspended => "suspended",
        Status::Terminated => "terminated",
    };
    let place = contents(vm, call.this)?.body.get().and_then(Proc::site).map(|site| format!(" {}", vm.place(site)));
    Ok(format!("#<{}:{}{} ({status})>", vm.class_name(call.this), vm.address(call.this), place.unwrap_or_default())
        .into())
}

fn stored(vm: &mut Vm, call: &Call) -> Res {
    let (key, fiber) = (vm.to_sym(&call.args[0])?, current(vm));
    Ok(contents(vm, &fiber)?.storage.get(vm, &key.into())?.into())
}

fn store(vm: &mut Vm, call: &Call) -> Res {
    let (key, fiber) = (vm.to_sym(&call.args[0])?, current(vm));
    contents(vm, &fiber)?.storage.set(vm, key.into(), call.args[1].clone())?;
    Ok(call.args[1].clone())
}
