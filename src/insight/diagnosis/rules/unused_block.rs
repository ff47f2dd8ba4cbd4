//! `unused-block`: a block that could never run.
//!
//! ```ruby
//! p numbers.map do |n| n * 2 end
//! numbers.lazy.map { |n| puts n }
//! ```
//!
//! A block that was merely not needed this time, as for `fetch` or an empty list, is no finding.

use crate::insight::diagnosis::evidence::{Crash, Destination, Evaluation, Evidence, destination, inputs, method_at};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::{BLOCK_OPTIONAL, BLOCKLESS};
use crate::insight::diagnosis::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::{CallStyle, Kind};
use crate::trace::{Event, StepId, Trace, Val};

const TITLE: &str = "the block never ran";

/// How many steps a lazy chain is followed for.
const WINDOW: usize = 30_000;

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let trace = evidence.trace;
    let crashed = evidence.crashes.iter().filter_map(|crash| behind_crash(trace, crash));
    let idle = evidence.calls_with_blocks().filter(|&start| {
        let block = Expr::of_step(trace, start).block();
        block.is_some_and(|block| !evidence.has_run(block) && !block.is_empty_body())
    });
    let judged = idle.filter_map(|start| match trace.callee(trace.step(start).frame).body {
        Some(definition) => in_users_method(evidence, start, Expr::at(trace, definition)),
        None => unforced(trace, start).or_else(|| in_builtin(trace, start)),
    });
    crashed.chain(judged).collect()
}

