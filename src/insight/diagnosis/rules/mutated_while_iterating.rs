//! `mutated-while-iterating`: a collection was changed under its own iterator, which skipped elements or raised.
//!
//! ```ruby
//! numbers.each { |n| numbers.delete(n) if n.even? }
//! ```
//!
//! A work list that grows, a removal ahead of the iterator, and a removal just before leaving the loop are fine.

use std::ops::RangeInclusive;

use crate::insight::diagnosis::evidence::{Crash, Evidence, Loop, Turn};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::{Change, Datum, FrameId, Part, StepId, Trace, Val};

const LABEL: &str = "this changes what is being walked";

/// How many frames above a removal are searched for the iterator.
const REACH: usize = 16;

/// A turn later than this is not examined, since that would mean reading the whole Array.
const TURNS: usize = 2000;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let trace = evidence.trace;
    let refused = evidence.crashes.iter().filter_map(|crash| refused(trace, crash));
    let skipped = evidence.removals().iter().filter_map(|removal| {
        let mut loops = loops_around(trace, trace.step(removal.step).frame);
        loops.find_map(|(walk, turn)| in_block(&walk, turn, removal)).or_else(|| in_for_loop(trace, removal))
    });
    refused.chain(skipped).collect()
}

fn loops_around(trace: &Trace, frame: FrameId) -> impl Iterator<Item = (Loop<'_>, Turn)> {
    let blocks = trace.ancestors(frame).take(REACH).filter(|&frame| trace.is_block(frame));
    blocks.filter_map(|frame| Some((Loop::around(trace, frame)?, Turn::of(trace, frame))))
}

fn refused(trace: &Trace, crash: &Crash) -> Option<Finding> {
    if crash.is_deliberate() || !crash.message.ends_with("during iteration") {
        return None;
    }
    let changed = crash.operands.first().map(|operand| operand.datum);
    let mut loops = loops_around(trace, trace.step(crash.step).frame);
    let walk = loops.find(|(walk, _)| walk.collection().map(|it| it.datum) == changed);
    let iterator = walk.map_or("an iterator".into(), |(walk, _)| format!("`{}`", walk.name()));
    let explanation = format!(
        "{} added to {} while {iterator} was still walking it. Ruby refuses that, and raised {}.",
        words::code(crash.expr.with_assignment()),
        changed.map_or("a collection".into(), |it| words::a_class(trace, it)),
        crash.class
    );
    let at = Hop::of_step(trace, crash.step, LABEL);
    let mut finding =
        Finding::new(FindingKind::MutatedWhileIterating, "a key was added during iteration", explanation, at);
    if let Some((walk, turn)) = walk {
        let began = Hop::at(walk.call, walk.steps().start, format!("{iterator} began to walk it."));
        finding = finding.in_loop(&walk, turn.frame).through([began]).mended_by(mend::walk_a_copy(walk.call));
    }
    Some(finding.ending_in(Some(crash)))
}

/// One round of a loop over an Array, during which an element was removed.
struct Round<'t> {
    /// The iterator's call, or the `for`.
    walker: Expr<'t>,
    name: &'static str,
    position: usize,
    steps: RangeInclusive<StepId>,
    /// What the loop gave this round, and the next.
    given: Vec<Datum>,
    given_next: Vec<Datum>,
}

fn in_block(walk: &Loop, turn: Turn, removal: &Change) -> Option<Finding> {
    let trace = walk.trace;
    let is_forward = walk.builtin() != "reverse_each" && !walk.builtin().ends_with('!');
    turn.value.filter(|_| is_forward && walk.collection().and_then(Val::object) == Some(removal.object))?;
    let element = |given: Val, at| match given.datum {
        Datum::Int(index) if walk.builtin() == "each_index" => {
            trace.contents(removal.object, Part::Body, at).get(index as u32)
        }
        _ => Some(given),
    };
    let given =
        |turn: Turn| trace.operands(turn.start).filter_map(|it| element(it, turn.start)).map(|it| it.datum).collect();
    let round = Round {
        walker: walk.call,
        name: walk.name(),
        position: walk.turns().take(TURNS).position(|other| other == turn)?,
        steps: turn.start..=turn.end,
        given: given(turn),
        given_next: walk.turn_after(turn).map(given).unwrap_or_default(),
    };
    Some(skipped(trace, &round, removal)?.in_loop(walk, turn.frame))
}

