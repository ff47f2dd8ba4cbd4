//! Expressions pinned to be evaluated at every step.

use rustc_hash::FxHashMap;

use crate::debugger::Probe;
use crate::trace::{FrameId, StepId};

/// `inspect` text, or what went wrong.
pub type Answer = Result<String, String>;

#[derive(Default)]
pub struct Watches {
    expressions: Vec<String>,
    /// Each costs a re-run, so all are kept until the run or the expressions change.
    answers: FxHashMap<(StepId, FrameId), Vec<Answer>>,
    /// Where they are being evaluated now.
    pending: Option<(StepId, FrameId)>,
}

impl Watches {
    pub fn expressions(&self) -> &[String] {
        &self.expressions
    }

    pub fn pin(&mut self, expression: String) {
        if !self.expressions.contains(&expression) {
            self.expressions.push(expression);
            self.forget();
        }
    }

    pub fn unpin(&mut self, index: usize) -> String {
        self.forget();
        self.expressions.remove(index)
    }

    pub fn forget(&mut self) {
        self.answers.clear();
        self.pending = None;
    }

    pub fn answer(&self, index: usize, step: StepId, frame: FrameId) -> Option<&Answer> {
        self.answers.get(&(step, frame))?.get(index)
    }

    /// What to evaluate, unless the answers are known or on their way.
    pub fn request(&mut self, step: StepId, frame: FrameId) -> Option<Probe> {
        let place = (step, frame);
        if self.expressions.is_empty() || self.answers.contains_key(&place) || self.pending == Some(place) {
            return None;
        }
        self.pending = Some(place);
        Some(Probe { step, frame, expressions: self.expressions.clone() })
    }

    /// Gives up on the answers that are on their way, and says whether there were any.
    pub fn cancel(&mut self) -> bool {
        let cancelled = vec![Err("cancelled".to_owned()); self.expressions.len()];
        self.pending.take().map(|place| self.answers.insert(place, cancelled)).is_some()
    }

    pub fn receive(&mut self, probe: &Probe, answers: Vec<Answer>) {
        if let Some(place) = self.pending.take_if(|place| *place == (probe.step, probe.frame)) {
            self.answers.insert(place, answers);
        }
    }
}
