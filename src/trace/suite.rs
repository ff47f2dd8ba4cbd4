//! What a test library reported: its examples, and what failed in them.

use std::ops::Range;

use super::{StepId, Val};

/// An example of RSpec, or a test of minitest.
#[derive(Clone, Debug)]
pub struct Example {
    pub name: String,
    /// An index into [`Trace::files`](super::Trace::files).
    pub file: usize,
    pub line: u32,
    pub steps: Range<StepId>,
    /// The steps of the `before(:all)` hooks that ran for it.
    pub setups: Vec<Range<StepId>>,
    pub verdict: Verdict,
    /// How many of its assertions ran, whether or not they held.
    pub assertions: u32,
    /// An index into [`Trace::failures`](super::Trace::failures).
    pub failure: Option<usize>,
}

impl Example {
    /// Whether a step ran for it: in its body, or in a hook.
    pub fn runs(&self, step: StepId) -> bool {
        self.steps.contains(&step) || self.setups.iter().any(|setup| setup.contains(&step))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Passed,
    Failed,
    Skipped,
    /// The run stopped in it.
    Unfinished,
}

/// An exception, a failed assertion or any other, that ended a test or an entry of a transcript.
#[derive(Clone, Debug)]
pub struct Failure {
    pub step: StepId,
    pub message: String,
    pub comparison: Option<Comparison>,
}

/// What a failed assertion held against what.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub subject: Compared,
    pub got: Val,
    /// Completes "it should …": `be truthy`, `include 3`.
    pub phrase: String,
    /// For an assertion that names the whole value.
    pub wanted: Option<Val>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Compared {
    Value,
    /// Elements, in any order.
    Members,
    /// A piece of the value, as `include` asks for.
    Part,
    /// A piece that the value should not have.
    Absence,
    Output,
    /// The arguments of a mocked method.
    Arguments,
    /// What a block was given.
    Yields,
    /// An exception other than the one that was wanted.
    Raised,
}

/// The names that Ruby's "Did you mean?" offers for the exception that a step raised.
#[derive(Clone, Debug)]
pub struct Correction {
    pub step: StepId,
    pub name: String,
    pub suggestions: Vec<String>,
}
