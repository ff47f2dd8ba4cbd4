//! Mends for a nil that was not a memo.

use super::{Mend, edit, memo};
use crate::insight::diagnosis::evidence::{Loop, Usage};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::{Birth, early_steps};
use crate::source::Span;
use crate::trace::{Event, NilReason, Val};

pub fn avoid_nil(birth: &Birth, nil: Val) -> Vec<Mend> {
    let expr = birth.expr;
    let at_birth = match birth.reason {
        Some(NilReason::Unchanged) => drop_bang(expr),
        Some(NilReason::Printed) => return_instead_of_printing(birth),
        Some(NilReason::NoBranch) => end_with_assigned(expr),
        Some(NilReason::MissingArgument) => destructure(expr),
        Some(NilReason::KeyMissing) => birth.intended().and_then(|key| {
            let written =
                expr.args().next().filter(|written| written.variable().is_none() && written.call().is_none())?;
            Some(Mend::new(expr, format!("look up `{key}`"), [edit::replace(written.span(), key.as_str())]))
        }),
        Some(NilReason::UnsetIvar) if expr.variable().is_some() => birth
            .intended()
            .map(|name| Mend::new(expr, format!("write `{name}`"), [edit::replace(expr.span(), name.as_str())])),
        _ => None,
    };
    let skips = matches!(birth.reason, Some(NilReason::NoBranch | NilReason::BareJump));
    at_birth.into_iter().chain(skips.then(|| leave_out(birth, nil)).flatten()).collect()
}

pub(super) fn drop_bang(call: Expr) -> Option<Mend> {
    let plain = call.method().strip_suffix('!')?;
    Some(Mend::new(call, format!("use `{plain}`, which never returns nil"), edit::rename(call, plain)))
}

fn return_instead_of_printing(birth: &Birth) -> Option<Mend> {
    let (call, mut arguments) = (birth.expr, birth.expr.args());
    let text = arguments.next().filter(|_| arguments.next().is_none())?.text();
    Some(Mend::new(call, "return the value instead of printing it", [edit::replace(call.span(), text)]))
}

/// Moves the statement before `last` to the end.
pub fn answer_last(last: Expr) -> Option<Mend> {
    let scope = last.scope()?;
    let answer = scope.code()?.statements().into_iter().rev().nth(1).filter(|answer| answer.call().is_some())?;
    memo::end_with(scope, last, answer.text())
}

/// `level = 100 if level > 100` as a last statement.
fn end_with_assigned(choice: Expr) -> Option<Mend> {
    let tail = *choice.tails().first()?;
    let name = tail.target().and_then(Expr::variable).or(tail.adds_to())?;
    memo::end_with(choice.scope()?, choice, name.as_str())
}

/// `|sum, key, value|` to `|sum, (key, value)|`, or `|key, value, memo|` to `|(key, value), memo|`.
fn destructure(param: Expr) -> Option<Mend> {
    let block = param.scope().filter(|block| block.param(2).is_some() && block.param(3).is_none())?;
    let first = usize::from(matches!(block.parent()?.method(), "inject" | "reduce"));
    let span = Span { start: block.param(first)?.span().start, end: block.param(first + 1)?.span().end };
    let pair = format!("({})", block.source().slice(span));
    Some(Mend::new(block, format!("take the pair apart with `{pair}`"), [edit::replace(span, pair.as_str())]))
}

/// `filter_map` for the `map` that collected the nil.
fn leave_out(birth: &Birth, nil: Val) -> Option<Mend> {
    let trace = birth.trace;
    let (step, _) = early_steps(trace, nil).find(|(_, event)| matches!(event, Event::BlockReturn(_)))?;
    let walk = Loop::around(trace, trace.step(step).frame).filter(|walk| walk.usage() == Usage::Collects)?;
    leave_out_nils(walk.call)
}

pub fn leave_out_nils(call: Expr) -> Option<Mend> {
    let call = std::iter::successors(Some(call), |call| call.receiver())
        .take(2)
        .find(|call| matches!(call.method(), "map" | "collect"))?;
    Some(Mend::new(call, "use `filter_map`, which leaves nils out", edit::rename(call, "filter_map")))
}
