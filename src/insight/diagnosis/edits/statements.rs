//! A statement taken out, or put in another place.

use super::{Candidate, Proposer};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, OUTSIDE_THE_SLICE, RARE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::syntax::ast::Kind;

pub const EDITS: &[Proposer] =
    &[delete, swap_with_next, move_out_of_loop, move_out_of_branch, move_into_loop, drop_return];

fn is_movable(expr: Expr) -> bool {
    expr.is_statement() && expr.body().is_none() && expr.own_lines().is_some()
}

fn delete(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    // With its only assignment gone, a name would find any method that happens to be called so.
    let assigned = expr.target().filter(|it| matches!(it.kind(), Kind::Local(_)));
    let declares =
        assigned.is_some_and(|it| !case.is_unread(it) && case.names(expr).iter().all(|name| name.text != it.text()));
    if !is_movable(expr) || declares || expr.neighbours() == (None, None) || expr.scope()?.parent().is_none() {
        return None;
    }
    let code = words::code(expr);
    let lesson = match assigned {
        Some(target) => format!(
            "{code} replaces the value that {} already had, and that value is still needed.",
            words::code(target)
        ),
        None if expr.neighbours().1.is_none() => {
            format!("{code} comes last, so its value takes the place of the result.")
        }
        None => format!("{code} should not happen at all: without it, the rest does what is wanted."),
    };
    let is_a_reset = assigned.is_some() && expr.assigned().is_some_and(Expr::is_literal);
    let odds = match () {
        _ if is_a_reset => USUAL,
        // Any error goes away with its line.
        _ if case.crash.as_ref().is_some_and(|crash| expr.contains(crash.expr)) => RARE + NUDGE,
        _ if expr.is_one_line() => FAIR + NUDGE,
        _ => RARE + NUDGE,
    };
    Some(vec![
        Candidate::new(expr, odds, format!("delete {code}"), edit::remove(expr))
            .saying(format!("{code} should not be there"), lesson),
    ])
}

fn swap_with_next(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let next = expr.neighbours().1.filter(|&next| is_movable(expr) && is_movable(next))?;
    let (own, its) = (expr.own_lines()?, next.own_lines()?);
    let (first, second) = (words::code(expr), words::code(next));
    let edits = [edit::replace(own, expr.source().slice(its)), edit::replace(its, expr.source().slice(own))];
    let lesson = format!("Statements run in order, and {first} runs before {second}. It has to come after.");
    Some(vec![
        Candidate::new(expr, FAIR + NUDGE, format!("move {first} below {second}"), edits)
            .saying(format!("{first} runs too early"), lesson),
    ])
}

fn move_out_of_loop(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let walk = expr.innermost_loop().filter(|_| is_movable(expr) && expr.is_one_line())?.statement();
    let (code, removal) = (words::code(expr), edit::remove(expr)?);
    let is_a_start = matches!(expr.kind(), Kind::Assign { .. }) && expr.assigned().is_some_and(Expr::is_literal);
    let mut candidates = Vec::new();
    let follows_the_loop = |value: Expr| {
        walk.descendants().filter(|it| it.is_target()).filter_map(Expr::variable).any(|name| value.reads(name))
    };
    let is_steady = matches!(expr.kind(), Kind::Assign { .. }) && !expr.assigned().is_some_and(follows_the_loop);
    if let Some(target) = expr.target().filter(|_| is_steady) {
        let lesson = format!(
            "{code} is inside the loop, so {} starts afresh in every round, and loses what it had.",
            words::code(target)
        );
        let edits = [removal.clone(), edit::precede(walk, expr.text())];
        let candidate =
            Candidate::new(expr, if is_a_start { LIKELY } else { RARE }, format!("move {code} above the loop"), edits);
        candidates.push(candidate.saying(format!("{code} runs in every round"), lesson).self_evident());
    }
    let is_last = expr.neighbours().1.is_none();
    let ends_the_method = walk.definition().and_then(Expr::code).is_some_and(|code| code.tails().contains(&walk));
    let is_a_result = expr.variable().is_some() && ends_the_method;
    let lesson = match expr.kind() {
        Kind::Return(_) => format!(
            "{code} is inside the loop, and `return` leaves the whole method at once. The rest of the loop never runs."
        ),
        _ if is_a_result => format!(
            "{code} is the last line inside the loop, where its value is dropped. A method returns its own last expression, so {code} belongs after the loop's `end`."
        ),
        _ => format!("{code} is inside the loop, so it runs in every round. It belongs after the loop."),
    };
    let odds = match () {
        // Its value is in no slice, and yet nothing says more plainly what the method should return.
        _ if is_a_result => EVIDENT - OUTSIDE_THE_SLICE,
        _ if expr.is_jump() => LIKELY + NUDGE,
        _ => FAIR - NUDGE,
    };
    let candidate = Candidate::new(
        expr,
        odds,
        format!("move {code} below the loop"),
        [removal, edit::add_after(walk, expr.text())],
    );
    candidates.extend(is_last.then(|| candidate.saying(format!("{code} is inside the loop"), lesson).self_evident()));
    Some(candidates)
}

fn move_out_of_branch(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let choice = expr.parent()?.parent().filter(|it| matches!(it.kind(), Kind::If { .. }))?.whole_if();
    if !is_movable(expr) || !expr.is_one_line() || expr.neighbours().1.is_some() || expr.neighbours().0.is_none() {
        return None;
    }
    let code = words::code(expr);
    let lesson = format!("{code} is inside the `if`, so it runs only when that branch does. It has to run either way.");
    let edits = [edit::remove(expr)?, edit::add_after(choice, expr.text())];
    Some(vec![
        Candidate::new(expr, USUAL + NUDGE, format!("move {code} below the `if`"), edits)
            .saying(format!("{code} is inside the `if`"), lesson)
            .self_evident(),
    ])
}

fn move_into_loop(_: &Case, walk: Expr) -> Option<Vec<Candidate>> {
    let last = walk.loop_body()?.statements().pop()?;
    let next = walk.neighbours().1.filter(|&next| {
        is_movable(next) && next.is_one_line() && (next.target().is_some() || next.adds_to().is_some())
    })?;
    let code = words::code(next);
    let lesson = format!("{code} comes after the loop, so it runs only once. It has to run in every round.");
    let edits = [edit::remove(next)?, edit::add_after(last, next.text())];
    Some(vec![
        Candidate::new(walk, USUAL + NUDGE, format!("move {code} into the loop"), edits)
            .saying(format!("{code} is outside the loop"), lesson)
            .self_evident(),
    ])
}

fn drop_return(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let value = expr.children().next().filter(|_| matches!(expr.kind(), Kind::Return(_)))?;
    expr.innermost_loop()?;
    let lesson =
        "`return` leaves the whole method at once, even from inside a loop or a block. The later rounds never run.";
    let candidate = Candidate::new(expr, USUAL, "drop the `return`".into(), [edit::replace(expr.span(), value.text())]);
    Some(vec![candidate.saying("`return` ends the loop early", lesson).self_evident()])
}
