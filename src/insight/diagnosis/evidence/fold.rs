//! Loops that carry a memo from turn to turn: the builtin ones, and those written by hand.

use super::{Destination, Loop, Turn, Usage, destination, inputs, is_mutable};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::early_path;
use crate::insight::diagnosis::words;
use crate::syntax::Sym;
use crate::trace::query::{Role, Slot};
use crate::trace::{Trace, Val};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    /// The block's value is the next memo, as in `inject`.
    Returning,
    /// One object goes to every turn, as in `each_with_object`.
    Keeping,
}

#[derive(Clone, Copy)]
pub struct Fold<'t> {
    pub walk: Loop<'t>,
    pub kind: FoldKind,
    /// Which of the block's arguments is the memo.
    pub position: usize,
    pub first: Turn,
}

impl<'t> Fold<'t> {
    pub fn of(walk: &Loop<'t>) -> Option<Fold<'t>> {
        let first = walk.turns().next()?;
        let (kind, position) = match walk.builtin() {
            "inject" | "reduce" => (FoldKind::Returning, 0),
            "each_with_object" | "with_object" => (FoldKind::Keeping, 1),
            "" => fed_back(walk, first)
                .map(|position| (FoldKind::Returning, position))
                .or_else(|| Some((FoldKind::Keeping, kept(walk, first)?)))?,
            _ => return None,
        };
        first.argument(walk.trace, position)?;
        Some(Fold { walk: *walk, kind, position, first })
    }

    /// The fold that takes this turn's value as its next memo.
    pub fn fed_by(trace: &'t Trace, turn: Turn) -> Option<Fold<'t>> {
        Fold::of(&Loop::around(trace, turn.frame)?).filter(|fold| fold.kind == FoldKind::Returning)
    }

    pub fn memo(&self, turn: Turn) -> Val {
        turn.argument(self.walk.trace, self.position).unwrap_or(Val::ABSENT)
    }

    pub fn element(&self, turn: Turn) -> Val {
        turn.argument(self.walk.trace, self.element_position()).unwrap_or(Val::ABSENT)
    }

    pub fn seed(&self) -> Val {
        self.memo(self.first)
    }

    fn element_position(&self) -> usize {
        usize::from(self.position == 0)
    }

    pub fn memo_param(&self) -> Option<Expr<'t>> {
        self.walk.block?.param(self.position)
    }

    pub fn element_param(&self) -> Option<Expr<'t>> {
        self.walk.block?.param(self.element_position())
    }

    pub fn memo_name(&self) -> Option<Sym> {
        self.memo_param()?.variable()
    }

    /// The memo's parameter in backticks, or "the memo".
    pub fn the_memo(&self) -> String {
        self.memo_name().map_or("the memo".into(), |name| format!("`{name}`"))
    }

    /// The block's statements.
    pub fn code(&self) -> Option<Expr<'t>> {
        self.walk.block?.code()
    }

    pub fn for_element(&self, turn: Turn) -> String {
        turn.for_element(self.walk.trace, Some(self.position))
    }

    /// "You built [1, 2] in `list`", or "`sum` was 3" if the turn did not change the memo.
    pub fn memo_so_far(&self, turn: Turn) -> String {
        let (trace, memo) = (self.walk.trace, self.memo(turn));
        let variable = self.memo_param().and_then(|param| trace.variable_named(param.kind(), turn.frame));
        let latest = variable.and_then(|it| trace.value_of(it, turn.end)).filter(|it| !it.is_nil()).unwrap_or(memo);
        let shown = words::value(trace, latest.datum, turn.end);
        if memo.object().is_some_and(|id| trace.changes_to(id, self.walk.steps().start..turn.end).next().is_some()) {
            format!("You built {shown} in {}", self.the_memo())
        } else {
            format!("{} was {shown}", words::capitalized(&self.the_memo()))
        }
    }

    /// Whether the block's code adds to the memo, or to a part of it, in place.
    pub fn adds_to_memo(&self) -> bool {
        let mut names = self.memo_param().into_iter().flat_map(Expr::descendants).filter_map(Expr::variable);
        self.code().is_some_and(|code| names.any(|name| code.addition_to(name).is_some()))
    }

    /// Whether the object was changed in place while the fold ran.
    pub fn was_changed(&self, memo: Val) -> bool {
        let changes = self.walk.trace.changes_in(self.walk.steps());
        changes.iter().any(|change| Some(change.object) == memo.object() && !change.initial)
    }

    /// Whether the first memo was given, and not taken from the collection.
    pub fn is_seeded(&self) -> bool {
        let trace = self.walk.trace;
        let given = inputs(trace, trace.frame(self.walk.runner).start);
        if !self.walk.builtin().is_empty() {
            return given.len() > if self.walk.call.call().is_some_and(|call| call.block.is_none()) { 2 } else { 1 };
        }
        let collection = self.walk.collection().and_then(Val::object);
        !early_path(trace, self.seed()).any(|(_, place)| {
            matches!(place.role, Role::Stored { object, slot: Slot::Element(0), .. } if Some(object) == collection)
        })
    }
}

/// The position at which a method written in Ruby passes the block's value back in.
fn fed_back(walk: &Loop, first: Turn) -> Option<usize> {
    let trace = walk.trace;
    let ran = Expr::of_step(trace, first.start);
    if let Destination::Assigned(assignment) = destination(ran)
        && let Some(name) = assignment.target().and_then(Expr::variable)
        && let Some(position) = ran.args().position(|argument| argument.variable() == Some(name))
    {
        return Some(position);
    }
    let (returned, second) = (first.value?, walk.turn_after(first)?);
    let is_returned = |given: Val| trace.lineage(given).take(64).any(|handled| handled.handle == returned.handle);
    trace.operands(second.start).position(is_returned).filter(|_| trace.operands(second.start).len() > 1)
}

/// The position of an argument that a method written in Ruby hands to every turn and then returns.
fn kept(walk: &Loop, first: Turn) -> Option<usize> {
    let trace = walk.trace;
    let mut given = trace.operands(trace.frame(walk.frame).start);
    let result = walk.result().filter(|result| is_mutable(trace, result.datum))?;
    let position = trace.operands(first.start).position(|argument| argument.datum == result.datum)?;
    let shared = trace.operands(first.start).len() > 1 && given.any(|argument| argument.datum == result.datum);
    (shared && walk.usage() == Usage::Ignores).then_some(position)
}
