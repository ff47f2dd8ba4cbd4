//! Slicing by a Range, and sorting.

use super::position::from_either_end;
use crate::runtime::{Proc, Range, Res, Value, Vm, class};

fn bounds(vm: &mut Vm, range: &Range, length: usize) -> Res<Option<(usize, usize)>> {
    let from = range.from.present().map_or(Ok(0), |from| vm.to_int(from))?;
    let to = range.to.present().map_or(Ok(-1), |to| vm.to_int(to))?;
    let end = from_either_end(to, length).map_or(0, |to| to + usize::from(!range.exclusive || range.to.is_nil()));
    Ok(from_either_end(from, length).map(|start| (start, end.saturating_sub(start))))
}

pub fn slice(vm: &mut Vm, range: &Range, length: usize) -> Res<Option<(usize, usize)>> {
    Ok(bounds(vm, range, length)?.and_then(|(start, count)| Some((start, count.min(length.checked_sub(start)?)))))
}

pub fn span(vm: &mut Vm, range: &Range, length: usize) -> Res<(usize, usize)> {
    bounds(vm, range, length)?.ok_or_else(|| vm.error(class::RANGE_ERROR, "out of range"))
}

pub fn sort(vm: &mut Vm, _: Vec<Value>, _: Option<&Proc>) -> Res<Vec<Value>> {
    Err(vm.unsupported("Array#sort"))
}

pub fn sort_by_keys(vm: &mut Vm, _: Vec<(Value, Value)>) -> Res<Vec<Value>> {
    Err(vm.unsupported("Array#sort_by!"))
}
