//! `ignored-block-value`: `each` where `map` was meant.
//!
//! ```ruby
//! doubled = numbers.each { |n| n * 2 }
//! ```
//!
//! A block that prints, changes or checks something is doing its work, whatever its last value.

use crate::insight::diagnosis::evidence::{Destination, Evidence, Fold, Loop, Turn, Usage};
use crate::insight::diagnosis::evidence::{destination, inputs, is_idle, is_wanted_later, returned_by};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::COPYING;
use crate::insight::diagnosis::origin::Birth;
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::{CallStyle, Kind};
use crate::trace::{Event, Made, Val};

const TURNS: usize = 32;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let ignoring = evidence.loops.iter().filter(|walk| walk.usage() == Usage::Ignores);
    let (walks, findings): (Vec<&Loop>, Vec<Finding>) = ignoring.filter_map(|walk| Some((walk, judge(walk)?))).unzip();
    let is_excused = |walk: &Loop| walks.iter().any(|other| excuses(other, walk));
    walks.iter().zip(findings).filter(|(walk, _)| !is_excused(walk)).map(|(_, finding)| finding).collect()
}

/// A method that wraps `each` and its caller both seem at fault. The data flow cannot say which, so the method is
/// taken at its word: if it calls itself an `each`, the caller is.
fn excuses(other: &Loop, walk: &Loop) -> bool {
    let wraps =
        |outer: &Loop, inner: &Loop| outer.builtin().is_empty() && outer.trace.frame(inner.frame).parent == outer.frame;
    (wraps(other, walk) && other.name().contains("each")) || (wraps(walk, other) && !walk.name().contains("each"))
}

fn judge(walk: &Loop) -> Option<Finding> {
    let (trace, result, is_used) = (walk.trace, walk.result()?, walk.is_result_used());
    let is_walked_again =
        || walk.collection().is_some() && walk.call.receiver().is_some_and(|list| is_wanted_later(list, walk.call));
    let fills_memo = || Fold::of(walk).is_some_and(|fold| fold.was_changed(fold.seed()));
    if matches!(walk.builtin(), "loop" | "cycle") || is_a_workload(walk) || !(is_used || is_walked_again()) {
        return None;
    }
    let turn = walk.turns().take(TURNS).find(|&turn| computes(walk, turn))?;
    let does_nothing_else =
        walk.turns().take(TURNS).all(|turn| is_idle(trace, turn.steps())) && trace.output_in(walk.steps()).is_empty();
    let is_mistake = match (is_used && walk.builtin() != "tap", does_nothing_else) {
        (true, true) => true,
        (true, false) => {
            is_bare_calculation(walk, turn) && trace.changes_in(turn.steps()).is_empty() && !is_only_statement(walk)
        }
        (false, idle) => idle && is_bare_calculation(walk, turn),
    };
    (is_mistake && !fills_memo() && returns_what_it_was_given(walk, result)).then(|| explain(walk, turn, result))
}

/// An Enumerator passes the block's value on to its method, which may have built something from it.
fn returns_what_it_was_given(walk: &Loop, result: Val) -> bool {
    let given = inputs(walk.trace, walk.trace.frame(walk.runner).start);
    let is_relayed = given.first().is_some_and(|it| walk.trace.class_name(it.datum).starts_with("Enumerator"));
    !is_relayed || (walk.builtin().starts_with("each") && walk.collection().is_some_and(|it| it.datum == result.datum))
}

/// `measure { 1000.times { … } }`: the loop is the last thing in a block that was not given to an iterator.
fn is_a_workload(walk: &Loop) -> bool {
    let caller = walk.trace.frame(walk.frame).parent;
    let is_given_away = walk.trace.is_block(caller) && destination(walk.call) == Destination::Returned;
    is_given_away && Loop::around(walk.trace, caller).is_some_and(|outer| outer.collection().is_none())
}

/// Whether the turn worked something out from its element, or chose it.
fn computes(walk: &Loop, turn: Turn) -> bool {
    let trace = walk.trace;
    let Some(value) = turn.value.filter(|value| !value.is_nil()) else { return false };
    let is_given = trace.operands(turn.start).any(|given| given.datum == value.datum);
    let Some((block, code)) = walk.block.and_then(|block| Some((block, block.code()?))) else { return !is_given };
    let is_chosen = || returned_by(trace, turn.end).guards().next().is_some();
    (!is_given || is_chosen()) && (block.param(0).is_none() || block.params().any(|param| code.reads_param(param)))
}

fn is_only_statement(walk: &Loop) -> bool {
    walk.block.and_then(Expr::code).is_none_or(|code| code.statements().len() == 1)
}

/// Whether the block ends in a literal or a builtin that has no purpose but its value.
fn is_bare_calculation(walk: &Loop, turn: Turn) -> bool {
    let trace = walk.trace;
    let Some(birth) = turn.value.and_then(|value| Birth::of(trace, value)) else { return false };
    if walk.block.is_none() {
        return COPYING.has(trace.callee(turn.frame).name.as_str());
    }
    let (step, tail) = (trace.step(birth.step), returned_by(trace, turn.end));
    let is_builtin = matches!(step.event, Event::Value(Made::Call | Made::Expression)) && step.frame == turn.frame;
    let is_literal = matches!(tail.kind(), Kind::Interpolated(_) | Kind::Array(_) | Kind::Hash(_));
    let is_calculation =
        tail.has_style(CallStyle::Operator) || COPYING.has(tail.method()) || tail.method().starts_with("to_");
    is_builtin && birth.expr == tail && (is_literal || is_calculation)
}

fn explain(walk: &Loop, turn: Turn, result: Val) -> Finding {
    let (trace, name) = (walk.trace, walk.name());
    let made = words::value(trace, turn.value.unwrap_or(Val::ABSENT).datum, turn.end);
    let returned = words::value(trace, result.datum, walk.end());
    let explanation = format!(
        "The block worked out {made}{}, but `{name}` ignores what its block returns. \
         It gave back {returned} and kept none of the block's values.",
        turn.for_element(trace, None)
    );
    let path = [
        Hop::of_step(trace, turn.end, format!("The block returned {made}, and `{name}` dropped it.")),
        Hop::at(walk.call, walk.end(), format!("`{name}` returned {returned}.")),
    ];
    let at = Hop::at(walk.call, walk.steps().start, "this ignores the block's value");
    Finding::new(FindingKind::IgnoredBlockValue, "the block's value was ignored", explanation, at)
        .in_loop(walk, turn.frame)
        .through(path)
        .mended_by(mend::collect_values(walk, turn))
}
