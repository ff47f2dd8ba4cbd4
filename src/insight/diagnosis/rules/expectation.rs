//! `expectation`: a check failed, and nothing more is known yet.
//!
//! ```ruby
//! [1, 2, 3].inject(:+) # => 7
//! ```

use crate::insight::diagnosis::checks::{Check, Symptom};
use crate::insight::diagnosis::{Contrast, Finding, FindingKind, Hop, symptom};
use crate::trace::Trace;

/// `None` for a check that holds, or that an exception or a stop ended.
pub fn of_check(trace: &Trace, check: &Check) -> Option<Finding> {
    let title = match &check.miss.as_ref()?.symptom {
        Symptom::Mismatch(_) => "the value is not the expected one",
        Symptom::Message(message) if !message.is_empty() => "an assertion failed",
        _ => return None,
    };
    let at = Hop { text: "this does not hold".into(), ..symptom::hop(trace, check)? };
    let finding = Finding::new(FindingKind::Expectation, title, symptom::sentence(trace, check), at);
    Some(
        Finding { check: Some(check.id), contrast: Contrast::of(check), ..finding }
            .through(symptom::path(trace, check, 0)),
    )
}
