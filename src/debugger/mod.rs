//! Ties the layers together: loads a snippet, runs or records it, and re-runs it to try a fix or evaluate in the past.

mod console;
pub mod fix;
mod machine;
mod samples;
mod snippet;
mod tape;
#[cfg(test)]
pub mod tests;

use std::sync::{Arc, OnceLock};

pub use samples::{SAMPLES, Sample};
pub use snippet::{InvalidSyntax, LoadError, Snippet};

use crate::builtins;
use crate::insight::diagnosis::{self, Diagnosis};
use crate::insight::table::{TableIndex, Tables};
use crate::runtime::{self, Host, Options, Outcome};
pub use crate::runtime::{Limits, Probe, Progress};
use crate::trace::{Ending, StopCause, Trace};
use console::Console;
use machine::Machine;
use tape::{Player, SharedTape};

/// Runs snippets with one set of arguments and limits. Its clones share a tape of what the outside world said, so
/// all of their recordings see the same clock, random seeds, input and files.
#[derive(Clone, Default)]
pub struct Debugger {
    pub argv: Vec<String>,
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
    tables: TableIndex,
    diagnosis: OnceLock<Diagnosis>,
}

impl Debugger {
    pub fn new(argv: Vec<String>, limits: Limits, reads_stdin: bool) -> Debugger {
        Debugger { argv, limits, reads_stdin, tape: SharedTape::default() }
    }

    /// Runs a snippet as `ruby` would: its output goes to the process's own streams, and nothing is recorded.
    pub fn run(&self, snippet: &Snippet) -> Outcome {
        let console = Console::new();
        let machine = Machine::new(Some(console.clone()), self.reads_stdin, self.limits.memory);
        let outcome = self.execute(snippet, Box::new(machine), Options { last_run: true, ..Options::default() });
        // A reader that has gone by now has missed nothing that it wanted.
        _ = console.flush();
        outcome
    }

    /// Records a snippet, reading its files afresh. Another thread may watch `progress`, or cancel through it.
    pub fn record(&self, snippet: &Snippet, progress: Arc<Progress>) -> Recording {
        let debugger = Debugger { tape: self.tape.without_files(), ..self.clone() };
        debugger.record_from_tape(snippet, Options { progress, ..Options::default() })
    }

    /// For a process that ends after one report, and so need not spend time freeing the snippet's objects.
    pub fn record_once(&self, snippet: &Snippet) -> Recording {
        self.record_from_tape(snippet, Options { last_run: true, ..Options::default() })
    }

    fn record_from_tape(&self, snippet: &Snippet, options: Options) -> Recording {
        let player = self.player();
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
            tables: TableIndex::default(),
            diagnosis: OnceLock::new(),
        }
    }

    fn player(&self) -> Player {
        Player::new(self.tape.clone(), Machine::new(None, self.reads_stdin, self.limits.memory))
    }

    fn execute(&self, snippet: &Snippet, host: Box<dyn Host>, options: Options) -> Outcome {
        let options = Options { argv: self.argv.clone(), limits: self.limits, ..options };
        runtime::run(snippet.program.clone(), host, options, builtins::install)
    }
}

impl Recording {
    pub fn tables(&self) -> Tables<'_> {
        Tables::new(&self.trace, &self.tables)
    }

    pub fn diagnosis(&self) -> &Diagnosis {
        self.diagnosis.get_or_init(|| diagnosis::diagnose(&self.trace))
    }

    /// Records changed text in the world that this run saw, for at most `steps` steps.
    pub fn rerun(&self, text: String, steps: u64, progress: Arc<Progress>) -> Result<Recording, InvalidSyntax> {
        let snippet = self.snippet.with_text(&text)?;
        let mut debugger = self.debugger.clone();
        debugger.limits.steps = debugger.limits.steps.min(steps);
        Ok(debugger.record_from_tape(&snippet, Options { progress, ..Options::default() }))
    }

    /// Evaluates expressions in the past, by running again up to there. Each gives `inspect` text or what went wrong.
    pub fn evaluate(&self, probe: Probe, progress: Arc<Progress>) -> Vec<Result<String, String>> {
        let asked = probe.expressions.len();
        let options = Options { record: true, progress, probe: Some(probe), ..Options::default() };
        let mut outcome = self.debugger.execute(&self.snippet, Box::new(self.debugger.player()), options);
        let excuse = match &outcome.trace.ending {
            Ending::Stopped(stop) if stop.cause == StopCause::Interrupted => "cancelled",
            _ => "the run ended before this could be evaluated",
        };
        outcome.answers.resize(asked, Err(excuse.into()));
        outcome.answers
    }
}
