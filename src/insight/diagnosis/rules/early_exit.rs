//! `early-exit`: `return` or `break` left more than the block.
//!
//! ```ruby
//! def doubled(numbers) = numbers.map { |n| return n * 2 }
//! ```
//!
//! A `break` with a value, and a `return` that ends a search or reports a failure, are deliberate.

use super::super::evidence::{Crash, Destination, Evidence, Fate, Fold, Loop, Turn, Usage, destination, same_family};
use super::super::expr::Expr;
use super::super::origin::{descends, origin};
use super::super::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::{Datum, Event, Exit, Made, NilReason, Shape, StepId, Trace, Val};

/// How far before the end of a block its jump is looked for; an `ensure` may lie between.
const UNWINDING: usize = 200;

/// A `return` or `break` that ended a loop.
struct Jump<'t> {
    walk: Loop<'t>,
    turn: Turn,
    keyword: Expr<'t>,
    step: StepId,
    value: Val,
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let trace = evidence.trace;
    let orphaned = evidence.crashes.iter().filter_map(orphaned);
    let jumps = evidence.samples().filter_map(|(walk, turn)| Jump::ending(walk, turn));
    let judged = jumps.filter_map(|jump| {
        let caused = |crash: &&Crash| {
            crash.is_about_a_class() && crash.operands.iter().any(|&it| descends(trace, it, jump.value))
        };
        let crash = evidence.crashes.iter().find(caused).filter(|_| jump.cuts_a_result_short());
        (crash.is_some() || jump.is_mistake()).then(|| jump.explain().ending_in(crash))
    });
    orphaned.chain(judged).collect()
}

/// A jump from a proc whose method, or whose iterator, has already finished.
fn orphaned(crash: &Crash) -> Option<Finding> {
    let explanation = match (crash.class, crash.expr.kind()) {
        ("LocalJumpError", Kind::Return(_)) => {
            "`return` in a proc leaves the method that the proc was written in, and no such method was running any more. Use `next` to leave a proc, or make it a lambda."
        }
        ("LocalJumpError", Kind::Break(_)) => {
            "`break` leaves the call that the block was given to, and that call had already returned. Use `next` to leave a proc."
        }
        _ => return None,
    };
    let at = Hop::at(crash.expr, crash.step, "this has nowhere to go");
    let finding = Finding::new(FindingKind::EarlyExit, "a proc tried to jump too far", explanation.into(), at);
    Some(finding.ending_in(Some(crash)).mended_by(mend::use_next(crash.expr, None)))
}

impl<'t> Jump<'t> {
    fn ending(walk: &Loop<'t>, turn: Turn) -> Option<Jump<'t>> {
        let trace = walk.trace;
        matches!(turn.exit?, Exit::Break | Exit::Return).then_some(())?;
        let jumps = |&step: &StepId| {
            trace.is_block(trace.step(step).frame)
                && matches!(trace.step(step).event, Event::Value(Made::Jump | Made::Nil(NilReason::BareJump)))
        };
        let step = turn.steps().rev().take(UNWINDING).find(jumps)?;
        let keyword = Expr::of_step(trace, step);
        let leaves_block = matches!(keyword.kind(), Kind::Return(_)) == (turn.exit == Some(Exit::Return));
        leaves_block.then(|| Jump { walk: *walk, turn, keyword, step, value: trace.value(step) })
    }

    fn trace(&self) -> &'t Trace {
        self.walk.trace
    }

    fn is_return(&self) -> bool {
        self.turn.exit == Some(Exit::Return)
    }

    fn is_bare(&self) -> bool {
        matches!(self.keyword.kind(), Kind::Return(None) | Kind::Break(None))
    }

    /// Whether the loop was building something: a result of its own, or a variable that the method then returns.
    fn cuts_a_result_short(&self) -> bool {
        let returned = || {
            let method = self.keyword.ancestors().find(|outer| matches!(outer.kind(), Kind::Def { .. }))?;
            method.code()?.statements().last()?.head().variable()
        };
        let builds_variable = |name| {
            let changes = |expr: Expr| {
                expr.adds_to() == Some(name)
                    || matches!(expr.kind(), Kind::OpAssign { .. } if expr.head().variable() == Some(name))
            };
            self.walk.block.is_some_and(|block| block.descendants().any(changes))
        };
        let makes_result = matches!(self.walk.usage(), Usage::Collects | Usage::Tests | Usage::Combines)
            || Fold::of(&self.walk).is_some();
        let is_written_nil = self.value.is_nil() && !self.is_bare();
        !is_written_nil
            && (makes_result || (self.is_return() && self.is_bare() && returned().is_some_and(builds_variable)))
    }

    fn is_mistake(&self) -> bool {
        if self.is_bare() {
            return self.cuts_a_result_short()
                && Fate::after(self.trace(), self.value, None, self.step).surprise().is_some();
        }
        self.is_return() && (self.always_returns() || self.returns_a_blocks_value())
    }

