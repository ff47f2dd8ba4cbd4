//! A fix: an edited file, and what a whole re-run with it showed. The user's file is never touched.

use std::sync::Arc;

use super::{Options, Progress, Recording, outcome, patch};
use crate::insight::diagnosis::{Check, CheckId, Finding, Mend, Tally};
use crate::syntax::Program;
use crate::trace::{Ending, Trace};

/// A patched run may take this many times the steps of the original, and this many more, before it counts as endless.
const STEP_FACTOR: u64 = 20;
const STEP_ALLOWANCE: u64 = 3_000_000;

#[derive(Clone)]
pub struct Fix {
    /// An instruction: "end the block with `total`".
    pub summary: String,
    /// In the unified format, and in the file's own encoding.
    pub diff: Vec<u8>,
    /// What each run came to, where the two differ: output, then an error or the last value.
    pub before: String,
    pub after: String,
    /// The failure is gone, nothing that passed now fails, and every check that runs an edited method holds.
    pub verified: bool,
    /// A sentence on exactly what the re-run showed.
    pub verdict: String,
    pub(super) tally: Tally,
    program: Arc<Program>,
}

/// An edited file that is to be tried.
pub(super) struct Patch {
    pub summary: String,
    /// An index into [`Trace::files`].
    pub file: usize,
    pub program: Arc<Program>,
    pub methods: Vec<Option<&'static str>>,
}

impl Patch {
    pub fn of(recording: &Recording, mend: &Mend) -> Option<Patch> {
        let program = recording.edit(mend).filter(|_| !mend.touches_a_test(&recording.trace))?;
        Some(Patch { summary: mend.summary.clone(), file: mend.file, program, methods: mend.methods(&recording.trace) })
    }
}

impl Fix {
    /// It is verified if it mends `failure` cleanly. The run is the patched one.
    pub(super) fn of(
        recording: &Recording,
        patch: Patch,
        failure: Option<CheckId>,
        progress: &Arc<Progress>,
    ) -> (Fix, Recording) {
        let run = record(recording, patch.program.clone(), progress);
        let (old_checks, new_checks) = (&recording.diagnosis().checks, run.checks());
        let tally = Tally::between(old_checks, &run.trace, &new_checks, &patch.methods);
        let verified = tally.is_clean() && failure.is_none_or(|id| tally.mended.contains(&id));
        let (before, after) = outcome::before_and_after(&recording.trace, &run.trace);
        let diff = patch::between(recording.trace.source(patch.file), patch.program.source.text());
        let opening = if verified { "Verified by a re-run" } else { "Not verified" };
        let is_it = |check: &&Check| Some(check.id) == failure;
        let failed = old_checks.iter().find(is_it).zip(new_checks.iter().find(is_it));
        let gets_further = failed.is_some_and(|(old, new)| old.raised_short_of(&recording.trace, new, &run.trace));
        let gain = if gets_further && tally.mended.is_empty() { "gets past this error, but " } else { "" };
        let verdict = format!("{opening}: it {gain}{}.", tally.sentence());
        (Fix { summary: patch.summary, diff, before, after, verified, verdict, tally, program: patch.program }, run)
    }

    pub fn diff_text(&self) -> String {
        String::from_utf8_lossy(&self.diff).into_owned()
    }

    /// Records the patched program. Another thread may watch `progress`, or cancel through it.
    pub fn run(&self, original: &Recording, progress: &Arc<Progress>) -> Recording {
        record(original, self.program.clone(), progress)
    }
}

fn record(original: &Recording, program: Arc<Program>, progress: &Arc<Progress>) -> Recording {
    let steps = u64::from(original.trace.len()) * STEP_FACTOR + STEP_ALLOWANCE;
    original.rerun(program, steps, Options { progress: progress.clone(), ..Options::default() })
}

/// The first of a rule's mends that a re-run verifies, or else the first that does any good. `failure` is the check
/// that the finding should account for.
pub(super) fn by_rule(
    recording: &Recording,
    finding: &Finding,
    failure: Option<CheckId>,
    progress: &Arc<Progress>,
) -> Option<Fix> {
    let bears_on_no_check = !recording.diagnosis().checks.iter().any(|it| finding.bears_on(&recording.trace, it));
    let mut fallback = None;
    for mend in &finding.mends {
        let Some(patch) = Patch::of(recording, mend) else { continue };
        let (mut fix, run) = Fix::of(recording, patch, failure, progress);
        let objection = objection(recording, finding, mend, &run);
        let has_no_other_proof = fix.tally.holding == 0 || fix.tally.mended.is_empty();
        if (fix.verified && has_no_other_proof) || (bears_on_no_check && fix.tally.broken == 0) {
            fix.verified = objection.is_none();
            fix.verdict = objection.map_or(GONE.into(), |objection| format!("Not verified: {objection}."));
        }
        if fix.verified {
            return Some(fix);
        }
        if fix.tally.broken == 0 && (!fix.tally.mended.is_empty() || objection.is_none_or(|it| it == SOMETHING_ELSE)) {
            fallback.get_or_insert(fix);
        }
    }
    fallback
}

const GONE: &str = "Verified by a re-run: the finding is gone. Check that the new result is the one you want.";
const SOMETHING_ELSE: &str = "the finding is gone, but something else goes wrong in the re-run";

/// Whatever the patched run still finds must have been found before, and be something else.
fn objection(original: &Recording, finding: &Finding, mend: &Mend, patched: &Recording) -> Option<&'static str> {
    let is_same = |old: &Finding, new: &Finding| {
        let start = old.origin.span.start;
        let start = if old.origin.file == mend.file { mend.moved(start) } else { start };
        (old.kind, old.origin.file, start) == (new.kind, new.origin.file, new.origin.span.start)
    };
    let remaining = &patched.diagnosis().findings;
    let is_known = |new: &Finding| original.diagnosis().findings.iter().any(|old| is_same(old, new));
    let stopped = |trace: &Trace| matches!(trace.ending, Ending::Stopped(_));
    if remaining.iter().any(|new| is_same(finding, new)) {
        return Some("the finding is still there");
    }
    if outcome::is_the_same(&original.trace, &patched.trace) {
        return Some("the run comes to just what it did before");
    }
    let is_worse = !remaining.iter().all(is_known) || (stopped(&patched.trace) && !stopped(&original.trace));
    is_worse.then_some(SOMETHING_ELSE)
}
