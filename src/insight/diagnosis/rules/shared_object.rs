//! `shared-object`: one object stands where many were meant, and was then changed.
//!
//! ```ruby
//! groups = Hash.new([])
//! groups[:odd] << 1
//! ```
//!
//! Sharing an object that never changes, or one that the code picked out on purpose, is no finding.

use super::super::evidence::{Evaluation, Evidence, Fold, Loop, Usage, inputs, is_mutable};
use super::super::expr::Expr;
use super::super::origin::early_path;
use super::super::{Finding, FindingKind, Hop, changes, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::query::{Role, Slot};
use crate::trace::{Change, Datum, Event, ObjectId, Part, Shape, StepId, Trace, Val};

const TURNS: usize = 8;
const CHANGES: usize = 400;

/// A call that repeats one value: `Hash.new(x)`, `Array.new(n, x)`, `fill(x)` or `[x] * n`.
pub fn watches(expr: Expr) -> bool {
    repeated(expr).is_some_and(|value| !value.is_plain_literal())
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
    let by_builtin = evidence.watched(watches).filter_map(|call| {
        evidence.evaluations(call).into_iter().find_map(|evaluation| repeated_by_builtin(trace, call, evaluation))
    });
    let by_block = evidence.loops.iter().filter_map(|walk| returned_each_turn(walk).or_else(|| stored_each_turn(walk)));
    let folds: Vec<Fold> = evidence.folds().collect();
    let by_seed = folds
        .iter()
        .enumerate()
        .filter_map(|(index, fold)| folds[..index].iter().find_map(|earlier| seed_reused(earlier, fold)));
    by_builtin.chain(by_block).chain(by_seed).collect()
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
    let change = change_through_holder(trace, shared, at)?;
    let start = format!("{} {rule}.", words::code(call));
    Some(
        explain(trace, start, Hop::at(call, at, "one object is shared here"), shared, change)
            .mended_by(mend::one_each(call, repeated(call)?)),
    )
}

/// The first change that was made to an object after taking it out of a collection.
fn change_through_holder(trace: &Trace, shared: ObjectId, since: StepId) -> Option<StepId> {
    let was_fetched = |step: StepId| {
        let receiver = inputs(trace, step).into_iter().find(|input| input.object() == Some(shared));
        let is_stored = |handled: Val| {
            trace.place_of(handled.handle).is_some_and(|place| matches!(place.role, Role::Stored { .. }))
        };
        receiver.is_none_or(|receiver| trace.lineage(receiver).take(64).any(is_stored))
    };
    trace
        .changes_to(shared, since + 1..trace.len())
        .map(|change| change.step)
        .take(CHANGES)
        .find(|&step| step < trace.len() && was_fetched(step))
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
    let change = trace
        .changes_to(shared, first.end..walk.end())
        .map(|it| it.step)
        .next()
        .or_else(|| change_through_holder(trace, shared, walk.end()))?;
    let start = format!("The block gave `{}` the same object, {}, every time.", walk.name(), words::code(variable));
    let finding = explain(trace, start, Hop::at(tail, first.end, "one object is shared here"), shared, change);
    Some(finding.in_loop(walk, first.frame).mended_by(mend::copy(if in_pair { variable } else { tail })))
}

/// `rows << row` and `table[key] = list`, with the same `row` or `list` in every turn.
fn stored_each_turn(walk: &Loop) -> Option<Finding> {
    let (trace, block) = (walk.trace, walk.block?);
    let is_outer = |value: &Expr| match value.kind() {
        Kind::Local(local) => local.depth > 0,
        _ => value.variable().is_some(),
    };
    let stored = |write: Expr<'_>| {
        write.adds_to().is_some() && write.assigned().or(write.args().next_back()).is_some_and(|it| is_outer(&it))
    };
    block.descendants().filter(|&write| stored(write) && write.scope() == Some(block)).find_map(|write| {
        let site = write.target().unwrap_or(write).site();
        let is_store = |change: &&Change| {
            let holds_values = !trace.holds_bytes(change.object, change.part);
            holds_values
                && !change.initial
                && change.step < trace.len()
                && trace.step(change.step).site == site
                && trace.step(change.step).event == Event::Mutate
        };
        let stores: Vec<&Change> =
            trace.changes_in(walk.steps()).iter().take(CHANGES).filter(is_store).take(TURNS).collect();
        let values: Vec<Val> = stores.iter().filter_map(|store| trace.run(store.inserted).next_back()).collect();
        let (shared, first) = (one_object(walk, &values)?, stores.first()?);
        let fills_slots = stores.iter().any(|store| (store.object, store.at) != (first.object, first.at));
        let in_loop = trace.changes_to(shared, first.step + 1..walk.end()).map(|it| it.step).next();
        let change = in_loop.or_else(|| change_through_holder(trace, shared, walk.end())).filter(|_| fills_slots)?;
        let value = write.assigned().or(write.args().next_back())?;
        let start = format!("{} stored the same object every time, not a copy of it.", words::code(write));
        let finding = explain(trace, start, Hop::at(write, first.step, "one object is shared here"), shared, change);
        Some(finding.in_loop(walk, walk.turns().next()?.frame).mended_by(mend::copy(value)))
    })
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

/// Two runs of one fold that build on the same constant, so the second starts with what the first left.
fn seed_reused(earlier: &Fold, fold: &Fold) -> Option<Finding> {
    let (trace, walk, shared) = (fold.walk.trace, &fold.walk, fold.seed().object()?);
    let seed = walk.call.args().next().filter(|seed| matches!(seed.kind(), Kind::Const { .. }))?;
    let are_alike = earlier.walk.call == walk.call
        && earlier.seed().datum == fold.seed().datum
        && earlier.walk.end() < walk.steps().start;
    let is_returned =
        |walk: &Loop| walk.result().is_some_and(|result| result.object() == Some(shared)) && walk.is_result_used();
    if !are_alike || !is_returned(&earlier.walk) || !is_returned(walk) {
        return None;
    }
    let change = trace.changes_to(shared, earlier.walk.steps()).next()?.step;
    let start = format!("Every call starts from the one object in {}.", words::code(seed));
    let finding = explain(
        trace,
        start,
        Hop::at(walk.call, earlier.walk.steps().start, "one object is shared here"),
        shared,
        change,
    );
    Some(finding.in_loop(walk, fold.first.frame).mended_by(mend::copy(seed)))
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
