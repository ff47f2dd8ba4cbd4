//! Whether a stretch of the run did anything but work out a value.

use std::ops::Range;

use super::{Destination, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::{ACTING, CHECKING, PRINTING, is_assertion};
use crate::syntax::ast::Kind;
use crate::trace::query::Variable;
use crate::trace::{Event, StepId, Trace};

/// A longer stretch is taken to have done something.
const LONGEST: usize = 20_000;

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
            None => is_acting(trace.callee(trace.step(step).frame).name.as_str()),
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
    ACTING.has(method) || is_assertion(method)
}

/// Whether some branch of this code, run or not, does more than work out a value.
fn may_act(code: Expr) -> bool {
    let is_block = matches!(code.kind(), Kind::Block(_));
    let is_param = |name| code.params().any(|param| param.reads(name));
    let is_made_here = |name| !is_param(name) && code.body().is_some_and(|body| body.locals.contains(&name));
    let is_outer = |target: Expr| target.variable().is_some_and(|name| !is_made_here(name) && !is_param(name));
    code.descendants().skip(1).any(|expr| match expr.kind() {
        Kind::Return(_) | Kind::Break(_) => is_block,
        Kind::Def { .. } | Kind::Class { .. } | Kind::Match { raises: true, .. } => true,
        _ if is_block && expr.target().is_some_and(is_outer) => true,
        _ if is_block && expr.adds_to().is_some_and(|name| !is_made_here(name)) => true,
        _ if (CHECKING.has(expr.method()) || ACTING.has(expr.method())) && !expr.calls_builtin() => false,
        _ if CHECKING.has(expr.method()) => matches!(destination(expr), Destination::Dropped | Destination::Returned),
        // Each element is a callback, whose business is its own.
        _ if expr.method() == "call" => is_block && expr.receiver().and_then(Expr::variable).is_some_and(is_param),
        _ => is_acting(expr.method()) || PRINTING.has(expr.method()),
    })
}
