//! `unused-block`: a block that could never run.
//!
//! ```ruby
//! p numbers.map do |n| n * 2 end
//! numbers.lazy.map { |n| puts n }
//! ```
//!
//! A block that was merely not needed this time, as for `fetch` or an empty list, is no finding.

use super::super::evidence::{Crash, Evaluation, Evidence, inputs, method_at};
use super::super::expr::Expr;
use super::super::{Finding, FindingKind, Hop, mend, words};
use crate::syntax::ast::{CallStyle, Kind};
use crate::trace::{Event, ObjectId, StepId, Trace, Val};

const TITLE: &str = "the block never ran";

/// How many steps a lazy chain is followed for.
const WINDOW: usize = 30_000;

/// Builtins that have no use for a block.
const BLOCKLESS: &[&str] = &[
    "p",
    "pp",
    "puts",
    "print",
    "printf",
    "warn",
    "push",
    "append",
    "unshift",
    "concat",
    "first",
    "last",
    "size",
    "length",
    "include?",
    "keys",
    "values",
    "join",
    "reverse",
    "compact",
    "flatten",
    "take",
    "drop",
    "to_a",
    "assert",
    "assert_equal",
    "refute",
];

/// Builtins that are seldom called without one.
const ITERATORS: &[&str] = &[
    "inject",
    "reduce",
    "sum",
    "count",
    "sort",
    "min",
    "max",
    "minmax",
    "uniq",
    "any?",
    "all?",
    "none?",
    "one?",
    "to_h",
    "gsub",
    "sub",
    "zip",
    "new",
    "index",
    "grep",
    "each_with_object",
];

/// A call whose block might be left out.
pub fn watches(expr: Expr) -> bool {
    expr.block().is_some() && (BLOCKLESS.contains(&expr.method()) || rival(expr).is_some() || is_after_lazy(expr))
}

fn is_after_lazy(call: Expr) -> bool {
    std::iter::successors(call.receiver(), |inner| inner.receiver()).any(|inner| inner.method() == "lazy")
}

