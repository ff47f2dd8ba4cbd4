//! Sets of sets: splitting one into them, and flattening them into one.

use super::members::{admit, empty};
use crate::builtins::array::self_if_changed;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Definer, Hash, Proc, Res, Value, Vm};
use crate::syntax::sym;

pub fn install(set: &mut Definer) {
    set.method("classify", 0, classify)
        .method("divide", 0, divide)
        .method("flatten", 0, |vm, call| flattened(vm, call).map(Value::from))
        .method("flatten!", 0, flatten_in_place);
}

/// A Hash from each key to the Set of the members that have it.
fn group(vm: &mut Vm, set: &Hash, mut key_of: impl FnMut(&mut Vm, usize, &Value) -> Res) -> Res<Hash> {
    let groups = Hash::new();
    for (index, (member, _)) in set.iter().enumerate() {
        let key = key_of(vm, index, &member)?;
        let known = groups.get(vm, &key)?.and_then(|group| group.as_set());
        let group = known.unwrap_or_else(|| empty(vm.real_class(set.class())));
        admit(vm, &group, member)?;
        groups.set(vm, key, group.into())?;
    }
    Ok(groups)
}

fn classify(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call);
    group(vm, &call.hash(vm)?, |vm, _, member| vm.yield_one(block, member)).map(Value::from)
}

fn divide(vm: &mut Vm, call: &Call) -> Res {
    let (block, set) = (block_or_enumerator!(vm, call), call.hash(vm)?);
    let groups = if block.arity() == 2 {
        let components = components(vm, &set.keys(), block)?;
        group(vm, &set, |_, index, _| Ok(components.get(index).copied().into()))?
    } else {
        group(vm, &set, |vm, _, member| vm.yield_one(block, member))?
    };
    let division = Hash::new_set();
    groups.values().into_iter().try_for_each(|group| admit(vm, &division, group))?;
    Ok(division.into())
}

/// For each member, a number that it shares with all those that the block links it to, both ways, in any steps.
fn components(vm: &mut Vm, members: &[Value], block: &Proc) -> Res<Vec<usize>> {
    let mut relates = |from: usize, to: usize| {
        vm.call_block(block, &[members[from].clone(), members[to].clone()]).map(|verdict| verdict.truthy())
    };
    let mut labels: Vec<usize> = (0..members.len()).collect();
    for (left, right) in (0..members.len()).flat_map(|left| (left + 1..members.len()).map(move |right| (left, right))) {
        let (kept, dropped) = (labels[left], labels[right]);
        if relates(left, right)? && relates(right, left)? && kept != dropped {
            labels.iter_mut().filter(|label| **label == dropped).for_each(|label| *label = kept);
        }
    }
    Ok(labels)
}

fn flattened(vm: &mut Vm, call: &Call) -> Res<Hash> {
    let flat = empty(vm.class_of(call.this));
    gather(vm, call.this, &flat)?;
    Ok(flat)
}

fn gather(vm: &mut Vm, member: &Value, flat: &Hash) -> Res<()> {
    let Some(inner) = member.as_set() else { return admit(vm, flat, member.clone()) };
    let gather_all = |vm: &mut Vm| inner.iter().try_for_each(|(member, _)| gather(vm, &member, flat));
    let gathered = vm.guard_recursion(sym!("flatten"), member, &Value::NIL, gather_all)?;
    gathered.ok_or_else(|| vm.argument_error("tried to flatten recursive Set"))
}

fn flatten_in_place(vm: &mut Vm, call: &Call) -> Res {
    let set = call.hash(vm)?;
    let nested = set.iter().any(|(member, _)| member.as_set().is_some());
    if nested {
        let flat = flattened(vm, call)?;
        set.replace(vm, &flat)?;
    }
    Ok(self_if_changed(vm, call, nested))
}
