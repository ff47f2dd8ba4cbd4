//! A test the other way round, another keyword, or the other truth value.

use super::{Candidate, Proposer};
use crate::insight::diagnosis::evidence::{Destination, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::methods::TESTING;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, RARE, USUAL};
use crate::insight::diagnosis::{Case, FindingKind, words};
use crate::source::Span;
use crate::syntax::ast::{IfKeyword, Kind};

pub const EDITS: &[Proposer] = &[
    another_keyword,
    negate,
    drop_negation,
    truthy_for_true,
    other_truth,
    assignment_for_comparison,
    another_jump,
    drop_guard,
    elsif,
];

fn keyword_span(choice: Expr, keyword: &str) -> Option<Span> {
    let start = choice.span().start;
    let condition = choice.condition()?.span().start;
    let before = choice.source().text().get(start as usize..condition as usize)?;
    let start = start + before.rfind(keyword)? as u32;
    Some(Span { start, end: start + keyword.len() as u32 })
}

fn another_keyword(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let test = words::code(expr.condition()?);
    let turned = |keyword, truth| {
        format!("`{keyword}` runs its code when {test} is {truth}, but it should run in the other case.")
    };
    let guards_a_walk =
        |then| expr.beside(then).descendants().any(|it| it.is_loop() || matches!(it.kind(), Kind::Yield(_)));
    let (written, others) = match expr.kind() {
        Kind::If { keyword: IfKeyword::If, then, .. }
            if expr.condition()?.method() == "block_given?" && guards_a_walk(*then) =>
        {
            return None;
        }
        Kind::If { keyword: IfKeyword::If, otherwise, .. } => {
            let once = format!("`if` tests {test} once. `while` goes on for as long as it is true.");
            let looped = otherwise.is_none().then_some(("while", USUAL + NUDGE, once));
            ("if", [("unless", LIKELY + NUDGE, turned("if", "true"))].into_iter().chain(looped).collect())
        }
        Kind::If { keyword: IfKeyword::Unless, .. } => ("unless", vec![("if", LIKELY, turned("unless", "false"))]),
        Kind::While { until: true, .. } => ("until", vec![("while", LIKELY, turned("until", "false"))]),
        Kind::While { .. } => {
            let again = format!("`while` repeats for as long as {test} is true, but this should happen at most once.");
            ("while", vec![("until", USUAL, turned("while", "true")), ("if", FAIR, again)])
        }
        _ => return None,
    };
    let span = keyword_span(expr, written)?;
    // A question of the user's own is as likely to be answered the wrong way round.
    let asks_their_own = expr.condition().is_some_and(|test| test.call().is_some() && !test.calls_builtin());
    let propose = |(keyword, odds, lesson): (&str, Odds, String)| {
        let odds = odds + LIKELY * Odds::from(asks_their_own);
        let candidate =
            Candidate::new(expr, odds, format!("write `{keyword}` for `{written}`"), [edit::replace(span, keyword)]);
        candidate.saying(format!("`{written}` should be `{keyword}`"), lesson).pointing_at(span)
    };
    Some(others.into_iter().map(propose).collect())
}

fn negate(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_question =
        expr.method().ends_with('?') || matches!(expr.kind(), Kind::Yield(_)) || expr.variable().is_some();
    let is_a_truth = matches!(case.class_of(expr), "TrueClass" | "FalseClass");
    let is_negated = expr.user().is_some_and(|user| user.method() == "!");
    if !is_a_question || !is_a_truth || is_negated || expr.is_target() || !edit::is_tight(expr) {
        return None;
    }
    let code = words::code(expr);
    let candidate =
        Candidate::new(expr, FAIR, format!("put `!` before {code}"), [edit::insert(expr.span().start, "!")]);
    Some(vec![
        candidate.saying("the test is the wrong way round", format!("{code} is true just when it should be false.")),
    ])
}

fn drop_negation(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let inner = expr.receiver().filter(|_| expr.method() == "!")?;
    let candidate =
        Candidate::new(expr, USUAL, "drop the `!`".into(), [edit::replace(expr.span(), edit::operand(inner))]);
    let lesson = format!("`!` turns {} into its opposite, and here it is wanted as it is.", words::code(inner));
    Some(vec![candidate.saying("the test is the wrong way round", lesson)])
}

/// `x == true` for `x`, and `x != true` for `!x`.
fn truthy_for_true(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (value, truth) = expr.sides().filter(|(_, truth)| matches!(truth.kind(), Kind::True | Kind::False))?;
    let (text, rule) = match (expr.method(), truth.text()) {
        ("==", "true") | ("!=", "false") => (value.text().to_owned(), "alone"),
        ("!=", "true") | ("==", "false") => (format!("!{}", edit::operand(value)), "after `!`"),
        _ => return None,
    };
    let lesson = format!(
        "Only `{}` itself is equal to `{0}`. In a condition, nil and false count as false and all else as true, so {} {rule} is the test.",
        truth.text(),
        words::code(value)
    );
    let candidate = Candidate::new(expr, LIKELY, format!("write `{text}`"), [edit::replace(expr.span(), &text)]);
    Some(vec![candidate.saying("truthy is not the same as `true`", lesson).self_evident()])
}

