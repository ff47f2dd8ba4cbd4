//! A Set as text.

use super::members::is_classic;
use crate::builtins::array::{join, listed};
use crate::runtime::{Array, Call, Definer, Res, Value, Vm};
use crate::syntax::sym;

pub fn install(set: &mut Definer) {
    set.method("inspect to_s", 0, inspect)
        .method("join", 0..=1, |vm, call| join(vm, &Array::new(call.hash(vm)?.keys()), call.arg(0)));
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let set = call.hash(vm)?;
    let list = vm.guard_recursion(sym!("inspect"), call.this, &Value::NIL, |vm| listed(vm, set.keys(), Vm::inspect))?;
    let (class, list) = (vm.class_name(call.this), list.as_deref().unwrap_or("..."));
    Ok(if is_classic(vm, &set) { format!("#<{class}: {{{list}}}>") } else { format!("{class}[{list}]") }.into())
}
