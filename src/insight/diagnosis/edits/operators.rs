//! Another operator, or its operands the other way round.

use super::{Candidate, Proposer, glossary, is_number};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, RARE, REMOTE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::syntax::ast::{AssignOp, Kind};

pub const EDITS: &[Proposer] = &[another_operator, another_assignment, swap_operands, square_for_double, other_range];

/// What each operator is mistaken for, the likeliest first.
fn mistaken_for(operator: &str) -> &'static [&'static str] {
    match operator {
        "+" => &["-", "*", "<<"],
        "-" => &["+", "/", "*"],
        "*" => &["+", "/", "**"],
        "/" => &["*", "%", "-"],
        "%" => &["/", "*"],
        "**" => &["*"],
        "<" => &["<=", ">", ">=", "=="],
        "<=" => &["<", ">=", ">", "=="],
        ">" => &[">=", "<", "<=", "=="],
        ">=" => &[">", "<=", "<", "=="],
        "==" => &["!=", "<=", ">=", "<", ">"],
        "!=" => &["==", "<", ">"],
        "=~" => &["!~"],
        "!~" => &["=~"],
        "&&" => &["||"],
        "||" => &["&&"],
        "and" => &["or"],
        "or" => &["and"],
        "&" => &["|", "^", "&&"],
        "|" => &["&", "^", "||"],
        "^" => &["**", "&", "|"],
        "<<" => &["+=", ">>"],
        ">>" => &["<<"],
        _ => &[],
    }
}

fn odds_of(rank: usize) -> Odds {
    [LIKELY, LIKELY + NUDGE, FAIR, RARE][rank.min(3)]
}

fn another_operator(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (left, right) = expr.sides()?;
    let span = edit::operator_between(left, right)?;
    let written = expr.source().slice(span);
    let class = case.class_of(left);
    let suits = |operator: &str| match operator {
        "<<" | "+=" => !is_number(class) || written == ">>",
        "||" | "or" => !expr.decides_equality(),
        ">>" | "/" | "**" => !matches!(class, "Array" | "String"),
        _ => true,
    };
    let propose = |(rank, &operator): (usize, &&str)| {
        let summary = format!("write `{operator}` for `{written}`");
        let candidate = Candidate::new(expr, odds_of(rank), summary, [edit::replace(span, operator)]);
        let lesson = format!("In {}, {}", words::code(expr), lesson(expr, written, operator));
        suits(operator).then(|| candidate.saying(format!("`{written}` should be `{operator}`"), lesson))
    };
    Some(mistaken_for(written).iter().enumerate().filter_map(propose).collect())
}

fn lesson(expr: Expr, written: &str, needed: &str) -> String {
    let is_a_bound = expr.user().is_some_and(|user| matches!(user.kind(), Kind::While { until: false, .. }));
    match (written, needed) {
        ("<=", "<") | (">=", ">") if is_a_bound => {
            format!("`{written}` lets the loop run once more when the two sides are equal, and that is once too often.")
        }
        ("<", "<=") | (">", ">=") if is_a_bound => {
            format!("`{written}` stops the loop as soon as the two sides are equal, which is one round too early.")
        }
        ("<=", "<") | (">=", ">") => {
            format!("`{written}` is also true when the two sides are equal, and `{needed}` is not.")
        }
        ("<", "<=") | (">", ">=") => {
            format!("`{written}` is false when the two sides are equal, and `{needed}` is true.")
        }
        ("<<", "+=") => "`<<` adds its right side as one element, but `+=` adds each thing in it.".into(),
        ("^", "**") => "`^` works on bits. The operator for a power is `**`.".into(),
        _ => glossary::contrast(written, needed),
    }
}

