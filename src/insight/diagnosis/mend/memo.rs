//! Mends that keep a fold's memo alive, or give it one to start from.

use super::{Mend, edit, nil};
use crate::insight::diagnosis::evidence::{Fold, computed_from, inputs, same_family};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::{Birth, descends};
use crate::source::Span;
use crate::syntax::Sym;
use crate::syntax::ast::{AssignOp, CallStyle, Kind};
use crate::trace::query::Variable;
use crate::trace::{Event, FrameId, Made, NilReason, StepId, Trace, Val};

/// How many of a frame's last steps are searched for the value that it should have returned.
const STEPS: usize = 500;

/// A frame that should have returned the memo, as it stood at one step.
#[derive(Clone, Copy)]
struct Leak<'t> {
    trace: &'t Trace,
    frame: FrameId,
    at: StepId,
    memo: Val,
    /// When this memo was handed over.
    since: StepId,
}

/// For a nil that took the place of a memo. `name` is the memo's variable where the fold hands it over.
pub fn keep_memo(birth: &Birth, memo: Val, since: StepId, name: Option<Sym>) -> Vec<Mend> {
    let (trace, expr) = (birth.trace, birth.expr);
    let written = |&frame: &FrameId| trace.callee(frame).body.is_some();
    let mut frames = trace.ancestors(trace.step(birth.step).frame).filter(written);
    let Some(frame) = frames.next() else { return Vec::new() };
    let leak = Leak { trace, frame, at: birth.step, memo, since };
    let holder =
        leak.holder().or(name.filter(|&name| trace.locals(frame, birth.step).iter().any(|it| it.name == name)));
    let mut mends: Vec<Mend> = match (birth.reason, holder) {
        (Some(NilReason::BareJump), Some(holder)) => give_jumps_a_value(expr, holder).into_iter().collect(),
        (Some(NilReason::NoBranch), Some(holder)) => {
            let in_place = expr.tails().iter().all(|tail| updates_in_place(*tail, holder));
            let otherwise = edit::add_else(expr, holder.as_str())
                .map(|edit| Mend::new(expr, format!("add `else {holder}`"), [edit]));
            in_place.then(|| leak.end_with(holder.as_str())).flatten().into_iter().chain(otherwise).collect()
        }
        (Some(NilReason::Unchanged), _) => nil::drop_bang(expr).into_iter().collect(),
        (Some(NilReason::EmptyBody), Some(holder)) if expr.body().is_none() => {
            fill_branch(trace, birth, holder).into_iter().collect()
        }
        (_, Some(holder)) if !birth.is_accident() => fall_back(expr, holder).into_iter().collect(),
        _ => Vec::new(),
    };
    if birth.is_accident() {
        let callers = frames.take_while(|&frame| trace.frame(frame).start >= since).map(|frame| Leak { frame, ..leak });
        mends.extend(leak.end_with_memo().into_iter().chain(callers.filter_map(|leak| leak.end_with_memo())));
    }
    mends.dedup();
    mends
}

impl Leak<'_> {
    /// The frame's variable for the memo.
    fn holder(&self) -> Option<Sym> {
        let (trace, start) = (self.trace, self.trace.frame(self.frame).start);
        let holds_it =
            |variable: Variable| trace.value_of(variable, start).is_some_and(|held| descends(trace, held, self.memo));
        trace.locals(self.frame, self.at).into_iter().find(|local| holds_it(local.variable)).map(|local| local.name)
    }

    /// The text for the memo as this frame has brought it up to date.
    fn updated(&self) -> Option<String> {
        let (trace, holder) = (self.trace, self.holder());
        let is_update = |value: Val| {
            same_family(trace, value.datum, self.memo.datum)
                && value.datum != self.memo.datum
                && computed_from(trace, value, self.memo, self.since)
        };
        let locals = trace.locals(self.frame, self.at);
        let was_changed =
            self.memo.object().is_some_and(|id| trace.changes_to(id, self.since..self.at + 1).next().is_some());
        let is_reassigned =
            locals.iter().any(|it| Some(it.name) == holder && it.value.is_some_and(|now| now.datum != self.memo.datum));
        let newest =
            locals.iter().filter_map(|it| Some((it.value.filter(|&value| is_update(value))?.handle, it.name))).max();
        let computed = || {
            let own = (self.since..self.at).rev().take(STEPS).filter(|&step| trace.step(step).frame == self.frame);
            let mut calls = own.filter(|&step| trace.step(step).event == Event::Value(Made::Call));
            let step = calls.find(|&step| is_update(trace.value(step)) && inputs(trace, step).len() > 1)?;
            Some(Expr::of_step(trace, step)).filter(|expr| expr.call().is_some()).map(|expr| expr.text().to_string())
        };
        let holder = holder.map(|name| name.to_string());
        if was_changed || is_reassigned {
            holder
        } else {
            newest.map(|(_, name)| name.to_string()).or_else(computed).or(holder)
        }
    }

    fn end_with_memo(&self) -> Option<Mend> {
        self.end_with(&self.updated()?)
    }

    fn end_with(&self, text: &str) -> Option<Mend> {
        let here = self.trace.stack(self.at).find(|activation| activation.frame == self.frame)?;
        end_with(Expr::at(self.trace, self.trace.callee(self.frame).body?), Expr::at(self.trace, here.site), text)
    }
}

