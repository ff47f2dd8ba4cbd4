//! `missing-block`: a method tried to run a block that it was not given.
//!
//! ```ruby
//! def twice = 2.times { yield }
//! twice
//! ```

use crate::insight::diagnosis::evidence::{Crash, Evidence};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::Birth;
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::Kind;
use crate::trace::{CalleeKind, FrameId, NilReason, TOP, Trace};

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    evidence.crashes.iter().filter_map(|crash| judge(evidence.trace, crash)).collect()
}

fn judge(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let at = match crash.nil() {
        Some(nil) => Birth::of(trace, nil).filter(|birth| birth.reason == Some(NilReason::NoBlock))?.step,
        None if crash.class == "LocalJumpError" && crash.message.starts_with("no block given") => crash.step,
        None => return None,
    };
    let needy = method_around(trace, trace.step(at).frame)?;
    let frame = std::iter::successors(Some(needy), |&inner| passed_on_by(trace, inner)).last()?;
    let (start, name) = (trace.frame(frame).start, trace.callee(frame).name);
    let call = Expr::of_step(trace, start);
    let outer_had_one =
        method_around(trace, trace.frame(frame).parent).is_some_and(|outer| trace.frame(outer).block().is_some());
    let hint = if outer_had_one { " A block is not passed on unless the call says so with `&`." } else { "" };
    let explanation = format!(
        "{} gave `{name}` no block, so {} on line {} had nothing to run.{hint}",
        words::code(call),
        words::code(crash.expr),
        crash.expr.line()
    );
    let finding = Finding::new(
        FindingKind::MissingBlock,
        "no block was given",
        explanation,
        Hop::at(call, start, "this gives no block"),
    );
    let path = [Hop::at(call, start, format!("`{name}` was called without a block."))];
    Some(finding.through(path).ending_in(Some(crash)).mended_by(mend::cope_without_block(trace, frame, crash.expr)))
}

/// The method that a frame's code is written in.
fn method_around(trace: &Trace, frame: FrameId) -> Option<FrameId> {
    trace.scopes(frame).find(|&scope| scope != TOP && trace.callee(scope).kind == CalleeKind::Method)
}

/// The caller, if it handed on its own `&block` and had none to hand on.
fn passed_on_by(trace: &Trace, frame: FrameId) -> Option<FrameId> {
    let call = Expr::of_step(trace, trace.frame(frame).start);
    let passes = call.call()?.block.is_some_and(|block| matches!(call.beside(block).kind(), Kind::BlockPass(_)));
    method_around(trace, trace.frame(frame).parent).filter(|&caller| passes && trace.frame(caller).block().is_none())
}
