//! A recording, with what the panes need from the whole of it worked out once.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::Listing;
use crate::debugger::Recording;
use crate::debugger::fix::Fix;
use crate::insight::diagnosis::{Expectation, Finding};
use crate::insight::runaway;
use crate::insight::table::TableId;
use crate::source::{Source, Span};
use crate::syntax::{self, Token};
use crate::trace::{Datum, Ending, Event, Example, StepId, TOP, Trace, Verdict};
use crate::tui::text;

/// More than any terminal has columns, so that the timeline costs the same however long the run.
const DEPTH_SAMPLES: u64 = 2048;

/// Dragging a window's edge asks for one at every width.
const KEPT_LISTINGS: usize = 16;

/// More rows than a pane has, and more tables than are worth measuring.
const MANY: usize = 200;

pub struct Run {
    pub recording: Recording,
    /// The depth of the stack at evenly spaced steps.
    pub depths: Vec<u16>,
    tokens: Vec<OnceLock<Vec<(Span, Token)>>>,
    /// The rows of the longest table, up to [`MANY`].
    pub most_rows: u16,
    /// Which loop or call did not end, in a run that was stopped or overflowed its stack.
    pub runaway: Option<String>,
    /// By file and width.
    listings: Mutex<FxHashMap<(usize, usize), Arc<Listing>>>,
}

impl Run {
    pub fn new(recording: Recording) -> Run {
        let trace = &recording.trace;
        let (steps, samples) = (u64::from(trace.len()), u64::from(trace.len()).min(DEPTH_SAMPLES));
        let depth = |sample: u64| trace.frame(trace.step((sample * steps / samples) as StepId).frame).depth;
        let depths = (0..samples).map(depth).collect();
        let tokens = trace.files.iter().map(|_| OnceLock::new()).collect();
        let (tables, all) = (recording.tables(), recording.tables().all());
        let longest = || all.iter().map(|&id| tables.get(id).len()).max().unwrap_or(0);
        let most_rows = if all.len() > MANY { MANY } else { longest().min(MANY) } as u16;
        let runaway = runaway::explain(tables);
        let run = Run { recording, depths, most_rows, runaway, tokens, listings: Mutex::default() };
        run.build_indexes();
        run
    }

    /// Each index is built by the first query that needs it. Asking now keeps that wait off the interface's thread.
    fn build_indexes(&self) {
        let trace = self.trace();
        self.findings();
        self.tokens(0);
        let Some(last) = trace.len().checked_sub(1) else { return };
        trace.globals(last);
        trace.self_of(TOP);
        trace.output_line_count(last);
        let tables = self.recording.tables();
        let is_builtin = |id: &TableId| matches!(*id, TableId::Call(call) if trace.body_of(call).is_none());
        if let Some(fold) = tables.folds().find(is_builtin) {
            tables.get(fold).start_note();
        }
        for at in [last / 2, last] {
            for value in trace.locals(trace.step(at).frame, at).iter().filter_map(|local| local.value) {
                trace.child_count(value.datum, at);
            }
        }
        if let Some(change) = trace.changes().last() {
            trace.child_count(Datum::Object(change.object), last);
        }
    }

    pub fn trace(&self) -> &Trace {
        &self.recording.trace
    }

    pub fn source(&self, file: usize) -> &Source {
        self.trace().source(file)
    }

    /// Where a file is on disk. The code of an `eval` is nowhere.
    pub fn path(&self, file: usize) -> Option<PathBuf> {
        let label = self.source(file).label();
        (!label.starts_with("(eval")).then(|| self.recording.snippet.root.join(label))
    }

    /// "line 4", or with several files "lib/shelf.rb:4".
    pub fn place(&self, file: usize, line: u32) -> String {
        match self.trace().files.len() {
            1 => format!("line {line}"),
            _ => format!("{}:{line}", self.source(file).label()),
        }
    }

    pub fn failing_examples(&self) -> usize {
        self.trace().examples.iter().filter(|example| example.verdict == Verdict::Failed).count()
    }

    /// Where an example is worth opening: at the mistake that failed it, at its failure, or at its start.
    pub fn step_of_example(&self, example: &Example) -> StepId {
        let failure = example.failure.map(|index| self.trace().failures[index].step);
        let mut causes = self.findings().iter().map(|finding| finding.origin.step);
        let cause = causes.find(|&step| example.runs(step)).filter(|_| failure.is_some());
        cause.or(failure).unwrap_or(example.steps.start)
    }

    /// The first breakpoint in the source, or else the first failing example, or else the first finding.
    pub fn opening_step(&self) -> StepId {
        let trace = self.trace();
        let failing = trace.examples.iter().find(|example| example.verdict == Verdict::Failed);
        let step = trace.breakpoints.first().copied().or(failing.map(|example| self.step_of_example(example)));
        step.or_else(|| self.faults().next()).unwrap_or(0).min(trace.len().saturating_sub(1))
    }

    pub fn findings(&self) -> &[Finding] {
        self.recording.findings()
    }

    /// By the index of its finding. There is none until the search has ended.
    pub fn fix(&self, finding: usize) -> Option<&Fix> {
        self.recording.inquiry()?.fixes.get(finding)?.as_ref()
    }

    pub fn first_with_a_fix(&self) -> Option<usize> {
        (0..self.findings().len()).find(|&finding| self.fix(finding).is_some())
    }

    /// Whether something is wrong, and no search has looked into it yet.
    pub fn awaits_a_search(&self) -> bool {
        let diagnosis = self.recording.diagnosis();
        let is_faulty = !diagnosis.findings.is_empty() || diagnosis.checks.iter().any(|check| !check.holds());
        is_faulty && self.recording.inquiry().is_none()
    }

    pub fn expectation(&self, file: usize, line: u32) -> Option<&Expectation> {
        let on_line = self.recording.diagnosis().expectations.iter().filter(|it| (it.file, it.line) == (file, line));
        on_line.min_by_key(|expectation| expectation.holds)
    }

    /// What is written after a line that has a `# =>` comment, and whether the comment was right.
    pub fn verdict(&self, file: usize, line: u32) -> Option<(String, bool)> {
        self.expectation(file, line).map(|expectation| match expectation.holds {
            true => (" ✓".into(), true),
            false => (text::visible(&format!(" ✗ got {}", expectation.actual)), false),
        })
    }

    /// The step of the uncaught exception.
    pub fn crash(&self) -> Option<StepId> {
        let Ending::Raised(uncaught) = &self.trace().ending else { return None };
        uncaught.step.filter(|&step| step < self.trace().len() && self.trace().step(step).event == Event::Raise)
    }

    /// The steps at which something went wrong.
    pub fn faults(&self) -> impl Iterator<Item = StepId> {
        let failures = self.trace().failures.iter().map(|failure| failure.step);
        self.findings().iter().map(|finding| finding.origin.step).chain(self.crash()).chain(failures)
    }

    pub fn tokens(&self, file: usize) -> &[(Span, Token)] {
        self.tokens[file].get_or_init(|| syntax::highlight(self.source(file).text()))
    }

    pub fn listing(&self, file: usize, width: usize) -> Arc<Listing> {
        let mut listings = self.listings.lock().unwrap_or_else(PoisonError::into_inner);
        if listings.len() > KEPT_LISTINGS {
            listings.clear();
        }
        let reserved = |line| self.verdict(file, line).map_or(0, |(verdict, _)| text::width(&verdict));
        let source = self.source(file);
        let fresh = || Arc::new(Listing::new(source, source.line_count(), width, reserved));
        listings.entry((file, width)).or_insert_with(fresh).clone()
    }
}
