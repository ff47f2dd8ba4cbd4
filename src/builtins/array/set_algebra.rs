//! Arrays as sets: union, intersection and difference, by `eql?`.

use super::position::counted;
use crate::runtime::{Array, Call, Definer, Hash, Res, Value, Vm};

/// CRuby searches arrays this short without `hash`, which shows when a class defines only `eql?`.
const SHORT: usize = 16;

pub fn install(array: &mut Definer) {
    array
        .method("|", 1, union)
        .method("union", 0.., union)
        .method("&", 1, |vm, call| narrow(vm, call, intersection))
        .method("intersection", 0.., |vm, call| narrow(vm, call, intersection))
        .method("-", 1, |vm, call| narrow(vm, call, difference))
        .method("difference", 0.., |vm, call| narrow(vm, call, difference))
        .method("intersect?", 1, intersects);
}

enum Members {
    Listed(Vec<Value>),
    Hashed(Hash),
}

impl Members {
    fn empty(short: bool) -> Members {
        if short { Members::Listed(Vec::new()) } else { Members::Hashed(Hash::new_set()) }
    }

    fn of(vm: &mut Vm, array: &Array, short: bool) -> Res<Members> {
        if short {
            return Ok(Members::Listed(array.to_vec()));
        }
        let mut members = Members::empty(false);
        array.iter().try_for_each(|item| members.add(vm, &item).map(drop))?;
        Ok(members)
    }

    fn contains(&self, vm: &mut Vm, item: &Value) -> Res<bool> {
        match self {
            Members::Hashed(set) => set.contains(vm, item),
            Members::Listed(members) => {
                for member in members {
                    if vm.eql(item, member)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }

    /// False if it was there.
    fn add(&mut self, vm: &mut Vm, item: &Value) -> Res<bool> {
        if let Members::Hashed(set) = self {
            return set.insert_uncopied(vm, item.clone());
        }
        let new = !self.contains(vm, item)?;
        if let (true, Members::Listed(members)) = (new, self) {
            members.push(item.clone());
        }
        Ok(new)
    }
}

fn operands(vm: &mut Vm, call: &Call) -> Res<Vec<Array>> {
    std::iter::once(call.this).chain(call.args).map(|operand| vm.to_ary(operand)).collect()
}

fn those(items: impl IntoIterator<Item = Value>, mut keep: impl FnMut(&Value) -> Res<bool>) -> Res<Vec<Value>> {
    items.into_iter().filter_map(|item| keep(&item).map(|kept| kept.then_some(item)).transpose()).collect()
}

fn union(vm: &mut Vm, call: &Call) -> Res {
    let arrays = operands(vm, call)?;
    let mut seen = Members::empty(arrays.iter().map(Array::len).sum::<usize>() <= SHORT);
    those(arrays.iter().flat_map(Array::iter), |item| seen.add(vm, item)).map(Value::array)
}

/// Passes the receiver's elements through `operation` with each argument in turn.
fn narrow(vm: &mut Vm, call: &Call, operation: fn(&mut Vm, Vec<Value>, &Array) -> Res<Vec<Value>>) -> Res {
    let arrays = operands(vm, call)?;
    let items = arrays[1..].iter().try_fold(arrays[0].to_vec(), |items, other| operation(vm, items, other))?;
    counted(vm, items)
}

fn intersection(vm: &mut Vm, items: Vec<Value>, other: &Array) -> Res<Vec<Value>> {
    let short = items.len().max(other.len()) <= SHORT;
    let (allowed, mut seen) = (Members::of(vm, other, short)?, Members::empty(short));
    those(items, |item| Ok(allowed.contains(vm, item)? && seen.add(vm, item)?))
}

fn difference(vm: &mut Vm, items: Vec<Value>, other: &Array) -> Res<Vec<Value>> {
    let unwanted = Members::of(vm, other, items.len().min(other.len()) <= SHORT)?;
    those(items, |item| Ok(!unwanted.contains(vm, item)?))
}

fn intersects(vm: &mut Vm, call: &Call) -> Res {
    let (array, other) = (call.array(vm)?, vm.to_ary(&call.args[0])?);
    let members = Members::of(vm, &other, array.len().max(other.len()) <= SHORT)?;
    for item in array.iter() {
        if members.contains(vm, &item)? {
            return Ok(Value::TRUE);
        }
    }
    Ok(Value::FALSE)
}
