//! `Struct.new`, which makes a class.

use std::rc::Rc;

use super::layout::{closure, finish_class, member_names, new_record_class, singleton};
use crate::runtime::{Call, ClassId, Definer, Members, MethodBody, Res, Value, Visibility, Vm};
use crate::syntax::Sym;
use crate::trace::notation;

pub fn install(structs: &mut Definer) {
    structs.class_method("new", 0.., new);
}

fn new(vm: &mut Vm, call: &Call) -> Res {
    let [keyword_init] = call.options(vm, ["keyword_init"])?;
    let keyword_init = keyword_init.as_ref().and_then(Value::present).map(Value::truthy);
    let (title, names) = match call.positional() {
        [title, names @ ..] if title.as_sym().is_none() => (title.present(), names),
        names => (None, names),
    };
    let members = Rc::new(Members { names: member_names(vm, names)?, data: false, keyword_init });
    let title = title.map(|title| constant_name(vm, call, title)).transpose()?;
    let class = new_record_class(vm, call, &members)?;
    if let Some(title) = title {
        publish(vm, call.module(vm)?, title, class)?;
    }
    declare_class_methods(&mut singleton(vm, class), keyword_init);
    for (index, name) in members.names.iter().enumerate() {
        vm.add_method(class, Sym::new(&format!("{name}=")), Visibility::Public, writer(index))?;
    }
    finish_class(vm, call, class)
}

fn constant_name(vm: &mut Vm, call: &Call, title: &Value) -> Res<Sym> {
    let text = vm.to_str(title)?.text();
    let name = Sym::new(&text);
    if notation::is_identifier(&text) && text.starts_with(char::is_uppercase) {
        Ok(name)
    } else {
        Err(vm.name_error(format!("identifier {text} needs to be constant"), name, call.this.clone()))
    }
}

/// `Struct.new("Point")` makes `Struct::Point`.
fn publish(vm: &mut Vm, outer: ClassId, name: Sym, class: ClassId) -> Res<()> {
    if vm.remove_constant(outer, name).is_some() {
        vm.warn(&format!("redefining constant {}::{name}", vm.module_name(outer)))?;
    }
    vm.assign_constant(outer, name, vm.module_value(class))
}

fn declare_class_methods(class: &mut Definer, keyword_init: Option<bool>) {
    let instantiate = MethodBody::Transparent(|vm, call| vm.instantiate(call.module(vm)?, call), (0..).into());
    let suffix = if keyword_init == Some(true) { "(keyword_init: true)" } else { "" };
    let inspect = closure(0, move |vm, call| Ok((vm.module_name(call.module(vm)?) + suffix).into()));
    class.body("new []", Visibility::Public, instantiate).body("inspect", Visibility::Public, inspect).body(
        "keyword_init?",
        Visibility::Public,
        closure(0, move |_, _| Ok(keyword_init.into())),
    );
}

fn writer(index: usize) -> MethodBody {
    closure(1, move |vm, call| {
        call.fields(vm)?.set(vm, index, call.args[0].clone())?;
        Ok(call.args[0].clone())
    })
}
