//! One call more or fewer in a chain: `.to_s`, `.sort`, `.length`.

use super::{Candidate, Proposer, glossary, is_read};
use crate::insight::diagnosis::evidence::{Destination, destination};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, RARE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::source::Span;
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] = &[add_a_call, compare_as_numbers, drop_a_call, call_one_of_their_own];

/// The calls that are most often left out, for a value of each class; the likeliest first.
fn usual_calls(class: &str) -> &'static str {
    match class {
        "Array" => "sort reverse uniq length compact flatten join join(\"_\") sum first last dup to_h max min",
        "String" => "to_i downcase strip reverse upcase length chars split to_sym capitalize to_f chomp dup",
        "Hash" => "values keys to_a size dup",
        "Integer" => "to_s abs to_f",
        "Float" => "round to_i floor ceil abs round(2) to_s",
        "Symbol" => "to_s",
        "Range" | "Enumerator" | "Set" | "Enumerator::Lazy" => "to_a",
        "NilClass" => "to_i to_s to_a",
        _ => "",
    }
}

fn add_a_call(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_value = expr.variable().is_some() || matches!(expr.kind(), Kind::Call(_) | Kind::Yield(_));
    let is_changed = expr
        .user()
        .is_some_and(|user| user.adds_to().is_some() && user.target().unwrap_or(user).receiver() == Some(expr));
    if !is_a_value
        || !is_read(expr)
        || is_changed
        || destination(expr) == Destination::Dropped
        || expr.method().starts_with("each") && expr.block().is_some()
    {
        return None;
    }
    let (code, class) = (words::code(expr), case.class_of(expr));
    let is_refused = expr.user().is_some_and(|user| case.raised_at(user));
    // A conversion would only hide a nil.
    let has_met_nil = case.crash.as_ref().is_some_and(|crash| crash.nil().is_some());
    let is_the_result = destination(expr) == Destination::Returned;
    let is_compared_with_a_number = |user: Expr| {
        let has_a_number = user.children().any(|side| case.class_of(side) == "Integer");
        matches!(user.method(), "<" | "<=" | ">" | ">=") && has_a_number && class == "Array"
    };
    let propose = |(rank, call): (usize, &str)| {
        let call = call.replace('_', if call.starts_with("join") { " " } else { "_" });
        let level = match () {
            _ if class == "NilClass" || (is_refused && has_met_nil) => RARE + LIKELY,
            _ if is_refused => USUAL,
            _ if is_the_result => FAIR - NUDGE,
            _ => FAIR + NUDGE,
        };
        if call == "length" && is_refused && expr.user().is_some_and(is_compared_with_a_number) {
            let lesson =
                format!("{code} is a whole {class}, not a number. How many it holds is `{}.length`.", expr.text());
            let candidate = Candidate::new(expr, LIKELY, "add `.length`".into(), edit::suffix(expr, ".length"));
            return candidate.saying("`.length` is missing", lesson).self_evident();
        }
        let name = call.split('(').next().unwrap_or(&call);
        let meaning = glossary::meaning(name).map_or(String::new(), |meaning| format!(" {meaning}."));
        let what =
            case.value(expr).map_or(String::new(), |value| format!(", {},", words::a_class(case.trace, value.datum)));
        let lesson = format!("{code}{what} is used as it is, but it needs `.{call}` first.{meaning}");
        let candidate = Candidate::new(
            expr,
            level + rank as Odds,
            format!("add `.{call}`"),
            edit::suffix(expr, &format!(".{call}")),
        );
        let candidate = candidate.saying(format!("`.{call}` is missing"), lesson);
        match expr.block().filter(|block| !block.is_one_line()).and_then(edit::closer) {
            Some(start) => candidate.pointing_at(Span { start, end: expr.span().end }),
            None => candidate,
        }
    };
    let is_new =
        |(_, call): &(usize, &str)| *call != expr.method() && expr.user().is_none_or(|user| user.method() != *call);
    Some(usual_calls(class).split_whitespace().enumerate().filter(is_new).map(propose).collect())
}

/// `"2" == 2`
fn compare_as_numbers(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (left, right) = expr.sides().filter(|_| matches!(expr.method(), "==" | "!="))?;
    let is_mixed =
        |&(text, number): &(Expr, Expr)| case.class_of(text) == "String" && case.class_of(number) == "Integer";
    let (text, number) =
        [(left, right), (right, left)].into_iter().find(is_mixed).filter(|(text, _)| !text.is_literal())?;
    let lesson = format!(
        "{} is a String and {} is a number. Text is never equal to a number, whatever its digits. `to_i` makes a number of it.",
        words::code(text),
        words::code(number)
    );
    let candidate = Candidate::new(expr, EVIDENT, "add `.to_i`".into(), edit::suffix(text, ".to_i"));
    Some(vec![candidate.saying("text is compared with a number", lesson).self_evident()])
}

fn drop_a_call(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let call = expr.call().filter(|call| matches!(call.style, CallStyle::Bare | CallStyle::Parens))?;
    let receiver = expr.beside(call.receiver?);
    if expr.is_target() || expr.block().is_some() || destination(expr) == Destination::Dropped || expr.method() == "new"
    {
        return None;
    }
    let name = expr.method();
    let odds = if case.raised_at(expr) { USUAL } else { FAIR + NUDGE };
    let meaning = glossary::meaning(name).map_or(String::new(), |meaning| format!("{meaning}, but "));
    let lesson = format!("{meaning}{} is already what is needed here.", words::code(receiver));
    let edit = edit::replace(Span { start: receiver.span().end, end: expr.span().end }, "");
    let candidate = Candidate::new(expr, odds, format!("drop `.{name}`"), [edit]);
    let candidate = candidate.saying(format!("`.{name}` should not be there"), lesson).pointing_at(call.name_span);
    let is_a_conversion = matches!(name, "split" | "chars" | "to_a" | "join" | "values" | "keys");
    Some(vec![if case.raised_at(expr) && is_a_conversion { candidate.self_evident() } else { candidate }])
}

/// An argument that should first go through another of the user's methods.
fn call_one_of_their_own(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    if !matches!(expr.kind(), Kind::Local(_)) || !is_read(expr) {
        return None;
    }
    let here = expr.definition()?;
    let is_idle = |method: &&Expr| !case.code.iter().any(|it| Some(it.method()) == method.defined_name());
    let helpers = case.code.iter().filter(|it| it.defined_name().is_some() && it.params().count() == 1);
    let helpers = helpers.filter(|it| **it != here && it.holder() == here.holder()).filter(is_idle);
    let propose = |name: &str| {
        let text = format!("{name}({})", expr.text());
        let lesson = format!("{} is used as it is, but it has to go through `{name}` first.", words::code(expr));
        Candidate::new(expr, RARE, format!("write `{text}`"), [edit::replace(expr.span(), &text)])
            .saying(format!("`{name}` is never called"), lesson)
    };
    Some(helpers.filter_map(|it| it.defined_name()).filter(|name| *name != "initialize").map(propose).collect())
}
