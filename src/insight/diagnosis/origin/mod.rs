//! The path of a value, from the expression that made it to where it is now.

mod absence;
mod birth;
mod changes;
mod handling;
mod missing;
mod nil_rule;
mod sources;

use std::collections::VecDeque;

pub use absence::absence;
pub use birth::Birth;
pub use changes::changes;
pub use nil_rule::nil_birth;
pub use sources::{Relation, frame_of_code, slice, sources};

use super::{Hop, words};
use crate::trace::query::{Place, Role};
use crate::trace::{Event, ObjectId, StepId, Trace, Val};

/// A long path keeps this many handlings at each end.
const ENDS: usize = 12;

/// How many of a value's handlings the rules look at.
const EARLY: usize = 400;

/// The birth comes first and the value's own handling last.
pub fn origin(trace: &Trace, value: Val) -> Vec<Hop> {
    let Some(birth) = Birth::of(trace, value) else { return Vec::new() };
    let mut hops = birth.hops();
    let mut lineage = trace.lineage(value);
    let late: Vec<Val> = lineage.by_ref().take(ENDS).collect();
    let (early, skipped) = oldest(lineage, ENDS);
    let add = |hops: &mut Vec<Hop>, handled: Val| {
        let Some(place) = trace.place_of(handled.handle).filter(|&place| !birth.covers(place)) else { return };
        let Some(hop) = handling::hop(trace, place) else { return };
        // One step can handle a value twice, as an argument and then as a parameter; the later says more.
        if hop.step != birth.step {
            hops.pop_if(|last| last.step == hop.step);
        }
        hops.push(hop);
    };
    early.into_iter().for_each(|handled| add(&mut hops, handled));
    if let Some(last) = hops.last().filter(|_| skipped > 0) {
        let text = format!("It was handed on {}.", words::count(skipped, "more time"));
        hops.push(Hop { text, ..last.clone() });
    }
    late.into_iter().rev().for_each(|handled| add(&mut hops, handled));
    hops
}

/// As [`origin`], with each change in place up to a step among the hops.
pub fn story(trace: &Trace, value: Val, until: StepId) -> Vec<Hop> {
    let mut hops = origin(trace, value);
    let changed = value.object().map(|object| changes(trace, object, until)).unwrap_or_default();
    hops.retain(|hop| changed.iter().all(|change| change.step != hop.step));
    hops.extend(changed);
    hops.sort_by_key(|hop| hop.step);
    hops
}

/// A value's earliest handlings, from its birth on.
pub fn early_path(trace: &Trace, value: Val) -> impl Iterator<Item = (Val, Place)> {
    let (early, _) = oldest(trace.lineage(value), EARLY);
    early.into_iter().filter_map(|handled| Some((handled, trace.place_of(handled.handle)?)))
}

/// The steps among a value's earliest handlings that had it as their own value.
pub fn early_steps(trace: &Trace, value: Val) -> impl Iterator<Item = (StepId, Event)> {
    let own = early_path(trace, value).filter(|(_, place)| place.role == Role::Value);
    own.map(|(_, place)| (place.step, trace.step(place.step).event))
}

/// The objects that a value has lately been inside, newest first.
pub fn holders(trace: &Trace, value: Val) -> impl Iterator<Item = ObjectId> {
    trace.lineage(value).take(EARLY).filter_map(|handled| match trace.place_of(handled.handle)?.role {
        Role::Stored { object, .. } => Some(object),
        _ => None,
    })
}

/// Whether `later` is `earlier` itself, handed on.
pub fn descends(trace: &Trace, later: Val, earlier: Val) -> bool {
    match later.object() {
        Some(_) => later.datum == earlier.datum,
        None => {
            trace.lineage(later).find(|it| it.handle <= earlier.handle).is_some_and(|it| it.handle == earlier.handle)
        }
    }
}

/// The last items of a lineage, oldest first, and how many came before them.
fn oldest(lineage: impl Iterator<Item = Val>, keep: usize) -> (VecDeque<Val>, usize) {
    let (mut kept, mut skipped) = (VecDeque::new(), 0);
    for handled in lineage {
        if kept.len() == keep {
            kept.pop_back();
            skipped += 1;
        }
        kept.push_front(handled);
    }
    (kept, skipped)
}
