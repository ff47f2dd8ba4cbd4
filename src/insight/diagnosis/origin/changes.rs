//! The life of a mutable object: each step that changed it.

use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::{Hop, words};
use crate::trace::{Datum, ObjectId, StepId, Trace};

/// A long list keeps this many changes at each end.
const ENDS: usize = 20;

/// The changes up to and including a step, oldest first.
pub fn changes(trace: &Trace, object: ObjectId, until: StepId) -> Vec<Hop> {
    let mut steps: Vec<StepId> = trace.changes_to(object, 0..until + 1).map(|change| change.step).collect();
    steps.dedup();
    steps.retain(|&step| step < trace.len());
    let hop = |&step: &StepId| change(trace, object, step);
    if steps.len() <= 2 * ENDS + 1 {
        return steps.iter().map(hop).collect();
    }
    let gap = Hop::of_step(trace, steps[ENDS], format!("It changed {} more times.", steps.len() - 2 * ENDS));
    steps[..ENDS].iter().map(hop).chain([gap]).chain(steps[steps.len() - ENDS..].iter().map(hop)).collect()
}

fn change(trace: &Trace, object: ObjectId, step: StepId) -> Hop {
    let code = words::code(Expr::of_step(trace, step).with_assignment());
    Hop::of_step(trace, step, format!("{code} changed it to {}.", words::value(trace, Datum::Object(object), step)))
}
