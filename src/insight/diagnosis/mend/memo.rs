//! Mends that keep a fold's memo from becoming nil.

use super::leak::Leak;
use super::{Mend, edit, nil};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::{LOOKING_UP, REMOVING};
use crate::insight::diagnosis::origin::Birth;
use crate::source::Span;
use crate::syntax::Sym;
use crate::syntax::ast::Kind;
use crate::trace::{NilReason, StepId, Val};

/// For a nil that took the place of a memo, which was handed over at `since`. `name` is its variable there.
pub fn keep_memo(birth: &Birth, memo: Val, since: StepId, name: Option<Sym>) -> Vec<Mend> {
    let trace = birth.trace;
    let written = trace.ancestors(trace.step(birth.step).frame).filter(|&frame| trace.callee(frame).body.is_some());
    let mut leaks = written.map(|frame| Leak { trace, frame, at: birth.step, memo, since });
    let Some(leak) = leaks.next() else { return Vec::new() };
    let is_in_scope = |name: &Sym| trace.locals(leak.frame, birth.step).iter().any(|local| local.name == *name);
    let holder = leak.holder().or_else(|| name.filter(is_in_scope).map(|name| name.to_string()));
    let mut mends = Vec::from_iter(holder.and_then(|holder| at_birth(birth, &leak, &holder)));
    mends.extend(nil::drop_bang(birth.expr).filter(|_| birth.reason == Some(NilReason::Unchanged)));
    // Wherever the memo has been brought up to date, on the way out, the body can end with it.
    let callers = leaks.take_while(|leak| trace.frame(leak.frame).start >= since);
    let later = [leak].into_iter().chain(callers).filter(|_| birth.is_accident());
    mends.extend(later.filter_map(|leak| leak.end_with(&leak.updated()?)));
    mends.dedup();
    mends
}

fn at_birth(birth: &Birth, leak: &Leak, holder: &str) -> Option<Mend> {
    let expr = birth.expr;
    let latest = || leak.updated().unwrap_or_else(|| holder.into());
    match birth.reason {
        Some(NilReason::Unchanged) => None,
        Some(NilReason::BareJump) => give_jumps_a_value(expr, holder),
        Some(NilReason::Literal) => {
            Some(Mend::new(expr, format!("write `{holder}` for `nil`"), [edit::replace(expr.span(), holder)]))
        }
        Some(NilReason::NoBranch) if expr.scope()?.code()?.tails().iter().all(|it| updates_in_place(*it, holder)) => {
            leak.end_with(holder)
        }
        Some(NilReason::NoBranch) => add_else(expr, holder),
        Some(NilReason::EmptyBody) if expr.body().is_none() => Some(fill_branch(expr, holder)),
        _ if birth.is_accident() => end_branch_with(expr, &latest()).or_else(|| leak.end_with(&latest())),
        _ if updates_in_place(expr, holder) => leak.end_with(holder),
        _ => fall_back(expr, holder),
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
    let in_clause = || {
        let clause = scope.code()?.children().find(|it| matches!(it.kind(), Kind::Sequence(_)) && it.contains(near))?;
        Some(vec![edit::follow(*clause.statements().last()?, text)])
    };
    let added = edit::append(scope, text).or_else(in_clause)?;
    Some(Mend::new(scope, format!("end {what} with `{text}`"), added.into_iter().chain(removal)))
}

/// For a `puts` or a loop that ends one branch, while the others return what they should.
fn end_branch_with(last: Expr, text: &str) -> Option<Mend> {
    let has_others = |outer: Expr| match outer.kind() {
        Kind::If { otherwise, .. } => otherwise.is_some(),
        Kind::Case { .. } | Kind::CaseIn { .. } | Kind::Begin(_) | Kind::Next(_) | Kind::Return(_) => true,
        _ => false,
    };
    last.enclosing()
        .any(has_others)
        .then(|| Mend::new(last, format!("end this branch with `{text}`"), [edit::follow(last, text)]))
}

fn updates_in_place(tail: Expr, memo: &str) -> bool {
    let changes = tail.adds_to().is_some() || tail.target().is_some() || REMOVING.has(tail.method());
    tail.text() == memo || (changes && tail.head().text() == memo)
}

/// Gives an `else` to each choice that ends the same body without one, since they all lose the memo.
fn add_else(choice: Expr, memo: &str) -> Option<Mend> {
    let lacks_else =
        |outer: &Expr| matches!(outer.kind(), Kind::If { otherwise: None, .. } | Kind::Case { otherwise: None, .. });
    let tails = choice.scope()?.code()?.tails().into_iter();
    let open = tails.flat_map(Expr::enclosing).filter(lacks_else);
    let mut choices: Vec<Expr> = open.map(Expr::whole_if).chain([choice]).collect();
    choices.sort_by_key(|choice| choice.site());
    choices.dedup();
    Some(Mend::new(choice, format!("add `else {memo}`"), choices.into_iter().filter_map(|it| edit::add_else(it, memo))))
}

/// Mends every bare `next` or `return` of the same body.
fn give_jumps_a_value(jump: Expr, memo: &str) -> Option<Mend> {
    let scope = jump.scope()?;
    let alike = scope
        .descendants()
        .filter(|other| other.is_jump() && other.text() == jump.text() && other.scope() == Some(scope));
    let edits = alike.map(|jump| edit::insert(jump.span().end, format!(" {memo}")));
    Some(Mend::new(jump, format!("write `{} {memo}`", jump.text()), edits))
}

fn fill_branch(empty: Expr, memo: &str) -> Mend {
    Mend::new(empty, format!("put `{memo}` in the empty branch"), [edit::fill(empty, memo)])
}

/// For a lookup elsewhere that found nothing. Digging into the memo has no usual mend.
fn fall_back(lookup: Expr, memo: &str) -> Option<Mend> {
    let is_digging = lookup.head().text() == memo && LOOKING_UP.has(lookup.method());
    let edit = edit::replace(lookup.span(), format!("{} || {memo}", edit::operand(lookup)));
    (lookup.call().is_some() && !is_digging)
        .then(|| Mend::new(lookup, format!("keep `{memo}` when nothing is found"), [edit]))
}
