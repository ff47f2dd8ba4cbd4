//! Trying a finding's mends by running the patched snippet. The user's file is never touched.

use std::sync::Arc;

use super::{Options, Progress, Recording, patch, snippet};
use crate::insight::diagnosis::{Finding, Mend};
use crate::trace::query::shortened;
use crate::trace::{Ending, Trace};

/// A patched run may take this many times the steps of the original, and this many more, before it counts as endless.
const STEP_FACTOR: u64 = 20;
const STEP_ALLOWANCE: u64 = 3_000_000;

/// How many lines of a result are shown, and how much of each.
const LINES: usize = 6;
const WIDTH: usize = 200;

pub struct Fix {
    /// An instruction: "end the block with `total`".
    pub summary: String,
    /// In the unified format.
    pub diff: String,
    /// What each run came to, where the two differ: output, then an error or the last value.
    pub before: String,
    pub after: String,
    /// The finding is gone and nothing new went wrong. That does not make the result right.
    pub verified: bool,
    pub run: Recording,
}

/// The first of the finding's mends that a re-run verifies, or else the first that parses. Another thread may
/// watch `progress`, or cancel through it.
pub fn try_fix(recording: &Recording, finding: &Finding, progress: &Arc<Progress>) -> Option<Fix> {
    let mut fallback = None;
    for fix in finding.mends.iter().filter_map(|mend| attempt(recording, finding, mend, progress.clone())) {
        if fix.verified {
            return Some(fix);
        }
        fallback.get_or_insert(fix);
    }
    fallback
}

fn attempt(recording: &Recording, finding: &Finding, mend: &Mend, progress: Arc<Progress>) -> Option<Fix> {
    let source = recording.trace.source(mend.file);
    let text = mend.apply(source.text())?;
    let diff = String::from_utf8_lossy(&patch::between(source, &text)).into_owned();
    let steps = u64::from(recording.trace.len()) * STEP_FACTOR + STEP_ALLOWANCE;
    let run = recording.rerun(
        snippet::parse(source.with_text(text)).ok()?,
        steps,
        Options { progress, ..Options::default() },
    );
    let (before, after) = differences(outcome(&recording.trace), outcome(&run.trace));
    let verified = is_verified(recording, finding, mend, &run);
    Some(Fix { summary: mend.summary.clone(), diff, before, after, verified, run })
}

/// Whatever the patched run still finds must have been found before, and be something else.
fn is_verified(original: &Recording, finding: &Finding, mend: &Mend, patched: &Recording) -> bool {
    let is_same = |old: &Finding, new: &Finding| {
        let start =
            if old.origin.file == mend.file { mend.moved(old.origin.span.start) } else { old.origin.span.start };
        (old.kind, old.origin.file, start) == (new.kind, new.origin.file, new.origin.span.start)
    };
    let others = || original.diagnosis().findings.iter().filter(|old| old.origin != finding.origin);
    let is_known = |new: &Finding| others().any(|old| is_same(old, new));

    let stopped = |trace: &Trace| matches!(trace.ending, Ending::Stopped(_));
    let remaining = &patched.diagnosis().findings;
    remaining.iter().all(is_known) && (!stopped(&patched.trace) || stopped(&original.trace))
}

/// What a person would see of a run, line by line.
fn outcome(trace: &Trace) -> Vec<String> {
    let output = String::from_utf8_lossy(trace.output());
    let mut lines: Vec<String> = output.lines().filter(|line| !line.is_empty()).map(String::from).collect();
    // A test run comes down to its counts.
    let is_summary =
        |line: &String| line.starts_with(|first: char| first.is_ascii_digit()) && line.contains(" failure");
    if let Some(summary) =
        lines.iter().rposition(is_summary).filter(|_| trace.assertions > 0 || !trace.failures.is_empty())
    {
        return vec![lines.swap_remove(summary)];
    }
    match (&trace.ending, trace.last_value) {
        (Ending::Raised(error), _) => {
            lines.push(format!("{}: {}", error.class, error.message.lines().next().unwrap_or("")))
        }
        (Ending::Stopped(stop), _) => lines.push(format!("(stopped at {})", stop.place)),
        (_, Some(last)) if lines.is_empty() => {
            lines.push(format!("=> {}", trace.preview(trace.val(last).datum, trace.len().saturating_sub(1), WIDTH)));
        }
        _ => {}
    }
    lines
}

/// The lines from the first that differs to the last that differs; the last lines, if none does.
fn differences(before: Vec<String>, after: Vec<String>) -> (String, String) {
    let shorter = before.len().min(after.len());
    let same_start =
        before.iter().zip(&after).take_while(|(old, new)| old == new).count().min(shorter.saturating_sub(1));
    let same_end = before.iter().rev().zip(after.iter().rev()).take_while(|(old, new)| old == new).count();
    let same_end = same_end.min((shorter - same_start).saturating_sub(1));
    (excerpt(&before[same_start..before.len() - same_end]), excerpt(&after[same_start..after.len() - same_end]))
}

fn excerpt(lines: &[String]) -> String {
    let cut = |line: &String| shortened(line.clone(), WIDTH);
    match lines {
        [] => "(nothing printed)".into(),
        [early @ .., last] if lines.len() > LINES => {
            let gap = format!("… {} more lines", lines.len() - LINES + 1);
            early[..LINES - 2].iter().map(cut).chain([gap, cut(last)]).collect::<Vec<_>>().join("\n")
        }
        _ => lines.iter().map(cut).collect::<Vec<_>>().join("\n"),
    }
}
