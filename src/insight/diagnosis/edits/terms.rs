//! One term more or fewer in a sum, a product or a test.

use super::{Candidate, Proposer, are_alike, is_number, is_read};
use crate::insight::diagnosis::evidence::{Destination, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{FAIR, LIKELY, NUDGE, Odds, RARE, REMOTE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::syntax::ast::Kind;

pub const EDITS: &[Proposer] = &[add_a_term, add_a_test, drop_a_term];

fn add_a_term(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let class = case.class_of(expr);
    let operators: &[&str] = match class {
        _ if is_number(class) => &["+", "*", "-", "/", "%"],
        "String" | "Array" => &["+", "-"],
        _ => return None,
    };
    let is_a_value =
        expr.variable().is_some() || expr.call().is_some() || matches!(expr.kind(), Kind::Int(_) | Kind::Yield(_));
    let is_a_receiver = expr
        .user()
        .is_some_and(|user| user.receiver() == Some(expr) && user.sides().is_none() && expr.parent() == Some(user));
    if !is_a_value
        || !is_read(expr)
        || is_a_receiver
        || destination(expr) == Destination::Dropped
        || super::is_data(expr)
    {
        return None;
    }
    // `x = x`, `(x)` and a block that only repeats its parameter are what is left when a term is lost.
    let is_a_remnant = expr.user().and_then(Expr::target).is_some_and(|target| target.text() == expr.text())
        || (expr.parent().is_some_and(Expr::is_parenthesized) && edit::is_tight(expr))
        || (expr.variable().is_some()
            && expr
                .scope()
                .is_some_and(|scope| scope.is_loop() && scope.code().is_some_and(|code| code.bare() == expr)));
    let is_inner = expr
        .user()
        .is_some_and(|user| user.sides().is_some() && edit::grip(user.method()) > 2 && expr.parent() == Some(user));
    let level = match () {
        _ if is_a_remnant => USUAL,
        _ if is_inner || expr.is_literal() => REMOTE,
        _ => RARE - NUDGE,
    };
    let names = case.names(expr).into_iter().filter(|name| !name.class.is_empty() && are_alike(name.class, class));
    let mut terms: Vec<(String, Odds)> =
        names.map(|name| (name.text.to_owned(), if name.is_unread { -LIKELY - NUDGE } else { 0 })).collect();
    if is_number(class) && !expr.is_literal() && !case.is_the_only_answer(expr) {
        terms.extend([("2".into(), NUDGE), ("1".into(), NUDGE)]);
        let works_on_digits = expr.definition().is_some_and(|method| method.descendants().any(|it| it.text() == "10"));
        terms.extend(works_on_digits.then(|| ("10".into(), LIKELY)));
    }
    let idle_members = case.bare_members(expr).filter(|it| case.is_idle(it.name)).map(|it| it.name.to_owned());
    terms.extend(case.idle_constants(expr).into_iter().chain(idle_members).map(|term| (term, -USUAL - NUDGE)));
    let code = words::code(expr);
    let mut candidates = Vec::new();
    for (term, more) in &terms {
        let is_idle =
            |operator: &str| term == "1" && !matches!(operator, "+" | "-") || (term == expr.text() && operator != "*");
        // A remainder by 2 makes so many values alike that it passes by chance.
        let is_blunt =
            |operator: &str| operator == "%" && term == "2" && expr.user().is_none_or(|user| user.method() != "==");
        for (rank, operator) in operators.iter().enumerate().filter(|(_, it)| !is_idle(it) && !is_blunt(it)) {
            let is_loose = expr.sides().is_some() && edit::grip(expr.method()) < edit::grip(operator);
            let own = if is_loose { format!("({})", expr.text()) } else { edit::operand(expr) };
            let mut texts = vec![format!("{own} {operator} {term}")];
            texts.extend((!is_number(class) && *operator == "+").then(|| format!("{term} + {own}")));
            for text in texts {
                let lesson = format!("{code} is only part of what is needed here: it leaves out `{operator} {term}`.");
                let edit = edit::replace(expr.span(), edit::fitted(expr, operator, text));
                let candidate = Candidate::new(
                    expr,
                    level + more + rank as Odds,
                    format!("add `{operator} {term}` to {code}"),
                    [edit],
                );
                candidates.push(candidate.saying(format!("`{operator} {term}` is missing"), lesson));
            }
        }
    }
    Some(candidates)
}

/// One more of the user's own questions, beside a whole condition or a predicate's answer.
fn add_a_test(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_whole = expr.user().is_none_or(|user| user.call().is_none() && user.sides().is_none());
    let is_asked = matches!(destination(expr), Destination::Tested | Destination::Returned);
    let is_a_truth =
        expr.sides().is_some() && expr.call().is_none() || matches!(case.class_of(expr), "TrueClass" | "FalseClass");
    if !is_whole || !is_asked || !is_a_truth || !is_read(expr) || expr.is_literal() || expr.condition().is_some() {
        return None;
    }
    let code = words::code(expr);
    let mut candidates = Vec::new();
    for name in
        case.bare_members(expr).map(|it| it.name).filter(|name| name.ends_with('?') && !expr.text().contains(name))
    {
        let odds = if case.is_idle(name) { USUAL } else { RARE - NUDGE };
        for (operator, rule) in [("&&", "has to be true as well"), ("||", "is enough too")] {
            let lesson = format!("{code} is only part of the test: `{name}` {rule}.");
            let edit = edit::replace(expr.span(), format!("{} {operator} {name}", edit::operand(expr)));
            let candidate = Candidate::new(expr, odds, format!("add `{operator} {name}` to {code}"), [edit]);
            candidates.push(candidate.saying(format!("`{operator} {name}` is missing"), lesson));
        }
    }
    Some(candidates)
}

fn drop_a_term(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_test = expr.call().is_none() && !expr.decides_equality();
    let (left, right) =
        expr.sides().filter(|_| is_a_test || matches!(expr.method(), "+" | "-" | "*" | "/" | "%" | "**"))?;
    let propose = |(kept, dropped): (Expr, Expr)| {
        let code = words::code(dropped);
        let odds = if dropped.text() == "1" { USUAL + NUDGE } else { FAIR + NUDGE };
        let lesson = format!("{} alone is what is needed here, and {code} spoils it.", words::code(kept));
        let candidate = Candidate::new(
            expr,
            odds,
            format!("write {} alone", words::code(kept)),
            [edit::replace(expr.span(), kept.text())],
        );
        candidate.saying(format!("{code} should not be there"), lesson)
    };
    Some([(left, right), (right, left)].into_iter().filter(|(kept, _)| !kept.is_literal()).map(propose).collect())
}
