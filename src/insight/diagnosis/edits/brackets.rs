//! Brackets or arguments that are there, but in the wrong place.

use super::{Candidate, Proposer};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, LIKELY, RARE};
use crate::insight::diagnosis::{Case, words};
use crate::source::Span;
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] = &[chain_the_lookups, hand_arguments_back, variable_as_method, variable_in_word_list];

/// `a[b[c]]` for `a[b][c]`, wherever its method has it.
fn chain_the_lookups(case: &Case, inner: Expr) -> Option<Vec<Candidate>> {
    let outer = inner.parent().filter(|it| it.has_style(CallStyle::Index) && it.args().eq([inner]))?;
    let (first, second) = (inner.receiver()?, inner.args().next().filter(|_| inner.has_style(CallStyle::Index))?);
    let text = format!("{}[{}][{}]", outer.receiver()?.text(), first.text(), second.text());
    let everywhere = outer.definition().unwrap_or(outer).descendants();
    let everywhere = everywhere.filter(|it| it.call().is_some() && it.text() == outer.text());
    let edits = everywhere.map(|it| edit::replace(it.span(), &text));
    let lesson = format!(
        "{} looks {} up in {}. To go down two levels, each key has brackets of its own: `{text}`.",
        words::code(outer),
        words::code(second),
        words::code(first)
    );
    let odds = if case.raised_at(inner) { EVIDENT } else { RARE };
    let candidate = Candidate::new(outer, odds, format!("write `{text}`"), edits);
    Some(vec![candidate.saying("a bracket closes too late", lesson).self_evident()])
}

/// `rooms.each(guests)` for `rooms(guests).each`.
fn hand_arguments_back(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_bare = expr.call().is_some() && expr.args().len() == 0;
    let later = expr.parent().filter(|it| is_bare && it.receiver() == Some(expr) && it.has_style(CallStyle::Parens))?;
    case.crash.as_ref().filter(|crash| crash.message.starts_with("wrong number of arguments"))?;
    let span = Span { start: later.call()?.name_span.end, end: later.args().next_back()?.span().end + 1 };
    let arguments = expr.source().text().get(span.start as usize..span.end as usize).filter(|it| it.ends_with(')'))?;
    let (needy, given) = (expr.method(), later.method());
    let edits = [edit::insert(expr.span().end, arguments), edit::replace(span, "")];
    let lesson =
        format!("Arguments go to the method just before them, so `{given}` gets `{arguments}` and `{needy}` nothing.");
    let candidate = Candidate::new(expr, EVIDENT, format!("give `{arguments}` to `{needy}`"), edits);
    Some(vec![candidate.saying("the arguments go to the wrong method", lesson).self_evident()])
}

/// `list(x)` for `list[x]` or `list << x`.
fn variable_as_method(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_refused = case.raised_at(expr) && expr.receiver().is_none() && expr.args().len() == 1;
    let argument = expr.args().next().filter(|_| is_refused)?;
    let name = case.names(expr).into_iter().find(|name| name.text == expr.method())?.text;
    let forms = [
        (format!("{name}[{}]", argument.text()), "Looking something up in it takes square brackets."),
        (format!("{name} << {}", edit::operand(argument)), "Adding to it takes `<<`."),
    ];
    let propose = |(text, rule): (String, &str)| {
        let lesson =
            format!("With an argument after it, Ruby takes `{name}` for a method, but it is a variable. {rule}");
        Candidate::new(expr, EVIDENT, format!("write `{text}`"), [edit::replace(expr.span(), &text)])
            .saying(format!("`{name}` is not a method"), lesson)
            .self_evident()
    };
    Some(forms.map(propose).into())
}

/// `%w(word)` for `[word]`.
fn variable_in_word_list(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_word_list = matches!(expr.kind(), Kind::Array(items) if items.len() == 1) && expr.text().starts_with("%w");
    let word = expr.children().next().filter(|_| is_a_word_list)?.text();
    case.names(expr).iter().find(|name| name.text == word)?;
    let lesson =
        format!("`%w` takes its words as they are written, so this holds the text \"{word}\" and not the variable.");
    let candidate =
        Candidate::new(expr, LIKELY, format!("write `[{word}]`"), [edit::replace(expr.span(), format!("[{word}]"))]);
    Some(vec![candidate.saying("`%w` does not read variables", lesson).self_evident()])
}
