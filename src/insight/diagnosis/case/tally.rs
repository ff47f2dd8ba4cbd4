//! What an edit did to all the checks of a run.

use std::collections::BTreeSet;

use crate::insight::diagnosis::checks::{Check, CheckId};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::{Case, Hop, symptom, words};
use crate::trace::{CalleeKind, FrameId, Trace};

#[derive(Clone, Debug, Default)]
pub struct Tally {
    /// They failed, and now hold.
    pub mended: Vec<CheckId>,
    /// How many held, and no longer do.
    pub broken: usize,
    /// They run an edited method, and fail.
    pub unmet: Vec<CheckId>,
    /// Every check that calls the same methods as a mended one holds. What still fails is a test of something else.
    pub settles_its_subject: bool,
    /// How many hold now.
    pub holding: usize,
    /// How many fail now, for whatever reason.
    pub failing: usize,
    counts_examples: bool,
}

impl Tally {
    /// `methods` are the names of the edited methods, with `None` for code that is in no method.
    pub fn between(before: &[Check], edited: &Trace, after: &[Check], methods: &[Option<&str>]) -> Tally {
        let now = |id: CheckId| after.iter().find(|check| check.id == id);
        let holds_now = |check: &&Check| now(check.id).is_some_and(Check::holds);
        let is_concerned = |check: &&Check| {
            let is_a_new_error = check.id == CheckId::Ending;
            is_a_new_error || methods.iter().any(|name| name.is_none_or(|name| runs_method(edited, check, name)))
        };
        let failing = || after.iter().filter(|check| !check.holds());
        let vanished = || before.iter().filter(|check| now(check.id).is_none() && check.id != CheckId::Ending);
        let mended: Vec<CheckId> =
            before.iter().filter(|check| !check.holds()).filter(holds_now).map(|check| check.id).collect();
        let first_subject = mended.first().and_then(|&id| now(id)).map(|check| subject(edited, check));
        Tally {
            settles_its_subject: first_subject.is_some_and(|own| failing().all(|it| subject(edited, it) != own)),
            mended,
            broken: before.iter().filter(|check| check.holds() && !holds_now(check)).count(),
            unmet: failing().filter(is_concerned).chain(vanished()).map(|check| check.id).collect(),
            holding: after.iter().filter(|check| check.holds() && check.id != CheckId::Ending).count(),
            failing: failing().chain(vanished()).count(),
            counts_examples: !edited.examples.is_empty(),
        }
    }

    /// Nothing that held is broken, and every check that runs an edited method holds.
    pub fn is_clean(&self) -> bool {
        self.broken == 0 && self.unmet.is_empty()
    }

    /// Exactly what the edit does, to follow "it".
    pub fn sentence(&self) -> String {
        let (noun, verb) = if self.counts_examples { ("example", "pass") } else { ("expectation", "hold") };
        let mended = self.mended.len();
        let still_failing = self.failing.saturating_sub(self.broken);
        let gain = match (mended, still_failing) {
            (0, _) => format!("makes no failing {noun} {verb}"),
            _ if self.holding == 0 => "lets the program run to its end".into(),
            (1, 0) => format!("makes the failing {noun} {verb}"),
            (_, 0) => format!("makes all {mended} failing {noun}s {verb}"),
            _ => format!("makes {mended} of {} failing {noun}s {verb}", mended + still_failing),
        };
        match self.broken {
            0 if still_failing > 0 && self.is_clean() => {
                format!("{gain}; what still fails does not run the edited code")
            }
            0 => gain,
            broken => format!("{gain}, and breaks {}", words::count(broken, noun)),
        }
    }
}

impl Case<'_> {
    /// The failed checks that run the method which a place is in.
    pub fn checks_through(&self, place: &Hop, checks: &[Check]) -> Vec<CheckId> {
        let holds_it = |it: &&Expr| it.file == place.file && it.span().contains(place.span);
        let Some(name) = self.code.iter().filter(holds_it).filter_map(|it| it.defined_name()).next_back() else {
            return Vec::new();
        };
        checks
            .iter()
            .filter(|check| !check.holds() && runs_method(self.trace, check, name))
            .map(|check| check.id)
            .collect()
    }
}

fn runs_method(trace: &Trace, check: &Check, name: &str) -> bool {
    let first_after = |step| trace.frames().partition_point(|frame| frame.start < step) as FrameId;
    let mut frames = check.steps.iter().flat_map(|steps| first_after(steps.start)..first_after(steps.end));
    frames.any(|frame| {
        let callee = trace.callee(frame);
        callee.kind == CalleeKind::Method && callee.body.is_some() && callee.name.as_str() == name
    })
}

/// The user's methods that a check calls itself.
fn subject(trace: &Trace, check: &Check) -> BTreeSet<&'static str> {
    symptom::entries(trace, check).map(|frame| trace.callee(frame).name.as_str()).collect()
}
