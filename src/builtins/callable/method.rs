//! Method and UnboundMethod: a method that has been looked up, with or without its receiver.

use std::rc::Rc;

use super::method_text::MethodText;
use super::parameters::parameters;
use super::{finish_copy, source_location};
use crate::runtime::{Appearance, Call, ClassId, Method, MethodBody, Native, Proc, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    for owner in [class::METHOD, class::UNBOUND_METHOD] {
        vm.define(owner)
            .without_new()
            .method("name", 0, |vm, call| Ok(found(vm, call.this)?.name.into()))
            .method("original_name", 0, |vm, call| Ok(found(vm, call.this)?.method.name.into()))
            .method("owner", 0, |vm, call| Ok(vm.module_value(found(vm, call.this)?.method.holder)))
            .method("arity", 0, |vm, call| Ok(found(vm, call.this)?.method.signature().arity(true).into()))
            .method("parameters", 0, |vm, call| Ok(parameters(&found(vm, call.this)?.method.signature(), true)))
            .method("source_location", 0, |vm, call| Ok(source_location(vm, found(vm, call.this)?.method.site())))
            .method("super_method", 0, super_method)
            .method("== eql?", 1, equal)
            .method("hash", 0, hash)
            .method("dup", 0, |vm, call| finish_copy(vm, call, found(vm, call.this)?.clone().into_value(vm), false))
            .method("clone", 0, |vm, call| finish_copy(vm, call, found(vm, call.this)?.clone().into_value(vm), true))
            .method("inspect to_s", 0, |vm, call| MethodText::of(vm, found(vm, call.this)?).inspect(vm));
    }
    vm.define(class::METHOD)
        .body("call [] ===", Visibility::Public, MethodBody::Transparent(call_method, (0..).into()))
        .method("receiver", 0, |vm, call| Ok(found(vm, call.this)?.receiver.clone().into()))
        .method("unbind", 0, |vm, call| Ok(Found { receiver: None, ..found(vm, call.this)?.clone() }.into_value(vm)))
        .method("to_proc", 0, |vm, call| Ok(as_proc(vm, call.this)?.into()));
    vm.define(class::UNBOUND_METHOD).method("bind", 1, |vm, call| Ok(bind(vm, call)?.into_value(vm))).body(
        "bind_call",
        Visibility::Public,
        MethodBody::Transparent(bind_call, (1..).into()),
    );
}

/// The outcome of a method lookup.
#[derive(Clone)]
pub struct Found {
    pub method: Rc<Method>,
    /// The name that was asked for, which for an alias is not the method's own.
    pub name: Sym,
    /// Where the lookup began.
    pub class: ClassId,
    /// The class that `inspect` names, which for a `super_method` is further up.
    pub shown_class: ClassId,
    pub receiver: Option<Value>,
}

struct MethodObject {
    found: Found,
    text: MethodText,
}

impl Native for MethodObject {
    fn appearance(&self) -> Appearance {
        Appearance::Template(self.text.pieces())
    }
}

impl Found {
    pub fn new(method: Rc<Method>, name: Sym, class: ClassId, receiver: Option<&Value>) -> Found {
        Found { method, name, class, shown_class: class, receiver: receiver.cloned() }
    }

    pub fn of(value: &Value) -> Option<&Found> {
        value.native::<MethodObject>().map(|object| &object.found)
    }

    pub fn into_value(self, vm: &Vm) -> Value {
        let class = if self.receiver.is_some() { class::METHOD } else { class::UNBOUND_METHOD };
        Value::wrap(class, MethodObject { text: MethodText::of(vm, &self), found: self })
    }

    #[inline]
    fn call(&self, vm: &mut Vm, call: &Call) -> Res {
        vm.forward_to(&self.method, &call.to(self.receiver.as_ref().unwrap_or(call.this), self.name))
    }

    pub fn into_proc(self, vm: &Vm) -> Proc {
        let location = source_location(vm, self.method.site());
        let body = Proc::native(true, self.method.signature(), move |vm, call| self.call(vm, call));
        Value::from(body.clone()).set_hidden(sym!("method_location"), location);
        body
    }
}

fn found<'a>(vm: &Vm, method: &'a Value) -> Res<&'a Found> {
    Found::of(method)
        .ok_or_else(|| vm.type_error(format!("wrong argument type {} (expected method)", vm.class_name(method))))
}

pub fn as_proc(vm: &Vm, method: &Value) -> Res<Proc> {
    Ok(found(vm, method)?.clone().into_proc(vm))
}

fn call_method(vm: &mut Vm, call: &Call) -> Res {
    found(vm, call.this)?.call(vm, call)
}

fn bind(vm: &Vm, call: &Call) -> Res<Found> {
    let (unbound, receiver) = (found(vm, call.this)?, &call.args[0]);
    let owner = unbound.method.holder;
    if vm.module(owner).is_class && !vm.is_a(receiver, owner) {
        return Err(vm.type_error(match vm.module(owner).attached {
            Some(_) => "singleton method called for a different object".into(),
            None => format!("bind argument must be an instance of {}", vm.module_name(owner)),
        }));
    }
    Ok(Found::new(unbound.method.clone(), unbound.name, receiver.lookup_class(), Some(receiver)))
}

fn bind_call(vm: &mut Vm, call: &Call) -> Res {
    bind(vm, call)?.call(vm, &call.skip(1))
}

fn super_method(vm: &mut Vm, call: &Call) -> Res {
    let own = found(vm, call.this)?;
    let (name, owner) = (own.method.name, own.method.owner);
    let above = vm.find_super_method(own.class, owner, name).filter(|above| above.owner != owner);
    Ok(above.map(|method| Found { shown_class: method.holder, method, name, ..own.clone() }.into_value(vm)).into())
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let (own, Some(other)) = (found(vm, call.this)?, Found::of(&call.args[0])) else { return Ok(Value::FALSE) };
    let same_receiver = match (&own.receiver, &other.receiver) {
        (Some(a), Some(b)) => a.same(b),
        (a, b) => a.is_none() && b.is_none(),
    };
    let both_missing = own.name == other.name && vm.find_method(own.class, own.name).is_none();
    let same_body = own.method.same_body(&other.method) || (both_missing && own.method.is_builtin());
    Ok((same_receiver && own.method.owner == other.method.owner && same_body).into())
}

fn hash(vm: &mut Vm, call: &Call) -> Res {
    let method = &found(vm, call.this)?.method;
    let site = method.site().map(|site| Value::int(site.0.into()));
    vm.send(&Value::pair(vm.module_value(method.owner), site.into()), sym!("hash"), &[])
}
