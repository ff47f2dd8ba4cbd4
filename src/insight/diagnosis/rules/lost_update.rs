//! `lost-update`: a new value was computed and dropped.
//!
//! ```ruby
//! numbers.each_with_object(0) { |n, sum| sum += n }
//! layers.inject({}) { |all, layer| all.merge(layer); all }
//! ```
//!
//! A call that printed, changed or checked something was made for that, and is no finding.

use crate::insight::diagnosis::evidence::{Destination, Evaluation, Evidence, Fold, FoldKind, Loop, Turn, Usage};
use crate::insight::diagnosis::evidence::{computed_from, destination, inputs, is_idle, is_used, is_wanted_later};
use crate::insight::diagnosis::evidence::{returned_by, same_family};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::{ADDING, COPYING, EFFECTIVE, FOLDING};
use crate::insight::diagnosis::origin::{Birth, early_path};
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::Sym;
use crate::syntax::ast::{Kind, Local};
use crate::trace::query::{Place, Role};
use crate::trace::{Event, Shape, StepId, Trace, Val};

const TURNS: usize = 16;

/// How many steps of each turn are read.
const STEPS: usize = 200;

pub fn watches(expr: Expr) -> bool {
    is_dropped_copy(expr) || adds_to_lookup(expr)
}

/// A statement that makes a copy, or a fold from a variable, for nobody. At the top level a copy without a block is
/// only someone trying a method out.
fn is_dropped_copy(expr: Expr) -> bool {
    let is_nested =
        || expr.ancestors().any(|it| it.is_loop() || matches!(it.kind(), Kind::Def { .. } | Kind::Lambda(_)));
    let copies = may_copy(expr) && (is_nested() || expr.call().is_some_and(|call| call.block.is_some()));
    (copies || seed_variable(expr).is_some()) && destination(expr) == Destination::Dropped
}

/// Any call on a variable may turn out to make a copy. Those that are known to be made for their effect are not watched.
fn may_copy(expr: Expr) -> bool {
    let method = expr.method();
    let is_for_effect =
        method.ends_with(['!', '=', '?']) || method.starts_with("each") || EFFECTIVE.has(method) || ADDING.has(method);
    COPYING.has(method)
        || (expr.receiver().is_some() && !is_for_effect && expr.head().variable().is_some() && !expr.is_target())
}

