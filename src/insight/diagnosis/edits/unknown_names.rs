//! A name that exists, for one that Ruby could not find.

use super::dropped_values::is_dropped;
use super::{Candidate, Proposer};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, USUAL};
use crate::insight::diagnosis::{Case, FindingKind, words};
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] = &[known_variable, known_method, name_an_earlier_value];

/// Names that are at least this alike, out of 1, are taken for one name misspelt.
const LIKENESS: f64 = 0.84;

pub fn is_near(one: &str, other: &str) -> bool {
    strsim::jaro_winkler(&one.to_lowercase(), &other.to_lowercase()) >= LIKENESS && one.len().min(other.len()) > 2
}

/// Whether an unknown word is spelt as it was meant, and names a variable of some earlier block.
fn is_out_of_reach(word: Expr, within: Expr) -> bool {
    within.descendants().any(|it| it.is_target() && it.text() == word.text() && it.span().start < word.span().start)
}

fn known_variable(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_word = expr.has_style(CallStyle::Variable) || matches!(expr.kind(), Kind::Const { .. });
    case.crash.as_ref().filter(|crash| crash.expr == expr && is_a_word && crash.class == "NameError")?;
    let written = expr.text();
    let within = expr.definition().or(expr.outwards().last())?;
    let uses: Vec<Expr> =
        within.descendants().filter(|it| it.text() == written && (it.call().is_some() || *it == expr)).collect();
    let names = case.names(expr);
    let offered = words::list(&names.iter().take(4).map(|name| format!("`{}`", name.text)).collect::<Vec<_>>());
    let has_a_namesake = is_out_of_reach(expr, within);
    let mut candidates = Vec::new();
    for name in &names {
        let is_misspelt = !has_a_namesake && is_near(written, name.text.trim_start_matches('@'));
        let odds = match () {
            _ if is_misspelt => EVIDENT,
            _ if has_a_namesake => LIKELY + NUDGE,
            _ => LIKELY - NUDGE * Odds::from(name.is_unread),
        };
        let (kind, title, lesson) = match is_misspelt {
            true => (
                FindingKind::Misspelling,
                format!("`{written}` should be `{}`", name.text),
                format!("Nothing here is named `{written}`. The variable is `{}`.", name.text),
            ),
            false => (
                FindingKind::WrongValue,
                format!("`{written}` does not exist here"),
                format!(
                    "Nothing here is named `{written}`. This code can see {offered}, and it needs `{}`.",
                    name.text
                ),
            ),
        };
        let summary = format!("write `{}` for `{written}`", name.text);
        for (places, odds) in [(&uses[..], odds), (&[expr][..], odds + NUDGE)] {
            let candidate = Candidate::new(
                expr,
                odds,
                summary.clone(),
                places.iter().map(|it| edit::replace(it.span(), name.text)),
            );
            let candidate = candidate.saying(&title, &lesson).of_kind(kind);
            candidates.push(if has_a_namesake { candidate } else { candidate.self_evident() });
        }
    }
    for (text, what) in [(format!(":{written}"), "a Symbol"), (format!("\"{written}\""), "a String")] {
        let lesson = format!(
            "A bare `{written}` is taken for a variable, and there is none. {} is written `{text}`.",
            words::capitalized(what)
        );
        let candidate = Candidate::new(
            expr,
            FAIR,
            format!("write `{text}`"),
            uses.iter().map(|it| edit::replace(it.span(), &text)),
        );
        candidates.push(candidate.saying(format!("`{written}` should be {what}"), lesson).self_evident());
    }
    Some(candidates)
}

fn known_method(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let crash = case.crash.as_ref().filter(|crash| crash.expr == expr && expr.call().is_some())?;
    let correction = case.trace.corrections.iter().find(|it| it.step == crash.step)?;
    let written = expr.method();
    let own = case
        .code
        .iter()
        .filter_map(|it| it.defined_name())
        .filter(|&name| Some(name) != expr.definition().and_then(Expr::defined_name));
    // A bare word is a variable far more often than a method that some library brought.
    let suggested = correction.suggestions.iter().filter(|_| !expr.has_style(CallStyle::Variable));
    let suggested = suggested.map(|name| (name.as_str(), LIKELY));
    let others = suggested.chain(own.map(|name| (name, if is_near(name, written) { LIKELY } else { USUAL + NUDGE })));
    let span = expr.call()?.name_span;
    let propose = |(name, odds): (&str, Odds)| {
        let lesson = format!("There is no method `{written}` here. The one that does this is `{name}`.");
        let kind = if is_near(name, written) { FindingKind::Misspelling } else { FindingKind::WrongValue };
        let candidate =
            Candidate::new(expr, odds, format!("write `{name}` for `{written}`"), [edit::replace(span, name)]);
        candidate
            .saying(format!("`{written}` should be `{name}`"), lesson)
            .of_kind(kind)
            .pointing_at(span)
            .self_evident()
    };
    Some(others.filter(|(name, _)| *name != written).map(propose).collect())
}

/// A name that has no value, when the value that it should have is dropped, or is put where nothing reads it.
fn name_an_earlier_value(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let method = expr.definition()?;
    let crash = case.crash.as_ref().filter(|_| expr.has_style(CallStyle::Variable))?;
    let name = expr.text();
    let calls_itself = crash.class == "SystemStackError" && method.defined_name() == Some(name);
    if is_out_of_reach(expr, method) || !(calls_itself || (crash.class == "NameError" && crash.expr == expr)) {
        return None;
    }
    let lack = match calls_itself {
        true => format!("There is no variable `{name}`, so that word calls the method itself, again and again."),
        false => format!("Nothing here is named `{name}`."),
    };
    let propose = |statement: Expr| {
        let code = words::code(statement);
        let (edit, loss) = match statement.target() {
            Some(target) => {
                let is_read = |it: Expr| it.text() == target.text() && !it.is_target();
                target.variable().filter(|_| !target.holder().descendants().any(is_read))?;
                (edit::replace(target.span(), name), format!("{code} assigns to a name that nothing reads."))
            }
            None if is_dropped(statement) && statement.call().is_some() => {
                let edit = edit::insert(statement.span().start, format!("{name} = "));
                (edit, format!("{code} works out a value, but nothing keeps it."))
            }
            None => return None,
        };
        let candidate = Candidate::new(statement, EVIDENT + NUDGE / 2, format!("assign the value to `{name}`"), [edit]);
        Some(candidate.saying(format!("`{name}` never gets its value"), format!("{lack} {loss}")).self_evident())
    };
    let earlier = expr.outwards().filter(|it| it.is_statement() && method.contains(*it) && *it != method);
    let earlier = earlier.flat_map(|it| std::iter::successors(it.neighbours().0, |it| it.neighbours().0));
    Some(earlier.filter_map(propose).collect())
}
