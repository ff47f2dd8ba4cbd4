//! `ENV`: a copy of the host's variables, read when a program first asks. Changes stay in the copy.

use crate::builtins::library::define_lacking;
use crate::runtime::{Call, Hash, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

/// These do what a Hash's do.
const AS_HASH: &str = "each each_pair each_key each_value keys values size length empty? to_a to_hash invert inspect \
                       select filter reject slice except values_at value? has_value? key";
/// These too, once their first argument is a String.
const BY_NAME: &str = "[] key? has_key? include? member? delete assoc";
const LACKING: &str = "clear delete_if filter! keep_if rassoc reject! replace select! shift";

#[derive(Default)]
struct Variables(Option<Hash>);

pub fn install(vm: &mut Vm) {
    let env = Value::plain(class::OBJECT);
    let id = vm.singleton_class(&env).unwrap_or(class::OBJECT);
    vm.define(class::OBJECT).constant("ENV", env);
    vm.define(id)
        .include(class::ENUMERABLE)
        .method(AS_HASH, 0.., ask_copy)
        .method(BY_NAME, 1, by_name)
        .method("to_h", 0, ask_copy)
        .method("to_s", 0, |_, _| Ok(Value::str("ENV")))
        .method("fetch", 1..=2, fetch)
        .method("[]= store", 2, |vm, call| assign(vm, &call.args[0], &call.args[1]))
        .method("update merge!", 0.., update);
    define_lacking(vm, id, LACKING);
}

fn frozen(text: impl Into<Vec<u8>>) -> Value {
    let text = Value::str(text);
    text.freeze();
    text
}

fn variables(vm: &mut Vm) -> Res<Hash> {
    if let Some(known) = &vm.state::<Variables>().0 {
        return Ok(known.clone());
    }
    let pairs = vm.host().environment().into_iter().map(|(name, value)| (frozen(name), frozen(value)));
    let read = Hash::from_pairs(vm, pairs)?;
    Ok(vm.state::<Variables>().0.insert(read).clone())
}

pub fn environment_variable(vm: &mut Vm, name: &str) -> Option<String> {
    Some(variables(vm).ok()?.get(vm, &Value::str(name)).ok()??.as_str()?.text())
}

fn ask_copy(vm: &mut Vm, call: &Call) -> Res {
    let pairs = variables(vm)?.entries();
    let copy = Hash::from_pairs(vm, pairs)?.into();
    let result = vm.dispatch(&call.to(&copy, call.name))?;
    Ok(if result.same(&copy) && call.name.as_str().starts_with("each") { call.this.clone() } else { result })
}

fn ask(vm: &mut Vm, method: Sym, name: &Value, block: Option<&crate::runtime::Proc>) -> Res {
    let (all, name) = (variables(vm)?.into(), vm.to_str(name)?.into());
    vm.send_block(&all, method, &[name], block)
}

fn by_name(vm: &mut Vm, call: &Call) -> Res {
    ask(vm, call.name, &call.args[0], call.block)
}

fn fetch(vm: &mut Vm, call: &Call) -> Res {
    let name = vm.to_str(&call.args[0])?.into();
    match (variables(vm)?.get(vm, &name)?, call.block, call.arg(1)) {
        (Some(value), ..) => Ok(value),
        (None, Some(block), _) => vm.yield_one(block, &name),
        (None, None, Some(default)) => Ok(default.clone()),
        (None, None, None) => {
            let message = format!("key not found: {}", vm.inspect(&name)?);
            Err(vm.error(class::KEY_ERROR, message).with(sym!("key"), name).with(sym!("receiver"), call.this.clone()))
        }
    }
}

fn assign(vm: &mut Vm, name: &Value, value: &Value) -> Res {
    let (all, name) = (variables(vm)?, vm.to_str(name)?.into());
    match value.present().map(|value| vm.to_str(value)).transpose()? {
        Some(text) => all.set(vm, name, frozen(text.to_vec()))?,
        None => _ = all.remove(vm, &name)?,
    }
    Ok(value.clone())
}

fn update(vm: &mut Vm, call: &Call) -> Res {
    if call.block.is_some() {
        return Err(vm.unsupported("ENV.update with a block"));
    }
    for changes in call.args {
        for (name, value) in vm.to_hash(changes)?.entries() {
            assign(vm, &name, &value)?;
        }
    }
    Ok(call.this.clone())
}
