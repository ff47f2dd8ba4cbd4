//! A frame that should have returned the memo, and how that memo can be written there.

use super::{Mend, memo};
use crate::insight::diagnosis::evidence::{computed_from, same_family};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::descends;
use crate::syntax::ast::Kind;
use crate::trace::query::Named;
use crate::trace::{Event, FrameId, Made, StepId, Trace, Val};

/// How many of a frame's last steps are searched for the value that it should have returned.
const STEPS: usize = 500;

#[derive(Clone, Copy)]
pub struct Leak<'t> {
    pub trace: &'t Trace,
    pub frame: FrameId,
    pub at: StepId,
    pub memo: Val,
    /// When this memo was handed over.
    pub since: StepId,
}

impl Leak<'_> {
    /// The memo as the frame received it: a variable, `self`, or the parts of a parameter put together again.
    pub fn holder(&self) -> Option<String> {
        let (trace, start) = (self.trace, self.trace.frame(self.frame).start);
        let is_memo = |value: Val| descends(trace, value, self.memo);
        let as_self = || (!trace.is_block(self.frame) && is_memo(trace.value(start))).then(|| "self".into());
        let in_parts = || {
            let param = self.scope()?.param(trace.operands(start).position(is_memo)?)?;
            let parts = param.text().strip_prefix('(')?.strip_suffix(')')?;
            matches!(param.kind(), Kind::Targets { .. }).then(|| format!("[{parts}]"))
        };
        self.variable().map(|local| local.name.to_string()).or_else(as_self).or_else(in_parts)
    }

    /// The memo as the frame has brought it up to date; `None` if it has done nothing to it.
    pub fn updated(&self) -> Option<String> {
        let trace = self.trace;
        let was_changed =
            self.memo.object().is_some_and(|id| trace.changes_to(id, self.since..self.at + 1).next().is_some());
        let is_reassigned =
            self.variable().and_then(|local| local.value).is_some_and(|now| now.datum != self.memo.datum);
        if was_changed || is_reassigned {
            return self.holder();
        }
        let locals = trace.locals(self.frame, self.at).into_iter();
        let updates = locals.filter_map(|it| Some((it.value.filter(|&value| self.is_update(value))?.handle, it.name)));
        updates.max().map(|(_, name)| name.to_string()).or_else(|| self.computed())
    }

    pub fn end_with(&self, text: &str) -> Option<Mend> {
        let here = self.trace.stack(self.at).find(|activation| activation.frame == self.frame)?;
        memo::end_with(self.scope()?, Expr::at(self.trace, here.site), text)
    }

    fn scope(&self) -> Option<Expr<'_>> {
        self.trace.callee(self.frame).body.map(|site| Expr::at(self.trace, site))
    }

    fn variable(&self) -> Option<Named> {
        let (trace, start) = (self.trace, self.trace.frame(self.frame).start);
        let held_it =
            |local: &Named| trace.value_of(local.variable, start).is_some_and(|it| descends(trace, it, self.memo));
        trace.locals(self.frame, self.at).into_iter().find(held_it)
    }

    /// Whether a value is a new one of the memo's kind, made from it.
    fn is_update(&self, value: Val) -> bool {
        let was_assigned_from_it = || {
            let assignment =
                self.trace.place_of(value.handle).map(|it| Expr::of_step(self.trace, it.step).with_assignment());
            assignment.and_then(Expr::assigned).zip(self.variable()).is_some_and(|(it, memo)| it.reads(memo.name))
        };
        same_family(self.trace, value.datum, self.memo.datum)
            && value.datum != self.memo.datum
            && (computed_from(self.trace, value, self.memo, self.since) || was_assigned_from_it())
    }

    /// An expression such as `sum + n`, whose value went no further.
    fn computed(&self) -> Option<String> {
        let trace = self.trace;
        let is_own_call =
            |&step: &StepId| trace.step(step).frame == self.frame && trace.step(step).event == Event::Value(Made::Call);
        let mut calls = (self.since..self.at).rev().take(STEPS).filter(is_own_call);
        let step = calls.find(|&step| trace.operands(step).len() > 1 && self.is_update(trace.value(step)))?;
        Some(Expr::of_step(trace, step)).filter(|expr| expr.call().is_some()).map(|expr| expr.text().into())
    }
}
