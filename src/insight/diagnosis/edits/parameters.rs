//! One parameter more or fewer, a default for one, or two in the other order.

use super::{Candidate, Proposer};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit::{self, Edit};
use crate::insight::diagnosis::methods::FOLDING;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::source::Span;
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] = &[add_one, add_the_memo, give_a_default, drop_one, swap_two];

/// How many arguments a method was given, if it refused them.
fn refused(case: &Case, method: Expr) -> Option<usize> {
    let crash = case.crash.as_ref().filter(|crash| crash.expr == method)?;
    crash.message.strip_prefix("wrong number of arguments (given ")?.split(',').next()?.parse().ok()
}

/// The names that the code reads and that nothing defines.
fn unknown_names<'t>(case: &Case, scope: Expr<'t>) -> Vec<&'t str> {
    let is_defined = |name: &str| case.code.iter().any(|it| it.defined_name() == Some(name));
    let mut names: Vec<&str> =
        scope.descendants().filter(|it| it.has_style(CallStyle::Variable)).map(Expr::text).collect();
    names.retain(|name| !is_defined(name) && !matches!(*name, "puts" | "binding" | "gets"));
    names.dedup();
    names
}

fn with_parameter(scope: Expr, name: &str, comes_first: bool) -> Option<Edit> {
    let params = &scope.body()?.params;
    let all: Vec<Expr> = scope.params().collect();
    match (all.first(), all.last(), params.span) {
        (Some(first), ..) if comes_first => Some(edit::insert(first.span().start, format!("{name}, "))),
        _ if comes_first => None,
        (_, Some(last), _) => Some(edit::insert(last.span().end, format!(", {name}"))),
        (.., Some(span)) => (span.end - span.start == 2).then(|| edit::insert(span.start + 1, name)),
        _ => Some(match scope.defined_name() {
            Some(own) => edit::insert(
                scope.span().start + (scope.text().get(3..)?.find(own)? + 3 + own.len()) as u32,
                format!("({name})"),
            ),
            None => edit::insert(
                scope.span().start + if scope.text().starts_with('{') { 1 } else { 2 },
                format!(" |{name}|"),
            ),
        }),
    }
}

fn add_one(case: &Case, scope: Expr) -> Option<Vec<Candidate>> {
    let crash = case.crash.as_ref()?;
    let (names, lesson) = match scope.kind() {
        Kind::Def { .. } => {
            let given = refused(case, scope).filter(|&given| given > scope.params().count())?;
            let mut names = unknown_names(case, scope);
            names.extend(names.is_empty().then_some("value"));
            (
                names,
                format!(
                    "{} is called with {}, and needs a parameter for each.",
                    words::code(scope),
                    words::count(given, "argument")
                ),
            )
        }
        Kind::Block(_) if scope.contains(crash.expr) && crash.class == "NameError" => {
            let name = crash.expr.text();
            (
                vec![name],
                format!(
                    "The block uses `{name}`, but has no parameter of that name. A block names what it is given between bars."
                ),
            )
        }
        _ => return None,
    };
    let propose = |(name, comes_first): (&str, bool)| {
        let candidate = Candidate::new(
            scope,
            LIKELY,
            format!("add the parameter `{name}`"),
            [with_parameter(scope, name, comes_first)?],
        );
        Some(candidate.saying("a parameter is missing", &lesson).self_evident())
    };
    Some(names.into_iter().flat_map(|name| [(name, false), (name, true)]).filter_map(propose).collect())
}

