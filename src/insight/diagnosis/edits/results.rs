//! What a method or a block ends with: its result, a last `false`, a value that is only printed.

use super::{Candidate, Proposer, are_alike};
use crate::insight::diagnosis::case::Name;
use crate::insight::diagnosis::evidence::{Destination, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, RARE, USUAL};
use crate::insight::diagnosis::{Case, FindingKind, words};
use crate::syntax::ast::{IfKeyword, Kind};

pub const EDITS: &[Proposer] =
    &[end_with_a_result, end_with_the_other_truth, return_for_print, return_it, fill_an_empty_body];

/// Why a method or a block gives what it does, when this is its last expression.
pub fn last_value_lesson(case: &Case, last: Expr) -> Option<String> {
    // Of a choice, it is the branch that ran whose value counts. With no `else`, nil may mean that none did.
    let may_be_skipped =
        matches!(last.kind(), Kind::If { otherwise: None, .. }) && case.wrong_values().iter().all(|it| it.is_nil());
    let explains_nil = |tail: Expr| tail.is_loop() || matches!(tail.method(), "puts" | "print");
    let branch = last.tails().into_iter().find(|&tail| case.has_run(tail));
    let last = branch.filter(|&tail| !may_be_skipped || explains_nil(tail)).unwrap_or(last);
    let owner = match last.scope()?.defined_name() {
        Some(name) => format!("A method returns the value of its last expression. In `{name}` that is"),
        None => "A block gives the value of its last expression. Here that is".into(),
    };
    let value = match (last.kind(), last.method()) {
        (Kind::While { until, .. }, _) => {
            format!("the `{}` loop, and a loop's value is nil", if *until { "until" } else { "while" })
        }
        (Kind::For { .. }, _) => "the `for` loop, whose value is the collection that it walked".into(),
        (Kind::If { otherwise: None, keyword, .. }, _) => {
            format!(
                "an `{}` with no `else`, which is nil when its branch does not run",
                if *keyword == IfKeyword::Unless { "unless" } else { "if" }
            )
        }
        (Kind::Assign { .. } | Kind::OpAssign { .. }, _) => {
            format!("{}, and an assignment's value is what was assigned", words::code(last))
        }
        (_, name @ ("puts" | "print")) => format!("`{name}`, which shows a value on the screen and then returns nil"),
        (_, name @ ("times" | "upto" | "downto" | "step")) => {
            format!("`{name}`, which returns the number that it was called on")
        }
        (_, name) if name.contains("each") && name != "each_with_object" => {
            format!("`{name}`, which returns the collection that it walked")
        }
        (_, name @ ("map" | "collect")) => format!("`{name}`, which returns an Array of what its block gave"),
        _ => {
            let shown = words::value(case.trace, case.value(last)?.datum, case.miss.step);
            format!("{}, which gave {shown}", words::code(last))
        }
    };
    Some(format!("{owner} {value}."))
}

