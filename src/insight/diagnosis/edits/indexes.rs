//! An element for its collection, or the other way round, and another key.

use super::{Candidate, Proposer, is_read};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, RARE, USUAL};
use crate::insight::diagnosis::{Case, FindingKind, words};
use crate::syntax::ast::{CallStyle, Kind};
use crate::trace::query::Label;

pub const EDITS: &[Proposer] = &[add_an_index, drop_an_index, element_for_index, index_for_list, another_key];

/// How many keys of a Hash are offered.
const KEYS: u32 = 12;

/// The keys of the Hash that an expression gave, as code.
fn keys_of(case: &Case, expr: Expr) -> Vec<String> {
    let Some((hash, at)) = case.value(expr).zip(case.moment(expr)) else { return Vec::new() };
    let written = |label| match label {
        Label::Key(key) => Some(case.trace.inspect(key.datum, at, 60)).filter(|text| text.starts_with([':', '"'])),
        _ => None,
    };
    case.trace.children(hash.datum, at, 0..KEYS).into_iter().filter_map(|child| written(child.label)).collect()
}

fn add_an_index(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let class = case.class_of(expr);
    let is_a_value = expr.variable().is_some() || expr.has_style(CallStyle::Index);
    if !is_a_value || !is_read(expr) || !matches!(class, "Array" | "Hash" | "String") {
        return None;
    }
    let user = expr.user()?;
    let is_walked = user.receiver() == Some(expr)
        && (user.block().is_some() || matches!(user.method(), "length" | "size" | "count"));
    let odds = if case.raised_at(user) {
        USUAL
    } else if is_walked || class == "String" {
        RARE
    } else {
        FAIR
    };
    let suits = |other: &str| {
        if class == "Hash" { matches!(other, "String" | "Symbol" | "Integer") } else { other == "Integer" }
    };
    let names = case.names(expr).into_iter().filter(|name| suits(name.class)).map(|name| (name.text.to_owned(), odds));
    let fixed = match class {
        "Hash" => keys_of(case, expr),
        _ => vec!["0".into(), "1".into(), "-1".into()],
    };
    let code = words::code(expr);
    let propose = |(index, odds): (String, Odds)| {
        let lesson =
            format!("{code} is the whole {class}, but this needs one thing from it: `{}[{index}]`.", expr.text());
        let candidate = Candidate::new(
            expr,
            odds,
            format!("write `{}[{index}]`", expr.text()),
            edit::suffix(expr, &format!("[{index}]")),
        );
        candidate.saying(format!("{code} is the whole {class}"), lesson)
    };
    Some(names.chain(fixed.into_iter().map(|index| (index, odds + LIKELY))).map(propose).collect())
}

fn drop_an_index(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (whole, index) = (expr.receiver()?, expr.args().next().filter(|_| expr.has_style(CallStyle::Index))?);
    let odds = if case.raised_at(expr) { USUAL } else { FAIR + NUDGE };
    let code = words::code(expr);
    let propose = |part: Expr| {
        let needed = words::code(part);
        let lesson = match part == index && case.class_of(whole) == "Array" {
            true => format!("{code} is the element, but what is needed is its position, which is {needed}."),
            false => format!("{needed} is already the value that is needed, so there is nothing to look up."),
        };
        let candidate = Candidate::new(
            expr,
            odds,
            format!("write {} for {code}", words::code(part)),
            [edit::replace(expr.span(), part.text())],
        );
        candidate.saying(format!("{code} looks up too much"), lesson)
    };
    Some(
        [whole, index]
            .into_iter()
            .filter(|part| !part.is_literal() && (*part == whole || !expr.is_target()))
            .map(propose)
            .collect(),
    )
}

/// `i` where `list[i]` is meant.
fn element_for_index(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_an_index = expr.user().is_some_and(|user| user.has_style(CallStyle::Index));
    if !matches!(expr.kind(), Kind::Local(_)) || !is_read(expr) || is_an_index || case.class_of(expr) != "Integer" {
        return None;
    }
    expr.innermost_loop()?;
    let index = expr.text();
    let propose = |list: &str| {
        let text = format!("{list}[{index}]");
        let lesson = format!("`{index}` is a position. The element at that position is `{text}`.");
        Candidate::new(expr, FAIR + NUDGE, format!("write `{text}` for `{index}`"), [edit::replace(expr.span(), &text)])
            .saying(format!("`{index}` is only the position"), lesson)
    };
    Some(case.names(expr).iter().filter(|name| name.class == "Array").map(|name| propose(name.text)).collect())
}

/// `[0]` where `list[0]` is meant.
fn index_for_list(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_bracketed = matches!(expr.kind(), Kind::Array(items) if items.len() == 1) && expr.text().starts_with('[');
    if !is_bracketed || expr.definition().is_none() {
        return None;
    }
    let code = words::code(expr);
    let propose = |name: &str| {
        let text = format!("{name}{}", expr.text());
        let lesson = format!("On its own, {code} makes a new Array. To look something up in `{name}`, write `{text}`.");
        Candidate::new(expr, LIKELY + NUDGE, format!("write `{text}`"), [edit::insert(expr.span().start, name)])
            .saying(format!("{code} is a new Array"), lesson)
            .self_evident()
    };
    Some(case.names(expr).iter().filter(|it| matches!(it.class, "Array" | "Hash")).map(|it| propose(it.text)).collect())
}

fn another_key(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let lookup =
        expr.parent().filter(|it| it.has_style(CallStyle::Index) || matches!(it.method(), "fetch" | "key?" | "dig"))?;
    if !matches!(expr.kind(), Kind::Sym(_) | Kind::Str(_)) || !is_read(expr) {
        return None;
    }
    let written = expr.text();
    let keys = keys_of(case, lookup.receiver()?);
    let letters = |key: &str| key.trim_matches([':', '"', '\'']).to_lowercase();
    let is_there = keys.iter().any(|key| *key == written.replace('\'', "\""));
    let propose = |key: &String| {
        let is_misspelt = !is_there && strsim::osa_distance(&letters(key), &letters(written)) <= 2.min(key.len() / 3);
        let candidate = Candidate::new(
            expr,
            if is_misspelt { EVIDENT } else { FAIR },
            format!("write `{key}` for `{written}`"),
            [edit::replace(expr.span(), key)],
        );
        let rule = if letters(key) == letters(written) { " A String and a Symbol are different keys." } else { "" };
        match is_there {
            true => candidate.saying(
                format!("`{written}` should be `{key}`"),
                format!("This looks up {written}, but what it needs is under {key}."),
            ),
            false => {
                let lesson = format!(
                    "The Hash has no key {written}, and a missing key gives nil without any error. It does have {key}.{rule}"
                );
                let kind = if is_misspelt { FindingKind::Misspelling } else { FindingKind::WrongValue };
                candidate.saying(format!("there is no key {written}"), lesson).of_kind(kind).self_evident()
            }
        }
    };
    Some(keys.iter().filter(|key| **key != written.replace('\'', "\"")).map(propose).collect())
}
