//! Arguments and exit status.

mod arguments;
mod commands;
mod input;
mod manual;
mod status;
mod streams;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use status::Failure;

/// Runs the command line that the process was started with.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let limits = arguments.limits();
    let status = match &arguments.command {
        None => commands::open(&arguments),
        Some(Command::Run(invocation)) => commands::run(invocation, limits),
        Some(Command::Why(reporting)) => commands::why(reporting, limits),
        Some(Command::Folds(folds)) => commands::folds(folds, limits),
        Some(Command::Trace(reporting)) => commands::trace(reporting, limits),
        Some(Command::Completions { shell }) => commands::completions(*shell),
        Some(Command::Man) => commands::man(),
    };
    status.unwrap_or_else(Failure::report).into()
}
