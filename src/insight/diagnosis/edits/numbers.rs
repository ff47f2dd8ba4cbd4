//! One more or one less, another starting number, or a division that keeps its fraction.

use super::{Candidate, Proposer, is_data, is_read};
use crate::insight::diagnosis::evidence::{Destination, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::methods::FOLDING;
use crate::insight::diagnosis::odds::{FAIR, LIKELY, NUDGE, RARE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] = &[another_number, another_share, off_by_one, keep_the_fraction];

fn another_number(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (number, point) = match *expr.kind() {
        Kind::Int(number) => (number, ""),
        Kind::Float(number) if number.fract() == 0.0 => (number as i64, ".0"),
        _ => return None,
    };
    if is_data(expr) || is_the_answer(case, expr) {
        return None;
    }
    let usual = LIKELY + NUDGE;
    let mut others = vec![(number.checked_sub(1)?, usual), (number.checked_add(1)?, usual + 1)];
    others.extend([(0, RARE), (1, RARE), (number.checked_neg()?, RARE)]);
    let written = expr.text();
    let propose = |(other, odds): (i64, _)| {
        // A negative number is seldom what was meant.
        let odds = if other < 0 && number >= 0 { odds + LIKELY } else { odds };
        let text = format!("{other}{point}");
        let (title, lesson) = lesson(expr, &text);
        let candidate =
            Candidate::new(expr, odds, format!("write {text} for {written}"), [edit::replace(expr.span(), text)]);
        candidate.saying(title, lesson)
    };
    let is_a_fix =
        |&(other, _): &(i64, _)| other != number && !copies_the_answer(case, expr, &format!("{other}{point}"));
    Some(others.into_iter().filter(is_a_fix).map(propose).collect())
}

/// Whether a variable carries a literal unchanged to the check, and the new literal is just what the check wants.
fn copies_the_answer(case: &Case, literal: Expr, new: &str) -> bool {
    let Some((mismatch, variable)) = case.check.mismatch().zip(literal.user().and_then(Expr::target)) else {
        return false;
    };
    let assignments = case.code.iter().filter(|it| it.is_target() && it.text() == variable.text());
    let is_checked_as_written = mismatch.got_text == literal.text() && mismatch.wanted.as_deref() == Some(new);
    is_checked_as_written && assignments.count() == 1
}

/// A factor such as 0.2: a tenth more or less, or the rest of the whole.
fn another_share(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let product = expr.user().filter(|user| user.method() == "*" || user.target().is_some())?;
    let tenths: u8 = expr.text().strip_prefix("0.")?.trim_end_matches('0').parse().ok()?;
    let (written, code) = (expr.text(), words::code(product));
    let propose = |(other, odds): (u8, _)| {
        let lesson = format!("{code} takes {tenths}0% of the amount, but {other}0% is what is needed.");
        let text = format!("0.{other}");
        Candidate::new(expr, odds, format!("write {text} for {written}"), [edit::replace(expr.span(), &text)])
            .saying(format!("{written} should be {text}"), lesson)
    };
    let is_tenths = (1..10).contains(&tenths) && !written.starts_with("0.0");
    let others = is_tenths.then(|| [(10 - tenths, USUAL), (tenths - 1, USUAL + NUDGE), (tenths + 1, USUAL + NUDGE)])?;
    Some(others.into_iter().filter(|&(other, _)| other != tenths && other % 10 != 0).map(propose).collect())
}

/// Whether a literal is all that its method or its statement gives, so that changing it would write the answer in.
fn is_the_answer(case: &Case, literal: Expr) -> bool {
    let statement = literal.statement();
    let is_returned = destination(literal) == Destination::Returned && literal.guards().next().is_none();
    let is_alone = statement.neighbours().0.is_none() && literal.defaulted().is_none();
    let is_checked = case.check.statement == Some(statement.site());
    let is_all_it_shows = literal.user() == Some(statement) && statement.block().is_none();
    (is_returned && is_alone) || (is_checked && is_all_it_shows)
}

fn lesson(literal: Expr, needed: &str) -> (String, String) {
    let written = literal.text();
    let user = literal.user().unwrap_or(literal);
    let seeded = || user.block()?.param(0).filter(|_| FOLDING.has(user.method()));
    let assigned = user.target().filter(|_| matches!(user.kind(), Kind::Assign { .. }));
    if let Some(variable) = assigned.or_else(seeded).or(literal.defaulted()) {
        let name = words::code(variable);
        let multiplies = |it: Expr| {
            it.text().contains('*') && it.is_one_line() && variable.variable().is_some_and(|name| it.reads(name))
        };
        let is_a_product = written == "0"
            && literal.definition().or(literal.outwards().last()).is_some_and(|it| it.descendants().any(multiplies));
        let lesson = match is_a_product {
            true => format!(
                "{name} starts at 0, and 0 times anything is 0, so every product is 0. A product starts from {needed}."
            ),
            false => format!("{name} starts at {written}, but it should start at {needed}."),
        };
        return (format!("{name} starts from the wrong number"), lesson);
    }
    let lesson = match user.has_style(CallStyle::Index) {
        true => format!("{} takes the wrong element. Indexes count from 0, and -1 is the last.", words::code(user)),
        false => format!("{} has {written} where it needs {needed}.", words::code(user)),
    };
    (format!("{written} should be {needed}"), lesson)
}

fn off_by_one(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_computed = expr.variable().is_some() || (expr.call().is_some() && expr.sides().is_none());
    if !is_computed || !is_read(expr) || case.class_of(expr) != "Integer" || !edit::is_tight(expr) {
        return None;
    }
    let user = expr.user()?;
    let is_shown = matches!(user.kind(), Kind::Interpolated(_));
    let is_a_bound = matches!(user.kind(), Kind::Range { .. }) || user.has_style(CallStyle::Index);
    // `n + 1 + 1` is another way to write another number.
    if matches!(user.method(), "+" | "-") && user.children().any(Expr::is_literal) {
        return None;
    }
    if case.is_the_only_answer(expr) && !matches!(expr.method(), "size" | "length" | "index") {
        return None;
    }
    let code = words::code(expr);
    let propose = |(operator, error): (&str, &str)| {
        let odds = if is_shown || is_a_bound { USUAL + NUDGE } else { FAIR + NUDGE };
        let text = format!("{} {operator} 1", expr.text());
        let rule = match (operator, expr.method()) {
            ("+", _) if is_shown => " Ruby counts positions from 0, and people count from 1.",
            ("-", "size" | "length" | "count") => " Indexes start at 0, so the last one is one less than the size.",
            _ => "",
        };
        let edit = edit::replace(expr.span(), edit::fitted(expr, operator, text.clone()));
        let candidate = Candidate::new(expr, odds, format!("write `{text}`"), [edit]);
        candidate.saying(format!("{code} is off by one"), format!("{code} is one too {error} here.{rule}"))
    };
    Some([("+", "small"), ("-", "large")].map(propose).into())
}

fn keep_the_fraction(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (left, right) = expr.sides().filter(|_| expr.method() == "/")?;
    if [left, right].iter().any(|&side| case.class_of(side) != "Integer") {
        return None;
    }
    let (summary, edits) = match right.kind() {
        Kind::Int(number) => (format!("divide by {number}.0"), vec![edit::insert(right.span().end, ".0")]),
        _ => (format!("call `to_f` on {}", words::code(left)), edit::suffix(left, ".to_f")),
    };
    let lesson = format!(
        "Both sides of {} are Integers, so Ruby drops the fraction. It is kept when one side is a Float.",
        words::code(expr)
    );
    Some(vec![Candidate::new(expr, LIKELY + NUDGE, summary, edits).saying("the division drops its fraction", lesson)])
}
