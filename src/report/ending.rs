//! What to say about a run that foldstep stopped.

use crate::insight::narration::grouped;
use crate::trace::{Ending, StopCause, Trace};

/// `None` unless the run was stopped, and somebody is there to be told.
pub fn stop_message(trace: &Trace) -> Option<String> {
    let Ending::Stopped(stop) = &trace.ending else { return None };
    let cause = match &stop.cause {
        StopCause::Unsupported(what) => format!("foldstep does not support {what}"),
        StopCause::Steps(limit) => format!("stopped at the limit of {} steps (--max-steps raises it)", grouped(limit)),
        StopCause::Memory(limit) => {
            format!("stopped at the memory limit of {} MiB (--max-memory raises it)", limit >> 20)
        }
        StopCause::Limit(sentence) => format!("stopped: {sentence}"),
        StopCause::Interrupted => "stopped at your request".into(),
        StopCause::OutputClosed => return None,
    };
    Some(format!("{}: {cause}", stop.place))
}
