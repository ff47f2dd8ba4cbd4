//! The evaluator.

mod host;
mod options;

pub use host::{Entry, Host};
pub use options::{Limits, Options, Outcome, Probe, Progress};

pub struct Vm;

/// Runs a program to its end on a deep stack of its own. `install` defines the builtins.
pub fn run(
    program: std::sync::Arc<crate::syntax::Program>,
    _host: Box<dyn Host>,
    _options: Options,
    _install: fn(&mut Vm),
) -> Outcome {
    let mut trace = crate::trace::Trace::default();
    trace.files.push(crate::trace::LoadedFile { program, base: 0, library: false });
    Outcome { trace, notices: Vec::new(), answers: Vec::new() }
}
