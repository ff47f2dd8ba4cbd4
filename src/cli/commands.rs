//! What each command does.

use std::io::{self, IsTerminal};
use std::sync::Arc;

use clap::CommandFactory;
use clap_complete::Shell;

use super::arguments::{Arguments, Folds, Invocation, Reporting, Why};
use super::status::{Failure, Status};
use super::streams::{notify, print, tell};
use super::{input, manual};
use crate::debugger::inquiry::Inquiry;
use crate::debugger::{Limits, Recording};
use crate::insight::{diagnosis, runaway};
use crate::report::folds::Selection;
use crate::report::{self, visible};
use crate::trace::{Ending, Trace};
use crate::tui;

/// The interface, or without a terminal, `folds` and `why`.
pub fn open(arguments: &Arguments) -> Result<Status, Failure> {
    if !io::stdout().is_terminal() {
        let recording = record(&arguments.invocation, arguments.limits())?;
        recording.keep(Inquiry::of(&recording, &Arc::default()));
        print(|out, colour| {
            report::folds::text(out, &recording, Selection::default(), colour)?;
            writeln!(out)?;
            report::why::text(out, &recording, colour)
        })?;
        return Ok(conclude(&recording, verdict(&recording)));
    }
    let (document, mut debugger) = input::find(&arguments.invocation, arguments.limits())?;
    debugger.reads_stdin = !io::stdin().is_terminal();
    let launch = tui::Launch { document, theme: arguments.theme.clone(), ascii: arguments.ascii, debugger };
    let invalid = tui::open(launch).map_err(|error| Failure::Unusable(format!("{error:#}")))?;
    Ok(if invalid { Status::Faulty } else { Status::Fine })
}

pub fn run(invocation: &Invocation, limits: Limits) -> Result<Status, Failure> {
    let (snippet, debugger) = input::load(invocation, limits)?;
    notify(&snippet.notices);
    let outcome = debugger.run(&snippet);
    if let Ending::Raised(uncaught) = &outcome.trace.ending {
        if let Some(invalid) = &uncaught.invalid {
            return Err(Failure::Syntax(invalid.clone()));
        }
        tell(uncaught.report.strip_suffix('\n').unwrap_or(&uncaught.report));
        notify(diagnosis::library_note(&outcome.trace).as_slice());
    }
    notify(&outcome.notices);
    Ok(report_stop(&outcome.trace).unwrap_or(match outcome.trace.ending {
        Ending::Exited(status) => Status::Chosen(status as u8),
        Ending::Raised(_) => Status::Faulty,
        Ending::Finished | Ending::Stopped(_) => Status::Fine,
    }))
}

pub fn why(why: &Why, limits: Limits) -> Result<Status, Failure> {
    let recording = record(&why.reporting.invocation, limits)?;
    if let Some(error) = recording.load_error().filter(|_| !why.reporting.json) {
        return Err(error.into());
    }
    recording.keep(Inquiry::of(&recording, &Arc::default()));
    if why.diff {
        print_patch(&recording)?;
    } else {
        print(|out, colour| match (why.reporting.json, why.short) {
            (true, _) => report::why::json(out, &recording),
            (_, true) => report::why::short(out, &recording),
            _ => report::why::text(out, &recording, colour),
        })?;
    }
    Ok(conclude(&recording, verdict(&recording)))
}

/// Only the patch goes to standard output. What there is to say about it goes to standard error.
fn print_patch(recording: &Recording) -> Result<(), Failure> {
    let Some(fix) = report::why::first_fix(recording) else {
        notify(&["there is no fix to print".to_owned()]);
        return Ok(());
    };
    notify((!fix.verified).then(|| fix.verdict.clone()).as_slice());
    Ok(print(|out, _| out.write_all(&fix.diff))?)
}

pub fn folds(folds: &Folds, limits: Limits) -> Result<Status, Failure> {
    let recording = record(&folds.reporting.invocation, limits)?;
    // The table marks the iteration that went wrong, and JSON has no such mark.
    if !folds.reporting.json {
        recording.keep(Inquiry::of(&recording, &Arc::default()));
    }
    let selection = Selection { all: folds.all, rows: folds.rows as usize };
    print(|out, colour| match (folds.reporting.json, folds.markdown) {
        (true, _) => report::folds_json::write(out, recording.tables(), folds.all),
        (_, true) => report::folds::markdown(out, &recording, selection),
        _ => report::folds::text(out, &recording, selection, colour),
    })?;
    Ok(conclude(&recording, Status::Fine))
}

pub fn trace(reporting: &Reporting, limits: Limits) -> Result<Status, Failure> {
    let recording = record(&reporting.invocation, limits)?;
    let write = if reporting.json { report::steps::json } else { report::steps::text };
    print(|out, _| write(out, recording.tables()))?;
    Ok(conclude(&recording, Status::Fine))
}

pub fn completions(shell: Shell) -> Result<Status, Failure> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), env!("CARGO_PKG_NAME"), &mut script);
    print(|out, _| out.write_all(&script))?;
    Ok(Status::Fine)
}

pub fn man() -> Result<Status, Failure> {
    print(|out, _| manual::write(out))?;
    Ok(Status::Fine)
}

fn record(invocation: &Invocation, limits: Limits) -> Result<Recording, Failure> {
    let (snippet, debugger) = input::load(invocation, limits)?;
    let recording = debugger.record_once(&snippet);
    notify(&recording.notices);
    Ok(recording)
}

fn verdict(recording: &Recording) -> Status {
    if !recording.findings().is_empty() {
        return Status::Faulty;
    }
    if recording.diagnosis().lacks_a_library { Status::Stopped } else { Status::Fine }
}

/// Says why the run was cut short, if it was. A stop outranks whatever the report found.
fn conclude(recording: &Recording, otherwise: Status) -> Status {
    if let Some(error) = recording.load_error() {
        return Failure::from(error).report();
    }
    let stopped = report_stop(&recording.trace);
    if let Some(explanation) = runaway::explain(recording.tables()) {
        tell(&visible::line(&explanation));
    }
    stopped.unwrap_or(otherwise)
}

fn report_stop(trace: &Trace) -> Option<Status> {
    tell(&visible::line(&report::ending::stop_message(trace)?));
    Some(Status::Stopped)
}
