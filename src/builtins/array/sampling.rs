//! `shuffle` and `sample`. They draw the numbers that CRuby draws, in its order, so a seeded run gives its results.

use rustc_hash::FxHashMap;

use super::order::{arrange_copy, rearrange};
use super::position;
use crate::builtins::random::Source;
use crate::runtime::{Call, Definer, Res, Value, Vm};
use crate::trace::NilReason;

/// Up to this many, each draw counts among the elements that are left, in their order.
const SMALL_SAMPLE: usize = 10;

pub fn install(array: &mut Definer) {
    array
        .method("shuffle", 0.., |vm, call| arrange_copy(vm, call, shuffled))
        .method("shuffle!", 0.., |vm, call| rearrange(vm, call, shuffled))
        .method("sample", 0.., sample);
}

fn source(vm: &mut Vm, call: &Call, most_arguments: usize) -> Res<Source> {
    if call.positional().len() > most_arguments {
        return Err(vm.arity_error(call.positional().len(), 0..=most_arguments));
    }
    let [random] = call.options(vm, ["random"])?;
    Source::for_call(vm, random)
}

fn shuffled(vm: &mut Vm, call: &Call) -> Res<Vec<Value>> {
    let (source, mut items) = (source(vm, call, 0)?, call.array(vm)?.to_vec());
    for last in (1..items.len()).rev() {
        items.swap(last, source.below(vm, last + 1)?);
    }
    Ok(items)
}

fn sample(vm: &mut Vm, call: &Call) -> Res {
    let (source, array) = (source(vm, call, 1)?, call.array(vm)?);
    let Some(count) = call.positional().first() else {
        let index = if array.len() < 2 { 0 } else { source.below(vm, array.len())? };
        return Ok(array.get(index).unwrap_or_else(|| vm.nil_because(NilReason::Empty, &[])));
    };
    let (count, length) = (position::count(vm, count, "negative sample number")?, array.len());
    let draws = (0..count.min(length)).map(|taken| source.below(vm, length - taken)).collect::<Res<Vec<_>>>()?;
    let indexes = if draws.len() <= SMALL_SAMPLE { by_skipping(draws) } else { by_swapping(draws) };
    position::counted(vm, indexes.into_iter().filter_map(|index| array.get(index)).collect())
}

fn by_skipping(mut draws: Vec<usize>) -> Vec<usize> {
    let mut taken = Vec::new();
    for draw in &mut draws {
        *draw = taken.iter().fold(*draw, |index, &earlier| index + usize::from(earlier <= index));
        taken.insert(taken.partition_point(|&earlier| earlier < *draw), *draw);
    }
    draws
}

/// The start of a Fisher–Yates shuffle that keeps only the places it has disturbed.
fn by_swapping(mut draws: Vec<usize>) -> Vec<usize> {
    let mut moved = FxHashMap::default();
    for (place, draw) in draws.iter_mut().enumerate() {
        let (chosen, displaced) = (place + *draw, moved.get(&place).copied().unwrap_or(place));
        *draw = moved.insert(chosen, displaced).unwrap_or(chosen);
    }
    draws
}
