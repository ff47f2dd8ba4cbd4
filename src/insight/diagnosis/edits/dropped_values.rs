//! Keeping a value that a statement works out and drops.

use super::{Candidate, Proposer, are_alike, is_number};
use crate::insight::diagnosis::evidence::{Destination, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::methods::{ADDING, PRINTING};
use crate::insight::diagnosis::odds::{LIKELY, NUDGE, Odds, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::syntax::ast::Kind;

pub const EDITS: &[Proposer] = &[keep_it, update_in_place];

pub fn is_dropped(expr: Expr) -> bool {
    let is_a_value = matches!(expr.kind(), Kind::Call(_) | Kind::Yield(_) | Kind::Interpolated(_) | Kind::Local(_));
    let is_for_effect = PRINTING.has(expr.method()) || ADDING.has(expr.method()) || expr.method().starts_with("each");
    let walker = expr.scope().and_then(Expr::parent).map_or("", Expr::method);
    let is_ignored =
        destination(expr) == Destination::Returned && (walker.contains("each") || matches!(walker, "times" | "upto"));
    let stands_alone =
        expr.parent().is_some_and(|list| matches!(list.kind(), Kind::Sequence(_)) && !list.is_parenthesized());
    is_a_value && !is_for_effect && stands_alone && (is_ignored || destination(expr) == Destination::Dropped)
}

fn keep_it(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    if !is_dropped(expr) {
        return None;
    }
    let (code, class) = (words::code(expr), case.class_of(expr));
    let mut candidates = Vec::new();
    for name in case.names(expr) {
        let is_its_source = expr.descendants().any(|part| part.text() == name.text);
        let forms = [
            ("=", are_alike(class, name.class) || name.class == "NilClass", "assign it to"),
            ("<<", matches!(name.class, "Array" | "String"), "add it to"),
            ("+=", is_number(name.class) && is_number(class), "add it to"),
        ];
        for (operator, _, verb) in forms.into_iter().filter(|(_, suits, _)| *suits) {
            let is_hinted = name.is_stale || (is_its_source && operator == "=");
            let odds = if is_hinted { LIKELY } else { USUAL }
                + NUDGE * Odds::from(name.is_near && expr.innermost_loop().is_some());
            let value = if operator == "<<" && !edit::is_tight(expr) {
                format!("({})", expr.text())
            } else {
                expr.text().into()
            };
            let edit = edit::replace(expr.span(), format!("{} {operator} {value}", name.text));
            let lesson =
                format!("{code} works out a value, but nothing keeps it, so it never reaches `{}`.", name.text);
            let candidate = Candidate::new(expr, odds, format!("{verb} `{}`", name.text), [edit]);
            candidates.push(candidate.saying("a value is dropped", lesson).self_evident());
        }
    }
    Some(candidates)
}

/// `total + n` for `total += n`.
fn update_in_place(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (left, right) = expr.sides().filter(|_| is_dropped(expr) && matches!(expr.method(), "+" | "-" | "*" | "/"))?;
    let span = edit::operator_between(left, right)?;
    let operator = expr.method();
    let candidate = Candidate::new(
        expr,
        LIKELY - NUDGE,
        format!("write `{operator}=` for `{operator}`"),
        [edit::insert(span.end, "=")],
    );
    let name = words::code(left);
    let lesson = format!(
        "{} makes a new value and leaves {name} as it was. `{operator}=` stores the result in {name}.",
        words::code(expr)
    );
    Some(vec![candidate.saying("a value is dropped", lesson).self_evident()])
}
