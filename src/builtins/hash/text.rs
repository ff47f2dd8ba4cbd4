//! A Hash as text.

use crate::builtins::array::listed;
use crate::runtime::{Call, Definer, Res, Value, Vm};
use crate::syntax::sym;
use crate::trace::notation;

pub fn install(hash: &mut Definer) {
    hash.method("inspect to_s", 0, inspect);
}

fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let hash = call.hash(vm)?;
    let list = vm.guard_recursion(sym!("inspect"), call.this, &Value::NIL, |vm| listed(vm, hash.iter(), entry))?;
    Ok(format!("{{{}}}", list.as_deref().unwrap_or("...")).into())
}

fn entry(vm: &mut Vm, (key, value): &(Value, Value)) -> Res<String> {
    let key = match key.as_sym() {
        Some(name) => notation::symbol_key(name.as_str()),
        None => vm.inspect(key)? + " =>",
    };
    Ok(format!("{key} {}", vm.inspect(value)?))
}
