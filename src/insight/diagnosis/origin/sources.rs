//! What a value was computed from: operands, changes in place, and the conditions that chose the path.

use rustc_hash::FxHashSet;

use super::Birth;
use crate::insight::diagnosis::evidence::{inputs, method_at};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::{Hop, words};
use crate::syntax::ast::Kind;
use crate::trace::query::Role;
use crate::trace::{Event, FrameId, Made, StepId, Trace, Val};

/// How many handlings, changes or iterations of one value are followed.
const MOST_OF_A_KIND: usize = 24;

/// How far before a step its condition is looked for.
const REACH: StepId = 600;

/// How many values a slice follows.
const MOST_VALUES: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Counted from the receiver.
    Operand(usize),
    /// A builtin made the value from what its block returned.
    BlockValue,
    /// It was put in by a change in place.
    Added,
    Condition,
}

#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub relation: Relation,
    pub step: StepId,
    pub value: Val,
}

/// One step back from a value as it was at a step.
pub fn sources(trace: &Trace, value: Val, at: StepId) -> Vec<Source> {
    let Some(birth) = Birth::of(trace, value) else { return Vec::new() };
    let mut sources = ingredients(trace, &birth);
    let additions = additions(trace, value, at);
    let handlings = trace.lineage(value).take(MOST_OF_A_KIND).filter_map(|it| trace.place_of(it.handle));
    let moves = handlings.filter(|place| place.role == Role::Value).map(|place| place.step);
    let steps: Vec<StepId> = moves.chain([birth.step]).chain(additions.iter().map(|it| it.step)).collect();
    let mut conditions: Vec<Source> = steps.into_iter().flat_map(|step| conditions(trace, step)).collect();
    conditions.sort_by_key(|it| it.step);
    conditions.dedup_by_key(|it| it.step);
    sources.extend(additions);
    sources.extend(conditions);
    sources
}

fn ingredients(trace: &Trace, birth: &Birth) -> Vec<Source> {
    let frame = trace.step(birth.step).frame;
    let is_builtin = trace.callee(frame).body.is_none() && !trace.is_block(frame);
    let (step, given) = match birth.expr.kind() {
        _ if birth.expr.is_literal() => return Vec::new(),
        _ if is_builtin => (trace.frame(frame).start, inputs(trace, trace.frame(frame).start)),
        Kind::Array(_) | Kind::Hash(_) | Kind::Range { .. } => {
            let parts = trace.children(birth.datum, birth.step, 0..MOST_OF_A_KIND as u32);
            (birth.step, parts.into_iter().map(|part| part.value).collect())
        }
        _ => (birth.step, birth.inputs()),
    };
    // `main` and the classes come from nowhere.
    let is_data = |(_, value): &(usize, Val)| !matches!(trace.class_name(value.datum), "Object" | "Class" | "Module");
    let operand = |(position, value)| Source { relation: Relation::Operand(position), step, value };
    let mut found: Vec<Source> = given.into_iter().enumerate().filter(is_data).map(operand).collect();
    if is_builtin {
        let later = trace.frames()[frame as usize + 1..].iter().take_while(|inner| inner.start < birth.step);
        let ends = later.filter(|inner| inner.parent == frame).filter_map(|inner| inner.end()).take(MOST_OF_A_KIND);
        found.extend(ends.map(|step| Source { relation: Relation::BlockValue, step, value: trace.value(step) }));
    }
    found
}

fn additions(trace: &Trace, value: Val, at: StepId) -> Vec<Source> {
    let Some(object) = value.object() else { return Vec::new() };
    let changes = trace.changes_to(object, 0..at + 1).filter(|it| !it.initial && it.step < trace.len());
    let mut found: Vec<Source> = Vec::new();
    for change in changes.take(MOST_OF_A_KIND) {
        let inserted = (!trace.holds_bytes(object, change.part)).then(|| trace.run(change.inserted).next_back());
        let added = inserted.flatten().or_else(|| trace.operands(change.step).next_back());
        if found.last().is_none_or(|last| last.step != change.step) {
            found.extend(added.map(|value| Source { relation: Relation::Added, step: change.step, value }));
        }
    }
    found
}

/// The frame whose code holds a step's expression.
pub fn frame_of_code(trace: &Trace, step: StepId) -> FrameId {
    let frame = trace.step(step).frame;
    let is_at_the_call = trace.callee(frame).body.is_none() || (trace.frame(frame).start == step && frame != 0);
    if is_at_the_call { trace.frame(frame).parent } else { frame }
}

