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
