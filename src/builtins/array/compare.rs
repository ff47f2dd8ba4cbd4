//! Equality, order and hashing by contents, which may contain themselves. Hash, Set, Struct and Data share these.

use std::hash::{BuildHasher, Hasher};

use rustc_hash::{FxBuildHasher, FxHasher};

use crate::runtime::{Array, Call, Definer, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::NilReason;

pub fn install(array: &mut Definer) {
    array
        .method("==", 1, |vm, call| alike(vm, call, Likeness::Equal))
        .method("eql?", 1, |vm, call| alike(vm, call, Likeness::Eql))
        .method("<=>", 1, compare)
        .method("hash", 0, hash);
}

/// `==` or `eql?`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Likeness {
    Equal,
    Eql,
}

impl Likeness {
    fn name(self) -> Sym {
        if self == Likeness::Equal { sym!("==") } else { sym!("eql?") }
    }

    #[inline]
    pub fn holds(self, vm: &mut Vm, left: &Value, right: &Value) -> Res<bool> {
        if self == Likeness::Equal { vm.equal(left, right) } else { vm.eql(left, right) }
    }

    /// Compares two containers with `contents`. A pair that is being compared already counts as alike.
    pub fn of_containers(self, vm: &mut Vm, call: &Call, contents: impl FnOnce(&mut Vm) -> Res<bool>) -> Res {
        Ok(vm.guard_recursion(self.name(), call.this, &call.args[0], contents)?.unwrap_or(true).into())
    }

    pub fn holds_for_all(self, vm: &mut Vm, pairs: impl IntoIterator<Item = (Value, Value)>) -> Res<bool> {
        for (left, right) in pairs {
            if !self.holds(vm, &left, &right)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For an argument of another kind: if it poses as ours by having `conversion`, it is asked instead.
    pub fn ask_other(self, vm: &mut Vm, call: &Call, conversion: Sym) -> Res {
        let other = &call.args[0];
        Ok((vm.responds_to(other, conversion)? && self.holds(vm, other, call.this)?).into())
    }
}

/// Such an array cannot be part of a cycle, so the usual pair of coordinates needs no guard.
fn holds_only_leaves(array: &Array) -> bool {
    array.items().iter().all(is_leaf)
}

fn is_leaf(value: &Value) -> bool {
    value.as_obj().is_none() || value.lookup_class() == class::STRING
}

fn alike(vm: &mut Vm, call: &Call, likeness: Likeness) -> Res {
    let array = call.array(vm)?;
    let Some(other) = call.args[0].as_array() else {
        return if likeness == Likeness::Equal {
            likeness.ask_other(vm, call, sym!("to_ary"))
        } else {
            Ok(Value::FALSE)
        };
    };
    if array.same(&other) || array.len() != other.len() {
        return Ok(array.same(&other).into());
    }
    let contents = |vm: &mut Vm| likeness.holds_for_all(vm, array.iter().zip(other.iter()));
    if holds_only_leaves(&array) { contents(vm).map(Value::from) } else { likeness.of_containers(vm, call, contents) }
}

fn compare(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    let Some(other) = vm.try_to_ary(&call.args[0])? else { return Ok(vm.nil_because(NilReason::Incomparable, &[])) };
    let verdict = match () {
        () if array.same(&other) => None,
        () if holds_only_leaves(&array) => first_difference(vm, &array, &other)?,
        () => {
            let contents = |vm: &mut Vm| first_difference(vm, &array, &other);
            vm.guard_recursion(sym!("<=>"), call.this, &call.args[0], contents)?.flatten()
        }
    };
    Ok(verdict.unwrap_or_else(|| Value::int(array.len().cmp(&other.len()) as i64)))
}

/// The first answer of `<=>` that is not 0.
fn first_difference(vm: &mut Vm, array: &Array, other: &Array) -> Res<Option<Value>> {
    for (left, right) in array.iter().zip(other.iter()) {
        let verdict = match (&left, &right) {
            (Value::Int(..), Value::Int(..)) => Value::int(vm.compare(&left, &right)? as i64),
            _ => vm.send(&left, sym!("<=>"), &[right])?,
        };
        if verdict.as_int() != Some(0) {
            return Ok(Some(verdict));
        }
    }
    Ok(None)
}

fn hash(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    let contents = |vm: &mut Vm, hasher: &mut FxHasher| {
        array.iter().try_for_each(|item| vm.hash_code(&item).map(|code| hasher.write_u64(code)))
    };
    if !holds_only_leaves(&array) {
        return structural_hash(vm, call.this, (class::ARRAY, array.len()), contents);
    }
    let mut hasher = seeded((class::ARRAY, array.len()));
    contents(vm, &mut hasher)?;
    Ok(finish(&hasher))
}

/// The `hash` calls that are under way.
#[derive(Default)]
struct Hashing {
    depth: usize,
    met_cycle: bool,
}

/// The `hash` of a container. Cycles that are `eql?` may unroll differently, so anything that leads to one is hashed
/// by its `outline` alone.
pub fn structural_hash(
    vm: &mut Vm,
    container: &Value,
    outline: impl std::hash::Hash + Copy,
    contents: impl FnOnce(&mut Vm, &mut FxHasher) -> Res<()>,
) -> Res {
    let (mut hasher, hashing) = (seeded(outline), vm.state::<Hashing>());
    if hashing.met_cycle {
        return Ok(finish(&hasher));
    }
    hashing.depth += 1;
    let outcome = vm.guard_recursion(sym!("hash"), container, &Value::NIL, |vm| contents(vm, &mut hasher));
    let hashing = vm.state::<Hashing>();
    let met_cycle = hashing.met_cycle || matches!(outcome, Ok(None));
    hashing.depth -= 1;
    hashing.met_cycle = met_cycle && hashing.depth > 0;
    outcome?;
    Ok(finish(&if met_cycle { seeded(outline) } else { hasher }))
}

fn seeded(outline: impl std::hash::Hash) -> FxHasher {
    let mut hasher = FxBuildHasher.build_hasher();
    outline.hash(&mut hasher);
    hasher
}

fn finish(hasher: &FxHasher) -> Value {
    Value::int(hasher.finish() as i64 >> 2)
}