    /// Every path through the block returns, so the loop can never reach a second element.
    fn always_returns(&self) -> bool {
        let Some(code) = self.walk.block.and_then(Expr::code) else { return false };
        let (tails, trace) = (code.tails(), self.trace());
        let lacks_else = |expr: Expr| {
            matches!(
                expr.kind(),
                Kind::If { otherwise: None, .. } | Kind::Case { otherwise: None, .. } | Kind::Begin(_)
            )
        };
        let is_certain = |tail: &Expr| {
            matches!(tail.kind(), Kind::Return(_))
                && !tail.ancestors().take_while(|it| it.body().is_none()).any(lacks_else)
        };
        let can_skip =
            code.descendants().any(|expr| matches!(expr.kind(), Kind::Next(_) | Kind::Redo | Kind::Break(_)));
        let returns = code.descendants().filter(|expr| matches!(expr.kind(), Kind::Return(_))).count();
        let takes_the_first = returns == 1
            && self.walk.usage() == Usage::Ignores
            && code.statements().len() == 1
            && self.keyword.children().all(|value| {
                value.is_plain_literal() || matches!(value.kind(), Kind::Local(local) if local.depth == 0)
            });
        let has_more = self.walk.collection().is_some_and(|all| match trace.shape_of(all.datum) {
            Some(Shape::Range { .. }) => true,
            _ => trace.size(all.datum, self.step).is_some_and(|size| size > 1),
        });
        !tails.is_empty()
            && tails.iter().all(is_certain)
            && !can_skip
            && !takes_the_first
            && self.walk.usage() != Usage::Unknown
            && has_more
    }

    /// The value is just what the block would have given its iterator, so `next` was meant.
    fn returns_a_blocks_value(&self) -> bool {
        let (trace, walk) = (self.trace(), &self.walk);
        if let Some(fold) = Fold::of(walk) {
            let memo = fold.memo(self.turn);
            let tests_memo =
                self.keyword.guards().any(|guard| fold.memo_param().is_some_and(|param| guard.reads_param(param)));
            let meets_sentinel = self
                .keyword
                .guards()
                .any(|guard| guard.method() == "==" && guard.receiver().is_some_and(|it| it.variable().is_some()));
            let depends_on_local =
                self.keyword.guards().any(|guard| !fold.element_param().is_some_and(|param| guard.reads_param(param)));
            return descends(trace, self.value, memo)
                && !tests_memo
                && !meets_sentinel
                && !depends_on_local
                && self.keyword.children().all(|it| it.variable().is_some());
        }
        let others: Vec<Val> = walk.turns().take(32).filter_map(|turn| turn.value).collect();
        let is_element = trace.operands(self.turn.start).any(|given| given.datum == self.value.datum);
        let is_like_others = |value: Val| others.iter().any(|other| same_family(trace, other.datum, value.datum));
        match (walk.usage(), self.value.datum) {
            (_, Datum::Nil) => false,
            (Usage::Tests, Datum::Bool(_)) => {
                matches!(walk.builtin(), "select" | "filter" | "reject" | "find_all" | "count" | "partition")
                    && destination(walk.call) != Destination::Dropped
            }
            (Usage::Collects, Datum::Bool(_)) => false,
            (Usage::Collects, _) => {
                let is_the_answer = destination(walk.call) == Destination::Returned;
                let is_a_list = trace.shape_of(self.value.datum) == Some(Shape::Array);
                let is_used_as_each = !is_the_answer && destination(walk.call) == Destination::Dropped;
                !is_a_list
                    && !is_used_as_each
                    && (is_like_others(self.value) || (is_the_answer && (is_element || others.is_empty())))
            }
            _ => false,
        }
    }

    fn explain(&self) -> Finding {
        let (trace, walk, name) = (self.trace(), &self.walk, self.walk.name());
        let (value, element) = (
            words::value(trace, self.value.datum, self.step),
            self.turn.for_element(trace, Fold::of(walk).map(|it| it.position)),
        );
        let method = trace.scopes(self.turn.frame).last().map(|frame| trace.callee(frame).name);
        let (title, explanation) = match method.filter(|_| self.is_return()) {
            Some(method) => (
                "`return` left the whole method",
                format!(
                    "`return` in a block leaves the method around it, not just the block. It ran{element}, so `{name}` stopped there and `{method}` returned {value}. To end one iteration, use `next`."
                ),
            ),
            None => (
                "`break` threw the result away",
                format!(
                    "`break` ran{element} and ended the whole `{name}` call. The call's value is then that of the `break`, {value}, and what it had built so far is lost."
                ),
            ),
        };
        let left = walk.result().unwrap_or(trace.value(self.turn.end));
        let fate = self.value.is_nil().then(|| Fate::after(trace, self.value, None, self.step).hop(trace)).flatten();
        let path = origin(trace, left).into_iter().filter(|hop| hop.step >= self.step);
        let fold = Fold::of(walk);
        Finding::new(
            FindingKind::EarlyExit,
            title,
            explanation,
            Hop::at(self.keyword, self.step, "this leaves more than the block"),
        )
        .in_loop(walk, self.turn.frame)
        .producing(Some(self.value))
        .through(path)
        .through(fate)
        .mended_by(mend::stay_in_loop(walk, fold.as_ref(), self.keyword))
    }
}
