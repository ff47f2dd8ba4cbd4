//! What the outermost folds returned: the summary of a run with nothing wrong.

use super::Hop;
use super::evidence::{Evidence, Fold, Loop};

const WIDTH: usize = 72;
const MOST: usize = 20;

pub fn of_folds(evidence: &Evidence) -> Vec<Hop> {
    let trace = evidence.trace;
    let is_fold = |walk: &&Loop| walk.builtin() == "sum" || Fold::of(walk).is_some();
    let is_outermost = |walk: &&Loop| {
        let callers = || trace.ancestors(walk.frame).skip(1);
        callers().all(|frame| !trace.is_block(frame))
            && callers().all(|frame| trace.callee(frame).body != trace.callee(walk.frame).body)
    };
    let result = |walk: &Loop| {
        let value = trace.preview(walk.result()?.datum, walk.end(), WIDTH);
        Some(Hop::at(walk.call, walk.end(), format!("{} returned {value}", walk.name())))
    };
    let mut results: Vec<Hop> =
        evidence.loops.iter().filter(is_outermost).filter(is_fold).filter_map(result).take(MOST).collect();
    results.sort_by_key(|hop| hop.step);
    results
}
