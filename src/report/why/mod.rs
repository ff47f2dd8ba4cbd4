//! `foldstep why`: what went wrong and where it began, as text, as JSON, in a line each, or as a patch.

mod excerpt;
mod imitation;
mod json;
mod text;

use std::io::{self, Write};

pub use imitation::imitation_lines;
pub use json::json;
pub use text::text;

use super::visible;
use crate::debugger::Recording;
use crate::debugger::fix::Fix;
use crate::insight::diagnosis::Finding;

fn findings_with_fixes(recording: &Recording) -> impl Iterator<Item = (&Finding, Option<&Fix>)> {
    recording.inquiry().into_iter().flat_map(|inquiry| inquiry.entries())
}

/// One line a finding, in the form that editors read from a compiler.
pub fn short(out: &mut dyn Write, recording: &Recording) -> io::Result<()> {
    for (Finding { origin, kind, title, .. }, fix) in findings_with_fixes(recording) {
        let source = recording.trace.source(origin.file);
        let file = recording.snippet.root.join(source.label());
        let column = source.position(origin.span.start).column;
        let advice = fix.map(|fix| format!("; {}", fix.summary)).unwrap_or_default();
        let line = format!("{}:{}:{column}: {}: {title}{advice}", file.display(), origin.line, kind.name());
        writeln!(out, "{}", visible::line(&line))?;
    }
    Ok(())
}

/// The fix for the first finding that has one. Each fix was tried alone, so only one is given.
pub fn first_fix(recording: &Recording) -> Option<&Fix> {
    findings_with_fixes(recording).find_map(|(_, fix)| fix)
}
