//! Sorting elements into groups: by a verdict, a key, or a fixed size.

use std::collections::VecDeque;

use super::each::each;
use crate::builtins::enumerator::{block_or_enumerator, receiver_size};
use crate::runtime::{Array, Call, Hash, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERABLE)
        .method("partition", 0, partition)
        .method("group_by", 0, group_by)
        .method("tally", 0..=1, tally)
        .method("each_slice", 1, each_slice)
        .method("each_cons", 1, each_cons);
}

fn partition(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let (passed, failed) = each(vm, call, (Vec::new(), Vec::new()), move |vm, (passed, failed), item| {
        let (element, verdict) = item.offer(vm, &block)?;
        if verdict.truthy() { passed } else { failed }.push(element);
        Ok(())
    })?;
    Ok(Value::pair(passed.into(), failed.into()))
}

fn group_by(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let groups = each(vm, call, Hash::new(), move |vm, groups, item| {
        let (element, key) = item.offer(vm, &block)?;
        match groups.get(vm, &key)?.and_then(|group| group.as_array()) {
            Some(group) => group.push(vm, element),
            None => groups.set(vm, key, Array::new(vec![element]).into()),
        }
    })?;
    Ok(groups.into())
}

fn tally(vm: &mut Vm, call: &Call) -> Res {
    let given = call.arg(0).map(|counts| vm.convert(counts, class::HASH, sym!("to_hash"))).transpose()?;
    let result = given.unwrap_or_else(|| Hash::new().into());
    let counts = vm.to_hash(&result)?;
    counts.check_unfrozen(vm)?;
    each(vm, call, counts, |vm, counts, item| {
        let element = item.value();
        let count = counts.get(vm, &element)?.unwrap_or(Value::int(0));
        let next = count.as_int().and_then(|n| n.checked_add(1)).map(Value::int);
        match next.or_else(|| count.to_big().map(|big| (big + 1_u8).into())) {
            Some(next) => counts.set(vm, element, next),
            None => Err(vm.type_error(format!("wrong argument type {} (expected Integer)", vm.describe_class(&count)))),
        }
    })?;
    Ok(result)
}

fn group_size(vm: &mut Vm, call: &Call, complaint: &str) -> Res<usize> {
    let size = vm.to_int(&call.args[0])?;
    usize::try_from(size).ok().filter(|&size| size > 0).ok_or_else(|| vm.argument_error(complaint))
}

fn each_slice(vm: &mut Vm, call: &Call) -> Res {
    let size = group_size(vm, call, "invalid slice size")?;
    let block = block_or_enumerator!(vm, call, Some(slice_count));
    let (own_block, room) = (block.clone(), size.min(64));
    let rest = each(vm, call, Vec::with_capacity(room), move |vm, slice, item| {
        slice.push(item.value());
        if slice.len() < size {
            return Ok(Value::NIL);
        }
        vm.yield_one(&own_block, &std::mem::replace(slice, Vec::with_capacity(room)).into())
    })?;
    if !rest.is_empty() {
        vm.yield_one(block, &rest.into())?;
    }
    Ok(call.this.clone())
}

fn slice_count(vm: &mut Vm, call: &Call) -> Res {
    let (size, total) = (group_size(vm, call, "invalid slice size")?, receiver_size(vm, call)?);
    if total.is_nil() || total.as_float().is_some_and(f64::is_infinite) {
        return Ok(total);
    }
    let padded = vm.send(&total, sym!("+"), &[(size - 1).into()])?;
    vm.send(&padded, sym!("div"), &[size.into()])
}

fn each_cons(vm: &mut Vm, call: &Call) -> Res {
    let size = group_size(vm, call, "invalid size")?;
    let block = block_or_enumerator!(vm, call, Some(window_count)).clone();
    each(vm, call, VecDeque::new(), move |vm, window, item| {
        if window.len() == size {
            window.pop_front();
        }
        window.push_back(item.value());
        if window.len() < size {
            return Ok(Value::NIL);
        }
        vm.reserve(size * size_of::<Value>())?;
        vm.yield_one(&block, &Value::array(window.iter().cloned().collect()))
    })?;
    Ok(call.this.clone())
}

fn window_count(vm: &mut Vm, call: &Call) -> Res {
    let (size, total) = (group_size(vm, call, "invalid size")?, receiver_size(vm, call)?);
    if total.is_nil() {
        return Ok(total);
    }
    let count = vm.send(&total, sym!("-"), &[(size - 1).into()])?;
    Ok(if vm.compare(&count, &Value::int(0))?.is_lt() { Value::int(0) } else { count })
}
