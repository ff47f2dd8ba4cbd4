//! Everything by which a run can be judged, as one list: examples, written expectations, and its ending.

use std::ops::Range;

use super::evidence::Crash;
use super::expectation::{Expectations, LONGEST};
use super::expr::Expr;
use crate::trace::{Compared, Ending, Event, Example, Failure, Site, StepId, StopCause, Trace, Val, Verdict};

/// The same check has the same id in the run of an edited program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckId {
    Example(usize),
    Comment(usize),
    /// Which one, and which time that it ran.
    Comparison(usize, usize),
    /// That the program ends without an error.
    Ending,
}

#[derive(Clone, Debug)]
pub struct Check {
    pub id: CheckId,
    /// The part of the run that it puts to the test.
    pub steps: Vec<Range<StepId>>,
    /// For a written expectation.
    pub statement: Option<Site>,
    pub miss: Option<Miss>,
}

#[derive(Clone, Debug)]
pub struct Miss {
    pub step: StepId,
    pub symptom: Symptom,
    /// How many of its example's assertions ran.
    pub assertions: u32,
}

#[derive(Clone, Debug)]
pub enum Symptom {
    Mismatch(Mismatch),
    /// The step raised.
    Crash,
    /// The run reached its limit of steps.
    Endless,
    /// All that a test library said.
    Message(String),
}

#[derive(Clone, Debug)]
pub struct Mismatch {
    pub subject: Compared,
    pub got: Option<Val>,
    /// These two are `inspect` text.
    pub got_text: String,
    pub wanted: Option<String>,
    /// Completes "it should …", where no whole value is wanted.
    pub phrase: String,
}

impl Check {
    pub fn holds(&self) -> bool {
        self.miss.is_none()
    }

    pub fn is_endless(&self) -> bool {
        self.miss.as_ref().is_some_and(|miss| matches!(miss.symptom, Symptom::Endless))
    }

    pub fn length(&self) -> usize {
        self.steps.iter().map(|steps| steps.len()).sum()
    }

    pub fn mismatch(&self) -> Option<&Mismatch> {
        match &self.miss.as_ref()?.symptom {
            Symptom::Mismatch(mismatch) => Some(mismatch),
            _ => None,
        }
    }

    pub fn crash<'t>(&self, trace: &'t Trace) -> Option<Crash<'t>> {
        let miss = self.miss.as_ref().filter(|miss| matches!(miss.symptom, Symptom::Crash))?;
        Some(Crash::at(trace, miss.step, None))
    }

    /// Whether it raised, and the same check of an edited program gets beyond the line where it did.
    pub fn raised_short_of(&self, trace: &Trace, after: &Check, edited: &Trace) -> bool {
        let Some(old) = self.crash(trace).map(|crash| crash.expr) else { return false };
        let Some(new) = after.crash(edited).map(|crash| crash.expr) else {
            return !after.is_endless();
        };
        // Counted from the end, since the edit may have added a line.
        let lines_left = |expr: Expr| expr.source().text().lines().count().saturating_sub(expr.line() as usize);
        old.file == new.file && lines_left(new) < lines_left(old)
    }
}

/// In the order in which they ran. `given` is the value of `--expect`.
pub fn checks(trace: &Trace, given: Option<&str>) -> Vec<Check> {
    of(trace, &Expectations::of(trace, given))
}

pub(super) fn of(trace: &Trace, expectations: &Expectations) -> Vec<Check> {
    if trace.is_empty() {
        return Vec::new();
    }
    let mut written: Vec<_> = expectations.checked.iter().collect();
    written.sort_by_key(|it| it.step);
    let mut checks = Vec::new();
    let mut start = 0;
    for it in written {
        let miss = it.mismatch.clone().map(|mismatch| Miss {
            step: it.step,
            symptom: Symptom::Mismatch(mismatch),
            assertions: 0,
        });
        let steps = std::mem::replace(&mut start, it.step + 1).min(it.step)..it.step + 1;
        checks.push(Check { id: it.id, steps: Vec::from([steps]), statement: Some(it.statement), miss });
    }
    let ending = ending_miss(trace).filter(|miss| !is_a_failed_guard(trace, expectations, miss.step));
    let is_after =
        |&&(_, site): &&(CheckId, Site)| ending.as_ref().is_some_and(|miss| comes_after(trace, site, miss.step));
    // An error keeps the next expectation from holding, and that expectation says what a fix has to give.
    let next = expectations.unreached.iter().find(is_after);
    let (id, statement) = next.map_or((CheckId::Ending, None), |&(id, site)| (id, Some(site)));
    let examples = trace.examples.iter().enumerate().filter(|(_, example)| example.verdict != Verdict::Skipped);
    checks.extend(examples.map(|(index, example)| of_example(trace, index, example)));
    let rest = start..trace.len();
    checks.push(Check { id, steps: Vec::from([rest]), statement, miss: ending });
    checks
}

