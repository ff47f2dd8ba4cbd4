//! `shared-object`: one object stands where many were meant, and was then changed.
//!
//! ```ruby
//! groups = Hash.new([])
//! groups[:odd] << 1
//! ```
//!
//! Sharing an object that never changes, or one that the code picked out on purpose, is no finding.

use crate::insight::diagnosis::evidence::{Destination, destination};
use crate::insight::diagnosis::evidence::{Evaluation, Evidence, Fold, Loop, Usage, inputs, is_empty, is_mutable};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::{early_path, holders};
use crate::insight::diagnosis::{Finding, FindingKind, Hop, changes, mend, words};
use crate::syntax::ast::{Kind, Local};
use crate::trace::query::{Role, Slot};
use crate::trace::{Change, Datum, ObjectId, Part, Shape, StepId, Trace, Val};

const TURNS: usize = 8;
const CHANGES: usize = 400;

const LABEL: &str = "one object is shared here";

pub fn watches(expr: Expr) -> bool {
    repeats_an_object(expr) || copies_a_template(expr) || names_twice(expr)
}

/// `Hash.new(x)`, `Array.new(n, x)`, `fill(x)` or `[x] * n`.
fn repeats_an_object(expr: Expr) -> bool {
    repeated(expr).is_some_and(|value| !value.is_plain_literal())
}

/// `DEFAULTS.dup`, of something that outlives the block or method.
fn copies_a_template(expr: Expr) -> bool {
    let is_outside =
        |template: Expr| matches!(template.kind(), Kind::Const { .. } | Kind::Local(Local { depth: 1.., .. }));
    matches!(expr.method(), "dup" | "clone" | "merge") && expr.receiver().is_some_and(is_outside)
}

/// The `[]` in `evens = odds = []`.
fn names_twice(expr: Expr) -> bool {
    expr.is_empty_literal()
        && expr.ancestors().take_while(|outer| matches!(outer.kind(), Kind::Assign { .. })).count() > 1
}

