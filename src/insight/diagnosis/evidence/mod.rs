//! What the rules judge: a sample of the run, gathered in one cheap pass, and ways to read around it.

mod crash;
mod destination;
mod effects;
mod fate;
mod flow;
mod fold;
mod loops;
mod survey;
mod watch;

use rustc_hash::FxHashMap;

pub use crash::Crash;
pub use destination::{Destination, destination, is_used, is_wanted_later};
pub use effects::is_idle;
pub use fate::Fate;
pub use flow::{
    computed_from, deepest_returned_by, inputs, is_empty, is_mutable, method_at, param_for, returned_by, same_family,
};
pub use fold::{Fold, FoldKind};
pub use loops::{Loop, Turn, Usage};
pub use survey::site_count;
pub use watch::{Evaluation, Watch};

use super::expr::Expr;
use crate::trace::{Change, StepId, Trace};
use survey::Survey;

pub struct Evidence<'t> {
    pub trace: &'t Trace,
    /// A few iterations for each way in which each block ended, with the loops that they belong to.
    samples: Vec<(usize, Turn)>,
    /// Those that belong to no loop: runs of a proc, or of a block in a lazy chain.
    pub strays: Vec<Turn>,
    /// The first few runs of each block.
    pub loops: Vec<Loop<'t>>,
    /// Exceptions that nothing in the program expected.
    pub crashes: Vec<Crash<'t>>,
    survey: Survey,
    watch: Watch<'t>,
}

impl<'t> Evidence<'t> {
    /// `watched` are the expressions whose evaluations a rule will ask for.
    pub fn gather(trace: &'t Trace, watched: Vec<Expr<'t>>) -> Evidence<'t> {
        let survey = Survey::of(trace);
        let (mut loops, mut samples, mut strays) = (Vec::new(), Vec::new(), Vec::new());
        let mut known = FxHashMap::default();
        for &frame in &survey.turns {
            let Some(walk) = Loop::around(trace, frame) else {
                strays.push(Turn::of(trace, frame));
                continue;
            };
            let index = *known.entry((walk.frame, trace.frame(frame).block())).or_insert_with(|| {
                loops.push(walk);
                loops.len() - 1
            });
            samples.push((index, Turn::of(trace, frame)));
        }
        Evidence {
            trace,
            samples,
            strays,
            loops,
            crashes: Crash::all(trace),
            survey,
            watch: Watch::over(trace, watched),
        }
    }

    pub fn samples(&self) -> impl Iterator<Item = (&Loop<'t>, Turn)> {
        self.samples.iter().map(|&(index, turn)| (&self.loops[index], turn))
    }

    pub fn folds(&self) -> impl Iterator<Item = Fold<'t>> {
        self.loops.iter().filter_map(Fold::of)
    }

    /// The first exception that was raised while a loop ran.
    pub fn crash_in(&self, walk: &Loop) -> Option<&Crash<'t>> {
        self.crashes.iter().find(|crash| walk.steps().contains(&crash.step))
    }

    pub fn has_run(&self, block: Expr) -> bool {
        self.survey.has_run(block.site())
    }

    /// For each place where a method is given a block, the `Call` step of the first time.
    pub fn calls_with_blocks(&self) -> impl Iterator<Item = StepId> {
        self.survey.calls_with_blocks.iter().copied()
    }

    /// The first few changes by each expression that took something out of an Array.
    pub fn removals(&self) -> &[Change] {
        &self.survey.removals
    }

    /// For each watched expression that is `wanted`, what `judge` makes of the first evaluation that it objects to.
    pub fn judge_each<T>(
        &self,
        wanted: fn(Expr) -> bool,
        judge: impl Fn(Expr<'t>, Evaluation) -> Option<T>,
    ) -> impl Iterator<Item = T> {
        let exprs = self.watch.exprs.iter().copied().filter(move |&expr| wanted(expr));
        exprs.filter_map(move |expr| self.evaluations(expr).into_iter().find_map(|run| judge(expr, run)))
    }

    /// The first few evaluations of a watched expression.
    pub fn evaluations(&self, expr: Expr) -> Vec<Evaluation> {
        self.watch.evaluations(self.trace, expr)
    }
}
