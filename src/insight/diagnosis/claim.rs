//! What a rule supposes and only a re-run can show: that a small edit would change a call's result.

use super::evidence::{Evaluation, Loop};
use super::expr::Expr;
use super::mend::Mend;
use crate::trace::{Event, StepId, Trace};

const LONGEST: usize = 2000;

#[derive(Clone, Debug)]
pub struct Claim {
    pub experiment: Mend,
    /// The `Call` step of the call.
    step: StepId,
    /// Whether the two results, as text, differ in a way that matters.
    matters: fn(&str, &str) -> bool,
}

impl Claim {
    pub(super) fn new(walk: &Loop, experiment: Mend, matters: fn(&str, &str) -> bool) -> Claim {
        Claim { experiment, step: walk.steps().start, matters }
    }

    /// `edited` is the run with the experiment in it.
    pub fn is_borne_out(&self, original: &Trace, edited: &Trace) -> bool {
        let Some(name) = Expr::of_step(original, self.step).call().map(|call| call.name_span.start) else {
            return false;
        };
        let file = self.experiment.file;
        let earlier = calls_at(original, file, name).take_while(|&step| step < self.step).count();
        let same_call = calls_at(edited, file, self.experiment.moved(name)).nth(earlier);
        let before = result(original, self.step);
        let after = same_call.and_then(|step| result(edited, step));
        before.zip(after).is_some_and(|(before, after)| before != after && (self.matters)(&before, &after))
    }
}

/// The `Call` steps of the call whose name is at an offset.
fn calls_at(trace: &Trace, file: usize, name: u32) -> impl Iterator<Item = StepId> {
    let starts = trace.frames().iter().skip(1).map(|frame| frame.start);
    starts.filter(move |&step| {
        let call = Expr::of_step(trace, step);
        let is_there = call.file == file && call.call().is_some_and(|call| call.name_span.start == name);
        is_there && trace.step(step).event == Event::Call
    })
}

fn result(trace: &Trace, call: StepId) -> Option<String> {
    let run = Evaluation::from(trace, call);
    let value = run.value?.datum;
    Some(trace.text_of(value, run.end, LONGEST as u32).unwrap_or_else(|| trace.inspect(value, run.end, LONGEST)))
}
