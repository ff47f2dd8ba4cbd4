//! What went wrong in a run and where it began: value origins, findings, expected values and likely mends.

mod case;
mod checks;
mod claim;
mod difference;
mod edits;
mod evidence;
mod expectation;
mod expr;
mod finding;
mod hop;
mod imitation;
mod mend;
mod methods;
mod notes;
pub mod odds;
mod origin;
mod results;
mod rules;
mod symptom;
mod territory;
mod words;

pub use case::{Case, Nearness, Rerun, Tally, Untidiness};
pub use checks::{Check, CheckId, checks};
pub use claim::Claim;
pub use edits::Candidate;
pub use expectation::{Expectation, Unchecked};
pub use finding::{Finding, FindingKind};
pub use hop::Hop;
pub use imitation::Imitation;
pub use mend::Mend;
pub use notes::{Uncalled, library_note};
pub use origin::{Relation, changes, nil_birth, origin, sources};
pub use results::FoldResult;
pub use symptom::Contrast;

use crate::trace::Trace;
use evidence::Evidence;
use expectation::Expectations;
use expr::Expr;

#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    /// What the record alone shows: the root cause first, and each cause once.
    pub findings: Vec<Finding>,
    pub checks: Vec<Check>,
    /// In the order of their lines.
    pub expectations: Vec<Expectation>,
    pub unchecked: Vec<Unchecked>,
    /// What the folds outside any other loop returned.
    pub folds: Vec<FoldResult>,
    /// Sentences about what is no mistake.
    pub notes: Vec<String>,
    /// The program uses a library that foldstep cannot run.
    pub lacks_a_library: bool,
    pub uncalled: Option<Uncalled>,
}

/// `given` is the value of `--expect`.
pub fn diagnose(trace: &Trace, given: Option<&str>) -> Diagnosis {
    if trace.is_empty() {
        return Diagnosis::default();
    }
    let expectations = Expectations::of(trace, given);
    let mut checks = checks::of(trace, &expectations);
    checks.retain(|check| check.crash(trace).is_none_or(|crash| !notes::is_lacked(trace, crash.step)));
    let suspects = Expr::roots(trace).flat_map(Expr::descendants).filter(|&expr| rules::watches(expr));
    let mut evidence = Evidence::gather(trace, suspects.collect());
    let lack = evidence.crashes.iter().find(|crash| notes::is_lacked(trace, crash.step));
    let lack = lack
        .and_then(|crash| notes::library_for(trace, crash.step))
        .map(|(name, library)| notes::library_sentence(name, library));
    let is_excused = |step| notes::is_lacked(trace, step) || checks::is_a_failed_guard(trace, &expectations, step);
    evidence.crashes.retain(|crash| !is_excused(crash.step));
    let uncalled = Uncalled::in_run(trace);
    Diagnosis {
        findings: rules::judge(&evidence, &checks),
        checks,
        expectations: expectations.checked,
        unchecked: expectations.unchecked,
        folds: results::of_folds(&evidence),
        lacks_a_library: lack.is_some(),
        notes: lack.into_iter().chain(uncalled.iter().map(Uncalled::sentence)).collect(),
        uncalled,
    }
}
