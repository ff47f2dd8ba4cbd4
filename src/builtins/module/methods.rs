//! Adding and removing methods by name: attributes, aliases, `undef_method` and `remove_method`.

use super::{NameKind, checked_name};
use crate::builtins::kernel::{nothing, symbols};
use crate::runtime::{Call, ClassId, DefaultVisibility, MethodBody, Res, Value, Visibility, Vm, class};
use crate::syntax::Sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::MODULE)
        .method("attr_reader", 0.., |vm, call| attributes(vm, call, true, false))
        .method("attr_writer", 0.., |vm, call| attributes(vm, call, false, true))
        .method("attr_accessor", 0.., |vm, call| attributes(vm, call, true, true))
        .method("attr", 0.., attr)
        .method("alias_method", 2, alias_method)
        .method("undef_method", 0.., |vm, call| with_each_name(vm, call, Vm::undef_method))
        .method("remove_method", 0.., |vm, call| with_each_name(vm, call, Vm::remove_method))
        .private("method_added method_removed method_undefined", 1, nothing);
}

fn attributes(vm: &mut Vm, call: &Call, readable: bool, writable: bool) -> Res {
    let id = call.module(vm)?;
    let visibility = match vm.caller_scope().default_visibility(id) {
        DefaultVisibility::Plain(visibility) if !vm.caller_scope().receiver().same(&vm.main) => visibility,
        _ => Visibility::Public,
    };
    let mut defined = Vec::new();
    for given in call.args {
        let name = checked_name(vm, call.this, given, NameKind::Attribute)?;
        let ivar = Sym::new(&format!("@{name}"));
        let reader = readable.then_some((name, MethodBody::Reader(ivar)));
        let writer = writable.then(|| (Sym::new(&format!("{name}=")), MethodBody::Writer(ivar)));
        for (name, body) in reader.into_iter().chain(writer) {
            vm.add_method(id, name, visibility, body)?;
            defined.push(name);
        }
    }
    Ok(symbols(defined))
}

fn attr(vm: &mut Vm, call: &Call) -> Res {
    match call.args {
        [_, writable @ (Value::True(_) | Value::False(_))] => {
            attributes(vm, &Call { args: &call.args[..1], ..*call }, true, writable.truthy())
        }
        _ => attributes(vm, call, true, false),
    }
}

fn alias_method(vm: &mut Vm, call: &Call) -> Res {
    let (new, old) = (vm.to_sym(&call.args[0])?, vm.to_sym(&call.args[1])?);
    vm.alias_method(call.module(vm)?, new, old)?;
    Ok(new.into())
}

/// Applies a change to each name among the arguments, and gives the module.
pub(super) fn with_each_name(vm: &mut Vm, call: &Call, change: impl Fn(&mut Vm, ClassId, Sym) -> Res<()>) -> Res {
    let id = call.module(vm)?;
    for name in call.args {
        let name = vm.to_sym(name)?;
        change(vm, id, name)?;
    }
    Ok(call.this.clone())
}