fn repeated(expr: Expr<'_>) -> Option<Expr<'_>> {
    let receiver = expr.receiver()?;
    match (receiver.kind(), expr.method()) {
        (Kind::Const { name, .. }, "new") if name.as_str() == "Hash" => expr.args().next(),
        (Kind::Const { name, .. }, "new") if name.as_str() == "Array" => expr.args().nth(1),
        (Kind::Array(items), "*") if items.len() == 1 => Some(expr.beside(items[0])),
        (_, "fill") if expr.block().is_none() => expr.args().next(),
        _ => None,
    }
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let trace = evidence.trace;
    let by_builtin = evidence.judge_each(repeats_an_object, |call, run| repeated_by_builtin(trace, call, run));
    let by_copy = evidence.judge_each(copies_a_template, |call, run| shallow_copy(evidence, call, run));
    let by_name = evidence.judge_each(names_twice, |literal, run| named_twice(trace, literal, run));
    let by_block = evidence.loops.iter().filter_map(|walk| returned_each_turn(walk).or_else(|| stored_each_turn(walk)));
    let folds: Vec<Fold> = evidence.folds().collect();
    let by_seed = folds
        .iter()
        .enumerate()
        .filter_map(|(index, fold)| folds[..index].iter().find_map(|earlier| seed_reused(earlier, fold)));
    by_builtin.chain(by_copy).chain(by_name).chain(by_block).chain(by_seed).collect()
}

fn repeated_by_builtin(trace: &Trace, call: Expr, evaluation: Evaluation) -> Option<Finding> {
    let (holder, at) = (evaluation.value?.object()?, evaluation.end);
    let (shared, rule) = if trace.object(holder).shape == Shape::Hash {
        let default = trace.contents(holder, Part::Default, at).get(0)?.object()?;
        (default, "gives the same object for every missing key, and stores nothing under the key")
    } else {
        let elements = trace.contents(holder, Part::Body, at);
        let first = elements.get(0)?.object().filter(|&first| elements.get(1).and_then(Val::object) == Some(first))?;
        (first, "puts the same object in every slot")
    };
    let change = change_through(trace, shared, at, |_| true)?;
    let start = format!("{} {rule}.", words::code(call));
    Some(
        explain(trace, start, Hop::at(call, at, LABEL), shared, change)
            .mended_by(mend::one_each(call, repeated(call)?)),
    )
}

/// Two copies of one template hold the same inner collection, which was then changed through one of them.
fn shallow_copy(evidence: &Evidence, call: Expr, run: Evaluation) -> Option<Finding> {
    let (trace, copy) = (evidence.trace, run.value?.object()?);
    let template = *inputs(trace, run.start).first()?;
    let is_copied_again = |other: &Evaluation| {
        other.start != run.start && inputs(trace, other.start).first().map(|it| it.datum) == Some(template.datum)
    };
    if trace.holds_bytes(copy, Part::Body) || !evidence.evaluations(call).iter().any(is_copied_again) {
        return None;
    }
    let inner = trace.run(trace.object(copy).initial).take(CHANGES).filter(|it| is_mutable(trace, it.datum));
    let mut shared = inner
        .filter_map(Val::object)
        .filter(|&id| trace.object(id).step <= trace.object(template.object().unwrap_or(copy)).step);
    let (shared, change) =
        shared.find_map(|id| Some((id, change_through(trace, id, run.end, |holder| holder == copy)?)))?;
    // Backtracking changes a thing and then puts it back.
    let text = |at| trace.inspect(Datum::Object(shared), at, 2000);
    let start = format!(
        "{} copies only the outer {}; what is inside stays shared.",
        words::code(call),
        trace.class_name(template.datum)
    );
    (text(run.end) != text(trace.len() - 1)).then(|| {
        explain(trace, start, Hop::at(call, run.end, LABEL), shared, change).mended_by(mend::copy_deeply(call))
    })
}

/// Two names for one empty collection, each of which the code adds to, and neither of which moves on.
fn named_twice(trace: &Trace, literal: Expr, run: Evaluation) -> Option<Finding> {
    let (inner, outer, scope) = (literal.parent()?, literal.ancestors().nth(1)?, literal.scope()?);
    let names = [outer.target()?.variable()?, inner.target()?.variable()?];
    let is_assigned_again =
        |name| scope.descendants().filter(|it| it.target().and_then(Expr::variable) == Some(name)).count() > 1;
    let shared = run
        .value?
        .object()
        .filter(|_| names.iter().all(|&it| scope.addition_to(it).is_some() && !is_assigned_again(it)))?;
    let change = trace.changes_to(shared, run.end..trace.len()).next()?.step;
    let start = format!("`{}` and `{}` are two names for one object.", names[0], names[1]);
    Some(
        explain(trace, start, Hop::at(outer, run.end, LABEL), shared, change).mended_by(mend::one_for_each_name(outer)),
    )
}

/// The first change that was made to an object after taking it out of a collection.
fn change_through(
    trace: &Trace,
    shared: ObjectId,
    since: StepId,
    is_holder: impl Fn(ObjectId) -> bool,
) -> Option<StepId> {
    let was_fetched = |&step: &StepId| {
        let receiver = inputs(trace, step).into_iter().find(|input| input.object() == Some(shared));
        receiver.is_none_or(|receiver| holders(trace, receiver).any(&is_holder))
    };
    trace.changes_to(shared, since + 1..trace.len()).map(|change| change.step).take(CHANGES).find(was_fetched)
}

/// The first change in the rest of a loop, or else after it through a collection.
fn change_after(walk: &Loop, shared: ObjectId, stored: StepId) -> Option<StepId> {
    let in_loop = walk.trace.changes_to(shared, stored + 1..walk.end()).next().map(|change| change.step);
    in_loop.or_else(|| change_through(walk.trace, shared, walk.end(), |_| true))
}

/// `keys.map { list }` and `keys.to_h { |key| [key, list] }`.
fn returned_each_turn(walk: &Loop) -> Option<Finding> {
    let (trace, code) = (walk.trace, walk.block?.code().filter(|_| walk.usage() == Usage::Collects)?);
    let tail = *code.tails().first()?;
    let in_pair = matches!(tail.kind(), Kind::Array(items) if items.len() == 2);
    let variable = if in_pair { tail.children().last()? } else { tail.head() };
    let value_of = |returned: Val| {
        if in_pair { trace.run(trace.object(returned.object()?).initial).nth(1) } else { Some(returned) }
    };
    let values: Vec<Val> = walk.turns().take(TURNS).map(|turn| value_of(turn.value?)).collect::<Option<_>>()?;
    let shared = one_object(walk, &values).filter(|_| variable.variable().is_some() && walk.is_result_used())?;
    let first = walk.turns().next()?;
    let change = change_after(walk, shared, first.end)?;
    let start = format!("The block gave `{}` the same object, {}, every time.", walk.name(), words::code(variable));
    let finding = explain(trace, start, Hop::at(tail, first.end, LABEL), shared, change);
    Some(finding.in_loop(walk, first.frame).mended_by(mend::copy(if in_pair { variable } else { tail })))
}

/// `rows << row` and `table[key] = list`, with the same `row` or `list` in every turn.
fn stored_each_turn(walk: &Loop) -> Option<Finding> {
    let block = walk.block?;
    block.descendants().filter(|write| write.adds_to().is_some() && write.scope() == Some(block)).find_map(|write| {
        let variable = write.assigned().or(write.args().next_back()).filter(|value| value.variable().is_some())?;
        let (shared, step) = one_object_stored(walk, write)?;
        let start = format!("{} stored the same object every time, not a copy of it.", words::code(write));
        let finding =
            explain(walk.trace, start, Hop::at(write, step, LABEL), shared, change_after(walk, shared, step)?);
        Some(finding.in_loop(walk, walk.turns().next()?.frame).mended_by(mend::copy(variable)))
    })
}

/// The object that a write put into several slots of one collection, and the first step that did.
fn one_object_stored(walk: &Loop, write: Expr) -> Option<(ObjectId, StepId)> {
    let (trace, site) = (walk.trace, write.target().unwrap_or(write).site());
    let is_store =
        |it: &&Change| !it.initial && !trace.holds_bytes(it.object, it.part) && trace.step(it.step).site == site;
    let stores: Vec<&Change> =
        trace.changes_in(walk.steps()).iter().take(CHANGES).filter(is_store).take(TURNS).collect();
    let values: Vec<Val> = stores.iter().filter_map(|store| trace.run(store.inserted).next_back()).collect();
    let (shared, first) = (one_object(walk, &values)?, stores.first()?);
    let fills_slots = stores.iter().all(|it| it.object == first.object) && stores.iter().any(|it| it.at != first.at);
    // Several keys for one finished record are aliases.
    let is_aliased = write.target().is_some()
        && trace.object(first.object).shape == Shape::Hash
        && !is_empty(trace, Datum::Object(shared))
        && trace.changes_to(shared, walk.steps()).next().is_none();
    (fills_slots && !is_aliased).then_some((shared, first.step))
}

/// The one collection or String that all these values are, if it came straight from where it was made.
fn one_object(walk: &Loop, values: &[Val]) -> Option<ObjectId> {
    let (trace, first) = (walk.trace, *values.first()?);
    let is_one =
        values.len() > 1 && values.iter().all(|value| value.datum == first.datum) && is_mutable(trace, first.datum);
    let is_walked = walk.collection().is_some_and(|it| it.datum == first.datum);
    let start = walk.steps().start;
    let was_looked_up = || {
        early_path(trace, first).any(|(_, place)| {
            place.step < start && matches!(place.role, Role::Stored { slot, .. } if !matches!(slot, Slot::Ivar(_)))
        })
    };
    first.object().filter(|_| is_one && !is_walked && !was_looked_up())
}

/// Two folds that build on the same constant, or on the same variable for results of their own, so that the second
/// starts with what the first left.
fn seed_reused(earlier: &Fold, fold: &Fold) -> Option<Finding> {
    let (trace, walk, shared) = (fold.walk.trace, &fold.walk, fold.seed().object()?);
    let kept_in = |walk: &Loop| match destination(walk.call) {
        Destination::Assigned(assignment) => assignment.target()?.variable(),
        _ => None,
    };
    let are_kept_apart = kept_in(&earlier.walk).zip(kept_in(walk)).is_some_and(|(first, second)| first != second);
    let seed = walk.call.args().next()?;
    let is_template = matches!(seed.kind(), Kind::Const { .. }) || (seed.variable().is_some() && are_kept_apart);
    let are_alike = is_template
        && earlier.walk.call.args().next().is_some_and(|other| other.text() == seed.text())
        && earlier.seed().datum == fold.seed().datum
        && earlier.walk.end() < walk.steps().start;
    let is_returned =
        |walk: &Loop| walk.result().is_some_and(|result| result.object() == Some(shared)) && walk.is_result_used();
    if !are_alike || !is_returned(&earlier.walk) || !is_returned(walk) {
        return None;
    }
    let change = trace.changes_to(shared, earlier.walk.steps()).next()?.step;
    let start = format!("Every call starts from the one object in {}.", words::code(seed));
    let finding = explain(trace, start, Hop::at(earlier.walk.call, earlier.walk.steps().start, LABEL), shared, change);
    Some(finding.in_loop(walk, fold.first.frame).mended_by(earlier.walk.call.args().next().and_then(mend::copy)))
}

fn explain(trace: &Trace, start: String, at: Hop, shared: ObjectId, change: StepId) -> Finding {
    let (datum, changer) = (Datum::Object(shared), Expr::of_step(trace, change).with_assignment());
    let explanation = format!(
        "{start} {} on line {} changed that one {}, so everything that shares it shows {}.",
        words::code(changer),
        changer.line(),
        trace.class_name(datum),
        words::value(trace, datum, trace.len() - 1)
    );
    let born = trace.object(shared).step.min(trace.len() - 1);
    let made = Hop::of_step(trace, born, format!("{} was made here, once.", words::value(trace, datum, born)));
    let later = changes(trace, shared, trace.len() - 1).into_iter().filter(|hop| hop.step >= change).take(3);
    let path = [made].into_iter().chain(later);
    Finding::new(FindingKind::SharedObject, "one object is shared", explanation, at).through(path)
}
