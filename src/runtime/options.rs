//! What a run is asked to do, and what it gives back.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::trace::{FrameId, StepId, Trace};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub record: bool,
    /// The process ends soon after this run, so its heap need not be freed.
    pub last_run: bool,
    pub argv: Vec<String>,
    pub limits: Limits,
    pub progress: Arc<Progress>,
    /// Needs `record`, since that is what counts the steps.
    pub probe: Option<Probe>,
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
