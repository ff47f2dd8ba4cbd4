//! Mends to how a block is given, run or left.

use super::{Mend, edit};
use crate::insight::diagnosis::evidence::{Destination, Fold, FoldKind, Loop, Turn, Usage, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::source::Span;
use crate::syntax::Sym;
use crate::syntax::ast::{CallStyle, IfKeyword, Kind};
use crate::trace::{Datum, FrameId, Trace};

pub fn swap_params(block: Expr) -> Option<Mend> {
    Some(Mend::new(block, "swap the parameters", edit::swap_params(block)?))
}

/// Gives the `do…end` block of `call` to `inner`, which is among its arguments.
pub fn bind_inwards(call: Expr, inner: Expr) -> Option<Mend> {
    if !inner.has_style(CallStyle::Command) {
        return Some(Mend::new(call, "use braces, which bind to the nearest call", edit::braces(call.block()?)?));
    }
    let gap = Span { start: call.call()?.name_span.end, end: call.args().next()?.span().start };
    let edits = [edit::replace(gap, "("), edit::insert(call.span().end, ")")];
    Some(Mend::new(call, format!("put parentheses round the arguments of `{}`", call.method()), edits))
}

/// Ends a lazy chain with `to_a`.
pub fn force(call: Expr) -> Option<Mend> {
    let next = |inner: &Expr<'_>| inner.parent().is_some_and(|outer| outer.receiver() == Some(*inner));
    let last = std::iter::successors(Some(call), |inner| inner.parent().filter(|_| next(inner))).last()?;
    Some(Mend::new(call, "force the chain with `to_a`", [edit::insert(last.span().end, ".to_a")]))
}

/// For an iterator's call or a `for`.
pub fn walk_a_copy(walker: Expr) -> Option<Mend> {
    let source = match walker.kind() {
        Kind::For { collection, .. } => Some(walker.beside(*collection)),
        _ => walker.receiver(),
    };
    let walked = std::iter::successors(source, |inner| inner.receiver().filter(|_| inner.method().starts_with("each")))
        .last()?;
    Some(Mend::new(walker, "walk a copy", [edit::insert(walked.span().end, ".dup")]))
}

pub fn map_in_place(call: Expr) -> Option<Mend> {
    (call.method() == "each")
        .then(|| Mend::new(call, "use `map!`, which stores the block's values", edit::rename(call, "map!")))
}

/// `map` or `select` for `each`.
pub fn collect_values(walk: &Loop, turn: Turn) -> Option<Mend> {
    let call = walk.call;
    if !walk.is_result_used() {
        return map_in_place(call);
    }
    let collector = if matches!(turn.value?.datum, Datum::Bool(_)) { "select" } else { "map" };
    let edit = match call.method() {
        "each" | "each_pair" => edit::rename(call, collector)?,
        "tap" => {
            return Some(Mend::new(call, "use `then`, which returns the block's value", edit::rename(call, "then")));
        }
        "each_with_object" => return None,
        _ if walk.builtin().is_empty() => return None,
        _ => {
            let block = call.block()?.span().start;
            let end = call.source().text()[..block as usize].trim_end().len();
            edit::insert(end as u32, format!(".{collector}"))
        }
    };
    Some(Mend::new(call, format!("use `{collector}`, which uses what the block returns"), [edit]))
}

/// For a method that was called without the block that `needy` wants.
pub fn cope_without_block(trace: &Trace, frame: FrameId, needy: Expr) -> Option<Mend> {
    let (callee, call) = (trace.callee(frame), Expr::of_step(trace, trace.frame(frame).start));
    let definition = Expr::at(trace, callee.body?);
    let is_chained = call.parent().is_some_and(|outer| outer.receiver() == Some(call));
    if is_chained || matches!(destination(call), Destination::Assigned(_)) && callee.name.as_str().contains("each") {
        let params = definition.params().map(|param| format!(", {}", param.text()));
        let guard = format!("return to_enum(:{}{}) unless block_given?", callee.name, params.collect::<String>());
        let first = *definition.code()?.statements().first()?;
        return Some(Mend::new(
            definition,
            "return an Enumerator when there is no block",
            [edit::precede(first, &guard)],
        ));
    }
    let is_statement =
        needy.parent().is_some_and(|outer| matches!(outer.kind(), Kind::Sequence(items) if items.len() > 1));
    is_statement.then(|| {
        Mend::new(needy, "run the block only if there is one", [edit::insert(needy.span().end, " if block_given?")])
    })
}

/// `next` for a `return` or a `break`, with `memo` as its value if it has none.
pub fn use_next(jump: Expr, memo: Option<Sym>) -> Option<Mend> {
    let text = memo.filter(|_| jump.children().next().is_none()).map_or("next".into(), |memo| format!("next {memo}"));
    Some(Mend::new(
        jump,
        format!("write `{text}`, which ends only this run of the block"),
        [edit::keyword(jump, &text)],
    ))
}

/// For a jump that cut a loop short.
pub fn stay_in_loop(walk: &Loop, fold: Option<&Fold>, jump: Expr) -> Option<Mend> {
    let memo = fold.and_then(Fold::memo_name);
    match (jump.kind(), memo) {
        (Kind::Break(_), Some(memo)) => {
            Some(Mend::new(jump, format!("write `break {memo}`"), [edit::keyword(jump, &format!("break {memo}"))]))
        }
        (Kind::Break(_), None) => take_while(walk.call, jump),
        // With `next`, a block that `each` runs would lose its value altogether.
        (Kind::Return(Some(_)), _) if walk.usage() == Usage::Ignores => None,
        _ => {
            let returns = jump
                .scope()?
                .descendants()
                .filter(|other| matches!(other.kind(), Kind::Return(_)) && other.scope() == jump.scope());
            let memo = memo.filter(|_| fold.is_some_and(|fold| fold.kind == FoldKind::Returning));
            let edits = returns.filter_map(|other| use_next(other, memo)).flat_map(|mend| mend.edits);
            Some(Mend::new(jump, use_next(jump, memo)?.summary, edits))
        }
    }
}

/// `list.map { |x| break if done; … }` to `list.take_while { |x| !done }.map { |x| … }`.
fn take_while(call: Expr, jump: Expr) -> Option<Mend> {
    let block = call.block()?;
    let [guard, rest, ..] = block.code()?.statements()[..] else { return None };
    let Kind::If { modifier: true, condition, keyword, .. } = guard.kind() else { return None };
    let (condition, params) = (guard.beside(*condition), call.source().slice(block.body()?.params.span?));
    let test = match keyword {
        IfKeyword::Unless => condition.text().to_string(),
        _ if condition.has_style(CallStyle::Bare) => format!("!{}", condition.text()),
        _ => format!("!({})", condition.text()),
    };
    let edits = [
        edit::insert(call.receiver()?.span().end, format!(".take_while {{ {params} {test} }}")),
        edit::replace(Span { start: guard.span().start, end: rest.span().start }, ""),
    ];
    guard.contains(jump).then(|| Mend::new(call, "stop with `take_while`, which keeps what came before", edits))
}
