//! BasicObject: identity, sending by name, and running code with another `self`.

use super::{eval_place, given_block, nothing};
use crate::runtime::{Call, Definee, MethodBody, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    vm.define(class::BASIC_OBJECT)
        .method("initialize", 0, nothing)
        .method("== equal?", 1, |_, call| Ok(call.this.same(&call.args[0]).into()))
        .method("!", 0, |_, call| Ok((!call.this.truthy()).into()))
        .method("!=", 1, |vm, call| Ok((!vm.send(call.this, sym!("=="), call.args)?.truthy()).into()))
        .method("__id__", 0, object_id)
        .method("instance_eval", 0.., |vm, call| evaluate_as(vm, call, Definee::Singleton))
        .method("instance_exec", 0.., |vm, call| vm.call_rebound(given_block(vm, call)?, Definee::Singleton, call))
        .body("__send__", Visibility::Public, MethodBody::Transparent(send, (0..).into()))
        .body("method_missing", Visibility::Private, MethodBody::Transparent(method_missing, (0..).into()))
        .private("singleton_method_added singleton_method_removed singleton_method_undefined", 1, nothing);
    vm.define(class::KERNEL)
        .method("object_id", 0, object_id)
        .body("send", Visibility::Public, MethodBody::Transparent(send, (0..).into()))
        .body("public_send", Visibility::Public, MethodBody::Transparent(public_send, (0..).into()));
    vm.define(class::MODULE)
        .method("class_eval module_eval", 0.., |vm, call| evaluate_as(vm, call, Definee::Module(call.module(vm)?)))
        .method("class_exec module_exec", 0.., |vm, call| {
            vm.call_rebound(given_block(vm, call)?, Definee::Module(call.module(vm)?), call)
        });
}

/// CRuby's ids for the values that have a fixed one, and multiples of eight for the rest.
fn object_id(vm: &mut Vm, call: &Call) -> Res {
    Ok(match call.this {
        Value::Nil(_) => Value::int(8),
        Value::True(_) => Value::int(20),
        Value::False(_) => Value::int(0),
        Value::Int(_, n) => (num_bigint::BigInt::from(*n) * 2_u8 + 1_u8).into(),
        Value::Float(_, x) => Value::int((x.to_bits().rotate_left(3) & !1 | 2) as i64),
        Value::Sym(_, name) => Value::int(i64::from(name.index()) << 8 | 12),
        Value::Obj(_, object) => Value::int((i64::from(vm.serial(object)) + 1) * 8),
    })
}

fn method_name(vm: &mut Vm, call: &Call) -> Res<Sym> {
    match call.arg(0) {
        Some(name) => vm.to_sym(name),
        None => Err(vm.argument_error("no method name given")),
    }
}

fn send(vm: &mut Vm, call: &Call) -> Res {
    let name = method_name(vm, call)?;
    vm.forward(&call.skip(1).to(call.this, name))
}

fn public_send(vm: &mut Vm, call: &Call) -> Res {
    let name = method_name(vm, call)?;
    vm.forward_public(&call.skip(1).to(call.this, name))
}

fn method_missing(vm: &mut Vm, call: &Call) -> Res {
    match call.arg(0).and_then(Value::as_sym) {
        Some(name) => Err(vm.unanswered(&call.skip(1).to(call.this, name))),
        None => Err(vm.argument_error("no method name given")),
    }
}

/// `instance_eval` and `class_eval`, with a block or with a string.
fn evaluate_as(vm: &mut Vm, call: &Call, definee: Definee) -> Res {
    match (call.block, call.args.len()) {
        (Some(block), 0) => {
            vm.call_rebound(block, definee, &Call::new(call.this, call.name, std::slice::from_ref(call.this)))
        }
        (Some(_), given) => Err(vm.arity_error(given, 0)),
        (None, 1..=3) => {
            let code = vm.to_str(&call.args[0])?.text();
            let place = eval_place(vm, &call.args[1..])?;
            vm.eval(&vm.caller_scope(), &code, place, Some((call.this, definee)))
        }
        (None, given) => Err(vm.arity_error(given, 1..=3)),
    }
}
