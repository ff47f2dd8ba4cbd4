//! The one pass over frames and changes. It keeps a bounded sample for each place in the code, so the rules cost the
//! same for ten iterations as for ten million.

use crate::trace::{CalleeKind, Change, Event, Exit, FrameId, Part, Shape, Site, Sort, StepId, Trace};

/// How many runs of a block are sampled for each outcome.
const RUNS: u8 = 6;

/// How many removals are sampled for each expression.
const REMOVALS: u8 = 32;

/// Each [`Sort`] of value, a jump, and any other end.
const OUTCOMES: usize = 7;

pub struct Survey {
    /// Frames of blocks.
    pub turns: Vec<FrameId>,
    /// For each call with a block, the first step of its first run.
    pub calls_with_blocks: Vec<StepId>,
    pub removals: Vec<Change>,
    blocks_run: Vec<bool>,
}

#[derive(Clone, Copy, Default)]
struct Quota {
    last_proc: u32,
    taken: u8,
}

impl Survey {
    pub fn of(trace: &Trace) -> Survey {
        let sites = site_count(trace);
        let mut survey = Survey {
            turns: Vec::new(),
            calls_with_blocks: Vec::new(),
            removals: removals(trace),
            blocks_run: vec![false; sites],
        };
        let mut quotas = vec![[Quota::default(); OUTCOMES]; sites];
        let mut called = vec![false; sites];
        for (id, frame) in (0..).zip(trace.frames()) {
            let Some(proc) = frame.block().filter(|_| frame.start < trace.len()) else { continue };
            let callee = trace.callee(id);
            if !matches!(callee.kind, CalleeKind::Block | CalleeKind::Lambda) {
                if !std::mem::replace(&mut called[trace.step(frame.start).site.0 as usize], true) {
                    survey.calls_with_blocks.push(frame.start);
                }
                continue;
            }
            if let Some(block) = callee.body {
                survey.blocks_run[block.0 as usize] = true;
            }
            let last = trace.step(frame.end().unwrap_or(frame.start));
            let quota = &mut quotas[last.site.0 as usize][outcome(last.event, frame.gave)];
            if quota.last_proc != proc.0 && quota.taken < RUNS {
                *quota = Quota { last_proc: proc.0, taken: quota.taken + 1 };
                survey.turns.push(id);
            }
        }
        survey
    }

    pub fn has_run(&self, block: Site) -> bool {
        self.blocks_run[block.0 as usize]
    }
}

pub fn site_count(trace: &Trace) -> usize {
    trace.files.last().map_or(0, |file| file.base as usize + file.program.nodes.len())
}

#[inline]
fn outcome(last: Event, gave: Sort) -> usize {
    match last {
        Event::BlockReturn(Exit::Normal) => gave as usize,
        Event::BlockReturn(Exit::Break | Exit::Return) => 5,
        _ => 6,
    }
}

fn removals(trace: &Trace) -> Vec<Change> {
    let mut taken = vec![0; site_count(trace)];
    let shrinks = |change: &&Change| {
        change.removed > change.inserted.len
            && change.part == Part::Body
            && change.step < trace.len()
            && trace.object(change.object).shape == Shape::Array
    };
    let within_quota = |change: &&Change| {
        let taken = &mut taken[trace.step(change.step).site.0 as usize];
        *taken = REMOVALS.min(*taken) + 1;
        *taken <= REMOVALS
    };
    trace.changes().iter().filter(shrinks).filter(within_quota).copied().collect()
}
