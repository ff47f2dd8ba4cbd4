//! What to draw on the source at one step: values beside lines, branches not taken, and both ends of a yield.

mod branches;
mod handover;
mod inline;
#[cfg(test)]
mod tests;

pub use branches::{decision, untaken_branches};
pub use handover::{Handover, How, Matched, handover, parameter_name};
pub use inline::{Inline, inline_values};

use crate::trace::{Event, Exit, FrameId, Site, StepId, Trace};

/// How many of a frame's latest steps are read, so that drawing costs the same however long it has run.
const RECENT_STEPS: usize = 400;

/// The latest steps of a frame's own code, latest first, each with its expression. A call that has returned is one step.
fn recent_steps(trace: &Trace, frame: FrameId, at: StepId) -> impl Iterator<Item = (StepId, Site)> {
    let start = trace.frame(frame).start;
    let mut next = Some(at.min(trace.last_step_of(frame)));
    let visited = std::iter::from_fn(move || {
        let at = next.filter(|&at| at >= start)?;
        let step = trace.step(at);
        let mut inner = trace.ancestors(step.frame).take_while(|&inner| inner > frame);
        let child = inner.find(|&inner| trace.frame(inner).parent == frame).map(|child| trace.frame(child));
        next = child.map_or(at, |child| child.start).checked_sub(1);
        let returned = matches!(step.event, Event::Return(Exit::Normal) | Event::BlockReturn(Exit::Normal));
        Some(match child {
            Some(child) => (returned && child.end() == Some(at)).then(|| (at, trace.step(child.start).site)),
            None => (step.frame == frame && !returned).then(|| Some((at, trace.expression_ending_at(at)?))).flatten(),
        })
    });
    visited.take(RECENT_STEPS).flatten()
}
