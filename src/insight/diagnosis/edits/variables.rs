//! Another variable where one is read or assigned, or a variable in the place of a literal.

use super::{Candidate, Proposer, are_alike, is_data, is_read};
use crate::insight::diagnosis::case::Name;
use crate::insight::diagnosis::evidence::{Destination, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::methods::DECLARING;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, RARE, REMOTE, USUAL};
use crate::insight::diagnosis::{Case, FindingKind, words};
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] =
    &[another_variable, another_target, another_constant, another_symbol, variable_for_literal];

fn is_a_name(case: &Case, expr: Expr) -> bool {
    let is_a_reader = expr.has_style(CallStyle::Variable) && !case.raised_at(expr) && expr.definition().is_some();
    matches!(expr.kind(), Kind::Local(_) | Kind::Ivar(_)) || is_a_reader
}

fn is_a_typo(one: &str, other: &str) -> bool {
    let (one, other) = (one.trim_start_matches('@'), other.trim_start_matches('@'));
    strsim::osa_distance(one, other) <= (one.len().min(other.len()) / 4).min(2)
        && !one.ends_with(|last: char| last.is_ascii_digit())
}

/// Such a variable is left over from an earlier attempt, and writing it only drops a term.
fn is_always_zero(case: &Case, name: &Name) -> bool {
    name.is_stale && name.class == "Integer" && name.value.is_some_and(|it| case.trace.inspect(it.datum, 0, 2) == "0")
}

/// "`n`, which is 3"
fn with_value(case: &Case, expr: Expr, name: &Name) -> String {
    let shown = name.value.zip(case.moment(expr)).map(|(value, at)| case.trace.preview(value.datum, at, 30));
    shown
        .filter(|_| expr.innermost_loop().is_none())
        .map_or(format!("`{}`", name.text), |shown| format!("`{}`, which is {shown}", name.text))
}

fn another_variable(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    if !is_a_name(case, expr) || !is_read(expr) {
        return None;
    }
    let (written, class) = (expr.text(), case.class_of(expr));
    let user = expr.user()?;
    let is_rejected = case.raised_at(user) || class == "NilClass";
    let propose = |name: Name| {
        let is_alike = are_alike(class, name.class) || name.class == "NilClass";
        let is_unset = matches!(expr.kind(), Kind::Ivar(_)) && case.value(expr).is_none();
        let is_misspelt = is_unset && is_a_typo(written, name.text);
        let odds = match (is_alike, is_rejected) {
            _ if is_misspelt => EVIDENT,
            (true, _) | (_, true) => USUAL,
            (false, false) => FAIR,
        };
        // `x - x` is seldom meant.
        let is_beside_itself =
            user.sides().is_some_and(|(left, right)| [left.text(), right.text()].contains(&name.text));
        let is_doubled = user.sides().is_some_and(|(left, right)| left.text() == right.text()) && user.method() != "*";
        let odds = odds + FAIR * Odds::from(is_always_zero(case, &name)) + LIKELY * Odds::from(is_beside_itself)
            - LIKELY * Odds::from(is_doubled)
            - NUDGE * Odds::from(name.is_unread);
        let summary = format!("write `{}` for `{written}`", name.text);
        let candidate = Candidate::new(expr, odds, summary, [edit::replace(expr.span(), name.text)]);
        let kind = if is_misspelt { FindingKind::Misspelling } else { FindingKind::WrongValue };
        candidate.saying(format!("`{written}` should be `{}`", name.text), read_lesson(case, expr, &name)).of_kind(kind)
    };
    let is_its_own_ivar = |name: &Name| expr.call().is_some() && name.text.strip_prefix('@') == Some(written);
    let is_another = |name: &Name| name.text != written && !is_its_own_ivar(name);
    Some(case.names(expr).into_iter().filter(is_another).map(propose).collect())
}

fn read_lesson(case: &Case, expr: Expr, needed: &Name) -> String {
    let written = expr.text();
    let shown = case.value(expr).zip(case.moment(expr)).map(|(value, at)| (value.datum, at));
    let is_unlike = !are_alike(case.class_of(expr), needed.class);
    let what = match shown {
        Some((datum, at)) if expr.innermost_loop().is_none() || is_unlike => {
            format!("`{written}`, which is {},", case.trace.preview(datum, at, 30))
        }
        None if written.starts_with('@') => format!("`{written}`, which was never set and so is nil,"),
        _ => format!("`{written}`"),
    };
    let place = match (destination(expr), expr.user()) {
        (Destination::Returned, _) | (_, None) => "This returns".into(),
        (_, Some(user)) => format!("{} uses", words::code(user)),
    };
    let unread = if needed.is_unread { format!(" Nothing uses `{}` at all.", needed.text) } else { String::new() };
    format!("{place} {what} where it needs {}.{unread}", with_value(case, expr, needed))
}

