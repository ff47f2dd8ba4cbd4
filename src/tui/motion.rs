//! Where each key that moves through time leads. `None` means that there is nowhere further to go.

use std::collections::BTreeSet;

use crate::trace::query::Direction;
use crate::trace::{Event, FrameId, Site, StepId, TOP, Trace};

/// A line of one of the run's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub file: usize,
    pub line: u32,
}

impl Spot {
    pub fn of(trace: &Trace, site: Site) -> Spot {
        Spot { file: trace.file_of(site), line: trace.line_at(site) }
    }
}

pub fn step(trace: &Trace, from: StepId, direction: Direction) -> Option<StepId> {
    match direction {
        Direction::Forward => Some(from + 1).filter(|&next| next < trace.len()),
        Direction::Backward => from.checked_sub(1),
    }
}

fn begun_at(trace: &Trace, at: StepId) -> Option<FrameId> {
    let step = trace.step(at);
    matches!(step.event, Event::Call | Event::Yield).then_some(step.frame)
}

fn ended_at(trace: &Trace, at: StepId) -> Option<FrameId> {
    let step = trace.step(at);
    matches!(step.event, Event::Return(_) | Event::BlockReturn(_)).then_some(step.frame)
}

/// The next step that is shown in this frame's code or its caller's. A call's first step and a builtin's last are
/// shown at the call, so they count.
pub fn over(trace: &Trace, from: StepId, direction: Direction) -> Option<StepId> {
    let next = step(trace, from, direction)?;
    let here = trace.step(from);
    Some(match direction {
        Direction::Forward if here.event == Event::Call => past(trace, here.frame),
        Direction::Forward => {
            let same_line = Spot::of(trace, here.site) == Spot::of(trace, trace.step(next).site);
            let is_own = |frame: &FrameId| trace.frame(*frame).parent == here.frame;
            let skipped = begun_at(trace, next).filter(is_own).filter(|&frame| same_line || trace.is_block(frame));
            skipped.map_or(next, |frame| past(trace, frame))
        }
        Direction::Backward => {
            let builtin = ended_at(trace, from).filter(|&frame| trace.body_of(frame).is_none());
            builtin.or_else(|| ended_at(trace, next)).map_or(next, |frame| trace.frame(frame).start)
        }
    })
}

fn past(trace: &Trace, frame: FrameId) -> StepId {
    let end = trace.last_step_of(frame);
    if trace.body_of(frame).is_none() { end } else { step(trace, end, Direction::Forward).unwrap_or(end) }
}

/// To the frame's return or back to its call, and from there to its caller's.
pub fn out(trace: &Trace, frame: FrameId, from: StepId, direction: Direction) -> Option<StepId> {
    let mut frames = trace.ancestors(frame);
    match direction {
        Direction::Forward => frames.find_map(|frame| Some(trace.last_step_of(frame)).filter(|&end| end > from)),
        Direction::Backward => frames.find_map(|frame| Some(trace.frame(frame).start).filter(|&start| start < from)),
    }
}

/// The nearest step, short of `limit`, at which the run arrives on one of these lines.
pub fn arrival(trace: &Trace, spots: &BTreeSet<Spot>, from: StepId, limit: StepId) -> Option<StepId> {
    if spots.is_empty() {
        return None;
    }
    let mut marked: Vec<Option<bool>> = Vec::new();
    let arrives = |&at: &StepId| {
        let site = trace.step(at).site;
        let index = site.0 as usize;
        marked.resize(marked.len().max(index + 1), None);
        *marked[index].get_or_insert_with(|| spots.contains(&Spot::of(trace, site))) && is_arrival(trace, at)
    };
    if limit > from { (from + 1..=limit).find(arrives) } else { (limit..from).rev().find(arrives) }
}

/// A line is arrived on once a visit, however many steps it has; coming back from a call that it made is no new
/// visit, but each run of a block that it holds is.
fn is_arrival(trace: &Trace, at: StepId) -> bool {
    let Some(before) = at.checked_sub(1) else { return true };
    let here = trace.step(at);
    let spot = Spot::of(trace, here.site);
    if here.event == Event::Yield && trace.callee(here.frame).body.is_some_and(|block| Spot::of(trace, block) == spot) {
        return true;
    }
    let left = ended_at(trace, before).filter(|&frame| frame != TOP).map_or(before, |frame| trace.frame(frame).start);
    Spot::of(trace, trace.step(left).site) != spot
}