fn last_of(scope: Expr<'_>) -> Option<Expr<'_>> {
    let is_a_routine = matches!(scope.kind(), Kind::Def { .. } | Kind::Block(_) | Kind::Lambda(_));
    scope.code().filter(|_| is_a_routine)?.statements().pop().filter(|last| !last.is_jump())
}

fn wrong_return(candidate: Candidate, scope: Expr, lesson: String) -> Candidate {
    let owner = scope.defined_name().map_or("the block".into(), |name| format!("`{name}`"));
    candidate
        .saying(format!("{owner} returns the wrong thing"), lesson)
        .of_kind(FindingKind::WrongReturn)
        .self_evident()
}

fn end_with_a_result(case: &Case, scope: Expr) -> Option<Vec<Candidate>> {
    let last = last_of(scope).filter(|&last| case.has_run(last))?;
    let is_ignored = scope.parent().is_some_and(|call| call.method().starts_with("each") || call.method() == "times");
    if is_ignored && scope.defined_name().is_none() {
        return None;
    }
    let in_branches =
        last.tails().into_iter().filter(|&tail| tail != last && tail.is_statement() && case.has_run(tail));
    let ends = in_branches.chain([last]).filter(|end| end.variable().is_none() && !end.is_jump());
    Some(ends.flat_map(|end| end_with_a_name(case, scope, end)).collect())
}

/// `end` is the last statement of the scope, or of one of its branches.
fn end_with_a_name(case: &Case, scope: Expr, end: Expr) -> Vec<Candidate> {
    let why = last_value_lesson(case, end).unwrap_or_default();
    let is_an_accident =
        end.is_loop() || end.method().contains("each") || matches!(end.method(), "puts" | "print" | "times");
    let is_in_a_branch = last_of(scope) != Some(end);
    let owner = match scope.defined_name() {
        _ if is_in_a_branch => "branch",
        Some(_) => "method",
        None => "block",
    };
    let wanted = case.wanted_class().unwrap_or("");
    let propose = |name: Name| {
        let level = if is_an_accident { EVIDENT + NUDGE } else { USUAL - NUDGE };
        let odds = level + NUDGE * Odds::from(!are_alike(name.class, wanted)) + NUDGE * Odds::from(name.is_parameter);
        let edits =
            if is_in_a_branch { vec![edit::add_after(end, name.text)] } else { edit::append(scope, name.text)? };
        let candidate = Candidate::new(end, odds, format!("end the {owner} with `{}`", name.text), edits);
        let lesson = format!("{why} The answer is in `{}`, so that has to come last.", name.text);
        Some(wrong_return(candidate, scope, lesson.trim().into()))
    };
    case.names_after(end).into_iter().filter_map(propose).collect()
}

/// A search that returns from inside its loop needs an answer for when it finds nothing.
fn end_with_the_other_truth(case: &Case, scope: Expr) -> Option<Vec<Candidate>> {
    let last = last_of(scope).filter(|&last| scope.defined_name().is_some() && case.has_run(last))?;
    let can_fall_through = matches!(last.kind(), Kind::If { otherwise: None, .. });
    let returned: Vec<Expr> = last
        .descendants()
        .filter(|it| matches!(it.kind(), Kind::Return(_)) && (it.innermost_loop().is_some() || can_fall_through))
        .filter_map(|it| it.children().next())
        .collect();
    let answer = match returned.first()?.kind() {
        Kind::True => "false",
        Kind::False => "true",
        _ => "nil",
    };
    let why = last_value_lesson(case, last).unwrap_or_default();
    let candidate =
        Candidate::new(last, EVIDENT, format!("end the method with `{answer}`"), edit::append(scope, answer)?);
    let lesson =
        format!("{why} That is what comes back when no `return` runs, so the method has to end with `{answer}`.");
    Some(vec![wrong_return(candidate, scope, lesson)])
}

fn return_for_print(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let printer = Some(expr.method()).filter(|name| matches!(*name, "puts" | "print" | "p"))?;
    let value = expr.args().next().filter(|_| expr.args().len() == 1 && expr.receiver().is_none())?;
    let scope = expr.scope().filter(|scope| scope.parent().is_some())?;
    let lesson = format!(
        "`{printer}` shows a value on the screen, but does not hand it back. Printing a value is not returning it."
    );
    let lesson = if printer == "p" { "This prints a value that should only be returned.".into() } else { lesson };
    let in_place = |odds, summary: String, text: String| {
        wrong_return(Candidate::new(expr, odds, summary, [edit::replace(expr.span(), text)]), scope, lesson.clone())
    };
    if destination(expr) == Destination::Dropped || expr.innermost_loop().is_some() && expr.guards().next().is_some() {
        return Some(vec![in_place(
            USUAL + NUDGE,
            format!("write `return` for `{printer}`"),
            format!("return {}", value.text()),
        )]);
    }
    let dropped = in_place(EVIDENT, format!("drop the `{printer}`"), value.text().into());
    let repeated =
        Candidate::new(expr, FAIR, "give the value back after printing it".into(), [edit::follow(expr, value.text())]);
    Some(vec![dropped, wrong_return(repeated, scope, lesson.clone())])
}

/// A value in the middle of a method does not end it.
fn return_it(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_in_a_branch = expr.guards().next().is_some()
        && expr.parent().is_some_and(|list| matches!(list.kind(), Kind::Sequence(_)) && !list.is_parenthesized());
    let is_a_value = expr.is_literal()
        || expr.variable().is_some()
        || expr.sides().is_some()
        || matches!(expr.kind(), Kind::Interpolated(_));
    let is_lost = destination(expr) == Destination::Dropped
        || (destination(expr) == Destination::Returned && expr.innermost_loop().is_some());
    if !is_in_a_branch
        || !is_lost
        || expr.definition().is_none()
        || expr.neighbours().1.is_some()
        || expr.is_jump()
        || expr.condition().is_some()
    {
        return None;
    }
    let code = words::code(expr);
    let candidate = Candidate::new(
        expr,
        if is_a_value { LIKELY } else { RARE },
        format!("put `return` before {code}"),
        [edit::insert(expr.span().start, "return ")],
    );
    let lesson = format!(
        "{code} is not the method's last expression, so Ruby drops its value and carries on. Only `return` ends the method there."
    );
    Some(vec![wrong_return(candidate, expr.definition()?, lesson)])
}

fn fill_an_empty_body(case: &Case, scope: Expr) -> Option<Vec<Candidate>> {
    if !scope.is_empty_body() || !matches!(scope.kind(), Kind::Block(_)) {
        return None;
    }
    let first = scope.param(0)?.text();
    let lesson = "This block has no code in it, so it does nothing and gives nil for every element.";
    let propose = |text: String| {
        let candidate =
            Candidate::new(scope.parent()?, USUAL, format!("put `{text}` in the block"), edit::append(scope, &text)?);
        Some(candidate.saying("the block is empty", lesson).self_evident())
    };
    let own = case.code.iter().filter(|it| it.params().count() == 1).filter_map(|it| it.defined_name());
    let texts = [format!("yield({first})"), format!("puts {first}")]
        .into_iter()
        .chain(own.map(|name| format!("{name}({first})")));
    Some(texts.filter_map(propose).collect())
}
