//! The cause of one failed check. A rule speaks first if its mend works, then the search, and then a guess.

use std::sync::Arc;

use crate::debugger::fix::{self, Fix, Patch};
use crate::debugger::search::{self, Bench, Found};
use crate::debugger::{Progress, Recording};
use crate::insight::diagnosis::odds::{self, Odds};
use crate::insight::diagnosis::{Case, Check, CheckId, Finding, FindingKind, Hop, Imitation, Nearness, Rerun};

/// An edit that mends no check still names the suspect if it is at least this likely.
const WORST_HINT_ODDS: Odds = odds::USUAL;

/// So does one that mends the check, but is too doubtful to offer.
const WORST_MENDING_HINT_ODDS: Odds = odds::RARE + odds::OUTSIDE_THE_SLICE;

/// Another edit that mends the check makes its place a suspect unless its odds are this much worse.
const RIVALRY: Odds = odds::FAIR;

pub struct Cause {
    pub finding: Finding,
    pub fix: Option<Fix>,
    /// The failed checks that need no inquiry of their own.
    pub explains: Vec<CheckId>,
    /// The origins of the rules' findings that it takes the place of.
    replaced: Vec<Hop>,
}

struct Inquest<'r> {
    recording: &'r Recording,
    checks: &'r [Check],
    check: &'r Check,
    case: Case<'r>,
    bench: Bench<'r>,
    /// The rules' findings that bear on the check.
    rulings: Vec<&'r Finding>,
    progress: &'r Arc<Progress>,
}

impl Cause {
    /// `budget` is in steps.
    pub fn of(
        recording: &Recording,
        check: &Check,
        findings: &[Finding],
        budget: u64,
        progress: &Arc<Progress>,
    ) -> Option<Cause> {
        let checks = &recording.diagnosis().checks;
        let inquest = Inquest {
            recording,
            checks,
            check,
            case: Case::open(&recording.trace, checks, check)?,
            bench: Bench::new(recording, checks, check, progress),
            rulings: findings.iter().filter(|finding| finding.bears_on(&recording.trace, check)).collect(),
            progress,
        };
        let cause = inquest.conclude(budget)?;
        Some(Cause { finding: cause.finding.beside(inquest.imitation()), ..cause })
    }

    pub fn replaces(&self, finding: &Finding) -> bool {
        self.replaced.contains(&finding.origin) || finding.is_on_the_line_of(&self.finding.origin)
    }
}

