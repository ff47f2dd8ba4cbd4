//! One argument more or fewer, or two in the other order.

use super::{Candidate, Proposer, glossary};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, RARE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::source::Span;
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] = &[add_a_variable, add_a_usual_one, drop_one, swap_two];

fn takes_arguments(expr: Expr) -> bool {
    let is_named = expr.call().is_some_and(|call| !matches!(call.style, CallStyle::Operator | CallStyle::Index));
    (is_named && !expr.is_target()) || matches!(expr.kind(), Kind::Yield(_))
}

/// Whether Ruby objected to the number of this call's arguments.
fn is_miscounted(case: &Case, call: Expr) -> bool {
    let Some(crash) = case.crash.as_ref().filter(|crash| crash.message.starts_with("wrong number of arguments")) else {
        return false;
    };
    case.trace.stack(crash.step).take(2).any(|at| at.site == call.site()) || crash.expr == call
}

fn add_a_variable(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_yield = matches!(expr.kind(), Kind::Yield(_));
    let is_bare =
        expr.args().len() == 0 && matches!(expr.method(), "push" | "puts" | "append" | "unshift" | "print" | "call");
    let has_a_default = case.code.iter().any(|it| {
        it.defined_name() == Some(expr.method()) && it.body().is_some_and(|body| !body.params.optional.is_empty())
    });
    let is_unseeded = matches!(expr.method(), "inject" | "reduce" | "sum") && expr.args().len() == 0;
    let odds = match () {
        _ if !takes_arguments(expr) => return None,
        _ if is_miscounted(case, expr) => EVIDENT + NUDGE,
        _ if is_bare || (is_a_yield && expr.args().len() == 0) => LIKELY,
        _ if is_a_yield || has_a_default || is_unseeded => USUAL,
        _ => return None,
    };
    let code = words::code(expr);
    let mut candidates = Vec::new();
    for name in case.names(expr) {
        let at_index = case.names(expr).into_iter().filter(|index| index.class == "Integer" && name.class == "Array");
        let texts = [(name.text.to_owned(), 0)]
            .into_iter()
            .chain(at_index.map(|index| (format!("{}[{}]", name.text, index.text), NUDGE)));
        for (text, more) in texts {
            let lesson = match is_a_yield {
                true => format!(
                    "A block gets only what `yield` passes, and {code} does not pass `{text}`. A parameter with nothing passed for it is nil."
                ),
                false => format!("{code} is not given `{text}`, and a method has only what it is given."),
            };
            let first = expr.args().next().map(|first| edit::insert(first.span().start, format!("{text}, ")));
            for edit in first.into_iter().chain(edit::add_last_argument(expr, &text)) {
                let candidate = Candidate::new(expr, odds + more, format!("pass `{text}` to {code}"), [edit]);
                candidates.push(candidate.saying("an argument is missing", &lesson).self_evident());
            }
        }
    }
    Some(candidates)
}

fn add_a_usual_one(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let (usual, odds): (&[&str], Odds) = match expr.method() {
        _ if expr.args().len() > 0 || !takes_arguments(expr) => return None,
        "join" => (&["\" \"", "\", \"", "\"\\n\"", "\"-\""], LIKELY),
        "split" => (&["\"\"", "\",\"", "\", \""], USUAL),
        "inject" | "reduce" => (&["0", "1", "[]", "\"\"", "{}"], USUAL),
        "round" => (&["1", "2"], FAIR),
        "with_index" => (&["1"], LIKELY),
        "new" if expr.receiver()?.text() == "Hash" && expr.block().is_none() => (&["0"], LIKELY),
        _ => return None,
    };
    let name = expr.method();
    let rule = match name {
        "inject" | "reduce" => format!("With no seed, `{name}` takes the first element as its memo, as it is"),
        "new" => "A Hash with no default gives nil for a key that it does not have".into(),
        "with_index" => "`with_index` counts from 0 unless it is told otherwise".into(),
        _ => glossary::meaning(name)?,
    };
    let propose = |text: &&str| {
        let candidate =
            Candidate::new(expr, odds, format!("write `{name}({text})`"), [edit::add_first_argument(expr, text)?]);
        Some(
            candidate
                .saying(format!("`{name}` needs an argument"), format!("{rule}. Here it needs `{text}`."))
                .pointing_at(expr.call()?.name_span),
        )
    };
    Some(usual.iter().filter_map(propose).collect())
}

fn drop_one(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let args: Vec<Expr> = expr.args().filter(|_| takes_arguments(expr)).collect();
    let odds = if is_miscounted(case, expr) { LIKELY } else { RARE };
    let propose = |(position, argument): (usize, &Expr)| {
        let span = match (position.checked_sub(1), args.get(position + 1)) {
            (Some(before), _) => Span { start: args[before].span().end, end: argument.span().end },
            (None, Some(next)) => Span { start: argument.span().start, end: next.span().start },
            (None, None) => {
                let name_end = expr.call()?.name_span.end;
                Span { start: name_end, end: argument.span().end + u32::from(expr.has_style(CallStyle::Parens)) }
            }
        };
        let code = words::code(*argument);
        let candidate = Candidate::new(expr, odds, format!("drop the argument {code}"), [edit::replace(span, "")]);
        Some(
            candidate
                .saying("there is an argument too many", format!("{} should not be given {code}.", words::code(expr))),
        )
    };
    Some(args.iter().enumerate().filter_map(propose).collect())
}

fn swap_two(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_pair = matches!(expr.kind(), Kind::Array(items) if items.len() <= 3) && !expr.is_literal();
    let items: Vec<Expr> = match expr.kind() {
        Kind::If { keyword: crate::syntax::ast::IfKeyword::Ternary, .. } => expr.children().skip(1).collect(),
        _ if is_a_pair => expr.children().collect(),
        _ => expr.args().collect(),
    };
    let propose = |pair: &[Expr]| {
        let (first, second) = (words::code(pair[0]), words::code(pair[1]));
        let edits = [edit::replace(pair[0].span(), pair[1].text()), edit::replace(pair[1].span(), pair[0].text())];
        let lesson = format!(
            "They are told apart by position alone, and in {} {second} should come before {first}.",
            words::code(expr)
        );
        Candidate::new(expr, USUAL + NUDGE, format!("swap {first} and {second}"), edits)
            .saying("two values are the wrong way round", lesson)
    };
    Some(items.windows(2).map(propose).collect())
}
