//! Finding an element by its value, from the end, or by bisection.

use std::cmp::Ordering;

use super::iterate::backwards;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Array, Call, Definer, Proc, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(array: &mut Definer) {
    array
        .method("include?", 1, includes)
        .method("rindex", 0..=1, rindex)
        .method("rfind", 0..=1, rfind)
        .method("assoc", 1, |vm, call| row_with(vm, call, 0))
        .method("rassoc", 1, |vm, call| row_with(vm, call, 1))
        .method("bsearch", 0, |vm, call| bsearch(vm, call, Array::get))
        .method("bsearch_index", 0, |vm, call| bsearch(vm, call, |_, index| Some(index.into())));
}

fn or_not_found(vm: &mut Vm, call: &Call, found: Option<Value>) -> Res {
    Ok(found.unwrap_or_else(|| vm.nil_because(NilReason::NotFound, &[call.this])))
}

fn includes(vm: &mut Vm, call: &Call) -> Res {
    for item in call.array(vm)?.iter() {
        if vm.equal(&item, &call.args[0])? {
            return Ok(Value::TRUE);
        }
    }
    Ok(Value::FALSE)
}

fn last_where(vm: &mut Vm, call: &Call, test: impl Fn(&mut Vm, &Value) -> Res<bool>) -> Res<Option<(usize, Value)>> {
    for (index, item) in backwards(&call.array(vm)?) {
        if test(vm, &item)? {
            return Ok(Some((index, item)));
        }
    }
    Ok(None)
}

fn rindex(vm: &mut Vm, call: &Call) -> Res {
    let found = if let Some(wanted) = call.arg(0) {
        if call.block.is_some() {
            vm.warn("given block not used")?;
        }
        last_where(vm, call, |vm, item| vm.equal(item, wanted))?
    } else {
        let block = block_or_enumerator!(vm, call, None);
        last_where(vm, call, |vm, item| Ok(vm.yield_one(block, item)?.truthy()))?
    };
    or_not_found(vm, call, found.map(|(index, _)| index.into()))
}

fn rfind(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, None);
    let found = last_where(vm, call, |vm, item| Ok(vm.yield_one(block, item)?.truthy()))?;
    match (found, call.arg(0).and_then(Value::present)) {
        (None, Some(fallback)) => vm.send(fallback, sym!("call"), &[]),
        (found, _) => or_not_found(vm, call, found.map(|(_, item)| item)),
    }
}

/// The first inner array that has the argument in this column.
fn row_with(vm: &mut Vm, call: &Call, column: usize) -> Res {
    for item in call.array(vm)?.iter() {
        let Some(row) = vm.try_to_ary(&item)? else { continue };
        if let Some(cell) = row.get(column)
            && vm.equal(&cell, &call.args[0])?
        {
            return Ok(if item.as_array().is_some() { item } else { row.into() });
        }
    }
    or_not_found(vm, call, None)
}

fn bsearch(vm: &mut Vm, call: &Call, answer: fn(&Array, usize) -> Option<Value>) -> Res {
    let (block, array) = (block_or_enumerator!(vm, call, None), call.array(vm)?);
    let index = bisect(vm, &array, block)?;
    or_not_found(vm, call, index.and_then(|index| answer(&array, index)))
}

fn bisect(vm: &mut Vm, array: &Array, block: &Proc) -> Res<Option<usize>> {
    let (mut low, mut high, mut satisfied) = (0, array.len(), false);
    while low < high {
        let middle = low.midpoint(high);
        let verdict = vm.yield_one(block, &array.get(middle).unwrap_or_default())?;
        satisfied |= matches!(verdict, Value::True(_));
        match direction(vm, &verdict)? {
            Ordering::Less => high = middle,
            Ordering::Equal => return Ok(Some(middle)),
            Ordering::Greater => low = middle + 1,
        }
    }
    Ok(satisfied.then_some(low))
}

/// Where the sought element lies, seen from the one that the block judged.
fn direction(vm: &mut Vm, verdict: &Value) -> Res<Ordering> {
    match verdict {
        Value::True(_) => Ok(Ordering::Less),
        Value::False(_) | Value::Nil(_) => Ok(Ordering::Greater),
        _ if vm.is_a(verdict, class::NUMERIC) => vm.compare(verdict, &Value::int(0)),
        _ => {
            let class = vm.class_name(verdict);
            Err(vm.type_error(format!("wrong argument type {class} (must be numeric, true, false or nil)")))
        }
    }
}