impl Inquest<'_> {
    fn conclude(&self, mut budget: u64) -> Option<Cause> {
        let try_mends = |&finding| (finding, fix::by_rule(self.recording, finding, Some(self.check.id), self.progress));
        let ruled: Vec<(&Finding, Option<Fix>)> = self.rulings.iter().map(try_mends).collect();
        let is_proven = |(finding, fix): &&(&Finding, Option<Fix>)| {
            let is_final = finding.names_a_mistake() || !self.case.has_an_expectation();
            is_final && fix.as_ref().is_some_and(|fix| fix.verified)
        };
        if let Some((finding, fix)) = ruled.iter().find(is_proven) {
            return Some(self.cause(self.case.confirm(finding), fix.clone()));
        }

        let for_a_second_edit = budget / 2;
        let found = search::search(&self.bench, &self.case.candidates(), Nearness::of(self.check), &mut budget);
        let best = found.first();
        let ruling = ruled.iter().find(|(_, fix)| fix.as_ref().is_some_and(|fix| fix.verified));
        let cause = match (best.filter(|best| best.is_clean()), ruling) {
            (Some(best), Some((finding, fix))) if best.odds > odds::USUAL => {
                self.cause(self.case.confirm(finding), fix.clone())
            }
            (Some(best), _) => self.by_edit(best, None)?,
            (None, Some((finding, fix))) => self.cause(self.case.confirm(finding), fix.clone()),
            (None, None) => self.by_two_edits(&found, for_a_second_edit).or_else(|| self.in_doubt(&ruled, &found))?,
        };
        Some(Cause { finding: cause.finding.suspecting(self.suspects(&found, cause.fix.as_ref())), ..cause })
    }

    fn by_two_edits(&self, found: &[Found], budget: u64) -> Option<Cause> {
        let found = if self.case.has_an_expectation() { found } else { &[] };
        let pair = search::second_edit(&self.bench, self.checks, self.check, found, budget)?;
        let cause = self.by_edit(&pair.first, Some(pair.patch))?;
        Some(Cause { finding: Case::add_second(cause.finding, &pair.second), ..cause })
    }

    /// `patch` has a second edit in it too.
    fn by_edit(&self, found: &Found, patch: Option<Patch>) -> Option<Cause> {
        let own = Patch::of(self.recording, &found.candidate.mend)?;
        let run = self.bench.whole(own.program.clone());
        let (fix, fixed) = Fix::of(self.recording, patch.unwrap_or(own), Some(self.check.id), self.progress);
        let accused = self.case.accuse(&found.candidate, Some(&Rerun { trace: &run.trace, checks: &run.checks() }));
        let agrees = |ruling: &&&Finding| ruling.is_on_the_line_of(&accused.origin) && ruling.knows_better();
        let finding = self.rulings.iter().find(agrees).map_or(accused.clone(), |ruling| self.case.confirm(ruling));
        let remains = |ruling: &Finding| fixed.diagnosis().findings.iter().any(|it| it.title == ruling.title);
        let gone = self.rulings.iter().filter(|ruling| !remains(ruling)).map(|ruling| ruling.origin.clone());
        Some(Cause { replaced: gone.collect(), ..self.cause(finding, Some(fix)) })
    }

    /// No edit mends everything.
    fn in_doubt(&self, ruled: &[(&Finding, Option<Fix>)], found: &[Found]) -> Option<Cause> {
        // Leaving a search early is often just what was meant, so only a fix that does some good speaks against it.
        let is_founded =
            |(finding, fix): &&(&Finding, Option<Fix>)| finding.kind != FindingKind::EarlyExit || fix.is_some();
        let by_rule = |wanted: &dyn Fn(&Finding, Option<&Fix>) -> bool| {
            let (finding, fix) =
                ruled.iter().filter(is_founded).find(|(finding, fix)| wanted(finding, fix.as_ref()))?;
            Some(self.cause(self.case.confirm(finding), fix.clone()))
        };
        let mends_the_check = |fix: Option<&Fix>| fix.is_some_and(|fix| fix.tally.mended.contains(&self.check.id));
        let partial = || found.iter().find(|it| it.is_a_sensible_start());
        let is_a_hint = |it: &&Found| {
            let worst_odds = if it.is_harmless() { WORST_MENDING_HINT_ODDS } else { WORST_HINT_ODDS };
            it.odds <= worst_odds && it.nearness.is_close()
        };
        let hint = || self.case.suspect(self.case.place(&found.iter().find(is_a_hint)?.candidate));
        by_rule(&|_, fix| mends_the_check(fix))
            .or_else(|| self.by_edit(partial()?, None))
            .or_else(|| by_rule(&|finding, _| finding.names_a_mistake() && self.case.is_own(&finding.origin)))
            .or_else(|| self.by_edit(self.answer_to_the_error(found)?, None))
            .or_else(|| by_rule(&|finding, _| !finding.only_reports() && self.case.is_own(&finding.origin)))
            .or_else(|| Some(self.cause(hint().or_else(|| self.case.guess())?, None)))
            .or_else(|| by_rule(&|_, _| true))
    }

    /// The edit on the raising line that gets past the error, if no other that does is as likely.
    fn answer_to_the_error<'f>(&self, found: &'f [Found]) -> Option<&'f Found> {
        let answers = || found.iter().filter(|it| it.answers_the_error && it.tally.is_none());
        let best = answers().min_by_key(|it| (it.odds, std::cmp::Reverse(it.nearness)))?;
        let rivals = answers().filter(|it| (it.odds, it.nearness) == (best.odds, best.nearness));
        let is_in_place = self.rulings.iter().any(|it| it.is_on_the_line_of(&self.case.place(&best.candidate)));
        (rivals.count() == 1 && is_in_place).then_some(best)
    }

    /// With a verified fix, the other places where an edit works too. Without one, all that is in doubt.
    fn suspects(&self, found: &[Found], fix: Option<&Fix>) -> Vec<Hop> {
        let place = |it: &Found| self.case.place(&it.candidate);
        let best = found.first().map_or(0, |best| best.odds);
        let rivals = found.iter().filter(|it| it.is_clean() && it.odds <= best + RIVALRY).map(place);
        if fix.is_some_and(|fix| fix.verified) {
            return rivals.collect();
        }
        let partial = found.iter().filter(|it| it.is_harmless()).map(place).take(1);
        let rulings = self.rulings.iter().map(|it| it.origin.clone()).filter(|origin| self.case.is_own(origin));
        partial.chain(rulings).chain(self.case.likely_places()).collect()
    }

    fn cause(&self, finding: Finding, fix: Option<Fix>) -> Cause {
        let mut explains = vec![self.check.id];
        explains.extend(fix.iter().flat_map(|fix| &fix.tally.mended));
        if !fix.as_ref().is_some_and(|fix| fix.verified) {
            explains.extend(self.case.checks_through(&finding.origin, self.checks));
        }
        Cause { replaced: Vec::new(), finding, fix, explains }
    }

    fn imitation(&self) -> Option<Imitation> {
        let (imitator, program) = self.case.imitators().into_iter().find_map(|imitator| {
            let program = self.recording.edit(&imitator.mend)?;
            self.bench.nearness(program.clone()).holds().then_some((imitator, program))
        })?;
        let run = self.bench.whole(program);
        self.case.imitation(&imitator, &Rerun { trace: &run.trace, checks: &run.checks() })
    }
}
