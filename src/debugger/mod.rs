//! Ties the layers together: loads a snippet, runs or records it, and re-runs it to try a fix or evaluate in the past.

mod console;
pub mod fix;
pub mod inquiry;
mod machine;
mod outcome;
mod patch;
mod project;
mod samples;
mod search;
mod snippet;
mod tape;
#[cfg(test)]
pub mod tests;

use std::sync::{Arc, OnceLock};

pub use samples::{SAMPLES, Sample};
pub use snippet::{LoadError, Snippet};

use crate::builtins;
use crate::insight::diagnosis::{self, Check, Claim, Diagnosis, Finding, Mend};
use crate::insight::table::{TableIndex, Tables};
use crate::runtime::{self, Host, Options, Outcome};
pub use crate::runtime::{Limits, Probe, Progress};
pub use crate::syntax::InvalidSyntax;
use crate::syntax::Program;
use crate::trace::{Ending, StopCause, Trace};
use console::Console;
use inquiry::Inquiry;
use machine::Machine;
use tape::{Player, SharedTape};

/// The steps that the experiment of a claim may take beyond twice those of the original.
const CLAIM_ALLOWANCE: u64 = 10_000;

/// Runs snippets with one set of arguments and limits. Its clones share a tape of what the outside world said, so
/// all of their recordings see the same clock, random seeds, input and files.
#[derive(Clone, Default)]
pub struct Debugger {
    pub argv: Vec<String>,
    /// Ruby's `-I` and `-r`.
    pub load_path: Vec<String>,
    pub requires: Vec<String>,
    /// A last line for a snippet that only defines methods.
    pub added_call: Option<String>,
    /// The value of `--expect`.
    pub expected: Option<String>,
    pub limits: Limits,
    /// Whether `gets` may read standard input. It may not when the interface's keys come from there.
    pub reads_stdin: bool,
    tape: SharedTape,
}

/// A recorded run. It can be shared between threads.
pub struct Recording {
    pub snippet: Snippet,
    pub trace: Trace,
    /// Things to tell the user, about the input and then about the run.
    pub notices: Vec<String>,
    debugger: Debugger,
    /// The files that it ran edited copies of.
    edited: Vec<Arc<Program>>,
    tables: TableIndex,
    diagnosis: OnceLock<Diagnosis>,
    inquiry: OnceLock<Inquiry>,
}

impl Debugger {
    pub fn new(argv: Vec<String>, limits: Limits, reads_stdin: bool) -> Debugger {
        Debugger { argv, limits, reads_stdin, ..Debugger::default() }
    }

    /// Runs a snippet as `ruby` would: its output goes to the process's own streams, and nothing is recorded.
    pub fn run(&self, snippet: &Snippet) -> Outcome {
        let console = Console::new();
        let machine = Machine::new(Some(console.clone()), self.reads_stdin, self.limits.memory, &snippet.root);
        let outcome = self.execute(snippet, Box::new(machine), Options { last_run: true, ..Options::default() });
        // A reader that has gone by now has missed nothing that it wanted.
        _ = console.flush();
        outcome
    }

    /// Records a snippet, reading its files afresh. Another thread may watch `progress`, or cancel through it.
    pub fn record(&self, snippet: &Snippet, progress: Arc<Progress>) -> Recording {
        let debugger = Debugger { tape: self.tape.without_files(), ..self.clone() };
        debugger.record_from_tape(snippet, Vec::new(), Options { progress, ..Options::default() })
    }

    /// For a process that ends after one report, and so need not spend time freeing the snippet's objects.
    pub fn record_once(&self, snippet: &Snippet) -> Recording {
        self.record_from_tape(snippet, Vec::new(), Options { last_run: true, ..Options::default() })
    }

    fn record_from_tape(&self, snippet: &Snippet, edited: Vec<Arc<Program>>, options: Options) -> Recording {
        let player = self.player(snippet, &edited);
        let starved = player.starved();
        let outcome = self.execute(snippet, Box::new(player), Options { record: true, ..options });
        let mut notices = [snippet.notices.clone(), outcome.notices].concat();
        if starved.get() {
            notices.push("the snippet read standard input and got none; pipe some in: echo Ann | foldstep FILE".into());
        }
        let debugger = Debugger { reads_stdin: false, ..self.clone() };
        Recording {
            snippet: snippet.clone(),
            trace: outcome.trace,
            notices,
            debugger,
            edited,
            tables: TableIndex::default(),
            diagnosis: OnceLock::new(),
            inquiry: OnceLock::new(),
        }
    }

