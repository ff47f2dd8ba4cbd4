//! How a run ended.

use super::{Site, StepId};
use crate::syntax::InvalidSyntax;

#[derive(Clone, Debug, Default)]
pub enum Ending {
    #[default]
    Finished,
    /// `exit`, with its status.
    Exited(i32),
    Raised(Uncaught),
    Stopped(Stop),
}

#[derive(Clone, Debug)]
pub struct Uncaught {
    pub class: String,
    pub message: String,
    /// What Ruby prints: the message, the backtrace and the causes.
    pub report: String,
    /// The `Raise` step at which the exception was first raised, if the run was recorded.
    pub step: Option<StepId>,
    /// For the `SyntaxError` of a file that was required.
    pub invalid: Option<InvalidSyntax>,
}

/// An end that Ruby would not have come to. It cannot be rescued.
#[derive(Clone, Debug, PartialEq)]
pub struct Stop {
    pub cause: StopCause,
    /// The user's expression that was running, and its `file:line`.
    pub site: Site,
    pub place: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StopCause {
    /// Completes "foldstep does not support …".
    Unsupported(String),
    /// The limit that was reached.
    Steps(u64),
    Memory(u64),
    /// Another limit, as a sentence.
    Limit(String),
    Interrupted,
    /// Nobody reads the output any more.
    OutputClosed,
}
