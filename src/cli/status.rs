//! Exit statuses, and the failures that end a command early.

use std::io;
use std::process::ExitCode;

use super::streams::{tell, wants_colour};
use crate::debugger::{InvalidSyntax, LoadError};
use crate::report::{syntax_error, visible};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Fine,
    /// A syntax error, an uncaught exception under `run`, or a finding under `why`.
    Faulty,
    /// Wrong usage, or input that cannot be read.
    Unusable,
    /// By a limit, or by something unsupported.
    Stopped,
    /// The snippet's own `exit`.
    Chosen(u8),
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(match status {
            Status::Fine => 0,
            Status::Faulty => 1,
            Status::Unusable => 2,
            Status::Stopped => 3,
            Status::Chosen(status) => status,
        })
    }
}

pub enum Failure {
    Unusable(String),
    Syntax(InvalidSyntax),
    Output(io::Error),
}

impl Failure {
    /// Tells the user, unless all that happened is that the reader of a pipe has had enough.
    pub fn report(self) -> Status {
        match self {
            Failure::Unusable(message) => {
                tell(&format!("foldstep: {}", visible::lines(&message)));
                Status::Unusable
            }
            Failure::Syntax(invalid) => {
                tell(&syntax_error::render(&invalid, wants_colour(&io::stderr())));
                if invalid.error.is_limit { Status::Stopped } else { Status::Faulty }
            }
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => Status::Fine,
            Failure::Output(error) => Failure::Unusable(format!("cannot write the output: {error}")).report(),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl From<LoadError> for Failure {
    fn from(error: LoadError) -> Failure {
        match error {
            LoadError::Unreadable(message) => Failure::Unusable(message),
            LoadError::Syntax(invalid, _) => Failure::Syntax(invalid),
        }
    }
}
