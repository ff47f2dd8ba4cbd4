//! Moving the written parts of a text towards the text that is wanted.

use std::ops::Range;

use similar::{DiffTag, TextDiff};

use super::{Candidate, Proposer, is_data};
use crate::insight::diagnosis::expectation::literal::{escaped, quoted};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit::{self, Edit};
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::source::Span;
use crate::syntax::ast::Kind;
use crate::trace::query::shortened;

pub const EDITS: &[Proposer] =
    &[towards_the_wanted_text, at_its_ends, number_for_text, value_for_text, another_separator, double_quotes];

const TITLE: &str = "the text is not quite the one that is wanted";
const SUMMARY: &str = "write the text as it is wanted";

/// A longer text is not compared.
const LONGEST: usize = 3000;

/// However short a literal is, this many characters may change. Beyond that it is a third of them: any more, and
/// the edit would be writing the answer in.
const FREE_CHANGES: usize = 3;

/// A stretch of a literal between its quotes and its `#{}`s, which may be empty.
struct Piece {
    span: Span,
    /// Where it is in the literal's value, in characters.
    place: Range<usize>,
}

fn pieces(literal: Expr, value: &str) -> Option<Vec<Piece>> {
    let Span { start, end } = literal.span();
    let count = |text: &str| text.chars().count();
    if matches!(literal.kind(), Kind::Str(_)) {
        return Some(vec![Piece { span: Span { start: start + 1, end: end - 1 }, place: 0..count(value) }]);
    }
    let parts: Vec<Expr> = literal.children().collect();
    let is_written = |part: &Expr| matches!(part.kind(), Kind::Str(_)) && !part.text().starts_with(['"', '\'']);
    let (mut found, mut searched) = (Vec::new(), 0);
    for (position, part) in parts.iter().enumerate().filter(|(_, part)| is_written(part)) {
        let Kind::Str(bytes) = part.kind() else { continue };
        let text = str::from_utf8(bytes).ok()?;
        let is_last = position + 1 == parts.len();
        let at = searched + if is_last { value[searched..].rfind(text)? } else { value[searched..].find(text)? };
        searched = at + text.len();
        found.push(Piece { span: part.span(), place: count(&value[..at])..count(&value[..searched]) });
    }
    let empty = |offset, at| Piece { span: Span { start: offset, end: offset }, place: at..at };
    found.extend((!is_written(parts.first()?)).then(|| empty(start + 1, 0)));
    found.extend((!is_written(parts.last()?)).then(|| empty(end - 1, count(value))));
    Some(found)
}

/// Where the two texts differ: a stretch of what came, and what should stand there.
fn differences(got: &str, wanted: &str) -> Vec<(Range<usize>, String)> {
    let letters: Vec<char> = wanted.chars().collect();
    let diff = TextDiff::from_chars(got, wanted);
    let changes = diff.ops().iter().map(|op| op.as_tag_tuple()).filter(|(tag, ..)| *tag != DiffTag::Equal);
    changes.map(|(_, old, new)| (old, letters[new].iter().collect())).collect()
}

fn towards_the_wanted_text(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_quoted = expr.text().len() >= 2
        && ["\"", "'"].iter().any(|quote| expr.text().starts_with(quote) && expr.text().ends_with(quote));
    if !matches!(expr.kind(), Kind::Str(_) | Kind::Interpolated(_)) || !is_quoted || is_data(expr) {
        return None;
    }
    let (got, wanted) = case.texts().filter(|(got, wanted)| got.len().max(wanted.len()) <= LONGEST)?;
    let value = match expr.kind() {
        Kind::Str(bytes) => String::from_utf8(bytes.clone()).ok()?,
        _ => case.trace.text_of(case.value(expr)?.datum, case.reach_of(expr)?, LONGEST as u32)?,
    };
    let (pieces, differences) = (pieces(expr, &value)?, differences(&got, &wanted));
    let starts =
        got.match_indices(&value).filter(|_| !value.is_empty()).take(3).map(|(at, _)| got[..at].chars().count());
    let letters: Vec<char> = got.chars().collect();
    let propose = |start: usize| {
        let (mut edits, mut changes, mut told): (Vec<Edit>, usize, Vec<String>) = (Vec::new(), 0, Vec::new());
        for piece in &pieces {
            let place = start + piece.place.start..start + piece.place.end;
            let mut text = letters.get(place.clone())?.to_vec();
            let inside = differences.iter().rev().filter(|(old, _)| place.start <= old.start && old.end <= place.end);
            for (old, new) in inside {
                changes += old.len().max(new.chars().count());
                text.splice(old.start - place.start..old.end - place.start, new.chars());
            }
            let (before, after): (String, String) = (letters[place].iter().collect(), text.into_iter().collect());
            if before != after {
                told.push(format!("{} where {} is wanted", excerpt(&before, &after), excerpt(&after, &before)));
                edits.push(edit::replace(piece.span, escaped(&after)));
            }
        }
        let allowed = FREE_CHANGES.max(pieces.iter().map(|piece| piece.place.len()).sum::<usize>() / 3);
        let lesson = format!("The text has {}. Every space and every mark counts.", words::list(&told));
        let summary = SUMMARY.into();
        let candidate = Candidate::new(expr, LIKELY - NUDGE + changes.min(10) as Odds, summary, edits);
        (1..=allowed).contains(&changes).then(|| candidate.saying(TITLE, lesson).self_evident())
    };
    Some(starts.filter_map(propose).collect())
}

