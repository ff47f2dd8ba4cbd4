//! `lost-update`: a new value was computed and dropped.
//!
//! ```ruby
//! numbers.each_with_object(0) { |n, sum| sum += n }
//! layers.inject({}) { |all, layer| all.merge(layer); all }
//! ```
//!
//! A call that printed, changed or checked something was made for that, and is no finding.

use super::super::evidence::{Destination, Evaluation, Evidence, Fold, FoldKind, Loop, Turn, Usage};
use super::super::evidence::{
    computed_from, destination, inputs, is_idle, is_used, is_wanted_later, returned_by, same_family,
};
use super::super::expr::Expr;
use super::super::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::Sym;
use crate::syntax::ast::Kind;
use crate::trace::{CalleeKind, Event, StepId, Trace, Val};

const TITLE: &str = "a new value was dropped";
const TURNS: usize = 16;
const STEPS: usize = 200;

/// Builtins that return a changed copy and leave their receiver alone.
const COPYING: &[&str] = &[
    "+",
    "-",
    "*",
    "/",
    "|",
    "&",
    "merge",
    "union",
    "except",
    "upcase",
    "downcase",
    "capitalize",
    "swapcase",
    "strip",
    "lstrip",
    "rstrip",
    "chomp",
    "chop",
    "gsub",
    "sub",
    "tr",
    "squeeze",
    "reverse",
    "sort",
    "sort_by",
    "uniq",
    "compact",
    "flatten",
    "rotate",
    "shuffle",
    "map",
    "collect",
    "select",
    "filter",
    "reject",
    "transform_values",
    "transform_keys",
    "succ",
    "round",
    "with",
];

/// A statement that makes a copy of a variable's value, or folds from it, for nobody.
pub fn watches(expr: Expr) -> bool {
    let is_nested = || {
        expr.ancestors().any(|outer| {
            matches!(
                outer.kind(),
                Kind::Def { .. } | Kind::Block(_) | Kind::Lambda(_) | Kind::While { .. } | Kind::For { .. }
            )
        })
    };
    let copies = COPYING.contains(&expr.method()) && is_nested();
    (copies || seed_variable(expr).is_some()) && destination(expr) == Destination::Dropped
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let in_loops = evidence.loops.iter().filter_map(|walk| {
        let fold = Fold::of(walk);
        walk.turns().take(TURNS).find_map(|turn| {
            let finding = rebound_param(walk, fold.as_ref(), turn)
                .or_else(|| dropped_tail(walk, turn))
                .or_else(|| dropped_by_helper(fold.as_ref()?, turn))?;
            Some(finding.in_loop(walk, turn.frame))
        })
    });
    let statements = evidence.watched(watches).filter_map(|expr| {
        evidence
            .evaluations(expr)
            .into_iter()
            .find_map(|evaluation| dropped_statement(evidence.trace, expr, evaluation))
    });
    in_loops.chain(statements).collect()
}

/// `sum += n` where `sum` is only the block's name for the memo or the element.
fn rebound_param(walk: &Loop, fold: Option<&Fold>, turn: Turn) -> Option<Finding> {
    let (trace, block) = (walk.trace, walk.block.filter(|_| walk.usage() == Usage::Ignores)?);
    let keeping = fold.filter(|fold| fold.kind == FoldKind::Keeping);
    let name = keeping.map_or(block.param(0)?.variable(), Fold::memo_name)?;
    let assigns = |&step: &StepId| trace.step(step).event == Event::Assign && trace.step(step).frame == turn.frame;
    let step =
        turn.steps().take(STEPS).filter(assigns).find(|&step| Expr::of_step(trace, step).variable() == Some(name))?;
    let assignment = Expr::of_step(trace, step).with_assignment();
    let (before, after) = (turn.argument(trace, keeping.map_or(0, |fold| fold.position))?, trace.value(step));
    let is_read_again = block.reads_of(name).any(|read| read.span().start >= assignment.span().end)
        || assignment
            .guards()
            .any(|guard| guard.reads(name) && guard.parent().is_some_and(|it| matches!(it.kind(), Kind::While { .. })));
    let is_lost = match keeping {
        Some(_) => before
            .object()
            .is_none_or(|id| trace.changes_in(walk.steps()).iter().all(|change| change.object != id || change.initial)),
        None => {
            !is_read_again
                && !walk.is_result_used()
                && is_wanted_later(walk.call.receiver()?, walk.call)
                && is_idle(trace, turn.steps())
        }
    };
    if !is_lost || before.datum == after.datum {
        return None;
    }
    let (code, made, method) = (words::code(assignment), words::value(trace, after.datum, step), walk.name());
    let rule = match (keeping, walk.result()) {
        (Some(_), Some(result)) => format!(
            "`{method}` hands the same object to every iteration and returns it, still {}.",
            words::value(trace, result.datum, walk.end())
        ),
        (Some(_), None) => format!("`{method}` hands the same object to every iteration."),
        (None, _) => "The collection keeps its old element.".into(),
    };
    let explanation =
        format!("{code} made a new value, {made}, and pointed only the block's own `{name}` at it. {rule}");
    let mends = match keeping {
        Some(fold) => mend::update_memo(fold, assignment, after),
        None => mend::map_in_place(walk.call).into_iter().collect(),
    };
    Some(report(walk.trace, assignment, step, after, explanation).mended_by(mends))
}

