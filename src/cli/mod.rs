//! Arguments and exit status.

use std::process::ExitCode;

/// Runs the command line that the process was started with.
pub fn main() -> ExitCode {
    ExitCode::from(2)
}
