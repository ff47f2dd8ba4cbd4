//! A missing statement that should keep a variable moving.

use super::{Candidate, Proposer, are_alike, is_number};
use crate::insight::diagnosis::Case;
use crate::insight::diagnosis::case::Name;
use crate::insight::diagnosis::checks::Symptom;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{LIKELY, NUDGE, Odds, RARE, REMOTE, USUAL};
use crate::source::Span;
use crate::syntax::ast::{IfKeyword, Kind};

pub const EDITS: &[Proposer] = &[update];

/// At the end of the body of a loop, or of a branch.
fn update(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let owner = expr.parent().filter(|_| matches!(expr.kind(), Kind::Sequence(_)) && !expr.is_parenthesized())?;
    let is_a_branch =
        matches!(owner.kind(), Kind::If { modifier: false, keyword, .. } if *keyword != IfKeyword::Ternary);
    if !(owner.is_loop() || is_a_branch) || owner.is_one_line() {
        return None;
    }
    let last = expr.statements().pop();
    let names = case.names_after(last.unwrap_or(expr));
    let tested = |name: &Name| {
        expr.outwards()
            .filter(|it| matches!(it.kind(), Kind::While { .. }))
            .filter_map(Expr::condition)
            .any(|test| test.descendants().any(|it| it.text() == name.text))
    };
    let is_changed_here = |name: &Name| expr.descendants().any(|it| it.is_target() && it.text() == name.text);
    let is_endless = matches!(case.miss.symptom, Symptom::Endless);
    let mut candidates = Vec::new();
    for name in names.iter().filter(|name| !is_changed_here(name)) {
        let outlives_the_round = !name.is_near || !matches!(owner.kind(), Kind::Block(_));
        let level = match () {
            _ if is_endless && tested(name) => LIKELY,
            _ if last.is_none() => LIKELY + NUDGE,
            _ if name.is_stale && outlives_the_round => USUAL + NUDGE,
            _ if !name.is_parameter => REMOTE,
            _ => continue,
        };
        let lesson = match () {
            _ if is_endless && tested(name) => format!(
                "The loop tests `{}`, but nothing here changes it, so the test always gives the same answer.",
                name.text
            ),
            _ if name.is_stale => {
                format!("`{}` is set once and then never changes. It has to be updated here.", name.text)
            }
            _ => format!("`{}` has to be updated here too.", name.text),
        };
        for (statement, more) in updates(name, &names) {
            let edit = match last {
                Some(last) if last.is_jump() => edit::precede(last, &statement),
                Some(last) => edit::add_after(last, &statement),
                None => edit::fill(expr, &statement),
            };
            let odds = level + more - NUDGE * Odds::from(name.is_stale);
            let candidate = Candidate::new(last.unwrap_or(owner), odds, format!("add `{statement}`"), [edit]);
            let candidate = candidate.saying(format!("`{}` is never updated here", name.text), &lesson).self_evident();
            candidates.push(match last.filter(|last| !last.is_one_line()).and_then(edit::closer) {
                Some(start) => candidate.pointing_at(Span { start, end: start + 1 }),
                None => candidate,
            });
        }
    }
    Some(candidates)
}

fn updates(name: &Name, names: &[Name]) -> Vec<(String, Odds)> {
    let own = name.text;
    let mut all: Vec<(String, Odds)> = match name.class {
        class if is_number(class) => {
            [("+= 1", 0), ("-= 1", NUDGE), ("/= 10", LIKELY), ("/= 2", LIKELY), ("= 0", LIKELY)]
                .map(|(form, odds)| (format!("{own} {form}"), odds))
                .into()
        }
        "TrueClass" => vec![(format!("{own} = false"), 0)],
        "FalseClass" => vec![(format!("{own} = true"), 0)],
        _ => Vec::new(),
    };
    let lists = names.iter().filter(|it| it.class == "Array" && it.text != own);
    let elements = lists.flat_map(|list| {
        names
            .iter()
            .filter(|it| it.class == "Integer" && it.text != own)
            .map(move |index| (format!("{}[{}]", list.text, index.text), "", LIKELY))
    });
    let others = names
        .iter()
        .filter(|it| it.text != own)
        .map(|it| (it.text.to_owned(), it.class, if it.is_unread { 0 } else { NUDGE }));
    for (other, class, odds) in others.chain(elements) {
        let operators: &[&str] = match name.class {
            "Array" => &["<<"],
            own if !are_alike(own, class) && own != "NilClass" => &[],
            "String" => &["+=", "="],
            own if is_number(own) => &["+=", "=", "*="],
            _ => &["="],
        };
        all.extend(operators.iter().map(|operator| (format!("{own} {operator} {other}"), odds.min(RARE))));
    }
    all
}
