//! Finds the next step that has some text in its value or its output.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::trace::query::Direction;
use crate::trace::{Event, StepId, Trace, Val};

/// How much of each value's `inspect` text is searched.
const REACH: usize = 200;

/// Text in lower case matches either case. This reads every step on the way, so `cancel` can end it early.
pub fn find(trace: &Trace, text: &str, from: StepId, direction: Direction, cancel: &AtomicBool) -> Option<StepId> {
    let any_case = !text.contains(char::is_uppercase);
    let occurs = |within: &str| if any_case { within.to_lowercase().contains(text) } else { within.contains(text) };
    let wanted = |&at: &StepId| {
        let shown = |value: Val| occurs(&trace.inspect(value.datum, at, REACH));
        let mut operands = trace.operands(at);
        occurs(&String::from_utf8_lossy(trace.output_in(at..at + 1)))
            || match trace.step(at).event {
                Event::Yield => operands.any(shown),
                Event::Call | Event::Mutate => shown(trace.value(at)) || operands.any(shown),
                _ => shown(trace.value(at)),
            }
    };
    let going = |_: &StepId| !cancel.load(Ordering::Relaxed);
    match direction {
        Direction::Forward => (from + 1..trace.len()).take_while(going).find(wanted),
        Direction::Backward => (0..from).rev().take_while(going).find(wanted),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::debugger::tests::record;

    #[test]
    fn values_and_output_are_found_in_both_directions() {
        let trace = record("a = :Fig\nb = 1\nputs [:f, :ig].join.then { 0 }\n$stdout.write('f', 'ig')").trace;
        let line = |text, from, direction| {
            find(&trace, text, from, direction, &AtomicBool::new(false)).map(|at| trace.line_at(trace.step(at).site))
        };
        assert_eq!(line("fig", 0, Direction::Forward), Some(3));
        assert_eq!(line("fig", trace.len(), Direction::Backward), Some(4));
        assert_eq!(line("Fig", trace.len(), Direction::Backward), Some(1));
        assert_eq!(line("pear", 0, Direction::Forward), None);
    }
}