/// Where two texts meet, the difference cannot tell which of them has the space too many.
fn at_its_ends(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let inner = expr.text().strip_prefix('"')?.strip_suffix('"')?;
    if !matches!(expr.kind(), Kind::Str(_) | Kind::Interpolated(_)) || is_data(expr) {
        return None;
    }
    let (got, wanted) = case.texts().filter(|(got, wanted)| got.len().max(wanted.len()) <= LONGEST)?;
    let (old, new) = differences(&got, &wanted).into_iter().next()?;
    let extra: String = got.chars().skip(old.start).take(old.len()).collect();
    if extra.len().max(new.len()) > FREE_CHANGES {
        return None;
    }
    let (written, needed) = (escaped(&extra), escaped(&new));
    let (start, end, length) = (expr.span().start + 1, expr.span().end - 1, written.len() as u32);
    let ends = [
        inner.ends_with(&written).then(|| ("end", Span { start: end - length, end })),
        inner.starts_with(&written).then(|| ("start", Span { start, end: start + length })),
    ];
    let propose = |(side, span): (&str, Span)| {
        let fault = match (extra.is_empty(), new.is_empty()) {
            (true, _) => format!("lacks {} at its {side}", quoted(&new)),
            (_, true) => format!("has an extra {} at its {side}", quoted(&extra)),
            _ => format!("has {} at its {side}, where {} is wanted", quoted(&extra), quoted(&new)),
        };
        let odds = if extra.is_empty() { USUAL } else { LIKELY };
        let candidate = Candidate::new(expr, odds, SUMMARY.into(), [edit::replace(span, &needed)]);
        candidate.saying(TITLE, format!("This text {fault}. Every space and every mark counts.")).self_evident()
    };
    Some(ends.into_iter().flatten().map(propose).collect())
}

fn number_for_text(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let digits = expr.text().strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
    digits.parse::<i64>().ok().filter(|_| !is_data(expr))?;
    let lesson =
        format!("With its quotes, {} is a String, which Ruby never takes for the number {digits}.", expr.text());
    let odds = if case.crash.as_ref().is_some_and(|crash| crash.is_about_a_class()) { EVIDENT } else { LIKELY };
    let candidate = Candidate::new(expr, odds, "drop the quotes".into(), [edit::replace(expr.span(), digits)]);
    Some(vec![candidate.saying(format!("{} is text, not a number", expr.text()), lesson).self_evident()])
}

/// `"#{count}"` for `count`.
fn value_for_text(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let inner = expr.text().strip_prefix("\"#{")?.strip_suffix("}\"").filter(|inner| !inner.contains("#{"))?;
    let class = case.class_of(expr.children().next()?);
    let lesson = format!("{} makes text of the value, and text is not equal to the {class} itself.", words::code(expr));
    let candidate = Candidate::new(expr, LIKELY, format!("write `{inner}` alone"), [edit::replace(expr.span(), inner)]);
    let candidate = candidate.saying(format!("`{inner}` is turned into text"), lesson).self_evident();
    (!matches!(class, "" | "String")).then(|| vec![candidate])
}

/// The part of a text around its first difference from another.
fn excerpt(text: &str, other: &str) -> String {
    let same = text.chars().zip(other.chars()).take_while(|(one, other)| one == other).count();
    let skipped = same.saturating_sub(10);
    let rest = shortened(text.chars().skip(skipped).collect(), 26);
    if text.is_empty() { "nothing".into() } else { quoted(&format!("{}{rest}", if skipped > 0 { "…" } else { "" })) }
}

fn another_separator(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let Kind::Str(written) = expr.kind() else { return None };
    let method = expr.parent().map(Expr::method).filter(|name| matches!(*name, "join" | "split"))?;
    let verb = if method == "join" { "puts it between the elements" } else { "cuts the text wherever it finds it" };
    let propose = |separator: &&str| {
        let text = quoted(separator);
        let lesson = format!("`{method}` is given {}, and {verb}. Here the separator is {text}.", expr.text());
        let candidate = Candidate::new(
            expr,
            FAIR - NUDGE,
            format!("write {text} for {}", expr.text()),
            [edit::replace(expr.span(), &text)],
        );
        candidate.saying("the separator is wrong", lesson)
    };
    Some(["", " ", ", ", ",", "\n"].iter().filter(|it| it.as_bytes() != written).map(propose).collect())
}

fn double_quotes(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let inner = expr.text().strip_prefix('\'')?.strip_suffix('\'').filter(|_| matches!(expr.kind(), Kind::Str(_)))?;
    let special = ["#{", "\\n"].into_iter().find(|special| inner.contains(special))?;
    let lesson = format!(
        "Between single quotes, `{special}` is just those characters. It has its meaning only between double quotes."
    );
    let candidate = Candidate::new(
        expr,
        LIKELY - NUDGE,
        "use double quotes".into(),
        [edit::replace(expr.span(), format!("\"{inner}\""))],
    );
    Some(vec![candidate.saying("the text needs double quotes", lesson).self_evident()])
}
