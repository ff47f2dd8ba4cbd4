//! The search for an edit that mends a check: the likeliest first, on all cores, until the budget is spent.
//!
//! Edits are tried in batches and the budget counts steps, so neither the clock nor the number of cores changes
//! the result.

mod second;
mod trial;

use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

pub use second::second_edit;
pub use trial::Bench;

use crate::insight::diagnosis::odds::{self, Odds};
use crate::insight::diagnosis::{Candidate, Nearness, Tally, Untidiness};
use trial::Tried;

const BATCH: usize = 24;

/// A batch is cut down until it should cost no more than this share of the budget.
const BATCHES: u64 = 6;

/// Once an edit mends the check cleanly, those with odds up to this much worse are still tried.
const MARGIN: Odds = odds::UNREAD_NAME;

/// As large as a main thread's, since parsing recurses.
const STACK_BYTES: usize = 16 << 20;

/// An edit that mends the check, or brings it nearer.
#[derive(Clone)]
pub struct Found {
    pub candidate: Candidate,
    /// With what the re-run showed counted in.
    pub odds: Odds,
    pub nearness: Nearness,
    /// `None` unless the check holds.
    pub tally: Option<Tally>,
    /// The check raised, and this edit is plainly what Ruby asked for there.
    pub answers_the_error: bool,
    unrun: Odds,
    /// Statements that used to run no longer do.
    skips_code: bool,
}

impl Found {
    pub fn is_clean(&self) -> bool {
        self.tally.as_ref().is_some_and(Tally::is_clean)
    }

    /// Whether it is worth offering although some checks still fail. Many absurd edits pass one check by chance, so
    /// its reason must be plain to see, or it must be a likely edit that mends most of them, or all
    /// that test the same method.
    pub fn is_a_sensible_start(&self) -> bool {
        let mends_most = self.tally.as_ref().is_some_and(|tally| tally.mended.len() > tally.unmet.len());
        let settles_its_subject = self.tally.as_ref().is_some_and(|tally| tally.settles_its_subject);
        let worst_odds = match () {
            // An error also goes away when its code no longer runs.
            _ if self.skips_code && !self.candidate.is_self_evident => return false,
            _ if self.candidate.is_self_evident || mends_most => odds::FAIR + odds::OUTSIDE_THE_SLICE,
            _ if settles_its_subject => odds::FAIR,
            _ => odds::LIKELY,
        };
        self.is_harmless() && self.odds <= worst_odds
    }

    /// Whether the check holds, and nothing else is the worse for it.
    pub fn is_harmless(&self) -> bool {
        self.tally.as_ref().is_some_and(|tally| tally.broken == 0)
    }
}

/// The best first. `budget` is in steps, and what is spent is taken from it.
pub fn search(bench: &Bench, candidates: &[Candidate], start: Nearness, budget: &mut u64) -> Vec<Found> {
    let untidiness = Untidiness::of(&bench.recording.trace);
    let (mut found, mut waiting) = (Vec::<Found>::new(), candidates);
    let (share, mut size) = (*budget / BATCHES, 2);
    while let Some(next) = waiting.first() {
        let is_settled = found.iter().any(|it| it.is_clean() && it.odds + MARGIN < next.odds);
        if is_settled || *budget == 0 || bench.progress.cancel.load(Relaxed) {
            break;
        }
        let (batch, rest) = waiting.split_at(size.min(waiting.len()));
        let tried = in_parallel(batch, |candidate| bench.attempt(&candidate.mend));
        let work: u64 = tried.iter().map(|it| it.work).sum();
        *budget = budget.saturating_sub(work);
        size = ((share * batch.len() as u64 / work.max(1)) as usize).clamp(2, BATCH);
        found.extend(
            batch.iter().zip(tried).filter_map(|(candidate, tried)| judge(candidate, tried, start, untidiness)),
        );
        waiting = rest;
    }
    rank(&mut found);
    found
}

fn judge(candidate: &Candidate, tried: Tried, start: Nearness, before: Untidiness) -> Option<Found> {
    let answers_the_error = tried.passes_the_error && candidate.is_self_evident && candidate.odds <= odds::USUAL;
    let found = |odds, tally, unrun| Found {
        candidate: candidate.clone(),
        odds,
        nearness: tried.nearness,
        tally,
        answers_the_error,
        unrun,
        skips_code: unrun > before.unrun_statements(),
    };
    match tried.whole {
        Some((_, after)) if after.ignores_more_input_than(before) => None,
        Some((tally, after)) => {
            Some(found(candidate.odds + after.odds_against(before), Some(tally), after.unrun_statements()))
        }
        None => (tried.nearness > start || answers_the_error).then(|| found(candidate.odds, None, 0)),
    }
}

fn rank(found: &mut [Found]) {
    let least_unrun = found.iter().filter(|it| it.is_clean()).map(|it| it.unrun).min().unwrap_or(0);
    found.sort_by_key(|it| {
        let failing = it.tally.as_ref().map_or(usize::MAX, |tally| tally.failing + tally.broken);
        let odds = it.odds + (it.unrun - least_unrun).clamp(0, 2) * odds::UNRUN_STATEMENT;
        (!it.is_clean(), !it.is_harmless(), failing, std::cmp::Reverse(it.nearness), odds)
    });
}

/// In the order of the items. Where no thread can be started, this one does the work.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    match POOL.get_or_init(|| ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok()) {
        Some(pool) => pool.install(|| items.par_iter().with_max_len(1).map(work).collect()),
        None => items.iter().map(work).collect(),
    }
}
