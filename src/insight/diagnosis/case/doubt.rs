//! How far an expression is from the failure. This ranks places and never rules one out: a statement that is
//! missing, or whose value was dropped, is in no slice.

use rustc_hash::FxHashSet;

use super::Case;
use crate::insight::diagnosis::checks::{Check, Symptom};
use crate::insight::diagnosis::evidence::site_count;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::odds::{self, Odds};
use crate::insight::diagnosis::origin::slice;
use crate::insight::diagnosis::symptom;
use crate::trace::{Site, Trace};

pub struct Doubt {
    /// The statements that had a part in the wrong value.
    sliced: FxHashSet<Site>,
    /// By site: how many failing checks, and how many checks in all, ran it.
    runs: Vec<(u32, u32)>,
    /// Whether the check ran a method of the user's.
    calls_a_method: bool,
}

impl Doubt {
    pub fn of(trace: &Trace, checks: &[Check], check: &Check) -> Doubt {
        let at = check.miss.as_ref().map_or(0, |miss| miss.step);
        let steps = slice(trace, symptom::wrong_values(trace, check), at).into_iter().chain([at]);
        let statements = steps.flat_map(|step| Expr::of_step(trace, step).outwards().filter(|it| it.is_statement()));
        Doubt {
            sliced: statements.map(Expr::site).collect(),
            runs: count_runs(trace, checks),
            calls_a_method: symptom::entries(trace, check).next().is_some(),
        }
    }
}

fn count_runs(trace: &Trace, checks: &[Check]) -> Vec<(u32, u32)> {
    let mut runs = vec![(0, 0); site_count(trace)];
    let mut last_check = vec![usize::MAX; runs.len()];
    for (index, check) in checks.iter().enumerate() {
        for step in check.steps.iter().cloned().flatten().filter(|&step| step < trace.len()) {
            let site = trace.step(step).site.0 as usize;
            if std::mem::replace(&mut last_check[site], index) != index {
                runs[site].0 += u32::from(!check.holds());
                runs[site].1 += 1;
            }
        }
    }
    runs
}

impl Case<'_> {
    pub(in crate::insight::diagnosis) fn is_in_slice(&self, expr: Expr) -> bool {
        self.doubt.sliced.contains(&expr.statement().site())
    }

    /// Whether an expression gives the very value that is compared, and no other check runs it. Adjusting such a
    /// value by a constant would only write the answer in.
    pub(in crate::insight::diagnosis) fn is_the_only_answer(&self, expr: Expr) -> bool {
        let Some((got, value)) = self.check.mismatch().and_then(|it| it.got).zip(self.value(expr)) else {
            return false;
        };
        let is_compared = got.datum == value.datum && expr.user().and_then(Expr::sides).is_none();
        is_compared && expr.innermost_loop().is_none() && self.runs_of(expr).is_none_or(|(_, all)| all <= 1)
    }

    /// How many failing checks, and how many checks in all, ran an expression.
    fn runs_of(&self, expr: Expr) -> Option<(u32, u32)> {
        let site = self.trace.step(self.reach.moment(expr)?).site;
        Some(self.doubt.runs[site.0 as usize])
    }

    pub(in crate::insight::diagnosis) fn distance(&self, expr: Expr) -> Odds {
        let is_off_the_line = self.crash.as_ref().is_some_and(|crash| crash.expr.statement() != expr.statement());
        let is_scenery = self.doubt.calls_a_method && expr.definition().is_none() && expr.holder().parent().is_none();
        let is_outside_the_loop = matches!(self.miss.symptom, Symptom::Endless) && !self.is_in_the_endless_loop(expr);
        let reasons = [
            (!self.is_in_slice(expr), odds::OUTSIDE_THE_SLICE),
            (is_off_the_line, odds::OFF_THE_RAISING_LINE),
            (is_scenery, odds::SCENERY),
            (is_outside_the_loop, odds::OUTSIDE_THE_SLICE),
        ];
        let fixed: Odds = reasons.iter().filter(|(applies, _)| *applies).map(|(_, odds)| odds).sum();
        fixed + self.vouching(expr)
    }

    /// Code that passing checks run too is less likely to be wrong.
    fn vouching(&self, expr: Expr) -> Odds {
        match self.runs_of(expr) {
            Some((failing, all)) if all > 0 => odds::RUN_BY_PASSING_CHECKS * (all - failing) as Odds / all as Odds,
            _ => odds::RUN_BY_PASSING_CHECKS / 2,
        }
    }

    fn is_in_the_endless_loop(&self, expr: Expr) -> bool {
        let running = self.trace.stack(self.miss.step).take(8).map(|at| Expr::at(self.trace, at.site));
        running.filter_map(Expr::innermost_loop).any(|walk| walk.contains(expr))
    }
}