/// The latest evaluation of each condition that a step's expression is under.
fn conditions(trace: &Trace, step: StepId) -> Vec<Source> {
    let expr = Expr::of_step(trace, step);
    let frame = frame_of_code(trace, step);
    // The nil of an `if` without a branch, and the value of one that ends a body, are at the `if` itself.
    let own = expr.condition().filter(|_| matches!(expr.kind(), Kind::If { .. }));
    let guards = expr.guards().filter(|guard| !guard.contains(expr)).chain(own);
    let evaluation = |guard: Expr| {
        let is_it = |&earlier: &StepId| {
            let is_returning = matches!(trace.step(earlier).event, Event::Return(_) | Event::BlockReturn(_));
            let own_frame = trace.step(earlier).frame;
            let owner = if is_returning { trace.frame(own_frame).parent } else { own_frame };
            owner == frame
                && trace.expression_ending_at(earlier).is_some_and(|site| guard.contains(Expr::at(trace, site)))
        };
        let step = (step.saturating_sub(REACH)..step).rev().find(is_it)?;
        Some(Source { relation: Relation::Condition, step, value: trace.value(step) })
    };
    guards.filter_map(evaluation).collect()
}

impl Source {
    /// The expression that the value is, where the code shows it.
    fn written<'t>(&self, trace: &'t Trace) -> Option<Expr<'t>> {
        let expr = Expr::of_step(trace, self.step);
        match self.relation {
            Relation::Operand(position) => match expr.kind() {
                Kind::OpAssign { .. } => [expr.target(), expr.assigned()].get(position).copied()?,
                Kind::Call(_) if position == 0 => expr.receiver(),
                Kind::Call(_) => expr.args().nth(position - 1).filter(|it| !matches!(it.kind(), Kind::Splat(_))),
                _ => None,
            },
            Relation::Condition => trace.expression_ending_at(self.step).map(|site| Expr::at(trace, site)),
            Relation::BlockValue | Relation::Added => None,
        }
    }

    /// What to call the value.
    pub fn name(&self, trace: &Trace) -> String {
        self.written(trace).filter(|it| !it.is_literal()).map_or("that value".into(), words::code)
    }

    pub fn hop(&self, trace: &Trace) -> Hop {
        let shown = words::value(trace, self.value.datum, self.step);
        let whole = Expr::of_step(trace, self.step).with_assignment();
        let text = match (self.relation, self.written(trace)) {
            (Relation::Added, _) => {
                let is_addition =
                    whole.target().is_some() || whole.adds_to().is_some() || method_at(trace, self.step) == "<<";
                let effect = if is_addition { format!("put in {shown}") } else { "changed it".into() };
                format!("{} {effect}.", words::code(whole))
            }
            (Relation::BlockValue, _) => format!("The block returned {shown}."),
            (_, Some(written)) if !written.is_literal() => format!("{} was {shown}.", words::code(written)),
            _ => format!("{} used {shown}.", words::code(whole)),
        };
        Hop::at(self.written(trace).unwrap_or(whole), self.step, text)
    }
}

/// The steps that had a part in making a value, as far back as [`MOST_VALUES`] reach.
pub fn slice(trace: &Trace, values: impl IntoIterator<Item = Val>, at: StepId) -> Vec<StepId> {
    let mut waiting: std::collections::VecDeque<(Val, StepId)> = values.into_iter().map(|it| (it, at)).collect();
    let mut seen = FxHashSet::default();
    let mut steps = Vec::new();
    while let Some((value, at)) = waiting.pop_front().filter(|_| seen.len() < MOST_VALUES) {
        if !seen.insert(value.handle) {
            continue;
        }
        let places = trace.lineage(value).take(MOST_OF_A_KIND).filter_map(|it| trace.place_of(it.handle));
        let is_a_move = |step: &StepId| !matches!(trace.step(*step).event, Event::Value(Made::Condition));
        steps.extend(places.map(|place| place.step).filter(is_a_move));
        for source in sources(trace, value, at) {
            steps.push(source.step);
            // What was put into a collection goes on changing inside it.
            waiting.push_back((source.value, if source.relation == Relation::Added { at } else { source.step }));
        }
    }
    steps.sort_unstable();
    steps.dedup();
    steps
}
