//! Writing to the process's own streams.

use std::io::{self, BufWriter, IsTerminal, Write};

use crate::report::visible;

/// Writes a report to standard output. The closure is told whether to use colour.
pub fn print(report: impl FnOnce(&mut dyn Write, bool) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    report(&mut out, wants_colour(&io::stdout()))?;
    out.flush()
}

/// Unlike `eprintln!`, this survives a closed standard error.
pub fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

pub fn notify(notices: &[String]) {
    for notice in notices {
        tell(&format!("foldstep: {}", visible::line(notice)));
    }
}

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    stream.is_terminal() && !is_dumb && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
