//! A finding made of an edit that mends a check.

use super::Case;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::{Candidate, Check, Contrast, Finding, Hop, symptom, words};
use crate::trace::Trace;

/// The run of an edited program.
pub struct Rerun<'r> {
    pub trace: &'r Trace,
    pub checks: &'r [Check],
}

impl Case<'_> {
    /// Where a candidate points.
    pub fn place(&self, candidate: &Candidate) -> Hop {
        let expr = Expr::at(self.trace, candidate.site);
        let step = self.moment(expr).unwrap_or(self.miss.step);
        Hop::within(expr, candidate.span, step, candidate.summary())
    }

    /// `rerun` is the run with the candidate's edit, if that is worth comparing.
    pub fn accuse(&self, candidate: &Candidate, rerun: Option<&Rerun>) -> Finding {
        let statement = Expr::at(self.trace, candidate.site).statement();
        let parting = rerun.and_then(|rerun| self.parting(&candidate.mend, rerun));
        let mut origin = self.place(candidate);
        let is_there = |step| statement.contains(Expr::of_step(self.trace, step));
        origin.step = parting.as_ref().map(|it| it.step).filter(|&step| is_there(step)).unwrap_or(origin.step);

        let evidence = parting.as_ref().filter(|_| !candidate.is_self_evident);
        let evidence = evidence.map(|it| format!("{} (with the fix: {}).", it.event, it.mended));
        let sentences = [Some(candidate.lesson.clone()), evidence, Some(self.consequence())];
        let explanation = sentences.into_iter().flatten().collect::<Vec<_>>().join(" ");

        let first_hop =
            parting.as_ref().map(|it| Hop::of_step(self.trace, it.step, words::tidied(format!("{}.", it.event))));
        let later = first_hop.as_ref().map_or(origin.step, |hop| hop.step + 1);
        let finding = Finding::new(candidate.kind, &candidate.title, explanation, origin);
        let finding = Finding { iteration: parting.and_then(|it| it.iteration), ..finding };
        self.concluded(finding.through(first_hop).mended_by([candidate.mend.clone()]), later)
    }

    /// Adds what the check wanted to a rule's finding.
    pub fn confirm(&self, finding: &Finding) -> Finding {
        Finding { contrast: Contrast::of(self.check), ..finding.clone() }
    }

    /// For a fix of two edits. `second` was proposed for the program with the first one in it.
    pub fn add_second(finding: Finding, second: &Candidate) -> Finding {
        let explanation =
            format!("{} A second mistake shows once that is mended. {}", finding.explanation, second.lesson);
        Finding { explanation, ..finding }
    }

    /// How the check failed, in a sentence.
    pub(super) fn consequence(&self) -> String {
        match &self.crash {
            Some(crash) if self.code.contains(&crash.expr) && crash.expr.body().is_none() => {
                format!("{} on line {} raised {}.", words::code(crash.expr), crash.expr.line(), crash.headline())
            }
            _ => symptom::sentence(self.trace, self.check),
        }
    }

    /// With the path from a step to the failure.
    pub(super) fn concluded(&self, finding: Finding, from: u32) -> Finding {
        let finding = finding.through(symptom::path(self.trace, self.check, from));
        Finding { contrast: Contrast::of(self.check), crash: self.crash.as_ref().map(|crash| crash.step), ..finding }
    }
}
