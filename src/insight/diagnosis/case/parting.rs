//! The first value in which a run differs from the run of its mended program.

use rustc_hash::FxHashMap;

use super::{Case, Rerun};
use crate::insight::diagnosis::evidence::Turn;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::frame_of_code;
use crate::insight::diagnosis::{Check, CheckId, Mend, territory, words};
use crate::source::Span;
use crate::syntax::ast::Kind;
use crate::trace::{Event, Exit, FrameId, Made, StepId, Trace};

/// How many steps of each run are compared, and how much of each value.
const MOST_STEPS: usize = 30_000;
const LONGEST: usize = 300;
const SHOWN: usize = 40;

/// How many variables a sentence gives the values of.
const VARIABLES: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Aspect {
    Value,
    Assigned,
    Changed,
    BlockValue,
}

/// A value that the user's code shows at a step.
#[derive(Clone, Copy)]
struct Sighting<'t> {
    trace: &'t Trace,
    step: StepId,
    expr: Expr<'t>,
    aspect: Aspect,
}

pub struct Parting {
    pub step: StepId,
    /// "With `n` = 3, the block returned 4"
    pub event: String,
    /// What the mended run has in its place.
    pub mended: String,
    /// The first run of a block in which a value differs.
    pub iteration: Option<FrameId>,
}

impl<'t> Sighting<'t> {
    fn at(trace: &'t Trace, id: StepId) -> Option<Sighting<'t>> {
        let step = trace.step(id);
        let (expr, aspect) = match step.event {
            Event::Value(Made::Jump) => return None,
            Event::Value(_) => (Expr::of_step(trace, id), Aspect::Value),
            Event::Return(Exit::Normal) => (Expr::of_step(trace, trace.frame(step.frame).start), Aspect::Value),
            Event::Assign => (Expr::of_step(trace, id), Aspect::Assigned),
            Event::Mutate => (Expr::of_step(trace, id), Aspect::Changed),
            Event::BlockReturn(Exit::Normal) => (Expr::at(trace, trace.callee(step.frame).body?), Aspect::BlockValue),
            _ => return None,
        };
        Some(Sighting { trace, step: id, expr, aspect })
    }

    fn text(&self, width: usize) -> String {
        let changed = self.trace.operands(self.step).next().filter(|_| self.aspect == Aspect::Changed);
        self.trace.preview(changed.unwrap_or(self.trace.value(self.step)).datum, self.step, width)
    }

    /// The frame that its code is in.
    fn frame(&self) -> FrameId {
        let step = self.trace.step(self.step);
        match step.event {
            Event::Return(_) => self.trace.frame(step.frame).parent,
            _ => frame_of_code(self.trace, self.step),
        }
    }

    fn turn(&self) -> Option<FrameId> {
        let is_a_turn = |&frame: &FrameId| {
            let block = self.trace.callee(frame).body.filter(|_| self.trace.is_block(frame));
            block.is_some_and(|site| !territory::is_test(self.trace, Expr::at(self.trace, site)))
        };
        Some(self.frame()).filter(is_a_turn)
    }

    /// "`n` = 3 and `total` = 0", for the variables that it reads.
    fn circumstances(&self) -> Vec<String> {
        let whole = self.expr.with_assignment();
        let read = match self.aspect {
            Aspect::BlockValue => self.expr.params().collect(),
            _ => whole
                .assigned()
                .unwrap_or(whole)
                .descendants()
                .filter(|it| it.scope() == whole.scope())
                .collect::<Vec<_>>(),
        };
        let mut found: Vec<String> = Vec::new();
        for variable in
            read.into_iter().filter(|it| matches!(it.kind(), Kind::Local(_) | Kind::Ivar(_)) && *it != whole)
        {
            let known = self.trace.variable_named(variable.kind(), self.frame());
            let Some(value) = known.and_then(|it| self.trace.value_of(it, self.step.saturating_sub(1))) else {
                continue;
            };
            let pair =
                format!("`{}` = {}", variable.text(), self.trace.preview(value.datum, self.step.saturating_sub(1), 24));
            if !found.contains(&pair) && found.len() < VARIABLES {
                found.push(pair);
            }
        }
        found
    }

    fn event(&self) -> String {
        let got = self.text(SHOWN);
        let code = words::code(self.expr);
        let what = match self.aspect {
            Aspect::Value => format!("{code} gave {got}"),
            Aspect::Assigned => format!("{code} became {got}"),
            Aspect::Changed => format!("{} left {got}", words::code(self.expr.with_assignment())),
            Aspect::BlockValue => format!("the block returned {got}"),
        };
        let circumstances = self.circumstances();
        let when = match self.turn() {
            _ if !circumstances.is_empty() => format!("with {}, ", words::list(&circumstances)),
            Some(frame) => Some(Turn::of(self.trace, frame).for_element(self.trace, None))
                .filter(|element| !element.is_empty())
                .map_or(String::new(), |element| format!("{}, ", element.trim_start())),
            None => String::new(),
        };
        words::capitalized(&format!("{when}{what}"))
    }
}

fn sightings<'t>(trace: &'t Trace, check: &Check) -> impl Iterator<Item = Sighting<'t>> + use<'t> {
    let is_an_example = matches!(check.id, CheckId::Example(_));
    let from_the_start = 0..check.steps.last().map_or(0, |steps| steps.end);
    let stretches = if is_an_example { check.steps.clone() } else { Vec::from([from_the_start]) };
    let steps = stretches.into_iter().flatten().take(MOST_STEPS).filter(move |&step| step < trace.len());
    steps.filter_map(move |step| Sighting::at(trace, step))
}

impl Case<'_> {
    pub(super) fn parting(&self, mend: &Mend, rerun: &Rerun) -> Option<Parting> {
        let same_check = rerun.checks.iter().find(|check| check.id == self.check.id)?;
        let mut theirs: FxHashMap<(usize, Span, Aspect), Vec<Sighting>> = FxHashMap::default();
        for sighting in sightings(rerun.trace, same_check).collect::<Vec<_>>().into_iter().rev() {
            theirs.entry((sighting.expr.file, sighting.expr.span(), sighting.aspect)).or_default().push(sighting);
        }
        let differs = |ours: Sighting<'_>| {
            let span = if ours.expr.file == mend.file { mend.moved_span(ours.expr.span()) } else { ours.expr.span() };
            let same = theirs.get_mut(&(ours.expr.file, span, ours.aspect))?.pop()?;
            let is_telling = ours.text(SHOWN) != same.text(SHOWN) && !ours.text(LONGEST).contains("#<");
            let is_plain =
                ours.expr.is_literal() || ours.expr.with_assignment().assigned().is_some_and(Expr::is_literal);
            let is_users = || self.code.contains(&ours.expr);
            let told = || (ours.event(), same.text(SHOWN));
            (is_telling && is_users()).then(|| (ours.step, ours.turn(), (!is_plain).then(told)))
        };
        let partings: Vec<_> = sightings(self.trace, self.check).filter_map(differs).take(8).collect();
        let iteration = partings.iter().find_map(|(_, turn, _)| *turn);
        let (step, (event, mended)) = partings.into_iter().find_map(|(step, _, told)| Some((step, told?)))?;
        Some(Parting { step, event, mended, iteration })
    }
}
