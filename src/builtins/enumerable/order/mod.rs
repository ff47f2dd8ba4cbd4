//! Sorting. Ruby's sorts are not stable, and programs show the order of ties and of comparisons, so these make the
//! same comparisons as CRuby's own sorts. A comparison may raise, or be inconsistent.

mod numeric_keys;
mod quicksort;
mod shortlist;

use std::cmp::Ordering;

use quicksort::quicksort;
pub use shortlist::Shortlist;

use super::each::each;
use super::to_vec;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, ClassId, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

/// A key, and the element that it ranks.
pub type Keyed = (Value, Value);

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERABLE).method("sort_by", 0, sort_by).method("sort", 0, |vm, call| {
        let elements = to_vec(vm, call.this)?;
        Ok(sort(vm, elements, call.block)?.into())
    });
}

fn sort_by(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let keyed = each(vm, call, Vec::new(), move |vm, keyed, item| {
        let (element, key) = item.offer(vm, &block)?;
        keyed.push((key, element));
        Ok(())
    })?;
    Ok(sort_by_keys(vm, keyed)?.into())
}

/// By the block if there is one, else by `<=>`.
#[inline]
pub fn compare(vm: &mut Vm, block: Option<&Proc>, left: &Value, right: &Value) -> Res<Ordering> {
    let Some(block) = block else { return vm.compare(left, right) };
    let verdict = vm.call_block(block, &[left.clone(), right.clone()])?;
    vm.ordering(&verdict, left, right)
}

/// The class of the keys, if all are small Integers, or all Floats but NaN, or all Strings, with the builtin `<=>`.
fn plain_class<'a>(vm: &Vm, mut keys: impl Iterator<Item = &'a Value>) -> Option<ClassId> {
    let kind = |key: &Value| match key {
        Value::Int(..) => Some(class::INTEGER),
        Value::Float(_, x) => (!x.is_nan()).then_some(class::FLOAT),
        _ => (key.lookup_class() == class::STRING).then_some(class::STRING),
    };
    let first = keys.next()?;
    kind(first).filter(|&class| vm.has_builtin(first, sym!("<=>"), class) && keys.all(|key| kind(key) == Some(class)))
}

/// For two keys of one [`plain_class`].
#[inline]
fn plain_order(left: &Value, right: &Value) -> Ordering {
    match (left, right) {
        (Value::Int(_, a), Value::Int(_, b)) => a.cmp(b),
        (Value::Float(_, a), Value::Float(_, b)) => a.partial_cmp(b).unwrap_or(Ordering::Equal),
        _ => left.as_str().zip(right.as_str()).map_or(Ordering::Equal, |(a, b)| a.bytes().cmp(&b.bytes())),
    }
}

pub fn sort(vm: &mut Vm, mut elements: Vec<Value>, block: Option<&Proc>) -> Res<Vec<Value>> {
    match plain_class(vm, elements.iter()).filter(|_| block.is_none()) {
        // Equal Integers cannot be told apart, so any algorithm will do.
        Some(class::INTEGER) => elements.sort_unstable_by_key(Value::as_int),
        Some(_) => quicksort(&mut elements, |a, b| Ok(plain_order(a, b)))?,
        None => quicksort(&mut elements, |a, b| compare(vm, block, a, b))?,
    }
    Ok(elements)
}

/// The elements, in the order of their keys.
pub fn sort_by_keys(vm: &mut Vm, mut keyed: Vec<Keyed>) -> Res<Vec<Value>> {
    match plain_class(vm, keyed.iter().map(|(key, _)| key)) {
        Some(class::STRING) => quicksort(&mut keyed, |a, b| Ok(plain_order(&a.0, &b.0)))?,
        Some(_) => numeric_keys::sort(&mut keyed),
        None => quicksort(&mut keyed, |a, b| vm.compare(&a.0, &b.0))?,
    }
    Ok(keyed.into_iter().map(|(_, element)| element).collect())
}
