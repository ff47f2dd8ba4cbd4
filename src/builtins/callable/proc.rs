//! Proc, and the ways of making one: `Proc.new`, `proc`, `lambda` and `Symbol#to_proc`.

use rustc_hash::FxHashMap;

use super::parameters::parameters;
use super::{finish_copy, source_location};
use crate::builtins::kernel::binding_of;
use crate::runtime::{BuiltinFn, Call, MethodBody, Proc, ProcKind, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::notation;

pub fn install(vm: &mut Vm) {
    let call = MethodBody::Transparent(|vm, call| vm.call_with(&call.proc(vm)?, call), (0..).into());
    vm.define(class::PROC)
        .without_new()
        .body("call () [] yield ===", Visibility::Public, call)
        .method("to_proc", 0, |_, call| Ok(call.this.clone()))
        .method("lambda?", 0, |vm, call| Ok(call.proc(vm)?.is_lambda().into()))
        .method("arity", 0, |vm, call| Ok(call.proc(vm)?.arity().into()))
        .method("parameters", 0..=1, proc_parameters)
        .method("source_location", 0, location)
        .method("binding", 0, binding)
        .method("== eql?", 1, equal)
        .method("hash", 0, hash)
        .method("dup", 0, |vm, call| copy(vm, call, false))
        .method("clone", 0, |vm, call| copy(vm, call, true))
        .method("inspect to_s", 0, inspect);
    let (proc_class, kernel) = (vm.metaclass(class::PROC), vm.metaclass(class::KERNEL));
    vm.define(proc_class).body("new", Visibility::Public, MethodBody::Transparent(new, (0..).into()));
    // These only wrap their block, so a frame would show as an iterator that never ran it.
    for (name, run) in
        [("proc", (|vm, call| block_as_proc(vm, call).map(Value::from)) as BuiltinFn), ("lambda", lambda)]
    {
        vm.define(class::KERNEL).body(name, Visibility::Private, MethodBody::Transparent(run, 0.into()));
        vm.define(kernel).body(name, Visibility::Public, MethodBody::Transparent(run, 0.into()));
    }
    vm.define(class::SYMBOL).method("to_proc", 0, symbol_to_proc);
}

/// The block of a call that keeps it for later.
pub fn block_as_proc(vm: &Vm, call: &Call) -> Res<Proc> {
    call.block.cloned().ok_or_else(|| vm.argument_error("tried to create Proc object without a block"))
}

fn new(vm: &mut Vm, call: &Call) -> Res {
    let (class, block) = (call.module(vm)?, block_as_proc(vm, call)?);
    let made =
        Value::from(if vm.real_class(block.class()) == class { block } else { block.copy(class, block.is_lambda()) });
    if !vm.has_builtin(&made, sym!("initialize"), class::BASIC_OBJECT) {
        vm.dispatch(&call.to(&made, sym!("initialize")))?;
    }
    Ok(made)
}

fn lambda(vm: &mut Vm, call: &Call) -> Res {
    match block_as_proc(vm, call)? {
        block if block.is_lambda() => Ok(block.into()),
        block if vm.has_literal_block() => Ok(block.copy(class::PROC, true).into()),
        _ => Err(vm.argument_error("the lambda method requires a literal block")),
    }
}

/// A Symbol always gives the same Proc.
#[derive(Default)]
struct SymbolProcs(FxHashMap<Sym, Proc>);

fn symbol_to_proc(vm: &mut Vm, call: &Call) -> Res {
    let name = vm.to_sym(call.this)?;
    Ok(vm.state::<SymbolProcs>().0.entry(name).or_insert_with(|| Proc::symbol(name)).clone().into())
}

fn proc_parameters(vm: &mut Vm, call: &Call) -> Res {
    if !call.positional().is_empty() {
        return Err(vm.arity_error(1, 0));
    }
    let (body, [lambda]) = (call.proc(vm)?, call.options(vm, ["lambda"])?);
    let strict = lambda.as_ref().and_then(Value::present).map_or(body.is_lambda(), Value::truthy);
    Ok(parameters(&body.signature(), strict))
}

/// The Proc of a Method is where the method is.
fn location(vm: &mut Vm, call: &Call) -> Res {
    Ok(call.this.ivar(sym!("method_location")).unwrap_or(source_location(vm, call.proc(vm)?.site())))
}

fn binding(vm: &mut Vm, call: &Call) -> Res {
    if call.this.ivar(sym!("method_location")).is_some_and(|location| location.truthy()) {
        return Err(vm.unsupported("the binding of a Proc made from a Method"));
    }
    let scope = call.proc(vm)?.scope().ok_or_else(|| vm.argument_error("Can't create Binding from C level Proc"))?;
    Ok(binding_of(scope))
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let (own, other) = (call.proc(vm)?, call.args[0].as_proc());
    Ok(other
        .is_some_and(|other| own.equals(&other) && vm.real_class(own.class()) == vm.real_class(other.class()))
        .into())
}

fn hash(vm: &mut Vm, call: &Call) -> Res {
    let body = call.proc(vm)?;
    let identity = match body.kind() {
        ProcKind::Code { unit, .. } => Value::int(unit.site.0.into()),
        ProcKind::Symbol(name) => (*name).into(),
        ProcKind::Native { .. } => body.arity().into(),
    };
    Ok(vm.plain_hash(&identity).into())
}

fn copy(vm: &mut Vm, call: &Call, clone: bool) -> Res {
    let body = call.proc(vm)?;
    finish_copy(vm, call, body.copy(vm.class_of(call.this), body.is_lambda()).into(), clone)
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let body = call.proc(vm)?;
    let origin = match body.kind() {
        ProcKind::Code { unit, .. } => format!(" {}", vm.place(unit.site)),
        ProcKind::Symbol(name) => format!("(&{})", notation::symbol(name.as_str())),
        ProcKind::Native { .. } => String::new(),
    };
    let lambda = if body.is_lambda() { " (lambda)" } else { "" };
    Ok(format!("#<{}:{}{origin}{lambda}>", vm.class_name(call.this), vm.address(call.this)).into())
}
