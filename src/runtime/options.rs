//! What a run is asked to do, and what it gives back.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::syntax::Program;
use crate::trace::{FrameId, StepId, Trace};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub record: bool,
    /// The process ends soon after this run, so its heap need not be freed.
    pub last_run: bool,
    pub argv: Vec<String>,
    pub launch: Arc<Launch>,
    /// Files that need no parsing when they are required: those of an earlier run, or edited copies of them.
    pub parsed: Vec<Arc<Program>>,
    /// Set when the run only tries an edit. Test libraries then print no report.
    pub trial: Option<Trial>,
    pub limits: Limits,
    pub progress: Arc<Progress>,
    /// Needs `record`, since that is what counts the steps.
    pub probe: Option<Probe>,
}

/// What `ruby` or `rspec` would do around the main file.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    pub load_path: Vec<String>,
    /// Required before the main file.
    pub preloads: Vec<String>,
    /// Loaded after it.
    pub later_files: Vec<String>,
    /// The name and value of each option that is left for RSpec, if the main file is known to be a spec.
    pub rspec_options: Option<Vec<(String, String)>>,
    /// The files and lines that choose examples.
    pub locations: Vec<(String, u32)>,
}

#[derive(Clone, Copy, Debug)]
pub struct Trial {
    /// The one example to run, by its place among those that would run.
    pub example: Option<usize>,
    /// How many frames count as endless recursion, where that is fewer than Ruby allows.
    pub depth: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Applies only while recording.
    pub steps: u64,
    /// Bytes that the process may grow by.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { steps: 20_000_000, memory: 2 << 30 }
    }
}

/// Shared with another thread, which may watch the run and stop it.
#[derive(Debug, Default)]
pub struct Progress {
    pub steps: AtomicU64,
    /// How many edits a search has tried.
    pub edits: AtomicU64,
    pub cancel: AtomicBool,
}

/// Ends the run at a step, and evaluates expressions in one of the frames on the stack.
#[derive(Clone, Debug)]
pub struct Probe {
    pub step: StepId,
    pub frame: FrameId,
    pub expressions: Vec<String>,
}

pub struct Outcome {
    /// Without `record` it has only its files and its ending.
    pub trace: Trace,
    /// Things to tell the user, such as that a file was written to memory only.
    pub notices: Vec<String>,
    /// For each expression of the probe: its `inspect` text, or what went wrong.
    pub answers: Vec<Result<String, String>>,
}