/// The variable in `list.inject(total) { … }`.
fn seed_variable(expr: Expr<'_>) -> Option<Expr<'_>> {
    let folds = FOLDING.has(expr.method()) || expr.method() == "sum";
    expr.args().next().filter(|seed| folds && matches!(seed.kind(), Kind::Local(_) | Kind::Ivar(_)))
}

/// `groups[key] << item` or `groups.fetch(key, []) << item`.
fn adds_to_lookup(expr: Expr) -> bool {
    ADDING.has(expr.method()) && expr.receiver().is_some_and(|lookup| matches!(lookup.method(), "[]" | "fetch"))
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let trace = evidence.trace;
    let in_loops = evidence.loops.iter().filter_map(|walk| dropped_by_yield(walk).or_else(|| in_loop(walk)));
    let copies = evidence.judge_each(is_dropped_copy, |expr, run| dropped_statement(trace, expr, run));
    let defaults = evidence.judge_each(adds_to_lookup, |expr, run| unstored_default(trace, expr, run));
    in_loops.chain(copies).chain(defaults).collect()
}

fn in_loop(walk: &Loop) -> Option<Finding> {
    let (fold, ignores_value) = (Fold::of(walk), walk.usage() == Usage::Ignores);
    let kept = fold.as_ref().filter(|fold| fold.kind == FoldKind::Keeping);
    walk.turns().take(TURNS).find_map(|turn| {
        let in_block = || {
            rebound_param(walk, kept, turn)
                .or_else(|| updated_namesake(walk, turn))
                .or_else(|| dropped_tail(walk, kept, turn))
        };
        let finding = ignores_value.then(in_block).flatten().or_else(|| dropped_by_helper(fold.as_ref()?, turn))?;
        Some(finding.in_loop(walk, turn.frame))
    })
}

/// A fold written by hand that never stores what its block returns: `yield(memo, item)` for `memo = yield(…)`.
fn dropped_by_yield(walk: &Loop) -> Option<Finding> {
    let (trace, turn) = (walk.trace, walk.builtin().is_empty().then(|| walk.turns().next())??);
    let (ran, made, result) = (Expr::of_step(trace, turn.start), turn.value?, walk.result()?);
    let position = trace.operands(turn.start).position(|given| given.datum == result.datum)?;
    let name = ran.args().nth(position)?.variable().filter(|_| ran.args().len() > 1)?;
    let is_lost = walk.usage() == Usage::Ignores
        && made.datum != result.datum
        && same_family(trace, made.datum, result.datum)
        && computed_from(trace, made, turn.argument(trace, position)?, turn.start)
        && is_idle(trace, turn.steps());
    // An object could have been changed in place, and then it is the block that is at fault. A number could not.
    (is_lost && result.object().is_none())
        .then(|| explain_copy(trace, ran, name, turn.end, made).in_loop(walk, turn.frame))
}

/// `sum += n` where `sum` is only the block's name for the memo or the element.
fn rebound_param(walk: &Loop, kept: Option<&Fold>, turn: Turn) -> Option<Finding> {
    let (trace, block) = (walk.trace, walk.block?);
    let params: Vec<Expr> =
        kept.map_or_else(|| block.params().collect(), |fold| fold.memo_param().into_iter().collect());
    let (step, name) = turn.steps().take(STEPS).find_map(|step| {
        let assigns = trace.step(step).event == Event::Assign && trace.step(step).frame == turn.frame;
        let name = assigns.then(|| Expr::of_step(trace, step).variable())??;
        params.iter().any(|param| param.reads(name)).then_some((step, name))
    })?;
    let (assignment, made) = (Expr::of_step(trace, step).with_assignment(), trace.value(step));
    let before = trace.value_of(trace.assigned_at(step)?, step - 1)?;
    let is_lost = match kept {
        Some(fold) => !fold.was_changed(before),
        None => is_assigned_in_vain(walk, assignment, name) && is_idle(trace, turn.steps()),
    };
    if !is_lost || before.datum == made.datum {
        return None;
    }
    let still = walk.result().map(|it| format!(" and returns it, still {}", words::value(trace, it.datum, walk.end())));
    let (rule, mends) = match kept {
        Some(fold) => (
            format!("`{}` hands the same object to every iteration{}.", walk.name(), still.unwrap_or_default()),
            mend::update_memo(fold, assignment, made),
        ),
        None => ("The collection keeps its old element.".into(), Vec::from_iter(mend::map_in_place(walk.call))),
    };
    let (code, shown) = (words::code(assignment), words::value(trace, made.datum, step));
    let explanation =
        format!("{code} made a new value, {shown}, and pointed only the block's own `{name}` at it. {rule}");
    Some(report(trace, assignment, step, made, explanation).mended_by(mends))
}

/// The block never reads the parameter again, and the code after it goes back to the collection.
fn is_assigned_in_vain(walk: &Loop, assignment: Expr, name: Sym) -> bool {
    let is_read_again = walk.block.is_some_and(|block| block.reads_after(name, assignment))
        || assignment.enclosing().any(Expr::is_loop);
    !is_read_again
        && !walk.is_result_used()
        && walk.call.receiver().is_some_and(|list| is_wanted_later(list, walk.call))
}

/// `total = @total + n` as the last expression: the block's own variable, where the instance variable was meant.
fn updated_namesake(walk: &Loop, turn: Turn) -> Option<Finding> {
    let (trace, made) = (walk.trace, turn.value.filter(|_| walk.block.is_some())?);
    let assignment = Some(returned_by(trace, turn.end)).filter(|it| matches!(it.kind(), Kind::Assign { .. }))?;
    let Kind::Local(Local { name, depth: 0, .. }) = *assignment.target()?.kind() else { return None };
    let ivar =
        assignment.assigned()?.head().variable().filter(|it| it.as_str().strip_prefix('@') == Some(name.as_str()))?;
    let explanation = format!(
        "{} put {} in the block's own `{name}`, which ends with the iteration. \
         `{ivar}` is another variable, and stays as it was.",
        words::code(assignment),
        words::value(trace, made.datum, turn.end)
    );
    let finding = is_idle(trace, turn.steps()).then(|| report(trace, assignment, turn.end, made, explanation))?;
    Some(finding.mended_by([mend::assign_ivar(assignment, ivar)]))
}

/// `total + n` as the last expression of a block whose value nobody takes.
fn dropped_tail(walk: &Loop, kept: Option<&Fold>, turn: Turn) -> Option<Finding> {
    let (trace, made) = (walk.trace, turn.value.filter(|value| !value.is_nil())?);
    let (expr, memo) = (returned_by(trace, turn.end), kept.and_then(Fold::memo_name));
    if let (Kind::Array(_) | Kind::Hash(_) | Kind::Interpolated(_), Some(memo), Some(fold)) = (expr.kind(), memo, kept)
    {
        let is_lost = expr.reads(memo) && !fold.was_changed(fold.seed());
        return is_lost.then(|| explain_copy(trace, expr, memo, turn.end, made));
    }
    let name = expr.head().variable().filter(|_| COPYING.has(expr.method()))?;
    let step = trace.place_of(made.previous).filter(|_| memo == Some(name) || updates_outer(walk, expr, name))?.step;
    dropped_copy(trace, expr, name, Evaluation::ending(trace, step))
}

/// Whether it combines a variable from outside the block with the element, or counts in it.
fn updates_outer(walk: &Loop, expr: Expr, name: Sym) -> bool {
    let own = walk.block.and_then(Expr::body).map_or(&[][..], |body| &body.locals);
    let takes_element = expr.args().any(|argument| own.iter().any(|&local| argument.reads(local)));
    let counts = expr.method() == "+" && expr.guards().next().is_some();
    !own.contains(&name)
        && (takes_element || counts)
        && !walk.is_result_used()
        && is_wanted_later(expr.head(), walk.call)
}

/// `add(list, x)` in a fold, where `add` returns a new list.
fn dropped_by_helper(fold: &Fold, turn: Turn) -> Option<Finding> {
    let (trace, memo) = (fold.walk.trace, fold.memo(turn));
    let stays = fold.kind == FoldKind::Keeping || turn.value.is_some_and(|it| it.datum == memo.datum);
    let name = fold.memo_name().filter(|_| stays)?;
    let calls_helper = |&step: &StepId| {
        let frame = trace.step(step).frame;
        trace.step(step).event == Event::Call
            && trace.frame(frame).parent == turn.frame
            && trace.callee(frame).body.is_some()
    };
    turn.steps().take(STEPS).filter(calls_helper).find_map(|step| {
        let (expr, run) = (Expr::of_step(trace, step), Evaluation::from(trace, step));
        let made = run.value.filter(|made| made.datum != memo.datum && same_family(trace, made.datum, memo.datum))?;
        let is_lost =
            !is_used(trace, expr, turn.frame) && computed_from(trace, made, memo, step) && is_idle(trace, run.steps());
        is_lost.then(|| explain_copy(trace, expr, name, run.end, made))
    })
}

fn dropped_statement(trace: &Trace, expr: Expr, run: Evaluation) -> Option<Finding> {
    let variable = seed_variable(expr).unwrap_or(expr.head());
    let rescues = |outer: Expr| matches!(outer.kind(), Kind::Begin(begin) if !begin.rescues.is_empty());
    let is_an_attempt = expr.enclosing().any(rescues);
    // A test or a benchmark may well make a copy just to see that it can.
    let is_run_by_library = trace.ancestors(run.frame).nth(1).is_some_and(|caller| trace.callee(caller).body.is_none())
        && Loop::around(trace, run.frame).is_none_or(|walk| walk.usage() == Usage::Unknown);
    if is_an_attempt || is_run_by_library || !is_wanted_later(variable, expr) {
        return None;
    }
    let finding = dropped_copy(trace, expr, variable.variable()?, run)?;
    Some(Finding { iteration: trace.ancestors(run.frame).find(|&frame| trace.is_block(frame)), ..finding })
}

/// A lookup made a fresh default, which was added to and never stored.
fn unstored_default(trace: &Trace, expr: Expr, run: Evaluation) -> Option<Finding> {
    let (lookup, default) = (expr.receiver()?, *inputs(trace, run.start).first()?);
    let birth = Birth::of(trace, default).filter(|birth| birth.expr.is_empty_literal())?;
    let is_held = |(_, place): (Val, Place)| {
        matches!(place.role, Role::Stored { .. }) || trace.step(place.step).event == Event::Assign
    };
    let is_from_block =
        destination(birth.expr) == Destination::Returned && birth.expr.scope()?.parent()?.method() == "new";
    let is_default = is_from_block || destination(birth.expr) == Destination::Argument(lookup);
    if !is_default || is_used(trace, expr, run.frame) || early_path(trace, default).any(is_held) {
        return None;
    }
    let explanation = format!(
        "{} did not find the key, and gave a fresh {} without storing it. \
         {} changed that one, and it was then dropped.",
        words::code(lookup),
        words::code(birth.expr),
        words::code(expr)
    );
    Some(report(trace, expr, run.end, default, explanation).mended_by(mend::store_default(lookup, birth.expr)))
}

fn dropped_copy(trace: &Trace, expr: Expr, name: Sym, run: Evaluation) -> Option<Finding> {
    let made = run.value.filter(|made| !made.is_nil())?;
    let original = *inputs(trace, run.start).get(usize::from(seed_variable(expr).is_some()))?;
    let text = |value: Val| trace.inspect(value.datum, run.end, 2000);
    let is_fresh = made.object().is_some_and(|id| trace.object(id).step >= run.start);
    let is_builtin = || expr.calls_builtin() && trace.shape_of(made.datum) != Some(Shape::Plain);
    let is_a_copy = COPYING.has(expr.method())
        || seed_variable(expr).is_some()
        || (is_fresh && same_family(trace, made.datum, original.datum) && is_builtin());
    let is_new =
        is_a_copy && made.datum != original.datum && is_idle(trace, run.steps()) && text(made) != text(original);
    is_new.then(|| explain_copy(trace, expr, name, run.end, made))
}

fn explain_copy(trace: &Trace, expr: Expr, name: Sym, step: StepId, made: Val) -> Finding {
    let (code, shown) = (words::code(expr), words::value(trace, made.datum, step));
    let explanation = format!("{code} made a new value, {shown}, and nothing kept it. `{name}` stays as it was.");
    report(trace, expr, step, made, explanation).mended_by(mend::keep_copy(trace, expr, name, made))
}

fn report(trace: &Trace, expr: Expr, step: StepId, made: Val, explanation: String) -> Finding {
    let text = format!("{} made {}, which was never used.", words::code(expr), words::value(trace, made.datum, step));
    let at = Hop::at(expr, step, "this value is dropped");
    Finding::new(FindingKind::LostUpdate, "a new value was dropped", explanation, at)
        .through([Hop::at(expr, step, text)])
}
