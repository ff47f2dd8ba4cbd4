//! A `def` with the wrong name.

use super::unknown_names::is_near;
use super::{Candidate, Proposer};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, LIKELY};
use crate::insight::diagnosis::{Case, FindingKind};
use crate::source::Span;

pub const EDITS: &[Proposer] = &[known_definition, defined_twice];

/// It is the `def` that is misspelt, when a test calls a method that is nearly there.
fn known_definition(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let written = expr.defined_name()?;
    let crash = case.crash.as_ref()?;
    let sought = match case.trace.corrections.iter().find(|it| it.step == crash.step) {
        Some(correction) if !case.code.contains(&crash.expr) => correction.name.as_str(),
        _ => "initialize",
    };
    let is_called = case.code.iter().any(|it| it.method() == written);
    if written == sought || is_called || !is_near(written, sought) {
        return None;
    }
    let span = name_span(expr)?;
    let candidate = Candidate::new(expr, EVIDENT, format!("name the method `{sought}`"), [edit::replace(span, sought)]);
    let lesson = match sought {
        "initialize" => format!("`new` runs `initialize`, but not `{written}`. So this method never runs."),
        _ => format!("Ruby looks for a method named `{sought}`, and this one is named `{written}`."),
    };
    Some(vec![
        candidate
            .saying(format!("`{written}` is misspelt"), lesson)
            .of_kind(FindingKind::Misspelling)
            .pointing_at(span)
            .self_evident(),
    ])
}

/// A method that was copied to start the next one, and has kept its name.
fn defined_twice(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (name, span) = expr.defined_name().zip(name_span(expr))?;
    let has_the_same_head = |other: &&Expr| {
        let head =
            |it: Expr<'_>| Some(it.source().slice(Span { start: it.span().start, end: name_span(it)?.end }).to_owned());
        other.defined_name() == Some(name) && other.parent() == expr.parent() && head(**other) == head(expr)
    };
    let earlier = case.code.iter().find(has_the_same_head).filter(|&&first| first != expr)?;
    let lesson =
        format!("`{name}` is already defined on line {}, and a later `def` replaces an earlier one.", earlier.line());
    let rename = |other: &str| {
        Candidate::new(expr, EVIDENT, format!("name this method `{other}`"), [edit::replace(span, other)])
    };
    let removal = Candidate::new(expr, LIKELY, "delete this second `def`".into(), edit::remove(expr));
    let sought = case.trace.corrections.iter().map(|it| it.name.as_str());
    let candidates = sought.map(rename).chain([removal]);
    Some(
        candidates
            .map(|it| it.saying(format!("`{name}` is defined twice"), &lesson).pointing_at(span).self_evident())
            .collect(),
    )
}

fn name_span(definition: Expr) -> Option<Span> {
    let name = definition.defined_name()?;
    let start = definition.span().start + ("def".len() + definition.text().get("def".len()..)?.find(name)?) as u32;
    Some(Span { start, end: start + name.len() as u32 })
}
