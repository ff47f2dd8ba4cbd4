//! The parts of Thread, Queue and Mutex that make sense with one thread. Whatever would wait for another is a stop.

use crate::runtime::{Array, Call, Flow, Hash, Res, Value, Vm, class};
use crate::syntax::sym;

#[derive(Default)]
struct MainThread(Option<Value>);

pub fn install(vm: &mut Vm) {
    vm.define_class("Thread", class::OBJECT)
        .class_method("new", 0.., |vm, _| Err(vm.unsupported("threads")))
        .class_method("current main", 0, main_thread)
        .method("[] []= key?", 1..=2, thread_local);
    let queue = vm
        .define_class("Thread::Queue", class::OBJECT)
        .method("initialize", 0..=1, initialize_queue)
        .method("push << enq", 1, push)
        .method("pop shift deq", 0..=2, pop)
        .method("length size", 0, |vm, call| Ok(items(vm, call)?.len().into()))
        .method("empty?", 0, |vm, call| Ok(items(vm, call)?.is_empty().into()))
        .method("clear", 0, |vm, call| items(vm, call)?.replace(vm, Vec::new()).map(|()| call.this.clone()))
        .method("close", 0, |_, call| Ok(set_flag(call, true)))
        .method("closed?", 0, |_, call| Ok(flag(call).into()))
        .method("num_waiting", 0, |_, _| Ok(Value::int(0)))
        .id;
    let mutex = vm
        .define_class("Thread::Mutex", class::OBJECT)
        .method("lock", 0, lock)
        .method("unlock", 0, unlock)
        .method("try_lock", 0, |vm, call| Ok((!flag(call) && lock(vm, call).is_ok()).into()))
        .method("locked? owned?", 0, |_, call| Ok(flag(call).into()))
        .method("synchronize", 0, synchronize)
        .id;
    let (queue, mutex) = (vm.module_value(queue), vm.module_value(mutex));
    vm.define(class::OBJECT).constant("Queue", queue).constant("Mutex", mutex);
}

fn thread_error(vm: &Vm, message: &str) -> Flow {
    vm.error(vm.class_named("ThreadError"), message)
}

fn main_thread(vm: &mut Vm, _: &Call) -> Res {
    let class = vm.class_named("Thread");
    let create = || {
        let thread = Value::plain(class);
        thread.set_hidden(sym!("locals"), Hash::new().into());
        thread
    };
    Ok(vm.state::<MainThread>().0.get_or_insert_with(create).clone())
}

fn thread_local(vm: &mut Vm, call: &Call) -> Res {
    let locals = call.this.ivar(sym!("locals")).ok_or_else(|| call.wrong_receiver(vm))?;
    let mut args = call.args.to_vec();
    args[0] = vm.to_sym(&args[0])?.into();
    vm.send(&locals, call.name, &args)
}

/// Whether a Queue is closed, or a Mutex locked.
fn flag(call: &Call) -> bool {
    call.this.ivar(sym!("flag")).is_some_and(|flag| flag.truthy())
}

fn set_flag(call: &Call, on: bool) -> Value {
    call.this.set_hidden(sym!("flag"), on.into());
    call.this.clone()
}

fn initialize_queue(vm: &mut Vm, call: &Call) -> Res {
    let given = call.arg(0).map(|list| vm.convert(list, class::ARRAY, sym!("to_a"))).transpose()?;
    let items = given.and_then(|list| list.as_array()).map(|list| list.to_vec());
    call.this.set_hidden(sym!("items"), Value::array(items.unwrap_or_default()));
    Ok(call.this.clone())
}

/// A learner's own `class Queue` reopens this one, and its `initialize` leaves these methods nothing to work on.
fn items(vm: &mut Vm, call: &Call) -> Res<Array> {
    match call.this.ivar(sym!("items")).and_then(|items| items.as_array()) {
        Some(items) => Ok(items),
        None => Err(vm.inspect(call.this).map(|shown| vm.type_error(format!("{shown} not initialized")))?),
    }
}

fn push(vm: &mut Vm, call: &Call) -> Res {
    if flag(call) {
        return Err(vm.error(vm.class_named("ClosedQueueError"), "queue closed"));
    }
    items(vm, call)?.push(vm, call.args[0].clone())?;
    Ok(call.this.clone())
}

fn pop(vm: &mut Vm, call: &Call) -> Res {
    let [timeout] = call.options(vm, ["timeout"])?;
    match items(vm, call)?.shift(vm)? {
        Some(item) => Ok(item),
        None if call.positional().first().is_some_and(Value::truthy) => Err(thread_error(vm, "queue empty")),
        None if flag(call) || timeout.is_some_and(|timeout| !timeout.is_nil()) => {
            Ok(vm.nil_because(crate::trace::NilReason::Empty, &[]))
        }
        None => Err(vm.unsupported("waiting on an empty Queue, which only another thread could fill")),
    }
}

fn lock(vm: &mut Vm, call: &Call) -> Res {
    if flag(call) { Err(thread_error(vm, "deadlock; recursive locking")) } else { Ok(set_flag(call, true)) }
}

fn unlock(vm: &mut Vm, call: &Call) -> Res {
    if flag(call) {
        Ok(set_flag(call, false))
    } else {
        Err(thread_error(vm, "Attempt to unlock a mutex which is not locked"))
    }
}

fn synchronize(vm: &mut Vm, call: &Call) -> Res {
    let block = call.block.ok_or_else(|| thread_error(vm, "must be called with a block"))?;
    lock(vm, call)?;
    let result = vm.call_block(block, &[]);
    set_flag(call, false);
    result
}
