//! What a person would see of two runs, where they differ.

use crate::trace::query::shortened;
use crate::trace::{Ending, Trace};

/// How many lines of a result are shown, and how much of each.
const LINES: usize = 6;
const WIDTH: usize = 200;

/// What each run came to: output, then an error or the last value.
pub fn before_and_after(before: &Trace, after: &Trace) -> (String, String) {
    differences(outcome(before), outcome(after))
}

pub fn is_the_same(before: &Trace, after: &Trace) -> bool {
    outcome(before) == outcome(after)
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