fn other_truth(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (others, odds): (&[&str], _) = match expr.kind() {
        Kind::True => (&["false"], USUAL),
        Kind::False => (&["true"], USUAL),
        Kind::Nil if expr.text() == "nil" => (&["false", "0"], FAIR),
        _ => return None,
    };
    // A method that is nothing but this word would have its answer written in.
    let is_the_whole_method = expr
        .statement()
        .parent()
        .is_some_and(|list| list.children().count() == 1 && list.parent() == expr.definition());
    if is_the_whole_method && expr.statement().tails().len() == 1 && expr.statement().condition().is_none() {
        return None;
    }
    let written = expr.text();
    let lesson = match expr.user().and_then(Expr::target) {
        Some(target) => format!("{} is set to {written} here", words::code(target)),
        None => format!("This gives {written}"),
    };
    let propose = |&other: &&str| {
        let candidate =
            Candidate::new(expr, odds, format!("write `{other}` for `{written}`"), [edit::replace(expr.span(), other)]);
        candidate.saying(format!("`{written}` should be `{other}`"), format!("{lesson}, where {other} is needed."))
    };
    Some(others.iter().map(propose).collect())
}

fn assignment_for_comparison(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (sides, written, needed, lesson) = match (expr.kind(), destination(expr)) {
        (Kind::Assign { .. }, Destination::Tested) => (
            (expr.target()?, expr.assigned()?),
            "=",
            "==",
            "One `=` assigns, even in a condition. It takes `==` to compare.",
        ),
        (Kind::Assign { .. }, Destination::Returned) if answers_a_test(expr) => {
            ((expr.target()?, expr.assigned()?), "=", "==", "One `=` assigns. It takes `==` to compare.")
        }
        (Kind::Call(_), _) if expr.method() == "==" && expr.is_statement() && !answers_a_test(expr) => {
            (expr.sides()?, "==", "=", "`==` only compares, and changes nothing. It takes one `=` to assign.")
        }
        _ => return None,
    };
    let span = edit::operator_between(sides.0, sides.1)?;
    let candidate =
        Candidate::new(expr, LIKELY, format!("write `{needed}` for `{written}`"), [edit::replace(span, needed)]);
    Some(vec![candidate.saying(format!("`{written}` should be `{needed}`"), lesson).self_evident()])
}

/// Whether a value is what the block of a method such as `select` returns.
fn answers_a_test(expr: Expr) -> bool {
    let call = expr.scope().and_then(Expr::parent);
    destination(expr) == Destination::Returned && call.is_some_and(|call| TESTING.has(call.method()))
}

fn another_jump(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    const JUMPS: [(&str, &str); 3] =
        [("next", "goes on with the next round"), ("break", "leaves the loop"), ("return", "leaves the whole method")];
    expr.innermost_loop().filter(|_| expr.is_jump())?;
    let (written, effect) = JUMPS.into_iter().find(|(keyword, _)| expr.text().starts_with(keyword))?;
    let propose = |(keyword, needed): (&str, &str)| {
        let candidate = Candidate::new(
            expr,
            USUAL + NUDGE,
            format!("write `{keyword}` for `{written}`"),
            [edit::keyword(expr, keyword)],
        );
        candidate.saying(
            format!("`{written}` should be `{keyword}`"),
            format!("`{written}` {effect}, but `{keyword}` {needed}."),
        )
    };
    Some(JUMPS.into_iter().filter(|(keyword, _)| *keyword != written).map(propose).collect())
}

fn drop_guard(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let Kind::If { modifier: true, then, .. } = *expr.kind() else { return None };
    let (action, test) = (expr.beside(then).bare(), words::code(expr.condition()?));
    let candidate = Candidate::new(
        expr,
        RARE + NUDGE,
        format!("drop the test {test}"),
        [edit::replace(expr.span(), action.text())],
    );
    let lesson = format!("{} should run every time, but {test} sometimes keeps it from running.", words::code(action));
    Some(vec![candidate.saying("a condition is in the way", lesson)])
}

/// To Ruby, `elseif` is a call like any other, so it may never even run.
fn elsif(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let Kind::If { then, .. } = *expr.kind() else { return None };
    let call =
        expr.beside(then).statements().into_iter().find(|it| matches!(it.method(), "elseif" | "elif" | "elsuf"))?;
    let lesson = format!(
        "Ruby's keyword is `elsif`. It takes `{}` for a method call, so all that follows belongs to the branch above it.",
        call.method()
    );
    let candidate = Candidate::new(call, EVIDENT, "write `elsif`".into(), edit::rename(call, "elsif"));
    let candidate =
        candidate.saying(format!("`{}` is misspelt", call.method()), lesson).of_kind(FindingKind::Misspelling);
    Some(vec![candidate.self_evident()])
}