/// `list.inject { |n| total + n }`
fn add_the_memo(_: &Case, block: Expr) -> Option<Vec<Candidate>> {
    let fold = block.parent().filter(|call| FOLDING.has(call.method()) && block.takes_one_value())?;
    let (only, last) = (block.param(0)?, block.code()?.statements().pop()?);
    let lesson = format!(
        "`{}` passes its block two values: the memo, and then the element. This block names only one, so {} is the \
         memo, and the elements never get in.",
        fold.method(),
        words::code(only)
    );
    let propose = |other: Expr| {
        let summary = format!("add the parameter `memo`, and write it for {}", words::code(other));
        let edits = [edit::insert(only.span().start, "memo, "), edit::replace(other.span(), "memo")];
        let candidate = Candidate::new(last, LIKELY, summary, edits);
        candidate.saying("the block has one parameter, and needs two", &lesson).self_evident()
    };
    let is_another_local = |it: &Expr| matches!(it.kind(), Kind::Local(_)) && it.variable() != only.variable();
    Some(last.descendants().filter(is_another_local).map(propose).collect())
}

fn give_a_default(case: &Case, method: Expr) -> Option<Vec<Candidate>> {
    let params = &method.body()?.params;
    if let Some(&(name, default)) = params.optional.last() {
        let (name, default) = (method.beside(name), method.beside(default));
        let lesson = format!(
            "When {} is not given, it is {}, so the code cannot tell that it was left out.",
            words::code(name),
            default.text()
        );
        let candidate =
            Candidate::new(default, USUAL, "make the default `nil`".into(), [edit::replace(default.span(), "nil")]);
        return (default.text() != "nil").then(|| vec![candidate.saying("the default is wrong", lesson)]);
    }
    let given = refused(case, method).filter(|&given| given + 1 == method.params().count())?;
    let last = method.params().last()?;
    let name = last.text();
    let lesson = format!(
        "{} is also called with only {}. Without a default, `{name}` must always be given.",
        words::code(method),
        words::count(given, "argument")
    );
    let propose = |(rank, default): (usize, &str)| {
        let edit = edit::insert(last.span().end, format!(" = {default}"));
        let candidate = Candidate::new(
            method,
            EVIDENT + NUDGE + rank as i32,
            format!("give `{name}` the default {default}"),
            [edit],
        );
        candidate.saying(format!("`{name}` needs a default"), &lesson).self_evident()
    };
    Some(["nil", "0", "[]", "1", "\"\""].into_iter().enumerate().map(propose).collect())
}

fn drop_one(case: &Case, method: Expr) -> Option<Vec<Candidate>> {
    let given = refused(case, method).filter(|&given| given + 1 == method.params().count())?;
    let all: Vec<Expr> = method.params().collect();
    let propose = |(position, param): (usize, &Expr)| {
        let span = match (position.checked_sub(1), all.get(position + 1)) {
            (Some(before), _) => Span { start: all[before].span().end, end: param.span().end },
            (None, Some(next)) => Span { start: param.span().start, end: next.span().start },
            (None, None) => method.body()?.params.span?,
        };
        let name = param.text();
        let odds = if case.is_unread(*param) { EVIDENT } else { FAIR };
        let lesson = format!(
            "{} is called with {}, so there is nothing for `{name}`.",
            words::code(method),
            words::count(given, "argument")
        );
        let candidate = Candidate::new(method, odds, format!("drop the parameter `{name}`"), [edit::replace(span, "")]);
        Some(candidate.saying("there is a parameter too many", lesson).self_evident())
    };
    Some(all.iter().enumerate().filter_map(propose).collect())
}

fn swap_two(_: &Case, scope: Expr) -> Option<Vec<Candidate>> {
    let edits = edit::swap_params(scope)?;
    let (first, second) = (words::code(scope.param(0)?), words::code(scope.param(1)?));
    let lesson = format!(
        "Parameters get their values by position, whatever their names. So {first} gets what was meant for {second}, and the other way round."
    );
    // For a method, it is more often a call that has them the wrong way round.
    let odds = if scope.defined_name().is_some() { FAIR } else { USUAL + NUDGE };
    let candidate = Candidate::new(scope, odds, format!("swap the parameters {first} and {second}"), edits);
    Some(vec![candidate.saying("the parameters are the wrong way round", lesson)])
}