/// `total + n` as the last expression of a block whose value nobody takes.
fn dropped_tail(walk: &Loop, turn: Turn) -> Option<Finding> {
    let (trace, block) = (walk.trace, walk.block.filter(|_| walk.usage() == Usage::Ignores)?);
    let made = turn.value.filter(|value| !value.is_nil())?;
    let expr = returned_by(trace, turn.end);
    let name = expr.head().variable().filter(|_| COPYING.contains(&expr.method()))?;
    let fold = Fold::of(walk).filter(|fold| fold.memo_name() == Some(name));
    let is_own = block.body()?.locals.contains(&name);
    let takes_element = || {
        expr.args().any(|argument| {
            argument
                .descendants()
                .filter_map(Expr::variable)
                .any(|it| block.body().is_some_and(|body| body.locals.contains(&it)))
        })
    };
    let counts = || expr.method() == "+" && expr.guards().next().is_some();
    let updates_outer =
        !is_own && (takes_element() || counts()) && !walk.is_result_used() && is_wanted_later(expr.head(), walk.call);
    let step = trace.place_of(made.previous)?.step;
    let start = if matches!(trace.step(step).event, Event::Return(_)) {
        trace.frame(trace.step(step).frame).start
    } else {
        step
    };
    (fold.is_some() || updates_outer).then(|| dropped_copy(trace, expr, name, Evaluation::from(trace, start)))?
}

/// `add(list, x)` in a fold, where `add` returns a new list.
fn dropped_by_helper(fold: &Fold, turn: Turn) -> Option<Finding> {
    let (trace, memo) = (fold.walk.trace, fold.memo(turn));
    let name = fold
        .memo_name()
        .filter(|_| fold.kind == FoldKind::Keeping || turn.value.is_some_and(|it| it.datum == memo.datum))?;
    let calls_helper = |&step: &StepId| {
        let frame = trace.step(step).frame;
        trace.step(step).event == Event::Call
            && trace.frame(frame).parent == turn.frame
            && trace.callee(frame).kind == CalleeKind::Method
            && trace.callee(frame).body.is_some()
    };
    turn.steps().take(STEPS).filter(calls_helper).find_map(|step| {
        let (expr, evaluation) = (Expr::of_step(trace, step), Evaluation::from(trace, step));
        let made =
            evaluation.value.filter(|made| made.datum != memo.datum && same_family(trace, made.datum, memo.datum))?;
        let is_update = !is_used(trace, expr, turn.frame)
            && computed_from(trace, made, memo, step)
            && is_idle(trace, evaluation.steps());
        is_update.then(|| explain_copy(trace, expr, name, evaluation.end, made))
    })
}

fn dropped_statement(trace: &Trace, expr: Expr, evaluation: Evaluation) -> Option<Finding> {
    let variable = seed_variable(expr).unwrap_or(expr.head());
    let probes = expr
        .ancestors()
        .take_while(|outer| outer.body().is_none())
        .any(|outer| matches!(outer.kind(), Kind::Begin(begin) if !begin.rescues.is_empty()));
    let is_in_test = trace.ancestors(evaluation.frame).nth(1).is_some_and(|caller| {
        trace.callee(caller).body.is_none()
            && Loop::around(trace, evaluation.frame).is_none_or(|walk| walk.usage() == Usage::Unknown)
    });
    if probes || is_in_test || !is_wanted_later(variable, expr) {
        return None;
    }
    let finding = dropped_copy(trace, expr, variable.variable()?, evaluation)?;
    let turn = trace.ancestors(evaluation.frame).find(|&frame| trace.is_block(frame));
    Some(Finding { iteration: turn, ..finding })
}

/// The variable in `list.inject(total) { … }`.
fn seed_variable(expr: Expr<'_>) -> Option<Expr<'_>> {
    let folds = matches!(expr.method(), "inject" | "reduce" | "sum");
    expr.args().next().filter(|seed| folds && matches!(seed.kind(), Kind::Local(_) | Kind::Ivar(_)))
}

fn dropped_copy(trace: &Trace, expr: Expr, name: Sym, evaluation: Evaluation) -> Option<Finding> {
    let made = evaluation.value.filter(|made| !made.is_nil())?;
    let original = *inputs(trace, evaluation.start).get(usize::from(seed_variable(expr).is_some()))?;
    let text = |value: Val| trace.inspect(value.datum, evaluation.end, 2000);
    let is_new = made.datum != original.datum && is_idle(trace, evaluation.steps()) && text(made) != text(original);
    is_new.then(|| explain_copy(trace, expr, name, evaluation.end, made))
}

fn explain_copy(trace: &Trace, expr: Expr, name: Sym, step: StepId, made: Val) -> Finding {
    let (code, shown) = (words::code(expr), words::value(trace, made.datum, step));
    let explanation = format!(
        "{code} made a new value, {shown}, and nothing kept it. `{}` returns its result and leaves `{name}` as it was.",
        expr.method()
    );
    report(trace, expr, step, made, explanation).mended_by(mend::keep_copy(trace, expr, name, made))
}

fn report(trace: &Trace, expr: Expr, step: StepId, made: Val, explanation: String) -> Finding {
    let hop = Hop::at(
        expr,
        step,
        format!("{} made {}, which was never used.", words::code(expr), words::value(trace, made.datum, step)),
    );
    Finding::new(FindingKind::LostUpdate, TITLE, explanation, Hop::at(expr, step, "this value is dropped"))
        .through([hop])
}