/// The call among the arguments that braces would have given the block to.
fn rival(call: Expr<'_>) -> Option<Expr<'_>> {
    let is_open = |outer: &Expr| outer.has_style(CallStyle::Operator) || outer.has_style(CallStyle::Command);
    let by_do = call.has_style(CallStyle::Command) && call.block()?.text().starts_with("do");
    let last = call.args().next_back().filter(|_| by_do)?;
    let inwards = std::iter::successors(Some(last), |outer| outer.args().next_back().filter(|_| is_open(outer)));
    let takes_blocks = |inner: &Expr| {
        inner.call().is_some_and(|it| it.block.is_none() && !matches!(it.style, CallStyle::Index | CallStyle::Operator))
    };
    inwards.filter(takes_blocks).last()
}

/// The inner call failed for want of the block, before the outer one could ignore it.
fn behind_crash(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let has_no_block = crash.class == "LocalJumpError" || (crash.nil().is_some() && crash.expr.method() == "call");
    let call = trace.stack(crash.step).take(64).find_map(|activation| {
        let inner = Expr::at(trace, activation.site);
        let wants_block = has_no_block || (inner == crash.expr && BLOCK_OPTIONAL.has(inner.method()));
        inner.ancestors().find(|&outer| wants_block && BLOCKLESS.has(outer.method()) && rival(outer) == Some(inner))
    })?;
    Some(misbound(trace, call, crash.step)?.ending_in(Some(crash)))
}

fn in_builtin(trace: &Trace, start: StepId) -> Option<Finding> {
    let call = Some(Expr::of_step(trace, start)).filter(|call| BLOCKLESS.has(call.method()))?;
    misbound(trace, call, start)
        .or_else(|| Some(ignored(call, start, "takes no block, and Ruby drops one without a word")))
}

/// A method that has no way to run a block, and no namesake that has.
fn in_users_method(evidence: &Evidence, start: StepId, definition: Expr) -> Option<Finding> {
    let (trace, call) = (evidence.trace, Expr::of_step(evidence.trace, start));
    let Kind::Def { name, .. } = definition.kind() else { return None };
    let steps = Evaluation::from(trace, start).steps();
    let is_missed_inside = |crash: &Crash| crash.class == "LocalJumpError" && steps.contains(&crash.step);
    let is_namesake = |expr: &Expr| matches!(expr.kind(), Kind::Def { name: other, .. } if other == name);
    if call.method() != name.as_str()
        || is_a_stand_in(definition)
        || can_run_a_block(definition)
        || evidence.crashes.iter().any(is_missed_inside)
        || Expr::roots(trace).flat_map(Expr::descendants).filter(is_namesake).any(can_run_a_block)
    {
        return None;
    }
    misbound(trace, call, start)
        .or_else(|| Some(ignored(call, start, "never yields, and never calls or passes on a block")))
}

/// A method that does nothing, or only raises: a null object's, or an abstract one.
fn is_a_stand_in(definition: Expr) -> bool {
    match definition.code().map(Expr::statements).as_deref() {
        Some([only]) => only.is_plain_literal() || matches!(only.kind(), Kind::SelfRef) || only.method() == "raise",
        statements => statements.is_none_or(<[Expr]>::is_empty),
    }
}

fn can_run_a_block(definition: Expr) -> bool {
    let param = definition.body().and_then(|body| body.params.block).map(|param| definition.beside(param));
    let uses_param = |expr: Expr| {
        param.is_some_and(|param| expr != param && expr.variable() == param.variable())
            && destination(expr) != Destination::Dropped
    };
    definition.descendants().any(|expr| {
        matches!(expr.kind(), Kind::Yield(_) | Kind::Super { .. })
            || matches!(expr.method(), "block_given?" | "binding")
            || uses_param(expr)
    })
}

fn misbound(trace: &Trace, call: Expr, step: StepId) -> Option<Finding> {
    let (rival, outer) = (rival(call)?, call.method());
    let enumerator = trace.operands(step).next_back().filter(|it| trace.class_name(it.datum).starts_with("Enumerator"));
    let outcome = enumerator.map(|it| format!(" and returned {}", words::value(trace, it.datum, step)));
    let explanation = format!(
        "`do…end` binds more loosely than braces, so the block went to `{outer}`, which ignores it. \
         {} got no block{}.",
        words::code(rival),
        outcome.unwrap_or_default()
    );
    let path = [Hop::at(call, step, format!("`{outer}` was given the block, and `{}` was not.", rival.method()))];
    let at = Hop::at(call, step, format!("the block goes to `{outer}`"));
    Some(
        Finding::new(FindingKind::UnusedBlock, TITLE, explanation, at)
            .through(path)
            .mended_by(mend::bind_inwards(call, rival)),
    )
}

fn ignored(call: Expr, step: StepId, because: &str) -> Finding {
    let explanation = format!("`{}` {because}. The code in this block never ran.", call.method());
    let path = [Hop::at(call, step, format!("`{}` was given a block, and never ran it.", call.method()))];
    Finding::new(FindingKind::UnusedBlock, TITLE, explanation, Hop::at(call, step, "this ignores its block"))
        .through(path)
}

/// A lazy chain that nothing ever asked for a value.
fn unforced(trace: &Trace, start: StepId) -> Option<Finding> {
    let (call, evaluation) = (Expr::of_step(trace, start), Evaluation::from(trace, start));
    let made = evaluation.value.filter(|&made| is_lazy(trace, made) && !is_forced(trace, made, evaluation.end))?;
    let explanation = format!(
        "`lazy` puts off the work of `{}` until something such as `to_a` or `first` asks for values. \
         Nothing did, so the block never ran.",
        call.method()
    );
    let chain = || std::iter::successors(Some(call), |outer| outer.receiver());
    let beginning = chain()
        .find(|link| link.method() == "lazy")
        .or_else(|| chain().filter(|link| link.block().is_some()).last())?;
    let path = [Hop::at(
        call,
        evaluation.end,
        format!("`{}` returned a lazy enumerator, and nothing forced it.", call.method()),
    )];
    let at = Hop::at(beginning, start, "this chain is never forced");
    let finding = Finding::new(FindingKind::UnusedBlock, "the lazy chain never ran", explanation, at);
    Some(finding.through(path).producing(Some(made)).mended_by(mend::force(call)))
}

fn is_lazy(trace: &Trace, value: Val) -> bool {
    trace.class_name(value.datum) == "Enumerator::Lazy"
}

/// Whether the chain was put to any use but adding a stage to it or showing it.
fn is_forced(trace: &Trace, lazy: Val, since: StepId) -> bool {
    let (mut stages, later) = (vec![lazy.datum], since + 1..trace.len());
    let mut calls = later.clone().filter(|&step| matches!(trace.step(step).event, Event::Call | Event::Value(_)));
    later.len() > WINDOW
        || calls.any(|step| {
            let is_of_chain = inputs(trace, step).first().is_some_and(|receiver| stages.contains(&receiver.datum));
            if !is_of_chain || matches!(method_at(trace, step), "" | "inspect" | "to_s") {
                return false;
            }
            let stage = Evaluation::from(trace, step).value.filter(|&value| is_lazy(trace, value));
            stages.extend(stage.map(|stage| stage.datum));
            stage.is_none()
        })
}
