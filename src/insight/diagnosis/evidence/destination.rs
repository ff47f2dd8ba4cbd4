//! Where the code sends an expression's value.

use super::{Loop, Usage};
use crate::insight::diagnosis::expr::Expr;
use crate::syntax::ast::{Kind, Pattern};
use crate::trace::{CalleeKind, FrameId, TOP, Trace};

/// How many frames a returned value is followed out through.
const REACH: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub enum Destination<'t> {
    Dropped,
    /// Its truth decides something, or a `case` has a branch for nil.
    Tested,
    /// It is the value of the method, block or file.
    Returned,
    Assigned(Expr<'t>),
    Receiver(Expr<'t>),
    Argument(Expr<'t>),
    Other,
}

pub fn destination(mut expr: Expr) -> Destination {
    while let Some(parent) = expr.parent() {
        match parent.kind() {
            Kind::Sequence(items) if items.last().is_some_and(|&last| !expr.is(last)) => return Destination::Dropped,
            Kind::If { condition, .. } | Kind::While { condition, .. } if expr.is(*condition) => {
                return Destination::Tested;
            }
            Kind::And(left, _) | Kind::Or(left, _) if expr.is(*left) => return Destination::Tested,
            Kind::Case { subject: Some(subject), .. } | Kind::CaseIn { subject, .. } if expr.is(*subject) => {
                return if has_branch_for_nil(parent) { Destination::Tested } else { Destination::Other };
            }
            Kind::Case { whens, .. } if whens.iter().any(|when| when.tests.iter().any(|&test| expr.is(test))) => {
                return Destination::Tested;
            }
            Kind::Begin(begin) if begin.ensure.is_some_and(|ensure| expr.is(ensure)) => return Destination::Dropped,
            Kind::While { body, .. } | Kind::For { body, .. } if expr.is(*body) => return Destination::Dropped,
            Kind::Sequence(_) | Kind::If { .. } | Kind::And(..) | Kind::Or(..) | Kind::Begin(_) => expr = parent,
            Kind::Case { .. } | Kind::CaseIn { .. } => expr = parent,
            Kind::Class { .. } | Kind::Module { .. } | Kind::SingletonClass { .. } => return Destination::Dropped,
            Kind::Return(_) | Kind::Next(_) => return Destination::Returned,
            Kind::Def { .. } | Kind::Block(_) | Kind::Lambda(_) | Kind::File(_) => return Destination::Returned,
            Kind::OpAssign { target, .. } if expr.is(*target) => return Destination::Receiver(parent),
            Kind::Assign { .. } | Kind::OpAssign { .. } => return Destination::Assigned(parent),
            Kind::Call(call) if call.receiver.is_some_and(|it| expr.is(it)) => return Destination::Receiver(parent),
            Kind::Call(_) | Kind::Yield(_) | Kind::Super { .. } => return Destination::Argument(parent),
            _ => break,
        }
    }
    Destination::Other
}

fn has_branch_for_nil(case: Expr) -> bool {
    let is_nil = |id| matches!(case.beside(id).text(), "nil" | "NilClass");
    match case.kind() {
        Kind::Case { whens, .. } => whens.iter().flat_map(|when| &when.tests).any(|&test| is_nil(test)),
        Kind::CaseIn { arms, .. } => arms.iter().any(|arm| matches!(arm.pattern, Pattern::Value(test) if is_nil(test))),
        _ => false,
    }
}

/// Whether anything took the value of an expression that ran in this frame, however far it was returned.
pub fn is_used<'t>(trace: &'t Trace, mut expr: Expr<'t>, mut frame: FrameId) -> bool {
    for _ in 0..REACH {
        match destination(expr) {
            Destination::Dropped => return false,
            Destination::Returned => {}
            _ => return true,
        }
        // A snippet that prints nothing is run for its last value.
        if frame == TOP {
            return trace.output().is_empty();
        }
        let (callee, parent) = (trace.callee(frame), trace.frame(frame).parent);
        if callee.kind == CalleeKind::Method
            && (callee.name.as_str() == "initialize" || callee.name.as_str().ends_with('='))
        {
            return false;
        }
        if trace.callee(parent).body.is_none() {
            let Some(walk) = Loop::around(trace, frame) else { return false };
            match walk.usage() {
                Usage::Ignores | Usage::Unknown => return false,
                Usage::Tests | Usage::Combines => return true,
                Usage::Collects if walk.builtin().ends_with('!') => return true,
                Usage::Collects => frame = walk.frame,
            }
        }
        (expr, frame) = (Expr::of_step(trace, trace.frame(frame).start), trace.frame(frame).parent);
    }
    false
}

/// Whether the program goes on to use a variable after this expression.
pub fn is_wanted_later(variable: Expr, expr: Expr) -> bool {
    match variable.kind() {
        Kind::Ivar(_) => true,
        Kind::Local(local) => {
            let mut scopes = variable.ancestors().filter(|outer| outer.body().is_some());
            let Some(scope) = scopes.nth(local.depth as usize) else { return false };
            let is_kept_memo = scope.param(1).and_then(Expr::variable) == Some(local.name)
                && scope.parent().is_some_and(|call| call.method().ends_with("with_object"));
            is_kept_memo || scope.reads_after(local.name, expr)
        }
        _ => false,
    }
}
