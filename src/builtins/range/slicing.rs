//! A Range as an index into an Array or a String.

use super::object::inspect_ends;
use crate::runtime::{Range, Res, Value, Vm, class};

/// The start and the end (exclusive), counted from the front. Either may be outside the collection.
fn resolve(vm: &mut Vm, range: &Range, length: usize) -> Res<(i64, i64)> {
    let mut index = |end: &Value| {
        let index = end.present().map(|end| vm.to_int(end)).transpose()?;
        Ok(index.map(|index| if index < 0 { index + length as i64 } else { index }))
    };
    let start = index(&range.from)?.unwrap_or(0);
    let end = index(&range.to)?.map_or(length as i64, |end| end.saturating_add((!range.exclusive).into()));
    Ok((start, end.max(start)))
}

/// For reading: the start and a count that fits. `None` if the start is outside `0..=length`.
pub fn slice(vm: &mut Vm, range: &Range, length: usize) -> Res<Option<(usize, usize)>> {
    let (start, end) = resolve(vm, range, length)?;
    let start = usize::try_from(start).ok().filter(|&start| start <= length);
    Ok(start.map(|start| (start, (end as usize).min(length) - start)))
}

/// For writing: the start and a count, which may run past the end. A start before the beginning is a `RangeError`.
pub fn span(vm: &mut Vm, range: &Range, length: usize) -> Res<(usize, usize)> {
    let (start, end) = resolve(vm, range, length)?;
    if start < 0 {
        let shown = inspect_ends(vm, range)?;
        return Err(vm.error(class::RANGE_ERROR, format!("{shown} out of range")));
    }
    Ok((start as usize, (end - start) as usize))
}
