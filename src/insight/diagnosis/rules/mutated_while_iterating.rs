//! `mutated-while-iterating`: a collection was changed under its own iterator, which skipped elements or raised.
//!
//! ```ruby
//! numbers.each { |n| numbers.delete(n) if n.even? }
//! ```
//!
//! A work list that grows, a removal ahead of the iterator, and a removal just before leaving the loop are fine.

use super::super::evidence::{Crash, Evidence, Loop, Turn};
use super::super::expr::Expr;
use super::super::{Finding, FindingKind, Hop, mend, words};
use crate::trace::{Change, Datum, FrameId, Part, Trace};

/// How many frames above a removal are searched for the iterator.
const REACH: usize = 16;

/// A turn later than this is not examined, since that would mean reading the whole Array.
const TURNS: usize = 2000;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let trace = evidence.trace;
    let refused = evidence.crashes.iter().filter_map(|crash| refused(trace, crash));
    let skipped = evidence.removals().iter().filter_map(|removal| {
        loops_around(trace, trace.step(removal.step).frame).find_map(|(walk, turn)| skipped(&walk, turn, removal))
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
    let at = Hop::of_step(trace, crash.step, "this changes what is being walked");
    let finding = Finding::new(FindingKind::MutatedWhileIterating, "a key was added during iteration", explanation, at);
    Some(
        match walk {
            Some((walk, turn)) => {
                finding.in_loop(&walk, turn.frame).through([began(&walk)]).mended_by(mend::walk_a_copy(walk.call))
            }
            None => finding,
        }
        .ending_in(Some(crash)),
    )
}

fn skipped(walk: &Loop, turn: Turn, removal: &Change) -> Option<Finding> {
    let (trace, array) = (walk.trace, removal.object);
    let is_walked = walk.collection()?.object() == Some(array) || enumerates(walk, removal);
    turn.value.filter(|_| is_walked)?;
    let position = walk.turns().take(TURNS).position(|other| other == turn)?;
    let prefix = |at| -> Vec<Datum> {
        trace.contents(array, Part::Body, at).values().take(position + 1).map(|it| it.datum).collect()
    };
    let (before, after) = (prefix(turn.start), prefix(turn.end));
    let is_in_step = trace.operands(turn.start).any(|given| Some(&given.datum) == before.get(position));
    let mut seen = before.iter();
    let missed = *after.iter().find(|&element| !seen.any(|earlier| earlier == element)).filter(|_| is_in_step)?;
    let comes_later =
        walk.turn_after(turn).is_some_and(|next| trace.operands(next.start).any(|given| given.datum == missed));
    let is_forward = walk.builtin() != "reverse_each" && !walk.builtin().ends_with('!');
    let size = |at| trace.contents(array, Part::Body, at).len();
    let walks_a_copy = walk.turns().take(TURNS).count() >= size(walk.steps().start) as usize && comes_later;
    if !is_forward || walks_a_copy {
        return None;
    }
    let (code, name, missed) =
        (words::code(Expr::of_step(trace, removal.step)), walk.name(), words::value(trace, missed, turn.end));
    let explanation = format!(
        "{code} took an element out of the Array that `{name}` was walking, so the later ones moved down. `{name}` goes on by position, and never saw {missed}."
    );
    let now = words::value(trace, Datum::Object(array), removal.step);
    let path = [
        began(walk),
        Hop::of_step(trace, removal.step, format!("{code} changed it to {now}.")),
        Hop::at(walk.call, turn.end, format!("`{name}` went on to index {}, past {missed}.", position + 1)),
    ];
    let at = Hop::of_step(trace, removal.step, "this changes what is being walked");
    let finding = Finding::new(FindingKind::MutatedWhileIterating, "an element was skipped", explanation, at);
    Some(finding.in_loop(walk, turn.frame).through(path).mended_by(mend::walk_a_copy(walk.call)))
}

/// `list.each.with_index`, where the receiver is an Enumerator over the Array.
fn enumerates(walk: &Loop, removal: &Change) -> bool {
    let inner = walk.trace.frames().get(walk.runner as usize + 1).filter(|inner| inner.parent == walk.runner);
    inner.is_some_and(|inner| walk.trace.value(inner.start).object() == Some(removal.object))
}

fn began(walk: &Loop) -> Hop {
    let start = walk.steps().start;
    let walked = walk.collection().map(|it| words::value(walk.trace, it.datum, start)).unwrap_or_default();
    Hop::at(walk.call, start, format!("`{}` began to walk {walked}.", walk.name()))
}
