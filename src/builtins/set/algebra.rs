//! Union, intersection and difference.

use super::members::{admit, admit_all, each_element, empty};
use crate::builtins::hash::{modifiable, not_while_iterating};
use crate::runtime::{Call, Definer, Hash, Res, Value, Vm};
use crate::syntax::sym;

pub fn install(set: &mut Definer) {
    set.method("merge", 0.., merge)
        .method("subtract", 1, subtract)
        .method("| + union", 1, |vm, call| on_copy(vm, call, merge))
        .method("- difference", 1, |vm, call| on_copy(vm, call, subtract))
        .method("^", 1, |vm, call| on_copy(vm, call, toggle))
        .method("& intersection", 1, intersection);
}

fn on_copy(vm: &mut Vm, call: &Call, change: fn(&mut Vm, &Call) -> Res) -> Res {
    let copy = vm.send(call.this, sym!("dup"), &[])?;
    change(vm, &Call { keywords: false, ..call.to(&copy, call.name) })
}

fn merge(vm: &mut Vm, call: &Call) -> Res {
    if call.keywords {
        return Err(vm.argument_error("no keywords accepted"));
    }
    let set = modifiable(vm, call)?;
    not_while_iterating(vm, &set, "cannot add to set")?;
    call.args.iter().try_for_each(|source| admit_all(vm, &set, source))?;
    Ok(call.this.clone())
}

fn subtract(vm: &mut Vm, call: &Call) -> Res {
    let set = modifiable(vm, call)?;
    each_element(vm, &call.args[0], move |vm, item| set.remove(vm, &item).map(drop))?;
    Ok(call.this.clone())
}

/// Removes the argument's elements that are there, and adds those that are not.
fn toggle(vm: &mut Vm, call: &Call) -> Res {
    let (set, others) = (call.hash(vm)?, Hash::new_set());
    admit_all(vm, &others, &call.args[0])?;
    for member in others.keys() {
        if set.remove(vm, &member)?.is_none() {
            admit(vm, &set, member)?;
        }
    }
    Ok(call.this.clone())
}

/// In the order of the smaller Set, or else of the argument.
fn intersection(vm: &mut Vm, call: &Call) -> Res {
    let (set, common) = (call.hash(vm)?, empty(vm.class_of(call.this)));
    let (walked, searched) = match call.args[0].as_set() {
        Some(other) if other.len() > set.len() => (call.this, other),
        _ => (&call.args[0], set),
    };
    let result = Value::from(common.clone());
    each_element(
        vm,
        walked,
        move |vm, item| if searched.contains(vm, &item)? { admit(vm, &common, item) } else { Ok(()) },
    )?;
    Ok(result)
}