fn another_assignment(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (target, value) = (expr.target()?, expr.assigned()?);
    let span = edit::operator_between(target, value)?;
    let written = expr.source().slice(span);
    let is_a_repeat = expr.innermost_loop().is_some() || !matches!(target.kind(), Kind::Local(_));
    let others: Vec<String> = match expr.kind() {
        Kind::OpAssign { op: AssignOp::Binary(operator), .. } => {
            let kin = mistaken_for(operator.as_str()).iter().filter(|it| !matches!(**it, "+=" | "**"));
            let mut others: Vec<String> =
                kin.map(|it| if *it == "<<" { "<<".into() } else { format!("{it}=") }).collect();
            others.insert(others.len().min(1), "=".into());
            others
        }
        Kind::OpAssign { .. } => ["=", "+=", "||=", "&&="].map(String::from).into(),
        _ => match case.class_of(value) {
            "TrueClass" | "FalseClass" => ["&&=", "||="].map(String::from).into(),
            class if is_number(class) => ["+=", "*=", "-=", "||=", "/=", "<<"].map(String::from).into(),
            _ => ["+=", "<<", "||="].map(String::from).into(),
        },
    };
    let has_a_value = target.variable().is_none() || case.names(expr).iter().any(|name| name.text == target.text());
    if written == "=" && !has_a_value && matches!(target.kind(), Kind::Local(_)) {
        return None;
    }
    let starts_as_a_list = |it: &Expr| {
        it.target().is_some_and(|other| other.text() == target.text())
            && it.assigned().is_some_and(|it| it.text() == "[]")
    };
    let was_a_list = case.class_of(value) != "Array" && expr.holder().descendants().any(|it| starts_as_a_list(&it));
    let is_a_default = target.variable().is_none() || value.is_empty_literal() || value.method() == "new";
    let is_a_default = is_a_default || matches!(case.class_of(value), "TrueClass" | "FalseClass");
    let propose = |(rank, operator): (usize, &String)| {
        let odds = match (written, operator.as_str()) {
            ("=", "<<") if was_a_list => EVIDENT - NUDGE,
            // Anywhere else, it only keeps the assignment from happening.
            ("=", "||=") if !is_a_default => REMOTE,
            ("=", _) => LIKELY + NUDGE * rank as Odds,
            _ => odds_of(rank),
        };
        let summary = format!("write `{operator}` for `{written}`");
        let candidate =
            Candidate::new(expr, odds + if is_a_repeat { 0 } else { NUDGE }, summary, [edit::replace(span, operator)]);
        candidate.saying(format!("`{written}` should be `{operator}`"), assignment_lesson(target, written, operator))
    };
    Some(others.iter().filter(|it| *it != written).enumerate().map(propose).collect())
}

fn assignment_lesson(target: Expr, written: &str, needed: &str) -> String {
    let name = words::code(target);
    match (written, needed) {
        ("=", "||=") => format!("`=` replaces {name} whatever it held. `||=` sets it only while it is nil or false."),
        ("=", "&&=") => {
            format!("`=` replaces {name} each time, so only the last answer counts. With `&&=`, one false stays.")
        }
        ("=", "<<") => format!("`=` replaces {name} with this one value. `<<` adds the value to what {name} holds."),
        ("=", _) => format!("`=` replaces {name} each time, so what it held is lost. `{needed}` builds on it."),
        ("||=", _) => format!("`||=` sets {name} only while it is nil or false, so later values are ignored."),
        (_, "=") => format!("`{written}` builds on what {name} held before, but here it should be replaced."),
        _ => glossary::contrast(written.trim_end_matches('='), needed.trim_end_matches('=')),
    }
}

fn swap_operands(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (left, right) = expr.sides()?;
    let odds = match expr.method() {
        "+" if !is_number(case.class_of(left)) => USUAL,
        "-" | "/" | "%" | "**" | "<=>" => USUAL,
        "" | "<<" => RARE,
        _ => return None,
    };
    let swapped = [(left, right), (right, left)].map(|(place, other)| {
        let is_loose = other.sides().is_some() && edit::grip(other.method()) <= edit::grip(expr.method());
        edit::replace(place.span(), if is_loose { format!("({})", other.text()) } else { other.text().into() })
    });
    let (first, second) = (words::code(left), words::code(right));
    let lesson = format!("The order matters in {}: {second} should come before {first}.", words::code(expr));
    let candidate = Candidate::new(expr, odds, format!("swap {first} and {second}"), swapped);
    Some(vec![candidate.saying("the operands are the wrong way round", lesson)])
}

/// `n * 2` already has `**` among its operators. `2 * n` has to turn round too.
fn square_for_double(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (_, number) = expr.sides().filter(|(left, _)| expr.method() == "*" && left.text() == "2")?;
    let text = format!("{} ** 2", edit::operand(number));
    let lesson = format!("{} doubles the number. Its square is `{text}`.", words::code(expr));
    let candidate = Candidate::new(expr, FAIR, format!("write `{text}`"), [edit::replace(expr.span(), &text)]);
    Some(vec![candidate.saying("this doubles, and does not square", lesson)])
}

fn other_range(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let Kind::Range { from: Some(from), to: Some(to), exclusive } = *expr.kind() else { return None };
    let span = edit::operator_between(expr.beside(from), expr.beside(to))?;
    let last = words::code(expr.beside(to));
    let (written, needed, lesson) = match exclusive {
        true => ("...", "..", format!("A range with three dots stops short of its end, so {last} is left out.")),
        false => ("..", "...", format!("A range with two dots includes its end, so it goes all the way to {last}.")),
    };
    let candidate =
        Candidate::new(expr, LIKELY, format!("write `{needed}` for `{written}`"), [edit::replace(span, needed)]);
    Some(vec![candidate.saying(format!("`{written}` should be `{needed}`"), lesson)])
}
