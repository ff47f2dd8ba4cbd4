//! Whether a stretch of the run did anything but work out a value.

use std::ops::Range;

use super::super::expr::Expr;
use super::method_at;
use crate::syntax::ast::Kind;
use crate::trace::query::Variable;
use crate::trace::{Event, StepId, Trace};

/// A longer stretch is taken to have done something.
const LONGEST: usize = 20_000;

/// Builtins that are called for a check or for an effect that the record does not show.
const ACTING: &[&str] = &[
    "raise",
    "fail",
    "throw",
    "exit",
    "abort",
    "sleep",
    "gets",
    "next",
    "resume",
    "yield",
    "rand",
    "fetch",
    "freeze",
    "Integer",
    "Float",
    "parse",
    "define_method",
    "define_singleton_method",
    "attr_accessor",
    "attr_reader",
    "attr_writer",
    "const_set",
    "const_get",
    "include",
    "extend",
    "require",
    "require_relative",
    "load",
    "write",
    "close",
    "delete",
    "class_eval",
    "instance_eval",
    "eval",
    "send",
    "public_send",
    "alias_method",
    "private",
];

/// No output, no change to anything older than these steps, and no code that could have raised or left on purpose.
pub fn is_idle(trace: &Trace, steps: Range<StepId>) -> bool {
    let changes_the_past = || {
        let mut changes = trace.changes_in(steps.clone()).iter();
        changes.any(|change| !change.initial && trace.object(change.object).step < steps.start)
    };
    let mut checked = Vec::new();
    let mut acts = |step: StepId| match trace.step(step).event {
        Event::Assign => match trace.assigned_at(step) {
            Some(Variable::Local { frame, .. }) => trace.frame(frame).start < steps.start,
            Some(Variable::Ivar { object, .. }) => trace.object(object).step < steps.start,
            _ => true,
        },
        Event::Call | Event::Yield => match trace.callee(trace.step(step).frame).body {
            Some(site) if checked.contains(&site) => false,
            Some(site) => {
                checked.push(site);
                may_act(Expr::at(trace, site))
            }
            None => is_acting(method_at(trace, step)) || is_acting(trace.callee(trace.step(step).frame).name.as_str()),
        },
        Event::Output | Event::Raise => true,
        _ => false,
    };
    steps.len() <= LONGEST
        && trace.output_in(steps.clone()).is_empty()
        && !changes_the_past()
        && !steps.clone().any(&mut acts)
}

fn is_acting(method: &str) -> bool {
    ACTING.contains(&method) || method.starts_with("assert") || method.starts_with("refute") || method == "expect"
}

/// Whether some branch of this code, run or not, does more than work out a value.
fn may_act(code: Expr) -> bool {
    let is_block = matches!(code.kind(), Kind::Block(_));
    code.descendants().skip(1).any(|expr| match expr.kind() {
        Kind::Return(_) | Kind::Break(_) => is_block,
        Kind::Def { .. } | Kind::Class { .. } | Kind::Match { raises: true, .. } => true,
        _ => is_acting(expr.method()),
    })
}
