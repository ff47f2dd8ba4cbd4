//! What `Struct.new` and `Data.define` share: naming the members, and making a class for them.

use std::rc::Rc;

use crate::builtins::array::from_either_end;
use crate::runtime::{Arity, Call, ClassId, Definee, Definer, Fields, Members, MethodBody, Res, Value, Visibility, Vm};
use crate::syntax::{Sym, sym};

pub fn member_names(vm: &mut Vm, given: &[Value]) -> Res<Vec<Sym>> {
    let mut names = Vec::new();
    for name in given {
        let name = vm.to_sym(name)?;
        if names.contains(&name) {
            return Err(vm.argument_error(format!("duplicate member: {name}")));
        }
        names.push(name);
    }
    Ok(names)
}

pub fn names_as_array(members: &Members) -> Value {
    Value::array(members.names.iter().map(|&name| name.into()).collect())
}

pub fn closure(arity: impl Into<Arity>, run: impl Fn(&mut Vm, &Call) -> Res + 'static) -> MethodBody {
    MethodBody::Closure(Rc::new(run), arity.into())
}

/// Declares a class's singleton methods.
pub fn singleton(vm: &mut Vm, class: ClassId) -> Definer<'_> {
    let metaclass = vm.metaclass(class);
    vm.define(metaclass)
}

/// An anonymous subclass of the receiver, with a reader for each member.
pub fn new_record_class(vm: &mut Vm, call: &Call, members: &Rc<Members>) -> Res<ClassId> {
    let class = vm.new_class(call.module(vm)?);
    let (allocated, listed) = (members.clone(), members.clone());
    vm.set_allocator(class, move |_, class| Ok(Fields::new(class, allocated.clone()).into()));
    singleton(vm, class).body("members", Visibility::Public, closure(0, move |_, _| Ok(names_as_array(&listed))));
    for (index, &name) in members.names.iter().enumerate() {
        vm.add_method(class, name, Visibility::Public, MethodBody::Field(index))?;
    }
    Ok(class)
}

/// Tells the superclass of the new class, and runs the block as its body.
pub fn finish_class(vm: &mut Vm, call: &Call, class: ClassId) -> Res {
    let class_value = vm.module_value(class);
    vm.call_hook(call.this, sym!("inherited"), class_value.clone())?;
    if let Some(body) = call.block {
        let args = std::slice::from_ref(&class_value);
        vm.call_rebound(body, Definee::Module(class), &Call::new(&class_value, call.name, args))?;
    }
    Ok(class_value)
}

/// A member's name, if the key is a Symbol or a String and not an offset.
pub fn name_in(key: &Value) -> Option<Sym> {
    key.as_sym().or_else(|| key.as_str().map(|text| Sym::new(&text.text())))
}

/// The field that a name or an offset means, if any.
pub fn position_of(vm: &mut Vm, members: &Members, key: &Value) -> Res<Option<usize>> {
    let count = members.names.len();
    Ok(match name_in(key) {
        Some(name) => members.names.iter().position(|&member| member == name),
        None => from_either_end(vm.to_int(key)?, count).filter(|&position| position < count),
    })
}
