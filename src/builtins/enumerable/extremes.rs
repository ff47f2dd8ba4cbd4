//! The least and the greatest: `min`, `max`, `minmax` and their `_by` forms.

use std::cmp::Ordering::{self, Greater, Less};

use super::each::{Item, each, own_array};
use super::order::{Keyed, Shortlist, compare};
use super::share_with_array;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Flow, Proc, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    share_with_array(vm, "min", 0..=1, min);
    share_with_array(vm, "max", 0..=1, max);
    share_with_array(vm, "minmax", 0, minmax);
    vm.define(class::ENUMERABLE)
        .method("min_by", 0..=1, |vm, call| extreme_by(vm, call, Less))
        .method("max_by", 0..=1, |vm, call| extreme_by(vm, call, Greater))
        .method("minmax_by", 0, minmax_by);
}

/// How elements are ranked. At most one of the blocks is there.
#[derive(Clone)]
struct Ranking {
    key: Option<Proc>,
    comparison: Option<Proc>,
}

impl Ranking {
    fn by_comparison(call: &Call) -> Ranking {
        Ranking { key: None, comparison: call.block.cloned() }
    }

    fn by_key(block: &Proc) -> Ranking {
        Ranking { key: Some(block.clone()), comparison: None }
    }

    #[inline]
    fn keyed(&self, vm: &mut Vm, item: Item) -> Res<Keyed> {
        let Some(block) = &self.key else { return Ok(item.value()).map(|element| (element.clone(), element)) };
        item.offer(vm, block).map(|(element, key)| (key, element))
    }

    #[inline]
    fn compare(&self, vm: &mut Vm, left: &Keyed, right: &Keyed) -> Res<Ordering> {
        compare(vm, self.comparison.as_ref(), &left.0, &right.0)
    }
}

fn min(vm: &mut Vm, call: &Call) -> Res {
    extreme(vm, call, Ranking::by_comparison(call), Less)
}

fn max(vm: &mut Vm, call: &Call) -> Res {
    extreme(vm, call, Ranking::by_comparison(call), Greater)
}

fn extreme_by(vm: &mut Vm, call: &Call, side: Ordering) -> Res {
    let block = block_or_enumerator!(vm, call);
    extreme(vm, call, Ranking::by_key(block), side)
}

fn element_or_nil(vm: &mut Vm, call: &Call, found: Option<Keyed>) -> Value {
    found.map_or_else(|| vm.nil_because(NilReason::Empty, &[call.this]), |(_, element)| element)
}

fn extreme(vm: &mut Vm, call: &Call, ranking: Ranking, side: Ordering) -> Res {
    if let Some(count) = call.arg(0).and_then(Value::present) {
        return several(vm, call, ranking, side, count);
    }
    if let Some(array) = own_array(vm, call).filter(|_| call.block.is_none()) {
        let best = array_extreme(vm, call, array.iter(), side)?;
        return Ok(best.unwrap_or_else(|| vm.nil_because(NilReason::Empty, &[])));
    }
    let best = each(vm, call, None, move |vm, best, item| {
        let next = ranking.keyed(vm, item)?;
        challenge(vm, &ranking, best, next, side)
    })?;
    Ok(element_or_nil(vm, call, best))
}

#[inline]
fn challenge(vm: &mut Vm, ranking: &Ranking, best: &mut Option<Keyed>, next: Keyed, side: Ordering) -> Res<()> {
    if best.as_ref().map_or(Ok(side), |best| ranking.compare(vm, &next, best))? == side {
        *best = Some(next);
    }
    Ok(())
}

/// CRuby asks the best so far about the next element, but the other way round in `[a, b].max`; its errors show which.
fn array_extreme(
    vm: &mut Vm,
    call: &Call,
    mut elements: impl Iterator<Item = Value>,
    side: Ordering,
) -> Res<Option<Value>> {
    let Some(mut best) = elements.next() else { return Ok(None) };
    for next in elements {
        let order = match (&next, &best) {
            (Value::Int(_, a), Value::Int(_, b)) => a.cmp(b),
            _ if call.name != sym!("minmax") && vm.has_literal_receiver() => {
                compare(vm, None, &next, &best).inspect_err(|flow| hide_own_frame(vm, flow))?
            }
            _ => compare(vm, None, &best, &next)?.reverse(),
        };
        if order == side {
            best = next;
        }
    }
    Ok(Some(best))
}

/// CRuby works out `[a, b].max` in place, so its backtraces have no call of `max`.
fn hide_own_frame(vm: &Vm, flow: &Flow) {
    if let Some(exception) = flow.exception().and_then(Value::as_exception)
        && let Some(locations) = exception.locations()
        && let Some(own) = locations.len().checked_sub(vm.locations().len())
    {
        exception.set_locations(Some([&locations[..own], &locations[own + 1..]].concat().into()));
    }
}

fn several(vm: &mut Vm, call: &Call, ranking: Ranking, side: Ordering, count: &Value) -> Res {
    let count = vm.to_int(count)?;
    let count = usize::try_from(count).map_err(|_| vm.argument_error(format!("negative size ({count})")))?;
    if count == 0 {
        return Ok(Vec::new().into());
    }
    let shortlist = Shortlist::new(count, side, ranking.comparison.clone());
    let shortlist = each(vm, call, shortlist, move |vm, shortlist, item| {
        let next = ranking.keyed(vm, item)?;
        shortlist.consider(vm, next)
    })?;
    Ok(shortlist.finish(vm)?.into())
}

fn minmax(vm: &mut Vm, call: &Call) -> Res {
    if call.block.is_none() && own_array(vm, call).is_some() {
        return Ok(Value::pair(min(vm, call)?, max(vm, call)?));
    }
    both(vm, call, Ranking::by_comparison(call))
}

fn minmax_by(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call);
    both(vm, call, Ranking::by_key(block))
}

/// Elements are taken in pairs, and only the smaller of a pair can be the least: three comparisons for two elements.
#[derive(Default)]
struct Bounds {
    waiting: Option<Keyed>,
    least: Option<Keyed>,
    greatest: Option<Keyed>,
}

impl Bounds {
    fn widen(&mut self, vm: &mut Vm, ranking: &Ranking, low: Keyed, high: Keyed) -> Res<()> {
        challenge(vm, ranking, &mut self.least, low, Less)?;
        challenge(vm, ranking, &mut self.greatest, high, Greater)
    }
}

fn both(vm: &mut Vm, call: &Call, ranking: Ranking) -> Res {
    let own_ranking = ranking.clone();
    let mut bounds = each(vm, call, Bounds::default(), move |vm, bounds, item| {
        let second = own_ranking.keyed(vm, item)?;
        let Some(first) = bounds.waiting.take() else {
            bounds.waiting = Some(second);
            return Ok(());
        };
        match own_ranking.compare(vm, &first, &second)? {
            Less => bounds.widen(vm, &own_ranking, first, second),
            Greater => bounds.widen(vm, &own_ranking, second, first),
            Ordering::Equal => bounds.widen(vm, &own_ranking, first.clone(), first),
        }
    })?;
    if let Some(last) = bounds.waiting.take() {
        bounds.widen(vm, &ranking, last.clone(), last)?;
    }
    Ok(Value::pair(element_or_nil(vm, call, bounds.least), element_or_nil(vm, call, bounds.greatest)))
}