    fn player(&self, snippet: &Snippet, edited: &[Arc<Program>]) -> Player {
        let machine = Machine::new(None, self.reads_stdin, self.limits.memory, &snippet.root);
        Player::new(self.tape.clone(), machine, edited.iter().map(|program| program.source.clone()).collect())
    }

    fn execute(&self, snippet: &Snippet, host: Box<dyn Host>, options: Options) -> Outcome {
        let options =
            Options { argv: self.argv.clone(), launch: snippet.launch.clone(), limits: self.limits, ..options };
        runtime::run(snippet.program.clone(), host, options, builtins::install)
    }
}

impl Recording {
    pub fn tables(&self) -> Tables<'_> {
        Tables::new(&self.trace, &self.tables)
    }

    pub fn diagnosis(&self) -> &Diagnosis {
        self.diagnosis.get_or_init(|| {
            let mut diagnosis = diagnosis::diagnose(&self.trace, self.debugger.expected.as_deref());
            diagnosis.findings.retain(|finding| finding.claim.as_ref().is_none_or(|claim| self.bears_out(claim)));
            diagnosis
        })
    }

    fn bears_out(&self, claim: &Claim) -> bool {
        let steps = u64::from(self.trace.len()) * 2 + CLAIM_ALLOWANCE;
        let edited = self.edit(&claim.experiment).map(|program| self.rerun(program, steps, Options::default()));
        edited.is_some_and(|edited| claim.is_borne_out(&self.trace, &edited.trace))
    }

    /// What the inquiry found once it has been kept, and until then what the record alone shows.
    pub fn findings(&self) -> &[Finding] {
        self.inquiry().map_or(&self.diagnosis().findings, |inquiry| &inquiry.findings)
    }

    pub fn inquiry(&self) -> Option<&Inquiry> {
        self.inquiry.get()
    }

    /// Only the first one that is kept counts.
    pub fn keep(&self, inquiry: Inquiry) {
        _ = self.inquiry.set(inquiry);
    }

    fn checks(&self) -> Vec<Check> {
        diagnosis::checks(&self.trace, self.debugger.expected.as_deref())
    }

    /// The file as a mend leaves it; `None` if that is not Ruby.
    fn edit(&self, mend: &Mend) -> Option<Arc<Program>> {
        let source = self.trace.source(mend.file);
        snippet::parse(source.with_text(mend.apply(source.text())?)).ok()
    }

    /// The file that would not parse, if one ended the run.
    pub fn load_error(&self) -> Option<LoadError> {
        let Ending::Raised(uncaught) = &self.trace.ending else { return None };
        Some(LoadError::Syntax(uncaught.invalid.clone()?, self.snippet.root.clone()))
    }

    /// Records the run again with one of its files changed, in the world that it saw, for at most `steps` steps.
    fn rerun(&self, edited: Arc<Program>, steps: u64, options: Options) -> Recording {
        let mut snippet = self.snippet.clone();
        if edited.source.name() == snippet.program.source.name() {
            snippet.program = edited.clone();
        }
        let edited = [vec![edited], self.edited.clone()].concat();
        let parsed = [edited.clone(), self.programs()].concat();
        let mut debugger = self.debugger.clone();
        debugger.limits.steps = debugger.limits.steps.min(steps);
        debugger.record_from_tape(&snippet, edited, Options { parsed, ..options })
    }

    fn programs(&self) -> Vec<Arc<Program>> {
        self.trace.files.iter().map(|file| file.program.clone()).collect()
    }

    /// Evaluates expressions in the past, by running again up to there. Each gives `inspect` text or what went wrong.
    pub fn evaluate(&self, probe: Probe, progress: Arc<Progress>) -> Vec<Result<String, String>> {
        let asked = probe.expressions.len();
        let options =
            Options { record: true, progress, probe: Some(probe), parsed: self.programs(), ..Options::default() };
        let player = self.debugger.player(&self.snippet, &self.edited);
        let mut outcome = self.debugger.execute(&self.snippet, Box::new(player), options);
        let excuse = match &outcome.trace.ending {
            Ending::Stopped(stop) if stop.cause == StopCause::Interrupted => "cancelled",
            _ => "the run ended before this could be evaluated",
        };
        outcome.answers.resize(asked, Err(excuse.into()));
        outcome.answers
    }
}
