//! How two sets relate: equal, one inside the other, overlapping or apart.

use crate::builtins::array::Likeness;
use crate::builtins::hash::unordered_hash;
use crate::runtime::{Call, Definer, Hash, Proc, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(set: &mut Definer) {
    set.method("== eql?", 1, equal)
        .method("hash", 0, unordered_hash)
        .method("subset? <=", 1, |vm, call| inclusion(vm, call.this, &call.args[0], usize::le))
        .method("proper_subset? <", 1, |vm, call| inclusion(vm, call.this, &call.args[0], usize::lt))
        .method("superset? >=", 1, |vm, call| inclusion(vm, &call.args[0], call.this, usize::le))
        .method("proper_superset? >", 1, |vm, call| inclusion(vm, &call.args[0], call.this, usize::lt))
        .method("<=>", 1, compare)
        .method("intersect?", 1, |vm, call| overlaps(vm, call).map(Value::from))
        .method("disjoint?", 1, |vm, call| overlaps(vm, call).map(|overlap| (!overlap).into()));
}

/// Whether some member of `walked` is, or is not, in `searched`.
fn any_member(vm: &mut Vm, walked: &Hash, searched: &Hash, present: bool) -> Res<bool> {
    for (member, _) in walked.iter() {
        if searched.contains(vm, &member)? == present {
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_within(vm: &mut Vm, part: &Hash, whole: &Hash) -> Res<bool> {
    Ok(!any_member(vm, part, whole, false)?)
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let set = call.hash(vm)?;
    match call.args[0].as_set() {
        Some(other) if set.same(&other) => Ok(Value::TRUE),
        Some(other) if set.len() == other.len() && set.compares_by_identity() == other.compares_by_identity() => {
            Likeness::Eql.of_containers(vm, call, |vm| is_within(vm, &set, &other))
        }
        _ => Ok(Value::FALSE),
    }
}

fn inclusion(vm: &mut Vm, part: &Value, whole: &Value, sizes_fit: fn(&usize, &usize) -> bool) -> Res {
    let (part, whole) = part.as_set().zip(whole.as_set()).ok_or_else(|| vm.argument_error("value must be a set"))?;
    Ok((sizes_fit(&part.len(), &whole.len()) && is_within(vm, &part, &whole)?).into())
}

fn compare(vm: &mut Vm, call: &Call) -> Res {
    let set = call.hash(vm)?;
    if let Some(other) = call.args[0].as_set() {
        let order = set.len().cmp(&other.len());
        let (part, whole) = if order.is_le() { (&set, &other) } else { (&other, &set) };
        if is_within(vm, part, whole)? {
            return Ok(Value::int(order as i64));
        }
    }
    Ok(vm.nil_because(NilReason::Incomparable, &[]))
}

fn overlaps(vm: &mut Vm, call: &Call) -> Res<bool> {
    let (set, other) = (call.hash(vm)?, &call.args[0]);
    match other.as_set() {
        Some(other) if other.len() < set.len() => any_member(vm, &other, &set, true),
        Some(other) => any_member(vm, &set, &other, true),
        None if vm.is_a(other, class::ENUMERABLE) => {
            let is_member = Proc::internal(move |vm, call| set.contains(vm, &call.packed()).map(Value::from));
            Ok(vm.send_block(other, sym!("any?"), &[], Some(&is_member))?.truthy())
        }
        None => Err(vm.argument_error("value must be enumerable")),
    }
}