/// A `for` has no frames: each round begins by assigning its variable.
fn in_for_loop(trace: &Trace, removal: &Change) -> Option<Finding> {
    let (walker, target, collection) =
        Expr::of_step(trace, removal.step).ancestors().find_map(|outer| match outer.kind() {
            Kind::For { target, collection, .. } => Some((outer, outer.beside(*target), outer.beside(*collection))),
            _ => None,
        })?;
    let leaves = |expr: Expr| matches!(expr.kind(), Kind::Break(_) | Kind::Return(_));
    let begins_round = |&step: &StepId| trace.step(step).site == target.site();
    let start = (0..removal.step).rev().take(TURNS).find(begins_round)?;
    let walked = trace.value_of(trace.variable_named(collection.kind(), trace.step(start).frame)?, start)?;
    let next = (removal.step..trace.len()).take(TURNS).find(begins_round);
    if walked.object() != Some(removal.object) || (next.is_none() && walker.descendants().any(leaves)) {
        return None;
    }
    let given = trace.value(start).datum;
    let round = Round {
        walker,
        name: "for",
        position: trace
            .contents(removal.object, Part::Body, start)
            .values()
            .take(TURNS)
            .position(|it| it.datum == given)?,
        steps: start..=next.map_or(removal.step, |next| next - 1),
        given: vec![given],
        given_next: next.map(|next| trace.value(next).datum).into_iter().collect(),
    };
    skipped(trace, &round, removal)
}

fn skipped(trace: &Trace, round: &Round, removal: &Change) -> Option<Finding> {
    let (array, name, (start, end)) = (removal.object, round.name, round.steps.clone().into_inner());
    let elements = |at, count| -> Vec<Val> { trace.contents(array, Part::Body, at).values().take(count).collect() };
    let (before, after) = (elements(start, round.position + 1), elements(end, round.position + 2));
    let goes_by_position = before.get(round.position).is_some_and(|current| round.given.contains(&current.datum))
        && after.get(round.position + 1).map_or(round.given_next.is_empty(), |it| round.given_next.contains(&it.datum));
    // Equal numbers are told apart by their handles, unless this round stored them anew.
    let is_same = |old: &Val, new: &Val| {
        if new.handle < trace.value(start).handle { old.handle == new.handle } else { old.datum == new.datum }
    };
    let mut seen = before.iter();
    let mut behind = after.iter().take(round.position + 1).filter(|_| goes_by_position);
    let missed = words::value(trace, behind.find(|new| !seen.any(|old| is_same(old, new)))?.datum, end);
    let code = words::code(Expr::of_step(trace, removal.step));
    let explanation = format!(
        "{code} took an element out of the Array that `{name}` was walking, so the later ones moved down. \
         `{name}` goes on by position, and never saw {missed}."
    );
    let shown = |at| words::value(trace, Datum::Object(array), at);
    let path = [
        Hop::at(round.walker, start, format!("`{name}` was at index {} of {}.", round.position, shown(start))),
        Hop::of_step(trace, removal.step, format!("{code} changed it to {}.", shown(removal.step))),
        Hop::at(round.walker, end, format!("`{name}` went on to index {}, past {missed}.", round.position + 1)),
    ];
    let at = Hop::of_step(trace, removal.step, LABEL);
    let finding = Finding::new(FindingKind::MutatedWhileIterating, "an element was skipped", explanation, at);
    Some(finding.through(path).mended_by(mend::walk_a_copy(round.walker)))
}
