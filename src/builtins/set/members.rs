//! Making a Set, and adding, removing and walking its members.

use crate::builtins::array::{counted, self_if_changed};
use crate::builtins::enumerator::block_or_enumerator;
use crate::builtins::hash::{self, modifiable, not_while_iterating};
use crate::runtime::{Call, ClassId, Definer, Hash, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(set: &mut Definer) {
    set.allocator(|_, class| Ok(empty(class).into()))
        .class_method("[]", 0.., from_arguments)
        .method("initialize", 0..=1, initialize)
        .method("initialize_copy replace", 1, replace)
        .method("add <<", 1, |vm, call| call.hash(vm)?.insert(vm, call.args[0].clone()).map(|_| call.this.clone()))
        .method("add?", 1, add_if_new)
        .method("delete", 1, |vm, call| call.hash(vm)?.remove(vm, &call.args[0]).map(|_| call.this.clone()))
        .method("delete?", 1, delete_if_present)
        .method("clear", 0, |vm, call| call.hash(vm)?.clear(vm).map(|()| call.this.clone()))
        .method("include? member? ===", 1, |vm, call| Ok(call.hash(vm)?.contains(vm, &call.args[0])?.into()))
        .method("size length", 0, |vm, call| Ok(call.hash(vm)?.len().into()))
        .method("empty?", 0, |vm, call| Ok(call.hash(vm)?.is_empty().into()))
        .method("each", 0, |vm, call| hash::each_half(vm, call, |(member, _)| member))
        .method("to_a", 0, |vm, call| counted(vm, call.hash(vm)?.keys()))
        .method("to_set", 0.., to_set)
        .method("select! filter!", 0, |vm, call| sieve(vm, call, true, self_if_changed))
        .method("reject!", 0, |vm, call| sieve(vm, call, false, self_if_changed))
        .method("keep_if", 0, |vm, call| sieve(vm, call, true, |_, call, _| call.this.clone()))
        .method("delete_if", 0, |vm, call| sieve(vm, call, false, |_, call, _| call.this.clone()))
        .method("collect! map!", 0, map_in_place)
        .method("reset", 0, reset)
        .method("compare_by_identity", 0, hash::compare_by_identity)
        .method("compare_by_identity?", 0, |vm, call| Ok(call.hash(vm)?.compares_by_identity().into()));
}

pub fn empty(class: ClassId) -> Hash {
    let set = Hash::new_set();
    set.set_class(class);
    set
}

/// Whether it is of a subclass that keeps the ways of the Set library: it is filled through its own `add`, and has
/// the older `inspect`.
pub fn is_classic(vm: &Vm, set: &Hash) -> bool {
    let class = vm.real_class(set.class());
    class != class::SET && !vm.inherits(class, vm.class_named("Set::CoreSet"))
}

/// Adds a member on behalf of another method.
pub fn admit(vm: &mut Vm, set: &Hash, member: Value) -> Res<()> {
    if is_classic(vm, set) {
        vm.send(&set.clone().into(), sym!("add"), &[member]).map(drop)
    } else {
        set.insert(vm, member).map(drop)
    }
}

/// Runs `visit` on each element of an Array, a Set or anything else that has `each_entry` or `each`.
pub fn each_element(vm: &mut Vm, source: &Value, visit: impl Fn(&mut Vm, Value) -> Res<()> + 'static) -> Res<()> {
    if let Some(array) = source.as_array() {
        return array.iter().try_for_each(|item| visit(vm, item));
    }
    if let Some(set) = source.as_set() {
        return set.keys().into_iter().try_for_each(|member| visit(vm, member));
    }
    for walk in [sym!("each_entry"), sym!("each")] {
        if vm.responds_to(source, walk)? {
            let block = Proc::internal(move |vm, call| visit(vm, call.packed()).map(|()| Value::NIL));
            return vm.send_block(source, walk, &[], Some(&block)).map(drop);
        }
    }
    Err(vm.argument_error("value must be enumerable"))
}

pub fn admit_all(vm: &mut Vm, set: &Hash, source: &Value) -> Res<()> {
    let set = set.clone();
    each_element(vm, source, move |vm, item| admit(vm, &set, item))
}

fn from_arguments(vm: &mut Vm, call: &Call) -> Res {
    let set = empty(call.module(vm)?);
    if is_classic(vm, &set) {
        return vm.send(call.this, sym!("new"), &[call.args.to_vec().into()]);
    }
    call.args.iter().try_for_each(|member| admit(vm, &set, member.clone()))?;
    Ok(set.into())
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let (set, block) = (modifiable(vm, call)?, call.block.cloned());
    if let Some(source) = call.arg(0).and_then(Value::present) {
        each_element(vm, source, move |vm, item| {
            let member = if let Some(block) = &block { vm.yield_one(block, &item)? } else { item };
            admit(vm, &set, member)
        })?;
    }
    Ok(call.this.clone())
}

fn replace(vm: &mut Vm, call: &Call) -> Res {
    let (set, source) = (modifiable(vm, call)?, &call.args[0]);
    not_while_iterating(vm, &set, "cannot replace set")?;
    if let Some(other) = source.as_set() {
        set.replace(vm, &other)?;
    } else {
        let fresh = set.blank();
        admit_all(vm, &fresh, source)?;
        set.replace(vm, &fresh)?;
    }
    Ok(call.this.clone())
}

fn add_if_new(vm: &mut Vm, call: &Call) -> Res {
    let (set, member) = (modifiable(vm, call)?, &call.args[0]);
    let new = if is_classic(vm, &set) {
        !set.contains(vm, member)? && admit(vm, &set, member.clone()).map(|()| true)?
    } else {
        set.insert(vm, member.clone())?
    };
    Ok(self_if_changed(vm, call, new))
}

fn delete_if_present(vm: &mut Vm, call: &Call) -> Res {
    let deleted = call.hash(vm)?.remove(vm, &call.args[0])?.is_some();
    Ok(self_if_changed(vm, call, deleted))
}

fn to_set(vm: &mut Vm, call: &Call) -> Res {
    let class = call.arg(0).cloned().unwrap_or_else(|| vm.module_value(class::SET));
    if call.args.len() <= 1
        && call.block.is_none()
        && [vm.class_of(call.this), class::SET].map(Some) == [class.as_module(); 2]
    {
        return Ok(call.this.clone());
    }
    let args: Vec<Value> = std::iter::once(call.this).chain(call.skip(1).args).cloned().collect();
    vm.send_block(&class, sym!("new"), &args, call.block)
}

/// Keeps the members for which the block's verdict is `wanted`.
fn sieve(vm: &mut Vm, call: &Call, wanted: bool, answer: fn(&mut Vm, &Call, bool) -> Value) -> Res {
    let (block, set) = (block_or_enumerator!(vm, call), call.hash(vm)?);
    let changed = set.retain(vm, |vm, member, _| Ok(vm.yield_one(block, &member)?.truthy() == wanted))?;
    Ok(answer(vm, call, changed))
}

fn map_in_place(vm: &mut Vm, call: &Call) -> Res {
    let (block, set) = (block_or_enumerator!(vm, call), modifiable(vm, call)?);
    let mapped = Hash::new_set();
    for (member, _) in set.iter() {
        let result = vm.yield_one(block, &member)?;
        mapped.insert(vm, result)?;
    }
    set.replace(vm, &mapped)?;
    Ok(call.this.clone())
}

fn reset(vm: &mut Vm, call: &Call) -> Res {
    let set = call.hash(vm)?;
    not_while_iterating(vm, &set, "reset")?;
    set.rehash(vm, set.compares_by_identity())?;
    Ok(call.this.clone())
}
