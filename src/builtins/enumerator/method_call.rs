//! The ordinary Enumerator: a call that lacks only its block. `to_enum` makes one for any method.

use super::recipe::{Enumerator, Recipe, describe_call, enclose, text};
use crate::runtime::{BuiltinFn, Call, Piece, Proc, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL).method("to_enum enum_for", 0.., |vm, call| Ok(to_enum(vm, call)?.into_enumerator(vm)));
}

#[derive(Clone)]
pub enum Size {
    Unknown,
    /// A number, or something to `call` with the enumerator's arguments.
    Given(Value),
    Builtin(BuiltinFn),
}

impl Size {
    pub fn of(&self, vm: &mut Vm, call: &Call) -> Res {
        match self {
            Size::Unknown => Ok(Value::NIL),
            Size::Builtin(size) => size(vm, call),
            Size::Given(size) if vm.responds_to(size, sym!("call"))? => vm.dispatch(&call.to(size, sym!("call"))),
            Size::Given(size) => Ok(size.clone()),
        }
    }

    /// The size given to `Enumerator.new` or `produce`.
    pub fn checked(vm: &mut Vm, size: &Value) -> Res<Size> {
        let as_it_is = size.is_nil() || size.as_float() == Some(f64::INFINITY) || vm.responds_to(size, sym!("call"))?;
        Ok(Size::Given(if as_it_is { size.clone() } else { vm.to_integer(size)? }))
    }
}

#[derive(Clone)]
pub struct MethodCall {
    pub receiver: Value,
    pub method: Sym,
    pub args: Vec<Value>,
    keywords: bool,
    size: Size,
}

impl MethodCall {
    pub fn of(call: &Call, size: Size) -> MethodCall {
        let (receiver, args) = (call.this.clone(), call.args.to_vec());
        MethodCall { receiver, method: call.name, args, keywords: call.keywords, size }
    }

    pub fn each_of(receiver: &Value, size: Size) -> MethodCall {
        MethodCall::of(&Call::new(receiver, sym!("each"), &[]), size)
    }

    /// With more arguments its size is no longer known.
    pub fn appending(&self, extra: &[Value], keywords: bool) -> MethodCall {
        MethodCall { args: [&self.args, extra].concat(), keywords, size: Size::Unknown, ..self.clone() }
    }

    /// Whatever is made from a lazy enumerator is lazy too.
    pub fn into_enumerator(self, vm: &Vm) -> Value {
        let lazy = self.receiver.native::<Enumerator>().is_some() && vm.is_a(&self.receiver, class::LAZY);
        Enumerator::make(vm, if lazy { class::LAZY } else { class::ENUMERATOR }, self)
    }

    fn call(&self) -> Call<'_> {
        Call { keywords: self.keywords, ..Call::new(&self.receiver, self.method, &self.args) }
    }
}

impl Recipe for MethodCall {
    fn run(&self, vm: &mut Vm, extra: &[Value], block: &Proc) -> Res {
        if !extra.is_empty() {
            return self.appending(extra, false).run(vm, &[], block);
        }
        vm.dispatch(&Call { block: Some(block), ..self.call() })
    }

    fn size(&self, vm: &mut Vm) -> Res {
        self.size.of(vm, &self.call())
    }

    fn describe(&self, class: &str) -> Vec<Piece> {
        let receiver = [Piece::Value(self.receiver.clone()), text(":")];
        enclose(class, receiver.into_iter().chain(describe_call(self.method, &self.args)))
    }

    fn sources(&self) -> Vec<Value> {
        vec![self.receiver.clone()]
    }
}

/// The call that `to_enum`'s arguments name, sized by its block.
pub fn to_enum(vm: &mut Vm, call: &Call) -> Res<MethodCall> {
    let method = call.arg(0).map_or(Ok(sym!("each")), |name| vm.to_sym(name))?;
    let size = call.block.map_or(Size::Unknown, |block| Size::Given(block.clone().into()));
    Ok(MethodCall::of(&call.skip(1).to(call.this, method), size))
}
