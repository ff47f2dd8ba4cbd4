//! What a test library tells the record: where each example begins and ends, and what failed.

use std::ops::Range;

use crate::runtime::{Value, Vm};
use crate::syntax::sym;
use crate::trace::{Comparison, Correction, Example, Failure, StepId, Val, Verdict};

impl Vm {
    pub fn steps_so_far(&self) -> StepId {
        self.recorder.trace.len()
    }

    /// `file` is the name that Ruby has for the file.
    pub fn record_example_start(&mut self, name: String, file: &str, line: u32, setups: Vec<Range<StepId>>) {
        let trace = &mut self.recorder.trace;
        let file = trace.files.iter().position(|loaded| loaded.program.source.name() == file).unwrap_or(0);
        let steps = trace.len()..trace.len();
        let verdict = Verdict::Unfinished;
        trace.examples.push(Example { name, file, line, steps, setups, verdict, assertions: 0, failure: None });
    }

    /// An example without a title gets its name from its last expectation, and so only now.
    pub fn record_example_end(&mut self, name: String, verdict: Verdict) {
        let trace = &mut self.recorder.trace;
        let end = trace.len();
        if let Some(example) = trace.examples.last_mut() {
            example.steps.end = end;
            example.name = name;
            example.verdict = verdict;
        }
    }

    pub(in crate::runtime) fn record_suite_end(&mut self) {
        let end = self.steps_so_far();
        if let Some(example) = self.running_example() {
            example.steps.end = end;
        }
    }

    fn running_example(&mut self) -> Option<&mut Example> {
        self.recorder.trace.examples.last_mut().filter(|example| example.verdict == Verdict::Unfinished)
    }

    pub fn record_assertion(&mut self) {
        self.recorder.trace.assertions += 1;
        if let Some(example) = self.running_example() {
            example.assertions += 1;
        }
    }

    /// This exception, a failed assertion or any other, has ended a test.
    pub fn record_failure(&mut self, exception: &Value, message: String) {
        // One that a library raised by itself, as for an unmet mock, has no step of its own.
        let raised = exception.as_exception().and_then(|raised| raised.first_raised().get());
        let Some(step) = raised.or(self.steps_so_far().checked_sub(1)) else { return };
        let comparison = self.record_comparison(exception);
        let index = self.recorder.trace.failures.len();
        self.recorder.trace.failures.push(Failure { step, message, comparison });
        if let Some(example) = self.running_example() {
            example.failure.get_or_insert(index);
        }
        self.record_correction(exception);
    }

    /// Reads what `Foldstep.comparing` left on the exception.
    fn record_comparison(&mut self, exception: &Value) -> Option<Comparison> {
        let parts = exception.ivar(sym!("comparison"))?.as_array()?.to_vec();
        let [subject, got, phrase, wanted @ ..] = &parts[..] else { return None };
        Some(Comparison {
            subject: subject.as_sym()?.as_str().parse().ok()?,
            phrase: phrase.as_str()?.text(),
            got: self.record_in_passing(got),
            wanted: wanted.first().map(|wanted| self.record_in_passing(wanted)),
        })
    }

    fn record_in_passing(&mut self, value: &Value) -> Val {
        self.sight(value);
        let handle = self.recorder.push(value).handle();
        self.recorder.trace.val(handle)
    }

    pub(in crate::runtime) fn record_correction(&mut self, exception: &Value) {
        let step = exception.as_exception().and_then(|raised| raised.first_raised().get());
        let name = exception.ivar(sym!("name")).and_then(|name| name.as_sym());
        let (Some(step), Some(name)) = (step, name) else { return };
        let is_a_first_try = self.options.trial.is_some_and(|trial| trial.example.is_some());
        let suggestions = if is_a_first_try { Vec::new() } else { self.corrections(exception) };
        self.recorder.trace.corrections.push(Correction { step, name: name.to_string(), suggestions });
    }
}