/// The call among the arguments that braces would have given the block to.
fn rival(call: Expr<'_>) -> Option<Expr<'_>> {
    let by_do = call.has_style(CallStyle::Command) && call.block()?.text().starts_with("do");
    let last = call.args().next_back().filter(|_| by_do)?;
    std::iter::successors(Some(last), |outer| {
        outer.args().next_back().filter(|_| outer.has_style(CallStyle::Operator) || outer.has_style(CallStyle::Command))
    })
    .last()
    .filter(|inner| inner.call().is_some_and(|inner| inner.block.is_none() && inner.style != CallStyle::Index))
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    let never_ran = |call: &Expr| {
        call.block().is_some_and(|block| {
            !evidence.has_run(block) && block.code().is_some_and(|code| !code.statements().is_empty())
        })
    };
    let watched = evidence.watched(watches).filter(never_ran).filter_map(|call| {
        let evaluation = evidence.evaluations(call).first().copied();
        let crash = evidence
            .crashes
            .iter()
            .find(|crash| rival(call).is_some_and(|rival| is_within(evidence.trace, crash, rival)));
        match (evaluation, crash) {
            (_, Some(crash)) => BLOCKLESS
                .contains(&call.method())
                .then(|| misbound(call, crash.step, None))?
                .map(|it| it.ending_in(Some(crash))),
            (Some(evaluation), None) => judge(evidence.trace, call, evaluation),
            (None, None) => None,
        }
    });
    watched.chain(evidence.calls_with_blocks().filter_map(|start| never_yields(evidence, start))).collect()
}

/// Whether a call failed for want of a block.
fn is_within(trace: &Trace, crash: &Crash, call: Expr) -> bool {
    let wants_block = crash.class == "LocalJumpError" || crash.expr == call && ITERATORS.contains(&call.method());
    let has_no_block = crash.nil().is_some() && crash.expr.method() == "call";
    (wants_block || has_no_block) && trace.stack(crash.step).any(|activation| activation.site == call.site())
}

fn judge(trace: &Trace, call: Expr, evaluation: Evaluation) -> Option<Finding> {
    if is_after_lazy(call) {
        return unforced(trace, call, evaluation);
    }
    let is_builtin = trace.step(evaluation.start).event != Event::Call
        || trace.callee(trace.step(evaluation.start).frame).body.is_none();
    let argument = inputs(trace, evaluation.start).last().copied();
    let got_enumerator = argument.is_some_and(|it| trace.class_name(it.datum).starts_with("Enumerator"));
    if !is_builtin || !BLOCKLESS.contains(&call.method()) {
        return None;
    }
    let returned = argument.filter(|_| got_enumerator).map(|it| words::value(trace, it.datum, evaluation.start));
    Some(
        misbound(call, evaluation.start, returned)
            .unwrap_or_else(|| ignored(call, evaluation.start, "takes no block, and Ruby drops one without a word")),
    )
}

fn misbound(call: Expr, step: StepId, enumerator: Option<String>) -> Option<Finding> {
    let (rival, outer) = (rival(call)?, call.method());
    let outcome = enumerator.map(|shown| format!(" and returned {shown}")).unwrap_or_default();
    let explanation = format!(
        "`do…end` binds more loosely than braces, so the block went to `{outer}`, which ignores it. {} got no block{outcome}.",
        words::code(rival)
    );
    let path = [Hop::at(call, step, format!("`{outer}` was given the block, and `{}` was not.", rival.method()))];
    let finding = Finding::new(
        FindingKind::UnusedBlock,
        TITLE,
        explanation,
        Hop::at(call, step, format!("the block goes to `{outer}`")),
    );
    Some(finding.through(path).mended_by(mend::use_braces(call)))
}

fn ignored(call: Expr, step: StepId, because: &str) -> Finding {
    let explanation = format!("`{}` {because}. The code in this block never ran.", call.method());
    let finding =
        Finding::new(FindingKind::UnusedBlock, TITLE, explanation, Hop::at(call, step, "this ignores its block"));
    finding.through([Hop::at(call, step, format!("`{}` was given a block, and never ran it.", call.method()))])
}

/// A method of the user's that has no way to run a block, and no namesake that has.
fn never_yields(evidence: &Evidence, start: StepId) -> Option<Finding> {
    let (trace, call) = (evidence.trace, Expr::of_step(evidence.trace, start));
    let definition = Expr::at(trace, trace.callee(trace.step(start).frame).body?);
    let Kind::Def { name, .. } = definition.kind() else { return None };
    let block = call.block().filter(|&block| !evidence.has_run(block) && call.method() == name.as_str())?;
    let takes_block = |def: Expr| {
        let runs_it = |expr: Expr| {
            matches!(expr.kind(), Kind::Yield(_) | Kind::Super { .. })
                || matches!(expr.method(), "block_given?" | "binding")
        };
        def.body().is_some_and(|body| body.params.block.is_some()) || def.descendants().any(runs_it)
    };
    let is_empty = |expr: Expr| expr.code().is_some_and(|code| code.statements().is_empty());
    let is_needed =
        |crash: &Crash| crash.class == "LocalJumpError" && Evaluation::from(trace, start).steps().contains(&crash.step);
    if evidence.crashes.iter().any(is_needed) || takes_block(definition) || is_empty(definition) || is_empty(block) {
        return None;
    }
    let is_namesake = |expr: &Expr| matches!(expr.kind(), Kind::Def { name: other, .. } if other == name);
    let is_polymorphic = Expr::roots(trace).flat_map(Expr::descendants).filter(is_namesake).any(takes_block);
    (!is_polymorphic).then(|| {
        misbound(call, start, None).unwrap_or_else(|| {
            ignored(call, start, "has no `yield` and no `&block` parameter, so it cannot run a block")
        })
    })
}

/// A lazy chain that nothing ever asked for a value.
fn unforced(trace: &Trace, call: Expr, evaluation: Evaluation) -> Option<Finding> {
    let is_lazy = |value: &Val| trace.class_name(value.datum) == "Enumerator::Lazy";
    let made = evaluation.value.filter(is_lazy)?;
    let mut chain: Vec<ObjectId> = vec![made.object()?];
    let later = evaluation.end + 1..trace.len();
    if later.len() > WINDOW {
        return None;
    }
    for step in later.filter(|&step| matches!(trace.step(step).event, Event::Call | Event::Value(_))) {
        let is_of_chain = inputs(trace, step).first().and_then(|it| it.object()).is_some_and(|id| chain.contains(&id));
        match Evaluation::from(trace, step).value.filter(is_lazy) {
            _ if !is_of_chain || matches!(method_at(trace, step), "" | "inspect" | "to_s") => {}
            Some(next) => chain.extend(next.object()),
            None => return None,
        }
    }
    let explanation = format!(
        "`lazy` puts off the work of `{}` until something such as `to_a` or `first` asks for values. Nothing did, so the block never ran.",
        call.method()
    );
    let path = [Hop::at(
        call,
        evaluation.end,
        format!("`{}` returned a lazy enumerator, and nothing forced it.", call.method()),
    )];
    let finding = Finding::new(
        FindingKind::UnusedBlock,
        "the lazy chain never ran",
        explanation,
        Hop::at(call, evaluation.start, "this is never forced"),
    );
    Some(finding.through(path).producing(Some(made)).mended_by(mend::force(call)))
}
