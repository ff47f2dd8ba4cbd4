//! `nil-result`: a block left accidental nils in a result, and they were shown.
//!
//! ```ruby
//! p numbers.map { |n| n * 2 if n.even? }
//! ```
//!
//! Nils that are dropped, tested for or never looked at are no finding.

use super::super::evidence::{Evidence, Fate, Loop, Turn, Usage};
use super::super::origin::{Birth, origin};
use super::super::{Finding, FindingKind, mend, words};

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    evidence.samples().filter_map(|(walk, turn)| judge(walk, turn)).collect()
}

fn judge(walk: &Loop, turn: Turn) -> Option<Finding> {
    let trace = walk.trace;
    let nil = turn.value.filter(|value| value.is_nil())?;
    let in_place = walk.builtin().ends_with('!');
    if walk.usage() != Usage::Collects || !(in_place || walk.is_result_used()) {
        return None;
    }
    let birth = Birth::of(trace, nil).filter(|birth| birth.step >= turn.start)?;
    let result = walk.result()?;
    let fate = Fate::after(trace, nil, result.object(), walk.end());
    fate.surprise().filter(|_| birth.is_accident() || birth.is_misspelling())?;
    let (name, shown) = (walk.name(), words::value(trace, result.datum, walk.end()));
    let explanation = format!(
        "The block returned nil{}. {} `{name}` keeps whatever the block returns, so its result is {shown}.",
        walk.for_element(turn, None),
        birth.sentence()
    );
    let finding = Finding::new(
        FindingKind::NilResult,
        "the result has nil in it",
        explanation,
        birth.hop("the nil was born here"),
    );
    let finding = finding.in_loop(walk, turn.frame).through(origin(trace, nil)).through(fate.hop(trace));
    Some(finding.mended_by(mend::avoid_nil(&birth, nil)))
}
