//! How near a check came to holding, by which an edit is seen to get part of the way.

use crate::insight::diagnosis::checks::{Check, Symptom};
use crate::insight::diagnosis::expectation::literal::Literal;

/// Only the start of a long value is compared.
const COMPARED: usize = 300;

/// Greater is nearer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nearness {
    holds: bool,
    /// How many assertions of its example it got to.
    assertions: u32,
    stage: Stage,
    /// In tenths.
    likeness: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    #[default]
    Endless,
    Raised,
    OtherClass,
    SameClass,
}

impl Nearness {
    pub fn of(check: &Check) -> Nearness {
        let Some(miss) = &check.miss else { return Nearness { holds: true, ..Nearness::default() } };
        let (stage, likeness) = match &miss.symptom {
            Symptom::Endless => (Stage::Endless, 0),
            Symptom::Crash => (Stage::Raised, 0),
            Symptom::Message(_) => (Stage::OtherClass, 0),
            Symptom::Mismatch(mismatch) => compare(mismatch.wanted.as_deref().unwrap_or(""), &mismatch.got_text),
        };
        // An assertion that was reached and failed is no further on than an error just before it.
        let assertions = miss.assertions.saturating_sub(u32::from(stage > Stage::Raised));
        Nearness { holds: false, assertions, stage, likeness }
    }

    pub fn holds(self) -> bool {
        self.holds
    }

    /// Whether the check ran to its comparison, and the value was much like the one that it wants.
    pub fn is_close(self) -> bool {
        self.holds || (self.stage == Stage::SameClass && self.likeness >= 5)
    }
}

fn compare(wanted: &str, got: &str) -> (Stage, u8) {
    let (wanted_class, got_class) = (Literal::class_of_text(wanted), Literal::class_of_text(got));
    if wanted_class != got_class {
        return (Stage::OtherClass, 0);
    }
    // One wrong number is no nearer than another.
    if matches!(wanted_class, "Numeric" | "") {
        return (Stage::SameClass, 0);
    }
    let start = |text: &str| text.chars().take(COMPARED).collect::<String>();
    (Stage::SameClass, (strsim::normalized_levenshtein(&start(wanted), &start(got)) * 10.0) as u8)
}
