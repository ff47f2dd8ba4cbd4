//! From a diagnosis to causes and fixes: each failed check is looked into by re-runs.

mod cause;

use std::sync::Arc;

use super::fix::{self, Fix};
use super::{Progress, Recording};
use crate::insight::diagnosis::{Check, CheckId, Finding};
use cause::Cause;

/// The steps that the search may spend on each failed check that it looks into; two or three seconds for the first.
const BUDGETS: [u64; 3] = [70_000_000, 8_000_000, 4_000_000];

/// Each fix costs a re-run or several, so only this many findings get one.
const FIXES: usize = 8;

#[derive(Default)]
pub struct Inquiry {
    /// The cause of the first failure comes first.
    pub findings: Vec<Finding>,
    /// One for each finding.
    pub fixes: Vec<Option<Fix>>,
}

impl Inquiry {
    /// Another thread may watch `progress`, or cancel through it.
    pub fn of(recording: &Recording, progress: &Arc<Progress>) -> Inquiry {
        let diagnosis = recording.diagnosis();
        let mut failed: Vec<&Check> = diagnosis.checks.iter().filter(|check| !check.holds()).collect();
        // A failing example is what the user is asking about, more than a comment in the code that it tests.
        failed.sort_by_key(|check| !matches!(check.id, CheckId::Example(_)));
        let mut inquiry = Inquiry::default();
        let mut others = diagnosis.findings.clone();
        let mut explained: Vec<CheckId> = Vec::new();
        let mut budgets = BUDGETS.into_iter();
        for check in &failed {
            if explained.contains(&check.id) {
                continue;
            }
            let Some(budget) = budgets.next() else { break };
            let Some(cause) = Cause::of(recording, check, &others, budget, progress) else { continue };
            explained.extend(&cause.explains);
            others.retain(|other| !cause.replaces(other));
            if !inquiry.findings.iter().any(|known| known.is_on_the_line_of(&cause.finding.origin)) {
                inquiry.add(cause.finding, cause.fix);
            }
        }
        for finding in others {
            let borne_on: Vec<CheckId> =
                failed.iter().filter(|it| finding.bears_on(&recording.trace, it)).map(|it| it.id).collect();
            let is_explained = !borne_on.is_empty() && borne_on.iter().all(|id| explained.contains(id));
            if !is_explained || finding.names_a_mistake() {
                let fix = (inquiry.findings.len() < FIXES).then(|| fix::by_rule(recording, &finding, None, progress));
                inquiry.add(finding, fix.flatten());
            }
        }
        inquiry
    }

    fn add(&mut self, finding: Finding, fix: Option<Fix>) {
        self.findings.push(finding);
        self.fixes.push(fix);
    }

    pub fn entries(&self) -> impl Iterator<Item = (&Finding, Option<&Fix>)> {
        self.findings.iter().zip(self.fixes.iter().map(Option::as_ref))
    }
}
