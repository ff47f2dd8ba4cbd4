//! New arrays from whole arrays: joined, repeated, flattened or transposed.

use rustc_hash::FxHashSet;

use super::edit::modifiable;
use super::filter::self_if_changed;
use super::position::{self, MAX_LENGTH};
use crate::runtime::{Array, Call, Definer, Res, Value, Vm, class};

pub fn install(array: &mut Definer) {
    array
        .method("+", 1, plus)
        .method("*", 1, times)
        .method("flatten", 0..=1, |vm, call| Ok(flattened(vm, call)?.0.into()))
        .method("flatten!", 0..=1, flatten_in_place)
        .method("transpose", 0, transpose);
}

fn plus(vm: &mut Vm, call: &Call) -> Res {
    let (left, right) = (call.array(vm)?, vm.to_ary(&call.args[0])?);
    position::reserve(vm, left.len() + right.len())?;
    Ok([&*left.items(), &*right.items()].concat().into())
}

fn times(vm: &mut Vm, call: &Call) -> Res {
    let (array, factor) = (call.array(vm)?, &call.args[0]);
    if factor.as_int().is_none()
        && let Some(separator) = vm.try_to_str(factor)?
    {
        return super::join(vm, &array, Some(&separator.into()));
    }
    let length = position::count(vm, factor, "negative argument")?.saturating_mul(array.len());
    if length > MAX_LENGTH {
        return Err(vm.argument_error("argument too big"));
    }
    position::reserve(vm, length)?;
    let mut items = Vec::with_capacity(length);
    items.extend(array.items().iter().cycle().take(length).cloned());
    Ok(items.into())
}

/// The elements, and whether any was an array to open. It keeps a stack of its own, so any depth will do.
fn flattened(vm: &mut Vm, call: &Call) -> Res<(Vec<Value>, bool)> {
    let levels = call.arg(0).and_then(Value::present).map(|levels| vm.to_int(levels)).transpose()?;
    let (levels, root) = (levels.and_then(|levels| usize::try_from(levels).ok()), call.array(vm)?);
    let (mut flat, mut opened_any) = (Vec::with_capacity(root.len()), false);
    let mut open = FxHashSet::from_iter([root.address()]);
    let mut path = vec![(root, 0)];
    while let Some((array, next)) = path.last_mut() {
        vm.tick()?;
        let Some(item) = array.get(*next) else {
            open.remove(&array.address());
            path.pop();
            continue;
        };
        *next += 1;
        let may_open = levels.is_none_or(|levels| path.len() <= levels);
        match if may_open { vm.try_to_ary(&item)? } else { None } {
            None => flat.push(item),
            Some(inner) if levels.is_none() && !open.insert(inner.address()) => {
                return Err(vm.argument_error("tried to flatten recursive array"));
            }
            Some(inner) => {
                opened_any = true;
                path.push((inner, 0));
            }
        }
    }
    Ok((flat, opened_any))
}

fn flatten_in_place(vm: &mut Vm, call: &Call) -> Res {
    let array = modifiable(vm, call)?;
    let (flat, changed) = flattened(vm, call)?;
    if changed {
        array.replace(vm, flat)?;
    }
    Ok(self_if_changed(vm, call, changed))
}

fn transpose(vm: &mut Vm, call: &Call) -> Res {
    let (rows, mut columns) = (call.array(vm)?, Vec::<Vec<Value>>::new());
    for (index, row) in rows.iter().enumerate() {
        let row: Array = vm.to_ary(&row)?;
        position::reserve(vm, row.len())?;
        if index == 0 {
            columns.resize(row.len(), Vec::new());
        } else if row.len() != columns.len() {
            let message = format!("element size differs ({} should be {})", row.len(), columns.len());
            return Err(vm.error(class::INDEX_ERROR, message));
        }
        columns.iter_mut().zip(row.iter()).for_each(|(column, cell)| column.push(cell));
    }
    Ok(Value::array(columns.into_iter().map(Value::array).collect()))
}
