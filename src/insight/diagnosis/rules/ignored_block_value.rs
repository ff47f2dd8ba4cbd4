//! `ignored-block-value`: `each` where `map` was meant.
//!
//! ```ruby
//! doubled = numbers.each { |n| n * 2 }
//! ```
//!
//! A block that prints, changes or checks something is doing its work, whatever its last value.

use super::super::evidence::{Evidence, Fold, Loop, Turn, Usage, is_idle, is_wanted_later, returned_by};
use super::super::expr::Expr;
use super::super::origin::Birth;
use super::super::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::{Event, Made, Val};

const TURNS: usize = 32;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    evidence.loops.iter().filter(|walk| walk.usage() == Usage::Ignores).filter_map(judge).collect()
}

fn judge(walk: &Loop) -> Option<Finding> {
    let (trace, result) = (walk.trace, walk.result()?);
    if matches!(walk.builtin(), "loop" | "tap" | "cycle") || Fold::of(walk).is_some() {
        return None;
    }
    let is_used = walk.is_result_used();
    let is_looked_at_again =
        || walk.call.receiver().is_some_and(|list| is_wanted_later(list, walk.call)) && walk.collection().is_some();
    if !is_used && !is_looked_at_again() {
        return None;
    }
    let turn = walk.turns().take(TURNS).find(|&turn| computes(walk, turn))?;
    let does_nothing_else = || {
        walk.turns().take(TURNS).all(|turn| is_idle(trace, turn.steps())) && trace.output_in(walk.steps()).is_empty()
    };
    let is_bare = is_bare_calculation(walk, turn);
    let is_mistake = if is_used { is_bare || does_nothing_else() } else { is_bare && does_nothing_else() };
    is_mistake.then(|| explain(walk, turn, result))
}

/// Whether the turn's value is something other than what it was given.
fn computes(walk: &Loop, turn: Turn) -> bool {
    let is_given = |value: Val| walk.trace.operands(turn.start).any(|given| given.datum == value.datum);
    let reads_element = |block: Expr| {
        block.param(0).zip(block.code()).is_none_or(|(_, code)| {
            (0..).map_while(|position| block.param(position)).any(|param| code.reads_param(param))
        })
    };
    turn.value.is_some_and(|value| !value.is_nil() && !is_given(value)) && walk.block.is_none_or(reads_element)
}

/// Whether the block ends in a literal or a builtin that has no purpose but its value.
fn is_bare_calculation(walk: &Loop, turn: Turn) -> bool {
    let trace = walk.trace;
    let Some(birth) = turn.value.and_then(|value| Birth::of(trace, value)) else { return false };
    let step = trace.step(birth.step);
    let is_pure = matches!(step.event, Event::Value(Made::Call | Made::Expression)) && step.frame == turn.frame;
    if walk.block.is_none() {
        return is_idle(trace, turn.steps()) && !trace.callee(turn.frame).name.as_str().ends_with('!');
    }
    let tail = returned_by(trace, turn.end);
    let is_value = match tail.kind() {
        Kind::Interpolated(_) | Kind::Array(_) | Kind::Hash(_) => true,
        _ => {
            tail.receiver().is_some_and(|receiver| !matches!(receiver.kind(), Kind::Const { .. }))
                && !tail.method().ends_with('!')
        }
    };
    let is_whole_block = || walk.block.and_then(Expr::code).is_some_and(|code| code.statements().len() == 1);
    is_pure
        && is_value
        && birth.expr == tail
        && (is_idle(trace, turn.steps()) || (!is_whole_block() && trace.changes_in(turn.steps()).is_empty()))
}

fn explain(walk: &Loop, turn: Turn, result: Val) -> Finding {
    let (trace, name) = (walk.trace, walk.name());
    let made = words::value(trace, turn.value.unwrap_or(Val::ABSENT).datum, turn.end);
    let returned = words::value(trace, result.datum, walk.end());
    let explanation = format!(
        "The block worked out {made}{}, but `{name}` ignores what its block returns. It gave back {returned} and kept none of the block's values.",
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