/// Adds a last statement to the part of a body that holds `near`. If the same one stands earlier with its value
/// dropped, it is moved.
pub(super) fn end_with(scope: Expr, near: Expr, text: &str) -> Option<Mend> {
    let what = match scope.kind() {
        Kind::Def { name, .. } => format!("`{name}`"),
        Kind::Lambda(_) => "the lambda".into(),
        _ => "the block".into(),
    };
    let statements = scope.code()?.statements();
    let misplaced = statements.windows(2).find(|pair| pair[0].text() == text);
    let removal =
        misplaced.map(|pair| edit::replace(Span { start: pair[0].span().start, end: pair[1].span().start }, ""));
    let added = edit::append(scope, text).or_else(|| edit::append_to_clause(scope, near, text))?;
    Some(Mend::new(scope, format!("end {what} with `{text}`"), added.into_iter().chain(removal)))
}

fn updates_in_place(tail: Expr, memo: Sym) -> bool {
    let changes_it =
        tail.adds_to() == Some(memo) || tail.target().is_some_and(|target| target.head().variable() == Some(memo));
    let is_copy = tail.head().variable() == Some(memo) && tail.has_style(CallStyle::Operator);
    changes_it
        || (!is_copy
            && tail.head().variable() == Some(memo)
            && matches!(tail.method(), "delete" | "pop" | "shift" | "clear"))
}

/// Mends every bare `next` or `return` of the same body, since they all lose the memo.
fn give_jumps_a_value(jump: Expr, memo: Sym) -> Option<Mend> {
    let scope = jump.scope()?;
    let is_alike =
        |other: &Expr| other.text() == jump.text() && other.scope() == Some(scope) && other.children().next().is_none();
    let edits = scope.descendants().filter(is_alike).map(|jump| edit::insert(jump.span().end, format!(" {memo}")));
    Some(Mend::new(jump, format!("write `{} {memo}`", jump.text()), edits))
}

fn fill_branch(trace: &Trace, birth: &Birth, memo: Sym) -> Option<Mend> {
    let empty = Expr::of_step(trace, birth.step);
    Some(Mend::new(
        empty,
        format!("put `{memo}` in the empty branch"),
        [edit::insert(empty.span().end, format!("; {memo}"))],
    ))
}

/// For a lookup elsewhere that found nothing. One inside the memo has no usual mend.
fn fall_back(lookup: Expr, memo: Sym) -> Option<Mend> {
    let is_elsewhere = lookup.call().is_some() && lookup.head().variable() != Some(memo);
    let edit = edit::replace(lookup.span(), format!("{} || {memo}", edit::operand(lookup)));
    is_elsewhere.then(|| Mend::new(lookup, format!("keep `{memo}` when nothing is found"), [edit]))
}

/// For a block that changed its memo and returned something else: `expr`, at `step`.
pub fn return_accumulator(fold: &Fold, expr: Expr, step: StepId, memo: Val) -> Vec<Mend> {
    let (trace, walk) = (fold.walk.trace, &fold.walk);
    let leak = Leak { trace, frame: trace.step(step).frame, at: step, memo, since: walk.steps().start };
    let Some(holder) = leak.holder().filter(|_| walk.block.is_some()) else { return Vec::new() };
    let instead =
        Mend::new(expr, format!("return `{holder}` from this branch"), [edit::replace(expr.span(), holder.as_str())]);
    if memo.object().is_none() {
        return [instead].into_iter().filter(|_| expr.variable().is_some() || expr.is_plain_literal()).collect();
    }
    leak.end_with(holder.as_str()).into_iter().chain(to_each_with_object(fold)).collect()
}

fn to_each_with_object(fold: &Fold) -> Option<Mend> {
    let call = fold.walk.call;
    let edits = edit::swap_params(call.block()?)?.into_iter().chain(edit::rename(call, "each_with_object"));
    matches!(call.method(), "inject" | "reduce").then(|| Mend::new(call, "use `each_with_object`", edits))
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
    let seeded =
        |seed: &&str| Some(Mend::new(call, format!("start from `{seed}`"), [edit::add_first_argument(call, seed)?]));
    seeds.iter().filter_map(seeded).collect()
}
