//! What went wrong in a run and where it began: value origins, findings, expected values and likely mends.

mod evidence;
mod expectation;
mod expr;
mod finding;
mod hop;
mod mend;
mod methods;
mod notes;
mod origin;
mod results;
mod rules;
mod words;

pub use expectation::Expectation;
pub use finding::{Finding, FindingKind};
pub use hop::Hop;
pub use mend::Mend;
pub use notes::{Uncalled, library_note};
pub use origin::{changes, nil_birth, origin};
pub use results::FoldResult;

use crate::trace::Trace;
use evidence::Evidence;
use expr::Expr;

#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    /// The root cause first, and each cause once.
    pub findings: Vec<Finding>,
    /// In the order of their lines.
    pub expectations: Vec<Expectation>,
    /// What the folds outside any other loop returned.
    pub folds: Vec<FoldResult>,
    /// Sentences about what is no mistake.
    pub notes: Vec<String>,
    /// The program uses a library that foldstep cannot run.
    pub lacks_a_library: bool,
    pub uncalled: Option<Uncalled>,
}

pub fn diagnose(trace: &Trace) -> Diagnosis {
    if trace.is_empty() {
        return Diagnosis::default();
    }
    let comments = expectation::comments(trace);
    let suspects = Expr::roots(trace).flat_map(Expr::descendants).filter(|&expr| rules::watches(expr));
    let evidence = Evidence::gather(trace, suspects.chain(comments.iter().flat_map(|it| it.subjects())).collect());
    let expectations: Vec<_> = comments.iter().filter_map(|comment| comment.check(&evidence)).collect();
    let findings = rules::judge(&evidence, &expectations);
    let uncalled = Uncalled::in_run(trace);
    let lacked = evidence.lacked.first().map(|&(name, library)| notes::library_sentence(name, library));
    Diagnosis {
        findings,
        expectations,
        folds: results::of_folds(&evidence),
        lacks_a_library: lacked.is_some(),
        notes: lacked.into_iter().chain(uncalled.iter().map(Uncalled::sentence)).collect(),
        uncalled,
    }
}
