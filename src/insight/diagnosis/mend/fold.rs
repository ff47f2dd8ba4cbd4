//! Mends to a fold as a whole: what its block returns, and what it starts from.

use super::leak::Leak;
use super::{Mend, edit};
use crate::insight::diagnosis::evidence::{Fold, same_family};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::FOLDING;
use crate::syntax::ast::{AssignOp, CallStyle, Kind};
use crate::trace::{StepId, Val};

/// For a block that changed its memo and returned something else: `expr`, at `step`.
pub fn return_accumulator(fold: &Fold, expr: Expr, step: StepId, memo: Val) -> Vec<Mend> {
    let (trace, walk) = (fold.walk.trace, &fold.walk);
    let leak = Leak { trace, frame: trace.step(step).frame, at: step, memo, since: walk.steps().start };
    let Some(holder) = leak.holder().filter(|_| walk.block.is_some()) else { return Vec::new() };
    let instead = Mend::new(expr, format!("return `{holder}` from this branch"), [edit::replace(expr.span(), &holder)]);
    if memo.object().is_none() {
        return [instead].into_iter().filter(|_| expr.variable().is_some() || expr.is_plain_literal()).collect();
    }
    leak.end_with(&holder).into_iter().chain(to_each_with_object(fold)).collect()
}

fn to_each_with_object(fold: &Fold) -> Option<Mend> {
    let call = fold.walk.call;
    let edits = edit::swap_params(call.block()?)?.into_iter().chain(edit::rename(call, "each_with_object"));
    FOLDING.has(call.method()).then(|| Mend::new(call, "use `each_with_object`", edits))
}

/// For a block that returns `expr` without looking at its memo.
pub fn combine_with_memo(fold: &Fold, expr: Expr, returned: Val) -> Option<Mend> {
    let (trace, memo, seed) = (fold.walk.trace, fold.memo_name()?, fold.seed().datum);
    let value = expr.assigned().unwrap_or(expr);
    let text = match trace.class_name(seed) {
        "Hash" => format!("{memo}.merge({})", value.text()),
        "Array" if !same_family(trace, seed, returned.datum) => format!("{memo} << {}", edit::operand(value)),
        "Integer" if trace.inspect(seed, 0, 2) == "1" => format!("{memo} * ({})", value.text()),
        _ => format!("{memo} + {}", edit::operand(value)),
    };
    Some(Mend::new(expr, format!("combine the value with `{memo}`"), [edit::replace(expr.span(), text)]))
}

/// One mend for each seed that might fit, judged by what the block does with the memo.
pub fn add_seed(call: Expr) -> Vec<Mend> {
    let memo = call.block().and_then(|block| block.param(0)?.variable());
    let uses = call.block().into_iter().flat_map(Expr::descendants);
    let first_use = uses
        .filter(|it| it.head().variable() == memo && (it.call().is_some() || it.target().is_some()))
        .map(|it| match it.kind() {
            Kind::OpAssign { target, .. } if it.beside(*target).has_style(CallStyle::Index) => "[]+=",
            Kind::OpAssign { op: AssignOp::Binary(operator), .. } => operator.as_str(),
            Kind::Assign { .. } => "[]=",
            _ => it.method(),
        });
    let symbol = call.descendants().last().map(|last| last.text().trim_start_matches(':'));
    let seeds: &[&str] = match first_use.into_iter().next().or(symbol) {
        Some("*") => &["1"],
        Some("[]+=") => &["Hash.new(0)", "{}"],
        Some("[]=" | "merge" | "merge!" | "store" | "update") => &["{}", "Hash.new(0)"],
        Some("<<" | "push" | "concat" | "append" | "unshift" | "|") => &["[]", "+\"\"", "{}"],
        _ => &["0", "[]", "\"\""],
    };
    seeds.iter().filter_map(|seed| seed_with(call, seed)).collect()
}

pub fn seed_with(call: Expr, seed: &str) -> Option<Mend> {
    Some(Mend::new(call, format!("start from `{seed}`"), [edit::add_first_argument(call, seed)?]))
}
