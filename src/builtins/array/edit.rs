//! Adding, overwriting and removing elements by position.

use std::ops::Range;

use super::access::{copy, names_a_run, no_such_run, run_named};
use super::position::{self, MAX_LENGTH, from_either_end};
use crate::builtins::range;
use crate::runtime::{Array, Call, Definer, Res, Value, Vm, class};
use crate::trace::NilReason;

pub fn install(array: &mut Definer) {
    array
        .method("<<", 1, push)
        .method("push append", 0.., push)
        .method("unshift prepend", 0.., unshift)
        .method("insert", 1.., insert)
        .method("concat", 0.., concat)
        .method("[]=", 2..=3, assign)
        .method("fill", 0..=3, fill)
        .method("pop", 0..=1, pop)
        .method("shift", 0..=1, shift)
        .method("delete_at", 1, delete_at)
        .method("slice!", 1..=2, cut)
        .method("clear", 0, clear);
}

/// The receiver, which must not be frozen even if the call would change nothing.
#[inline]
pub fn modifiable(vm: &mut Vm, call: &Call) -> Res<Array> {
    let array = call.array(vm)?;
    array.check_unfrozen(vm)?;
    Ok(array)
}

fn push(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    match call.args {
        [item] => array.push(vm, item.clone())?,
        items => array.extend(vm, items.to_vec())?,
    }
    Ok(call.this.clone())
}

fn unshift(vm: &mut Vm, call: &Call) -> Res {
    call.array(vm)?.splice(vm, 0..0, call.args.to_vec())?;
    Ok(call.this.clone())
}

fn insert(vm: &mut Vm, call: &Call) -> Res {
    let (array, items) = (modifiable(vm, call)?, &call.args[1..]);
    let index = vm.to_int(&call.args[0])?;
    if !items.is_empty() {
        let start = position::for_writing(vm, index, array.len() + 1)?;
        array.splice(vm, start..start, items.to_vec())?;
    }
    Ok(call.this.clone())
}

fn concat(vm: &mut Vm, call: &Call) -> Res {
    let (array, mut added) = (modifiable(vm, call)?, Vec::new());
    for other in call.args {
        let other = vm.to_ary(other)?;
        position::reserve(vm, other.len())?;
        added.extend_from_slice(&other.items());
    }
    array.extend(vm, added)?;
    Ok(call.this.clone())
}

fn assign(vm: &mut Vm, call: &Call) -> Res {
    let (array, index, value) = (modifiable(vm, call)?, &call.args[0], &call.args[call.args.len() - 1]);
    let (start, count) = match (call.args, index.as_range()) {
        ([_, count, _], _) => (vm.to_int(index)?, vm.to_int(count)?),
        (_, Some(range)) => {
            let (start, count) = range::span(vm, range, array.len())?;
            (start as i64, i64::try_from(count).unwrap_or(i64::MAX))
        }
        (_, None) => {
            let index = vm.to_int(index)?;
            array.set(vm, position::for_writing(vm, index, array.len())?, value.clone())?;
            return Ok(value.clone());
        }
    };
    let items = vm.try_to_ary(value)?.map_or_else(|| vec![value.clone()], |items| items.to_vec());
    let count =
        usize::try_from(count).map_err(|_| vm.error(class::INDEX_ERROR, format!("negative length ({count})")))?;
    let start = position::for_writing(vm, start, array.len())?;
    array.splice(vm, start..start.saturating_add(count), items)?;
    Ok(value.clone())
}

fn fill(vm: &mut Vm, call: &Call) -> Res {
    let fillers = usize::from(call.block.is_none());
    if !(fillers..=fillers + 2).contains(&call.args.len()) {
        return Err(vm.arity_error(call.args.len(), fillers..=fillers + 2));
    }
    let array = modifiable(vm, call)?;
    let span = span_to_fill(vm, &call.args[fillers..], array.len())?;
    if span.is_empty() {
        return Ok(call.this.clone());
    }
    if span.end > MAX_LENGTH {
        return Err(vm.argument_error("argument too big"));
    }
    position::reserve(vm, span.len())?;
    match call.block {
        None => array.splice(vm, span.clone(), vec![call.args[0].clone(); span.len()])?,
        Some(block) => {
            for index in span {
                let item = vm.yield_one(block, &index.into())?;
                array.set(vm, index, item)?;
            }
        }
    }
    Ok(call.this.clone())
}

fn span_to_fill(vm: &mut Vm, bounds: &[Value], length: usize) -> Res<Range<usize>> {
    if let [only] = bounds
        && let Some(range) = only.as_range()
    {
        let (start, count) = range::span(vm, range, length)?;
        return Ok(start..start.saturating_add(count));
    }
    let mut bound = |at: usize| bounds.get(at).and_then(Value::present).map(|bound| vm.to_int(bound)).transpose();
    let start = bound(0)?.and_then(|start| from_either_end(start, length)).unwrap_or(0);
    Ok(start..bound(1)?.map_or(length, |count| start.saturating_add(count.max(0) as usize)))
}

fn pop(vm: &mut Vm, call: &Call) -> Res {
    let array = modifiable(vm, call)?;
    let Some(count) = call.arg(0) else {
        return Ok(array.pop(vm)?.unwrap_or_else(|| vm.nil_because(NilReason::Empty, &[])));
    };
    let count = position::count(vm, count, "negative array size")?;
    remove(vm, &array, array.len().saturating_sub(count), count)
}

fn shift(vm: &mut Vm, call: &Call) -> Res {
    let array = modifiable(vm, call)?;
    let Some(count) = call.arg(0) else {
        return Ok(array.shift(vm)?.unwrap_or_else(|| vm.nil_because(NilReason::Empty, &[])));
    };
    let count = position::count(vm, count, "negative array size")?;
    remove(vm, &array, 0, count)
}

/// Takes a run out, and gives it as an Array.
fn remove(vm: &mut Vm, array: &Array, start: usize, count: usize) -> Res {
    let removed = copy(array, start, count);
    if !removed.is_empty() {
        array.splice(vm, start..start + removed.len(), Vec::new())?;
    }
    Ok(removed.into())
}

fn delete_at(vm: &mut Vm, call: &Call) -> Res {
    let (array, index) = (call.array(vm)?, vm.to_int(&call.args[0])?);
    let found = from_either_end(index, array.len()).and_then(|at| Some((at, array.get(at)?)));
    let Some((at, item)) = found else { return Ok(vm.nil_because(NilReason::OutOfRange, &[call.this, &call.args[0]])) };
    array.splice(vm, at..at + 1, Vec::new())?;
    Ok(item)
}

fn cut(vm: &mut Vm, call: &Call) -> Res {
    let array = modifiable(vm, call)?;
    if !names_a_run(call) {
        return delete_at(vm, call);
    }
    match run_named(vm, call, &array)? {
        Some((start, count)) => remove(vm, &array, start, count),
        None => Ok(no_such_run(vm, call)),
    }
}

fn clear(vm: &mut Vm, call: &Call) -> Res {
    call.array(vm)?.splice(vm, 0..usize::MAX, Vec::new())?;
    Ok(call.this.clone())
}
