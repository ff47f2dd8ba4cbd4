//! Work that may take long, and what it reports.

use std::sync::Arc;

use super::bookmark::{self, Moves};
use super::state::{Answer, Document, Mended, Run, Subject};
use crate::debugger::inquiry::Inquiry;
use crate::debugger::{Debugger, LoadError, Probe, Progress, Snippet};
use crate::insight::pipeline::Pipeline;
use crate::insight::search;
use crate::insight::table::TableId;
use crate::report::markdown;
use crate::trace::StepId;
use crate::trace::query::Direction;

/// A value whose text is longer is not copied: no terminal would take it, and shared parts can make it endless.
const LONGEST_COPY: usize = 16 << 20;

/// The run on screen, and the step to find again in the next one.
pub type Place = Option<(Arc<Run>, StepId)>;

pub enum Job {
    Load(Debugger, Document, Place),
    Record(Debugger, Snippet),
    /// The search for causes and fixes.
    Inquire(Arc<Run>),
    /// By the index of the finding.
    Fix(Arc<Run>, usize),
    Evaluate(Arc<Run>, Probe),
    Watch(Arc<Run>, Probe),
    Search(Arc<Run>, String, StepId, Direction),
    Pipeline(Arc<Run>, StepId),
    CopyValue(Arc<Run>, Subject),
    CopyTable(Arc<Run>, TableId),
}

pub enum Report {
    Recorded(Arc<Run>, Option<(StepId, Moves)>),
    NotLoaded(LoadError),
    Inquired(Arc<Run>, Inquiry),
    Fixed(Option<(Arc<Run>, Mended, StepId)>),
    Evaluated(Probe, Vec<Answer>),
    Watched(Probe, Vec<Answer>),
    /// A step, and whether the search came round from the other end to reach it.
    Found(Option<(StepId, bool)>),
    Pipeline(Option<Pipeline>),
    Copied {
        what: String,
        text: String,
    },
    Failed(String),
}

impl Job {
    /// What the user is told while waiting.
    pub fn activity(&self) -> &'static str {
        match self {
            Job::Load(..) | Job::Record(..) => "Recording",
            Job::Inquire(..) => "Searching for the cause",
            Job::Fix(..) => "Running the snippet with the fix",
            Job::Evaluate(..) | Job::Watch(..) => "Evaluating",
            Job::Search(..) => "Searching",
            Job::Pipeline(..) => "Following the chain",
            Job::CopyValue(..) | Job::CopyTable(..) => "Copying",
        }
    }

    pub fn run(self, progress: &Arc<Progress>) -> Report {
        match self {
            Job::Load(debugger, document, place) => match document.load(&debugger) {
                Ok(snippet) => record(&debugger, &snippet, place, progress),
                Err(error) => Report::NotLoaded(error),
            },
            Job::Record(debugger, snippet) => record(&debugger, &snippet, None, progress),
            Job::Inquire(run) => Report::Inquired(run.clone(), Inquiry::of(&run.recording, progress)),
            Job::Fix(run, finding) => Report::Fixed(mend(&run, finding, progress)),
            Job::Evaluate(run, probe) => {
                Report::Evaluated(probe.clone(), run.recording.evaluate(probe, progress.clone()))
            }
            Job::Watch(run, probe) => Report::Watched(probe.clone(), run.recording.evaluate(probe, progress.clone())),
            Job::Search(run, text, from, direction) => Report::Found(find(&run, &text, from, direction, progress)),
            Job::Pipeline(run, step) => Report::Pipeline(Pipeline::at(run.recording.tables(), step)),
            Job::CopyValue(run, subject) => match run.trace().inspect(subject.value.datum, subject.at, LONGEST_COPY) {
                text if text.len() >= LONGEST_COPY => Report::Failed("That value is too large to copy.".into()),
                text => Report::Copied { what: subject.name, text },
            },
            Job::CopyTable(run, table) => {
                let text = markdown::table(&run.recording.tables().get(table), run.findings(), usize::MAX);
                Report::Copied { what: "the table as Markdown".into(), text }
            }
        }
    }
}

fn record(debugger: &Debugger, snippet: &Snippet, place: Place, progress: &Arc<Progress>) -> Report {
    let recording = debugger.record(snippet, progress.clone());
    if let Some(error) = recording.load_error() {
        return Report::NotLoaded(error);
    }
    let run = Run::new(recording);
    let place = place.map(|(old, step)| follow(&old, step, &run));
    Report::Recorded(Arc::new(run), place)
}

fn follow(old: &Run, step: StepId, new: &Run) -> (StepId, Moves) {
    let moves = Moves::between(old.trace(), new.trace());
    (bookmark::same_place(old.trace(), step, new.trace(), &moves), moves)
}

fn mend(run: &Run, index: usize, progress: &Arc<Progress>) -> Option<(Arc<Run>, Mended, StepId)> {
    let finding = run.findings().get(index)?;
    let fix = run.fix(index)?.clone();
    let fixed = Run::new(fix.run(&run.recording, progress));
    let (step, Moves { written: lines, .. }) = follow(run, finding.origin.step, &fixed);
    Some((Arc::new(fixed), Mended { finding: index, fix, lines }, step))
}

fn find(run: &Run, text: &str, from: StepId, direction: Direction, progress: &Progress) -> Option<(StepId, bool)> {
    let search = |from, direction| search::find(run.trace(), text, from, direction, &progress.cancel);
    let from_the_other_end = || match direction {
        // A search never answers with its own starting step, so the first step has to be reached from the second.
        Direction::Forward => search(1, Direction::Backward).or_else(|| search(0, direction)),
        Direction::Backward => search(run.trace().len(), direction),
    };
    search(from, direction).map(|step| (step, false)).or_else(|| Some((from_the_other_end()?, true)))
}
