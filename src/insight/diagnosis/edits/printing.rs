//! Printing a value that is only worked out.

use super::{Candidate, Proposer};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::methods::PRINTING;
use crate::insight::diagnosis::odds::{FAIR, LIKELY, NUDGE};
use crate::insight::diagnosis::{Case, words};
use crate::source::Span;
use crate::syntax::ast::Kind;
use crate::trace::Compared;

pub const EDITS: &[Proposer] = &[print_it, print_at_the_end];

const TITLE: &str = "the value is never printed";

fn is_about_output(case: &Case) -> bool {
    let is_printed = |subject| matches!(subject, Compared::Output | Compared::Arguments);
    case.crash.is_none() && case.check.mismatch().is_none_or(|it| is_printed(it.subject))
}

fn print_it(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    if !is_about_output(case) || !expr.is_statement() || expr.definition().is_none() {
        return None;
    }
    let value = if matches!(expr.kind(), Kind::Return(_)) { expr.children().next()? } else { expr };
    let is_for_effect = value.target().is_some() || value.adds_to().is_some() || PRINTING.has(value.method());
    let is_a_frame =
        value.condition().is_some() || value.is_loop() || value.block().is_some() || value.body().is_some();
    if is_for_effect || is_a_frame || value.is_jump() {
        return None;
    }
    let before = Span { start: expr.span().start, end: value.span().start };
    let odds = if case.class_of(value) == "String" { LIKELY } else { FAIR };
    let candidate = Candidate::new(expr, odds, "print it with `puts`".into(), [edit::replace(before, "puts ")]);
    let lesson =
        format!("{} only works out a value. Nothing shows on the screen unless `puts` prints it.", words::code(value));
    let mut candidates = vec![candidate];
    if case.class_of(value) == "Array" && value == expr {
        let edits = edit::suffix(value, ".each { |line| puts line }");
        candidates.push(Candidate::new(expr, FAIR, "print each element with `puts`".into(), edits));
    }
    Some(candidates.into_iter().map(|it| it.saying(TITLE, &lesson).self_evident()).collect())
}

fn print_at_the_end(case: &Case, last: Expr) -> Option<Vec<Candidate>> {
    let method = last.definition().filter(|_| is_about_output(case) && last.is_statement() && !last.is_jump())?;
    if !method.code()?.tails().contains(&last) {
        return None;
    }
    let propose = |name: &str| {
        let statement = format!("puts {name}");
        let candidate =
            Candidate::new(last, LIKELY + NUDGE, format!("add `{statement}`"), [edit::add_after(last, &statement)]);
        let lesson =
            format!("The text is built up in `{name}`, but nothing shows on the screen unless `puts` prints it.");
        candidate.saying(TITLE, lesson).self_evident()
    };
    let built = case
        .names_after(last)
        .into_iter()
        .filter(|name| !name.is_parameter && matches!(name.class, "String" | "Array"));
    Some(built.map(|name| propose(name.text)).collect())
}
