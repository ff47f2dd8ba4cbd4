//! Reading elements and slices by position.

use super::position::{self, counted, from_either_end};
use crate::builtins::range;
use crate::runtime::{Array, Call, Definer, Proc, Range, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(array: &mut Definer) {
    array
        .method("length size", 0, |vm, call| Ok(call.array(vm)?.len().into()))
        .method("empty?", 0, |vm, call| Ok(call.array(vm)?.is_empty().into()))
        .method("[] slice", 1..=2, slice)
        .method("at", 1, |vm, call| at(vm, call, &call.args[0]))
        .method("dig", 1.., dig)
        .method("fetch", 1..=2, fetch)
        .method("fetch_values", 0.., fetch_values)
        .method("values_at", 0.., values_at)
        .method("first", 0..=1, first)
        .method("last", 0..=1, last)
        .method("take", 1, take)
        .method("drop", 1, drop);
}

#[inline]
fn at(vm: &mut Vm, call: &Call, index: &Value) -> Res {
    let (array, offset) = (call.array(vm)?, vm.to_int(index)?);
    let found = from_either_end(offset, array.len()).and_then(|position| array.get(position));
    Ok(found.unwrap_or_else(|| vm.nil_because(NilReason::OutOfRange, &[call.this, index])))
}

fn slice(vm: &mut Vm, call: &Call) -> Res {
    let index = &call.args[0];
    if call.args.len() == 1 && index.as_int().is_some() {
        return at(vm, call, index);
    }
    let array = call.array(vm)?;
    let items = if names_a_run(call) {
        run_named(vm, call, &array)?.map(|(start, count)| copy(&array, start, count))
    } else if vm.is_a(index, class::ARITHMETIC_SEQUENCE) {
        stepped(vm, &array, index)?
    } else {
        return at(vm, call, index);
    };
    match items {
        Some(items) => counted(vm, items),
        None => Ok(no_such_run(vm, call)),
    }
}

/// Whether the arguments are a Range, or a start and a count.
pub fn names_a_run(call: &Call) -> bool {
    call.args.len() == 2 || call.args[0].as_range().is_some()
}

/// The start and count of that run, if it starts within the array.
pub fn run_named(vm: &mut Vm, call: &Call, array: &Array) -> Res<Option<(usize, usize)>> {
    match (call.args, call.args[0].as_range()) {
        ([start, count], _) => {
            let (start, count) = (vm.to_int(start)?, vm.to_int(count)?);
            Ok(position::clamped(start, count, array.len()))
        }
        (_, Some(range)) => range::slice(vm, range, array.len()),
        _ => Ok(None),
    }
}

/// The nil for a run that is not there. With a negative count the index is not at fault, so it is not blamed.
pub fn no_such_run(vm: &mut Vm, call: &Call) -> Value {
    match call.arg(1) {
        Some(Value::Int(_, ..0)) => Value::NIL,
        _ => vm.nil_because(NilReason::OutOfRange, &[call.this, &call.args[0]]),
    }
}

/// As many of these elements as there are.
pub fn copy(array: &Array, start: usize, count: usize) -> Vec<Value> {
    let items = array.items();
    let rest = items.get(start..).unwrap_or_default();
    rest[..count.min(rest.len())].to_vec()
}

/// `array[(1..).step(2)]`
fn stepped(vm: &mut Vm, array: &Array, sequence: &Value) -> Res<Option<Vec<Value>>> {
    let step = vm.send(sequence, sym!("step"), &[])?;
    let step = vm.to_int(&step)?;
    let (range, stride) = (ascending_range(vm, sequence, step)?, step.unsigned_abs() as usize);
    if stride > 1 && !fits(vm, &range, array.len())? {
        let shown = vm.inspect(sequence)?;
        return Err(vm.error(class::RANGE_ERROR, format!("{shown} out of range")));
    }
    let Some((start, count)) = range::slice(vm, &range, array.len())? else { return Ok(None) };
    if stride == 0 {
        return Err(vm.argument_error("slice step cannot be zero"));
    }
    let mut items = copy(array, start, count);
    if step < 0 {
        items.reverse();
    }
    Ok(Some(items.into_iter().step_by(stride).collect()))
}

fn ascending_range(vm: &mut Vm, sequence: &Value, step: i64) -> Res<Range> {
    let (from, to) = (vm.send(sequence, sym!("begin"), &[])?, vm.send(sequence, sym!("end"), &[])?);
    let exclusive = vm.send(sequence, sym!("exclude_end?"), &[])?.truthy();
    if step >= 0 {
        return Ok(Range { from, to, exclusive });
    }
    let lowest = if exclusive && !to.is_nil() { vm.to_int(&to)?.saturating_add(1).into() } else { to };
    Ok(Range { from: lowest, to: from, exclusive: false })
}

fn fits(vm: &mut Vm, range: &Range, length: usize) -> Res<bool> {
    Ok(range::slice(vm, range, length)?.is_some() && range::span(vm, range, length)?.1 <= length)
}

fn dig(vm: &mut Vm, call: &Call) -> Res {
    let found = at(vm, call, &call.args[0])?;
    dig_further(vm, found, &call.args[1..])
}

/// The rest of a `dig`, once its first key has led to `found`.
pub fn dig_further(vm: &mut Vm, found: Value, keys: &[Value]) -> Res {
    if keys.is_empty() || found.is_nil() {
        return Ok(found);
    }
    let deeper = vm.try_send(&found, sym!("dig"), keys)?;
    deeper.ok_or_else(|| vm.type_error(format!("{} does not have #dig method", vm.class_name(&found))))
}

fn fetch(vm: &mut Vm, call: &Call) -> Res {
    if call.block.is_some() && call.args.len() == 2 {
        vm.warn("block supersedes default value argument")?;
    }
    fetch_one(vm, &call.array(vm)?, &call.args[0], call.block, call.arg(1))
}

fn fetch_values(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    call.args.iter().map(|index| fetch_one(vm, &array, index, call.block, None)).collect::<Res<_>>().map(Value::array)
}

fn fetch_one(vm: &mut Vm, array: &Array, index: &Value, block: Option<&Proc>, default: Option<&Value>) -> Res {
    let (offset, length) = (vm.to_int(index)?, array.len());
    match (from_either_end(offset, length).and_then(|position| array.get(position)), block, default) {
        (Some(item), ..) => Ok(item),
        (None, Some(block), _) => vm.yield_one(block, index),
        (None, None, Some(default)) => Ok(default.clone()),
        (None, None, None) => {
            let message = format!("index {offset} outside of array bounds: {}...{length}", -(length as i64));
            Err(vm.error(class::INDEX_ERROR, message))
        }
    }
}

fn values_at(vm: &mut Vm, call: &Call) -> Res {
    let (array, mut found) = (call.array(vm)?, Vec::with_capacity(call.args.len()));
    for index in call.args {
        match index.as_range() {
            Some(range) => found.extend(values_in_range(vm, call.this, &array, range)?),
            None => found.push(at(vm, call, index)?),
        }
    }
    Ok(found.into())
}

/// What `values_at` gives for a Range over the `elements` of `owner`: nils for the part that is past the end.
pub fn values_in_range(vm: &mut Vm, owner: &Value, elements: &Array, range: &Range) -> Res<Vec<Value>> {
    let (start, count) = range::span(vm, range, elements.len())?;
    position::reserve(vm, count)?;
    let mut found = copy(elements, start, count);
    for missing in found.len()..count {
        vm.tick()?;
        found.push(vm.nil_because(NilReason::OutOfRange, &[owner, &start.saturating_add(missing).into()]));
    }
    Ok(found)
}

fn first(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    let Some(count) = call.arg(0) else {
        return Ok(array.get(0).unwrap_or_else(|| vm.nil_because(NilReason::Empty, &[])));
    };
    let count = position::count(vm, count, "negative array size")?;
    counted(vm, copy(&array, 0, count))
}

fn last(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    let Some(count) = call.arg(0) else {
        let last = array.items().last().cloned();
        return Ok(last.unwrap_or_else(|| vm.nil_because(NilReason::Empty, &[])));
    };
    let count = position::count(vm, count, "negative array size")?;
    counted(vm, copy(&array, array.len().saturating_sub(count), count))
}

fn take(vm: &mut Vm, call: &Call) -> Res {
    let count = position::count(vm, &call.args[0], "attempt to take negative size")?;
    counted(vm, copy(&call.array(vm)?, 0, count))
}

fn drop(vm: &mut Vm, call: &Call) -> Res {
    let count = position::count(vm, &call.args[0], "attempt to drop negative size")?;
    counted(vm, copy(&call.array(vm)?, count, usize::MAX))
}
