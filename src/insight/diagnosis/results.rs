//! What the outermost folds returned: the summary of a run with nothing wrong.

use super::evidence::{Evidence, Fold, Loop};
use crate::trace::{StepId, Val};

const MOST: usize = 20;

#[derive(Clone, Debug)]
pub struct FoldResult {
    pub name: &'static str,
    /// An index into [`Trace::files`](crate::trace::Trace::files).
    pub file: usize,
    pub line: u32,
    pub step: StepId,
    pub value: Val,
}

pub fn of_folds(evidence: &Evidence) -> Vec<FoldResult> {
    let trace = evidence.trace;
    let is_fold = |walk: &&Loop| walk.builtin() == "sum" || Fold::of(walk).is_some();
    let is_outermost = |walk: &&Loop| {
        let is_the_same_method = |frame| trace.callee(frame).body == trace.callee(walk.frame).body;
        !trace.ancestors(walk.frame).skip(1).any(|frame| trace.is_block(frame) || is_the_same_method(frame))
    };
    let result = |walk: &Loop| {
        let (file, line) = (walk.call.file, walk.call.line());
        Some(FoldResult { name: walk.name(), file, line, step: walk.end(), value: walk.result()? })
    };
    let mut results: Vec<_> = evidence.loops.iter().filter(is_outermost).filter(is_fold).filter_map(result).collect();
    results.sort_by_key(|result| result.step);
    results.truncate(MOST);
    results
}