fn another_target(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let target = expr.target().filter(|it| matches!(it.kind(), Kind::Local(_) | Kind::Ivar(_)))?;
    let written = target.text();
    let is_an_ivar = written.starts_with('@');
    let is_unread = match is_an_ivar {
        true => !case.code.iter().any(|it| {
            !it.is_target()
                && it.text().trim_start_matches([':', '@']) == &written[1..]
                && !matches!(it.kind(), Kind::Local(_))
        }),
        false => case.is_unread(target),
    };
    let mut others: Vec<(&str, bool)> = case
        .names(expr)
        .iter()
        .map(|name| (name.text, are_alike(name.class, case.class_of(expr.assigned().unwrap_or(expr)))))
        .collect();
    let ivars = expr.holder().descendants().filter(|it| matches!(it.kind(), Kind::Ivar(_))).map(Expr::text);
    others.extend(ivars.filter(|name| is_a_typo(written, name)).map(|name| (name, true)));
    let propose = |(name, is_alike): (&str, bool)| {
        let is_misspelt = is_unread && is_a_typo(written, name);
        let odds = match (is_unread, is_alike) {
            _ if is_misspelt => EVIDENT,
            (true, _) => FAIR,
            (false, true) => FAIR + NUDGE,
            (false, false) => REMOTE,
        };
        let lesson = match is_unread {
            true => format!(
                "This assigns to `{written}`, which is a variable of its own that nothing reads. So `{name}` never gets the value."
            ),
            false => format!("This assigns to `{written}`, but it is `{name}` that should change."),
        };
        let candidate = Candidate::new(expr, odds, format!("assign to `{name}`"), [edit::replace(target.span(), name)]);
        let kind = if is_misspelt { FindingKind::Misspelling } else { FindingKind::WrongValue };
        candidate.saying(format!("`{written}` should be `{name}`"), lesson).of_kind(kind).pointing_at(target.span())
    };
    Some(others.into_iter().filter(|(name, _)| *name != written).map(propose).collect())
}

fn another_constant(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_constant = |it: &Expr| matches!(it.kind(), Kind::Const { .. });
    let assigned = case.code.iter().filter_map(|it| it.target()).filter(is_a_constant);
    let names: Vec<&str> = assigned.filter(|it| it.holder().contains(expr)).map(Expr::text).collect();
    let written = expr.text();
    if !is_a_constant(&expr) || !is_read(expr) || !names.contains(&written) {
        return None;
    }
    let propose = |name: &str| {
        let candidate =
            Candidate::new(expr, FAIR, format!("write `{name}` for `{written}`"), [edit::replace(expr.span(), name)]);
        candidate.saying(
            format!("`{written}` should be `{name}`"),
            format!("This uses `{written}` where it needs `{name}`."),
        )
    };
    Some(names.into_iter().filter(|name| *name != written).map(propose).collect())
}

/// A Symbol that stands for a case, as in `when :left`.
fn another_symbol(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_label = |it: &Expr| {
        let is_declared =
            it.parent().is_some_and(|user| DECLARING.has(user.method()) || matches!(user.kind(), Kind::BlockPass(_)));
        matches!(it.kind(), Kind::Sym(_)) && it.text().starts_with(':') && !is_declared
    };
    let is_compared =
        expr.parent().is_some_and(|it| matches!(it.kind(), Kind::Case { .. }) || matches!(it.method(), "==" | "!="));
    let written = Some(expr).filter(|it| is_compared && is_a_label(it))?.text();
    let propose = |other: &str| {
        Candidate::new(expr, FAIR, format!("write `{other}` for `{written}`"), [edit::replace(expr.span(), other)])
            .saying(
                format!("`{written}` should be `{other}`"),
                format!("This tests for {written}, but the case that it handles is {other}."),
            )
    };
    Some(case.code.iter().filter(|it| is_a_label(it) && it.text() != written).map(|it| propose(it.text())).collect())
}

fn variable_for_literal(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_whole = !expr
        .parent()
        .is_some_and(|outer| outer.is_literal() && !matches!(outer.kind(), Kind::Range { .. } | Kind::Sequence(_)));
    if !expr.is_literal() || !is_read(expr) || is_data(expr) || !is_whole || matches!(expr.kind(), Kind::Range { .. }) {
        return None;
    }
    let (written, class) = (words::code(expr), case.class_of(expr));
    let mut others = Vec::new();
    for name in case.names(expr).into_iter().filter(|name| !is_always_zero(case, name)) {
        let odds = if name.is_unread || is_a_bound(expr) { USUAL + NUDGE } else { RARE };
        if are_alike(class, name.class) || name.is_unread {
            others.push((name.text.to_owned(), odds));
        }
        if class == "Integer" && matches!(name.class, "Array" | "String" | "Hash") {
            let odds = if is_a_bound(expr) && name.is_parameter { LIKELY } else { odds };
            others.push((format!("{}.length", name.text), odds));
        }
        if class == "Integer" && name.class == "Array" {
            others.push((format!("{}.first", name.text), odds + NUDGE));
        }
    }
    let propose = |(text, odds): (String, Odds)| {
        let lesson = format!("{written} is the same whatever the input, but this has to follow `{text}`.");
        let candidate =
            Candidate::new(expr, odds, format!("write `{text}` for {written}"), [edit::replace(expr.span(), &text)]);
        let candidate = candidate.saying(format!("{written} should be `{text}`"), lesson);
        if odds <= LIKELY { candidate.self_evident() } else { candidate }
    };
    Some(others.into_iter().map(propose).collect())
}

/// Whether a number says how often a loop runs: `while i < 4`, `4.times`, `0..3`.
fn is_a_bound(number: Expr) -> bool {
    let Some(user) = number.user().filter(|_| matches!(number.kind(), Kind::Int(2..))) else { return false };
    let is_tested = user.user().is_some_and(|outer| matches!(outer.kind(), Kind::While { .. }));
    is_tested || user.method() == "times" || matches!(user.kind(), Kind::Range { .. })
}
