//! Going on to a second edit, where one gets part of the way.

use super::{Bench, Found, search};
use crate::debugger::fix::Patch;
use crate::insight::diagnosis::odds::{self, Odds};
use crate::insight::diagnosis::{Candidate, Case, Check, Nearness};

/// How many first edits are followed up.
const FIRST_EDITS: usize = 4;

/// Two unlikely edits can cancel out and pass by accident, so each must be at least this likely.
const WORST_ODDS: Odds = odds::FAIR + odds::OUTSIDE_THE_SLICE;

pub struct Pair {
    pub first: Found,
    pub second: Candidate,
    pub patch: Patch,
    odds: Odds,
}

/// The likeliest two edits that mend everything that runs them.
pub fn second_edit(bench: &Bench, checks: &[Check], check: &Check, found: &[Found], budget: u64) -> Option<Pair> {
    let is_a_step = |it: &Found| it.candidate.is_self_evident || it.nearness.is_close();
    let likely = || found.iter().filter(|it| it.odds <= WORST_ODDS && is_a_step(it));
    let likeliest = likely().min_by_key(|it| it.odds);
    let is_another = |it: &&Found| likeliest.is_none_or(|likeliest| !std::ptr::eq(likeliest, *it));
    let firsts = likeliest.into_iter().chain(likely().filter(is_another)).take(FIRST_EDITS);
    let pairs = firsts.filter_map(|first| follow_up(bench, checks, check, first, budget / FIRST_EDITS as u64));
    pairs.min_by_key(|pair| pair.odds)
}

fn follow_up(bench: &Bench, before: &[Check], check: &Check, first: &Found, mut budget: u64) -> Option<Pair> {
    let patch = Patch::of(bench.recording, &first.candidate.mend)?;
    let run = bench.whole(patch.program.clone());
    let checks = run.checks();
    let next = first.tally.as_ref().and_then(|tally| tally.unmet.first().copied()).unwrap_or(check.id);
    let next = checks.iter().find(|it| it.id == next)?;
    let mut candidates = Case::open(&run.trace, &checks, next)?.candidates();
    candidates.retain(|it| it.odds <= WORST_ODDS && it.mend.file == patch.file);

    let bench = Bench::new(&run, &checks, next, bench.progress).after_an_edit(before, patch.methods.clone());
    let found = search(&bench, &candidates, Nearness::of(next), &mut budget);
    let mends_both =
        |it: &Found| it.is_clean() && it.tally.as_ref().is_some_and(|tally| tally.mended.contains(&check.id));
    let second = found.into_iter().find(mends_both).filter(|it| it.odds <= WORST_ODDS)?;
    let later = Patch::of(&run, &second.candidate.mend)?;
    let summary = format!("{}, and {}", patch.summary, later.summary);
    let patch = Patch { summary, methods: [patch.methods, later.methods].concat(), ..later };
    Some(Pair { first: first.clone(), odds: first.odds + second.odds, second: second.candidate, patch })
}