/// Whether a step is the `raise` of `raise … unless`, which has been counted as an expectation.
pub(super) fn is_a_failed_guard(trace: &Trace, expectations: &Expectations, step: StepId) -> bool {
    let is_deliberate = trace.step(step).event == Event::Raise && Crash::at(trace, step, None).is_deliberate();
    let mut failed = expectations.checked.iter().filter(|it| !it.holds && matches!(it.id, CheckId::Comparison(..)));
    let is_under_way = |site| trace.stack(step).any(|at| trace.span_at(site).contains(trace.span_at(at.site)));
    is_deliberate && failed.any(|it| trace.file_of(it.statement) == it.file && is_under_way(it.statement))
}

fn comes_after(trace: &Trace, statement: Site, step: StepId) -> bool {
    let running = trace.stack(step).last().map_or(statement, |outermost| outermost.site);
    trace.file_of(running) != trace.file_of(statement) || trace.span_at(running).start < trace.span_at(statement).end
}

fn ending_miss(trace: &Trace) -> Option<Miss> {
    let last = trace.len() - 1;
    let is_in_example = trace.examples.last().is_some_and(|example| example.verdict == Verdict::Unfinished);
    let (step, symptom) = match &trace.ending {
        Ending::Raised(uncaught) => (uncaught.step.filter(|&step| step <= last)?, Symptom::Crash),
        Ending::Stopped(_) if !is_in_example => (last, stop_symptom(trace)),
        // In a transcript, an error ends only its own entry.
        _ if trace.examples.is_empty() => return trace.failures.first().map(|failure| miss_of(trace, failure, 0)),
        _ => return None,
    };
    Some(Miss { step, symptom, assertions: 0 })
}

fn stop_symptom(trace: &Trace) -> Symptom {
    match &trace.ending {
        Ending::Stopped(stop) if matches!(stop.cause, StopCause::Steps(_) | StopCause::Memory(_)) => Symptom::Endless,
        _ => Symptom::Message(String::new()),
    }
}

fn of_example(trace: &Trace, index: usize, example: &Example) -> Check {
    let assertions = example.assertions;
    let at_end = |symptom| Miss { step: example.steps.end.saturating_sub(1), symptom, assertions };
    let miss = match (example.verdict, example.failure) {
        (Verdict::Passed | Verdict::Skipped, _) => None,
        (Verdict::Unfinished, _) => Some(at_end(stop_symptom(trace))),
        (Verdict::Failed, Some(failure)) => Some(miss_of(trace, &trace.failures[failure], assertions)),
        (Verdict::Failed, None) => Some(at_end(Symptom::Message("It is marked as pending, but it passed.".into()))),
    };
    let steps = example.setups.iter().chain([&example.steps]).cloned().collect();
    Check { id: CheckId::Example(index), steps, statement: None, miss }
}

fn miss_of(trace: &Trace, failure: &Failure, assertions: u32) -> Miss {
    let step = failure.step.min(trace.len() - 1);
    let is_crash = |step| {
        step < trace.len() && trace.step(step).event == Event::Raise && !Crash::at(trace, step, None).is_assertion()
    };
    let unwanted =
        failure.comparison.as_ref().filter(|it| it.subject == Compared::Raised).and_then(|it| it.got.object());
    if let Some(step) =
        unwanted.map(|error| trace.object(error).step).into_iter().chain([step]).find(|&it| is_crash(it))
    {
        return Miss { step, symptom: Symptom::Crash, assertions };
    }
    let inspect = |value: Val| trace.inspect(value.datum, step, LONGEST);
    let symptom = match failure.comparison.as_ref().filter(|it| it.subject != Compared::Raised) {
        Some(it) => Symptom::Mismatch(Mismatch {
            subject: it.subject,
            got: Some(it.got),
            got_text: inspect(it.got),
            wanted: it.wanted.map(inspect),
            phrase: it.phrase.clone(),
        }),
        None => Symptom::Message(failure.message.clone()),
    };
    Miss { step, symptom, assertions }
}
