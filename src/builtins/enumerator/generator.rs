//! Enumerators whose items come from a block: `Enumerator.new` with its Yielder, and `Enumerator.produce`.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use super::method_call::{MethodCall, Size};
use super::recipe::Enumerator;
use crate::builtins::callable::{block_as_proc, method_proc};
use crate::runtime::{Call, ClassId, Native, NativeFn, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

/// The classes that have no fixed id.
#[derive(Default)]
struct Classes(Option<(ClassId, ClassId)>);

pub fn install(vm: &mut Vm) {
    let generator = vm
        .define_class("Enumerator::Generator", class::OBJECT)
        .include(class::ENUMERABLE)
        .allocator(|_, class| Ok(Value::wrap(class, Generator::default())))
        .method("initialize", 0, initialize_generator)
        .method("initialize_copy", 1, |vm, call| fill_generator(vm, call, body(vm, &call.args[0])?))
        .method("each", 0.., each)
        .id;
    let yielder = vm
        .define_class("Enumerator::Yielder", class::OBJECT)
        .allocator(|_, class| Ok(Value::wrap(class, Yielder::default())))
        .method("initialize", 0, initialize_yielder)
        .method("yield", 0.., yield_values)
        .method("<<", 1, |vm, call| yield_values(vm, call).map(|_| call.this.clone()))
        .method("to_proc", 0, |vm, call| method_proc(vm, call.this, sym!("yield")))
        .id;
    vm.state::<Classes>().0 = Some((generator, yielder));
    vm.define_class("Enumerator::Producer", class::OBJECT).without_new().method("each", 0, each);
    vm.define(class::ENUMERATOR).method("initialize", 0..=1, initialize).class_method("produce", 0.., produce);
}

fn generator_and_yielder(vm: &mut Vm) -> (ClassId, ClassId) {
    vm.state::<Classes>().0.unwrap_or((class::OBJECT, class::OBJECT))
}

/// The contents of a Generator or a Producer: what its `each` does.
#[derive(Default)]
struct Generator(RefCell<Option<NativeFn>>);

impl Native for Generator {}

#[derive(Default)]
struct Yielder(RefCell<Option<Proc>>);

impl Native for Yielder {}

fn generator(class: ClassId, body: NativeFn) -> Value {
    Value::wrap(class, Generator(RefCell::new(Some(body))))
}

/// An Enumerator whose items `body` yields to the block that it is given.
pub fn generated(vm: &mut Vm, body: impl Fn(&mut Vm, &Proc) -> Res + 'static) -> Res {
    let generator = generator(generator_and_yielder(vm).0, Rc::new(move |vm, call| body(vm, call.need_block(vm)?)));
    Ok(MethodCall::each_of(&generator, Size::Unknown).into_enumerator(vm))
}

/// A Yielder that passes what it is given to `consumer`.
pub fn yielder(vm: &mut Vm, consumer: &Proc) -> Value {
    Value::wrap(generator_and_yielder(vm).1, Yielder(RefCell::new(Some(consumer.clone()))))
}

/// Runs the user's block with a Yielder, then the arguments of `each`.
fn with_yielder(block: Proc) -> NativeFn {
    Rc::new(move |vm, call| {
        let yielder = yielder(vm, call.need_block(vm)?);
        let args = [std::slice::from_ref(&yielder), call.args].concat();
        vm.call_with(&block, &Call { args: &args, block: None, ..*call })
    })
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let generator = generator(generator_and_yielder(vm).0, with_yielder(block_as_proc(vm, call)?));
    let size = call.arg(0).map_or(Ok(Size::Unknown), |size| Size::checked(vm, size))?;
    Enumerator::initialize(vm, call, Rc::new(MethodCall::each_of(&generator, size)))
}

fn initialize_generator(vm: &mut Vm, call: &Call) -> Res {
    fill_generator(vm, call, with_yielder(given_block(vm, call)?))
}

fn given_block(vm: &Vm, call: &Call) -> Res<Proc> {
    call.block.cloned().ok_or_else(|| vm.local_jump_error("no block given", sym!("noreason"), Value::NIL))
}

fn fill_generator(vm: &mut Vm, call: &Call, body: NativeFn) -> Res {
    if call.this.is_frozen() {
        return Err(vm.frozen_error(call.this));
    }
    call.native::<Generator>(vm)?.0.replace(Some(body));
    Ok(call.this.clone())
}

fn body(vm: &Vm, generator: &Value) -> Res<NativeFn> {
    let body = generator.native::<Generator>().and_then(|generator| generator.0.borrow().clone());
    body.ok_or_else(|| vm.argument_error("uninitialized generator"))
}

fn each(vm: &mut Vm, call: &Call) -> Res {
    body(vm, call.this)?(vm, call)
}

fn initialize_yielder(vm: &mut Vm, call: &Call) -> Res {
    call.native::<Yielder>(vm)?.0.replace(Some(given_block(vm, call)?));
    Ok(call.this.clone())
}

fn yield_values(vm: &mut Vm, call: &Call) -> Res {
    let consumer = call.native::<Yielder>(vm)?.0.borrow().clone();
    let consumer = consumer.ok_or_else(|| vm.argument_error("uninitialized yielder"))?;
    vm.call_with(&consumer, &Call { block: None, ..*call })
}

fn produce(vm: &mut Vm, call: &Call) -> Res {
    let successor = call.block.cloned().ok_or_else(|| vm.argument_error("no block given"))?;
    if call.positional().len() > 1 {
        return Err(vm.arity_error(call.positional().len(), 0..=1));
    }
    let [size] = call.options(vm, ["size"])?;
    let size = Size::checked(vm, &size.unwrap_or(f64::INFINITY.into()))?;
    let initial = call.positional().first().cloned();
    let body: NativeFn = Rc::new(move |vm, call| {
        let Err(flow) = produce_for_ever(vm, initial.clone(), &successor, call.need_block(vm)?);
        Ok(vm.rescue(flow, class::STOP_ITERATION)?.ivar(sym!("result")).into())
    });
    let producer = generator(vm.class_named("Enumerator::Producer"), body);
    Ok(MethodCall::each_of(&producer, size).into_enumerator(vm))
}

fn produce_for_ever(vm: &mut Vm, initial: Option<Value>, successor: &Proc, consumer: &Proc) -> Res<Infallible> {
    let mut current = initial.map_or_else(|| vm.call_block(successor, &[]), Ok)?;
    loop {
        vm.yield_one(consumer, &current)?;
        current = vm.yield_one(successor, &current)?;
    }
}
