//! Indexes, counts and lengths, as Array's methods read them.

use crate::runtime::{Flow, Res, Value, Vm, class};

/// The longest Array that CRuby would try to make.
pub const MAX_LENGTH: usize = i64::MAX as usize / 8;

/// A negative index counts from the end. `None` if it is before the start; it may be past the end.
#[inline]
pub fn from_either_end(index: i64, length: usize) -> Option<usize> {
    usize::try_from(if index < 0 { index + length as i64 } else { index }).ok()
}

/// The start and count of `array[index, count]`, cut to the array.
pub fn clamped(index: i64, count: i64, length: usize) -> Option<(usize, usize)> {
    let start = from_either_end(index, length)?;
    Some((start, usize::try_from(count).ok()?.min(length.checked_sub(start)?)))
}

/// Where a write at `index` goes.
#[inline]
pub fn for_writing(vm: &Vm, index: i64, length: usize) -> Res<usize> {
    match from_either_end(index, length) {
        Some(position) if position < MAX_LENGTH => Ok(position),
        Some(_) => Err(vm.error(class::INDEX_ERROR, format!("index {index} too big"))),
        None => Err(too_small(vm, index, length)),
    }
}

pub fn too_small(vm: &Vm, index: i64, reach: usize) -> Flow {
    vm.error(class::INDEX_ERROR, format!("index {index} too small for array; minimum: -{reach}"))
}

/// A number of elements. `complaint` is the `ArgumentError` for a negative one.
pub fn count(vm: &mut Vm, value: &Value, complaint: &str) -> Res<usize> {
    usize::try_from(vm.to_int(value)?).map_err(|_| vm.argument_error(complaint))
}

/// Counts this many more elements against the memory limit.
#[inline]
pub fn reserve(vm: &mut Vm, elements: usize) -> Res<()> {
    vm.reserve(elements.saturating_mul(size_of::<Value>()))
}

/// A new Array of elements that were copied in bulk, counted against the memory limit.
#[inline]
pub fn counted(vm: &mut Vm, items: Vec<Value>) -> Res {
    reserve(vm, items.len())?;
    Ok(items.into())
}
