//! `early-exit`: `return` or `break` left more than the block.
//!
//! ```ruby
//! def doubled(numbers) = numbers.map { |n| return n * 2 }
//! ```
//!
//! A `break` with a value, and a `return` that ends a search or reports a failure, are deliberate.

use crate::insight::diagnosis::evidence::{
    Crash, Destination, Evidence, Fate, Fold, Loop, Turn, Usage, destination, same_family,
};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::{LOOKING_UP, PRINTING};
use crate::insight::diagnosis::origin::{descends, origin};
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::{Datum, Event, Exit, Made, NilReason, Shape, Step, StepId, Val};

/// How far before the end of a block its jump is looked for; an `ensure` may lie between.
const UNWINDING: usize = 200;

const TURNS: usize = 32;

/// A `return` or `break` that ended a loop.
struct Jump<'t> {
    walk: Loop<'t>,
    fold: Option<Fold<'t>>,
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
            "`return` in a proc leaves the method that the proc was written in, and no such method was running any \
             more. Use `next` to leave a proc, or make it a lambda."
        }
        ("LocalJumpError", Kind::Break(_)) => {
            "`break` leaves the call that the block was given to, and that call had already returned. Use `next` to \
             leave a proc."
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
        let exit = turn.exit.filter(|exit| matches!(exit, Exit::Break | Exit::Return))?;
        let jumps = |&step: &StepId| {
            let Step { event, frame, .. } = trace.step(step);
            trace.is_block(frame) && matches!(event, Event::Value(Made::Jump | Made::Nil(NilReason::BareJump)))
        };
        let step = turn.steps().rev().take(UNWINDING).find(jumps)?;
        let (keyword, value, fold) = (Expr::of_step(trace, step), trace.value(step), Fold::of(walk));
        let is_its_own = matches!(keyword.kind(), Kind::Return(_)) == (exit == Exit::Return);
        is_its_own.then_some(Jump { walk: *walk, fold, turn, keyword, step, value })
    }

    fn is_return(&self) -> bool {
        self.turn.exit == Some(Exit::Return)
    }

    /// The expression after the keyword.
    fn operand(&self) -> Option<Expr<'t>> {
        self.keyword.children().next()
    }

    fn is_mistake(&self) -> bool {
        if self.leaves_through_a_proc() {
            return true;
        }
        if self.operand().is_none() {
            let is_shown = || Fate::after(self.walk.trace, self.value, None, self.step).surprise().is_some();
            return (self.cuts_a_result_short() && !self.gives_up_digging() && is_shown()) || self.skips_too_much();
        }
        self.is_return() && (self.always_returns() || self.returns_the_memo() || self.returns_an_item())
    }

    /// The loop runs one proc after another, or one for each element, and a plain `return` in a proc ended it early.
    fn leaves_through_a_proc(&self) -> bool {
        let (trace, frame) = (self.walk.trace, self.walk.trace.step(self.step).frame);
        let is_a_proc =
            self.keyword.scope().and_then(Expr::parent).is_some_and(|it| matches!(it.method(), "proc" | "new"));
        let is_always_run = Expr::of_step(trace, trace.frame(frame).start).guards().next().is_none();
        let is_plain = self.keyword.guards().next().is_none();
        self.is_return() && frame != self.turn.frame && is_a_proc && is_always_run && is_plain && self.has_more()
    }

    fn has_more(&self) -> bool {
        let trace = self.walk.trace;
        self.walk.collection().is_some_and(|all| match trace.shape_of(all.datum) {
            Some(Shape::Range { .. }) => true,
            _ => trace.size(all.datum, self.step).is_some_and(|size| size > 1),
        })
    }

    /// Whether the loop was building something: a result of its own, or a variable that the method then returns.
    fn cuts_a_result_short(&self) -> bool {
        let has_result = self.fold.is_some() || !matches!(self.walk.usage(), Usage::Ignores | Usage::Unknown);
        match self.operand() {
            Some(_) => has_result && !self.value.is_nil(),
            None => has_result || (self.is_return() && self.builds_the_methods_value() == Some(true)),
        }
    }

    /// A fold that looks ever deeper into its memo has built nothing, and nil is its answer for "not there".
    fn gives_up_digging(&self) -> bool {
        let Some((code, memo)) = self.fold.and_then(|fold| fold.code().zip(fold.memo_name())) else { return false };
        let looks_inside = |tail: Expr| {
            let lookup = if matches!(tail.kind(), Kind::Or(..)) { tail.children().next() } else { Some(tail) };
            lookup.is_some_and(|it| it.receiver().and_then(Expr::variable) == Some(memo) && LOOKING_UP.has(it.method()))
        };
        code.tails().into_iter().any(looks_inside)
    }

    fn builds_the_methods_value(&self) -> Option<bool> {
        let method = self.keyword.ancestors().find(|outer| matches!(outer.kind(), Kind::Def { .. }))?;
        let name = method.code()?.statements().last()?.head().variable();
        let updates = |expr: Expr| matches!(expr.kind(), Kind::OpAssign { .. }) && expr.head().variable() == name;
        Some(name.is_some() && self.walk.block?.descendants().any(|expr| expr.adds_to() == name || updates(expr)))
    }

    /// `return if skip` opens a block that goes on to print, in a method with more to print after the loop.
    fn skips_too_much(&self) -> bool {
        let prints = |code: &Expr| code.descendants().any(|expr| PRINTING.has(expr.method()));
        let statements = self.walk.block.and_then(Expr::code).map(Expr::statements).unwrap_or_default();
        let [guard, rest @ ..] = &statements[..] else { return false };
        let is_guard = matches!(guard.kind(), Kind::If { modifier: true, .. }) && guard.contains(self.keyword);
        let method = self.walk.call.scope().filter(|scope| matches!(scope.kind(), Kind::Def { .. }));
        let sequel = method
            .and_then(Expr::code)
            .and_then(|code| code.statements().pop())
            .filter(|it| !it.contains(self.keyword));
        self.is_return()
            && is_guard
            && self.is_about_the_element()
            && rest.iter().any(prints)
            && sequel.iter().any(prints)
    }

    /// Whether it runs on a test of the element alone, other than for a sentinel such as `== :stop`.
    fn is_about_the_element(&self) -> bool {
        let Some(block) = self.walk.block else { return false };
        let memo = self.fold.and_then(|fold| fold.memo_param());
        self.keyword.guards().all(|guard| {
            let is_sentinel = guard.method() == "==" && guard.receiver().is_some_and(|it| it.variable().is_some());
            !is_sentinel
                && block.params().any(|param| guard.reads_param(param))
                && !memo.is_some_and(|memo| guard.reads_param(memo))
        })
    }

    /// Every path through the block returns, so the loop can never reach a second element.
    fn always_returns(&self) -> bool {
        let usage = self.walk.usage();
        let Some(code) = self.walk.block.and_then(Expr::code) else { return false };
        let may_fall_through = |outer: Expr| {
            matches!(
                outer.kind(),
                Kind::If { otherwise: None, .. } | Kind::Case { otherwise: None, .. } | Kind::Begin(_)
            )
        };
        let is_return = |expr: &Expr| matches!(expr.kind(), Kind::Return(_));
        let is_certain = |tail: &Expr| is_return(tail) && !tail.enclosing().any(may_fall_through);
        let can_go_on = code.descendants().any(|expr| expr.is_jump() && !is_return(&expr));
        // `each { |item| return item }` is how one takes the first.
        let is_plain =
            |value: Expr| value.is_plain_literal() || matches!(value.kind(), Kind::Local(it) if it.depth == 0);
        let takes_the_first =
            usage == Usage::Ignores && code.bare() == self.keyword && self.operand().is_some_and(is_plain);
        self.has_more()
            && usage != Usage::Unknown
            && !can_go_on
            && !takes_the_first
            && code.tails().iter().all(is_certain)
    }

    /// `return sum if item.nil?`, where `next sum` would have skipped the item.
    fn returns_the_memo(&self) -> bool {
        let is_memo = |fold: Fold| self.operand().and_then(Expr::variable) == fold.memo_name();
        self.fold.is_some_and(is_memo) && self.is_about_the_element()
    }

    /// The value is one that the block might have given its iterator, and no answer for the method as a whole.
    fn returns_an_item(&self) -> bool {
        let (trace, walk, value) = (self.walk.trace, &self.walk, self.value.datum);
        let is_like_others =
            || walk.turns().take(TURNS).filter_map(|turn| turn.value).any(|it| same_family(trace, it.datum, value));
        let is_text = |expr: Expr| matches!(expr.kind(), Kind::Str(_) | Kind::Interpolated(_));
        let tails = walk.block.and_then(Expr::code).map(Expr::tails).unwrap_or_default();
        let is_like_tail = self.operand().is_some_and(is_text) && tails.iter().copied().any(is_text);
        let is_element = trace.operands(self.turn.start).any(|given| given.datum == value);
        match (walk.usage(), value) {
            _ if destination(walk.call) == Destination::Dropped => false,
            // One element cannot settle these that way.
            (Usage::Tests, Datum::Bool(truth)) if walk.builtin() == if truth { "all?" } else { "any?" } => {
                tails.iter().any(|tail| tail.contains(self.keyword))
            }
            (Usage::Tests, Datum::Bool(_)) => {
                matches!(walk.builtin(), "select" | "filter" | "reject" | "find_all" | "count")
            }
            (Usage::Combines, Datum::Int(0)) => walk.builtin() == "sum",
            (_, Datum::Nil | Datum::Bool(_) | Datum::Int(..0)) => false,
            (Usage::Collects, _) if trace.shape_of(value) != Some(Shape::Array) => {
                is_like_others() || is_like_tail || (is_element && tails.iter().any(|tail| !tail.is_jump()))
            }
            _ => false,
        }
    }

    fn explain(&self) -> Finding {
        let (trace, walk) = (self.walk.trace, &self.walk);
        let title = if self.is_return() { "`return` left the whole method" } else { "`break` threw the result away" };
        let left = walk.result().unwrap_or(trace.value(self.turn.end));
        let path = origin(trace, left).into_iter().filter(|hop| hop.step >= self.step);
        let symptom = self.value.is_nil().then(|| Fate::after(trace, self.value, None, self.step).hop(trace)).flatten();
        let at = Hop::at(self.keyword, self.step, "this leaves more than the block");
        Finding::new(FindingKind::EarlyExit, title, self.explanation(), at)
            .in_loop(walk, self.turn.frame)
            .producing(Some(self.value))
            .through(path.chain(symptom))
            .mended_by(mend::stay_in_loop(walk, self.fold.as_ref(), self.keyword))
    }

    fn explanation(&self) -> String {
        let (trace, name) = (self.walk.trace, self.walk.name());
        let value = words::value(trace, self.value.datum, self.step);
        let element = self.turn.for_element(trace, self.fold.map(|fold| fold.position));
        match trace.scopes(trace.step(self.step).frame).last().filter(|_| self.is_return()) {
            Some(method) => format!(
                "`return` in a block leaves the method around it, not just the block. It ran{element}, so `{name}` \
                 stopped there and `{}` returned {value}. To end one iteration, use `next`.",
                trace.callee(method).name
            ),
            None => format!(
                "`break` ran{element} and ended the whole `{name}` call. The call's value is then that of the \
                 `break`, {value}, and what it had built so far is lost."
            ),
        }
    }
}
