//! Arguments and exit status.

mod arguments;
mod input;
mod status;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::report::{self, visible};
use crate::trace::{Ending, Trace};
use arguments::{Arguments, Command, Invocation};
use status::{Failure, Status};

/// Runs the command line that the process was started with.
pub fn main() -> ExitCode {
    let status = match Arguments::parse().command {
        Command::Run(invocation) => run(&invocation),
    };
    status.unwrap_or_else(Failure::report).into()
}

fn run(invocation: &Invocation) -> Result<Status, Failure> {
    let (snippet, debugger) = input::load(invocation)?;
    notify(&snippet.notices);
    let outcome = debugger.run(&snippet);
    if let Ending::Raised(uncaught) = &outcome.trace.ending {
        tell(uncaught.report.strip_suffix('\n').unwrap_or(&uncaught.report));
    }
    notify(&outcome.notices);
    Ok(report_stop(&outcome.trace).unwrap_or(match outcome.trace.ending {
        Ending::Exited(status) => Status::Chosen(status as u8),
        Ending::Raised(_) => Status::Faulty,
        Ending::Finished | Ending::Stopped(_) => Status::Fine,
    }))
}

fn report_stop(trace: &Trace) -> Option<Status> {
    tell(&visible::lines(&report::ending::stop_message(trace)?));
    Some(Status::Stopped)
}

fn notify(notices: &[String]) {
    for notice in notices {
        tell(&format!("foldstep: {}", visible::line(notice)));
    }
}

/// Unlike `eprintln!`, this survives a closed standard error.
fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
