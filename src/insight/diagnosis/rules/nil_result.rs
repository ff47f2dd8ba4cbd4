//! `nil-result`: a block left accidental nils in a result, and they were shown.
//!
//! ```ruby
//! p numbers.map { |n| n * 2 if n.even? }
//! ```
//!
//! Nils that are dropped, tested for or never looked at are no finding.

use super::super::evidence::{Evidence, Fate, Loop, Turn, Usage, method_at};
use super::super::expr::Expr;
use super::super::origin::{Birth, origin};
use super::super::{Finding, FindingKind, mend, words};
use crate::trace::{StepId, Trace, Val};

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let eager = evidence.samples().filter_map(|(walk, turn)| in_result(walk, turn));
    eager.chain(evidence.strays.iter().filter_map(|&turn| in_lazy_chain(evidence.trace, turn))).collect()
}

fn in_result(walk: &Loop, turn: Turn) -> Option<Finding> {
    let trace = walk.trace;
    turn.value.filter(|value| value.is_nil())?;
    if walk.usage() != Usage::Collects || !(walk.builtin().ends_with('!') || walk.is_result_used()) {
        return None;
    }
    let result = walk.result()?;
    let rule = || {
        let shown = words::value(trace, result.datum, walk.end());
        format!("`{}` keeps whatever the block returns, so its result is {shown}.", walk.name())
    };
    Some(judge(trace, turn, Some(result), walk.end(), rule)?.in_loop(walk, turn.frame))
}

/// The block of a lazy `map` runs long after that call has returned.
fn in_lazy_chain(trace: &Trace, turn: Turn) -> Option<Finding> {
    let given = trace.object(trace.frame(turn.frame).block().filter(|_| turn.value.is_some_and(Val::is_nil))?).step;
    let is_lazy_map = matches!(method_at(trace, given), "map" | "collect")
        && trace.class_name(trace.value(given).datum) == "Enumerator::Lazy";
    let rule = || "`map` hands on whatever the block returns, nil included.".into();
    let finding = is_lazy_map.then(|| judge(trace, turn, None, turn.end, rule))??;
    Some(finding.mended_by(mend::leave_out_nils(Expr::of_step(trace, given))))
}

/// `result` has the turn's nil in it from the step `since`.
fn judge(trace: &Trace, turn: Turn, result: Option<Val>, since: StepId, rule: impl Fn() -> String) -> Option<Finding> {
    let nil = turn.value?;
    let birth = Birth::of(trace, nil).filter(|birth| birth.step >= turn.start)?;
    let is_suspect = birth.is_accident() || birth.is_misspelling();
    if !is_suspect || Fate::of(trace, trace.lineage(nil).last()?, None, birth.step..turn.end).expected {
        return None;
    }
    let fate = Fate::after(trace, nil, result.and_then(Val::object), since);
    fate.surprise()?;
    let explanation =
        format!("The block returned nil{}. {} {}", turn.for_element(trace, None), birth.sentence(), rule());
    let at = birth.hop("the nil was born here");
    let finding = Finding::new(FindingKind::NilResult, "the result has nil in it", explanation, at);
    Some(finding.through(origin(trace, nil)).through(fate.hop(trace)).mended_by(mend::avoid_nil(&birth, nil)))
}
