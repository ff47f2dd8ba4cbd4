//! `foldstep why`: what went wrong and where it began, as text or as JSON.

mod excerpt;
mod json;
mod text;

use std::sync::Arc;

pub use json::json;
pub use text::text;

use crate::debugger::Recording;
use crate::debugger::fix::{self, Fix};
use crate::insight::diagnosis::Finding;

/// Each fix costs a re-run or several, so only this many findings get one.
const FIXES: usize = 8;

fn findings_with_fixes(recording: &Recording) -> impl Iterator<Item = (&Finding, Option<Fix>)> {
    let findings = recording.diagnosis().findings.iter().enumerate();
    findings.map(|(index, finding)| {
        (finding, (index < FIXES).then(|| fix::try_fix(recording, finding, &Arc::default())).flatten())
    })
}
