//! A missing statement that should give a variable its first value.

use super::{Candidate, Proposer};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::methods::ADDING;
use crate::insight::diagnosis::odds::{EVIDENT, FAIR, LIKELY, NUDGE, Odds, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] = &[first_value, first_value_of_an_ivar, first_value_for_a_key];

const STARTS: [&str; 9] = ["0", "[]", "1", "\"\"", "{}", "Hash.new(0)", "false", "true", "nil"];

/// Whether a name was read when it had no value.
fn is_unset(case: &Case, expr: Expr) -> bool {
    let is_unknown = expr.has_style(CallStyle::Variable) && case.raised_at(expr);
    let is_only_assigned =
        expr.parent().is_some_and(|it| matches!(it.kind(), Kind::Assign { .. }) && it.target() == Some(expr));
    let is_nil = matches!(expr.kind(), Kind::Local(_))
        && !is_only_assigned
        && !expr.is_parameter()
        && case.value(expr).is_none_or(|it| it.is_nil());
    is_unknown || (is_nil && (case.is_in_slice(expr) || case.crash.is_none()))
}

fn first_value(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    if !is_unset(case, expr) {
        return None;
    }
    let name = expr.text();
    let scope = expr.definition().or(expr.outwards().last())?;
    let first_use =
        scope.descendants().find(|it| it.text() == name && (it.variable().is_some() || it.call().is_some()))?;
    if first_use.is_parameter() {
        return None;
    }
    if let Some(choice) = skipping_choice(first_use, expr) {
        return Some(value_for_the_other_case(case, choice, name));
    }
    let rule = match first_use.scope().filter(|it| it.is_loop() && first_use.is_target()) {
        Some(_) => {
            " A variable that is first assigned inside a block exists only there, and starts as nil in each round."
        }
        None if expr.call().is_none() => " Until something is assigned to it, a variable is nil.",
        None => "",
    };
    // A name that nothing ever changes is more often a slip for another than a constant that was left out.
    let changes_it = |it: Expr| {
        it.target().or(it.receiver().filter(|_| ADDING.has(it.method()))).is_some_and(|it| it.head().text() == name)
    };
    let is_built_on = scope.descendants().any(changes_it);
    let is_a_list = scope
        .descendants()
        .any(|it| matches!(it.method(), "<<" | "push") && it.receiver().is_some_and(|it| it.text() == name));
    let suits = |(value, _): &(String, Odds)| !is_a_list || value.parse::<i64>().is_err();
    let mut candidates = Vec::new();
    let places = first_use.outwards().take_while(|it| *it != scope).filter(|it| it.is_statement()).collect::<Vec<_>>();
    for (depth, &next) in places.iter().rev().enumerate() {
        // The list of starting values is where a reader would look for it.
        let set_up = next.neighbours().0.filter(|it| matches!(it.kind(), Kind::Assign { .. }) && it.is_one_line());
        let lesson =
            format!("`{name}` is used on line {}, but nothing gives it a first value before that.{rule}", expr.line());
        for (value, odds) in starting_values(case, next).into_iter().filter(suits) {
            let statement = format!("{name} = {value}");
            let summary = format!("add `{statement}` before line {}", next.line());
            let candidate = Candidate::new(
                set_up.unwrap_or(next),
                odds.max(if is_built_on { EVIDENT } else { USUAL }) + NUDGE * depth as Odds,
                summary,
                [edit::precede(next, &statement)],
            );
            let candidate = candidate.saying(format!("`{name}` has no first value"), &lesson);
            candidates.push(if is_built_on { candidate.self_evident() } else { candidate });
        }
    }
    Some(candidates)
}

/// The `if` that holds a variable's first assignment, when the variable is read after it in the same round.
fn skipping_choice<'t>(target: Expr<'t>, read: Expr) -> Option<Expr<'t>> {
    let is_the_choice = |it: &Expr| matches!(it.kind(), Kind::If { .. }) && !it.contains(read);
    let is_plainly_set = target.is_target() && matches!(target.with_assignment().kind(), Kind::Assign { .. });
    let choice = target.outwards().filter(is_the_choice).last().filter(|_| is_plainly_set)?;
    (choice.scope() == read.scope() && choice.innermost_loop() == read.innermost_loop()).then_some(choice)
}

fn value_for_the_other_case(case: &Case, choice: Expr, name: &str) -> Vec<Candidate> {
    let test = words::code(choice.condition().unwrap_or(choice));
    let lesson = format!("`{name}` gets a value only on one side of {test}. When that code is skipped, it stays nil.");
    let propose = |(value, odds): (String, Odds)| {
        let statement = format!("{name} = {value}");
        let summary = format!("add `{statement}` before line {}", choice.line());
        Candidate::new(choice, odds + LIKELY, summary, [edit::precede(choice.statement(), &statement)])
            .saying(format!("`{name}` is set in only one case"), &lesson)
            .self_evident()
    };
    starting_values(case, choice).into_iter().map(propose).collect()
}

fn starting_values(case: &Case, place: Expr) -> Vec<(String, Odds)> {
    let mut values: Vec<(String, Odds)> =
        STARTS.iter().zip(0..).map(|(&text, rank)| (text.into(), EVIDENT + NUDGE + rank / 2)).collect();
    values.extend(["2", "-1"].map(|text| (text.into(), USUAL)));
    for name in case.names(place) {
        let usual: &[&str] = match name.class {
            "Array" => &[".length", "[0]", ".length - 1", ".sum", ".sort"],
            "String" => &[".length", ".length - 1", ".chars", ".split"],
            _ => &[],
        };
        values.push((name.text.into(), USUAL));
        values.extend(usual.iter().map(|call| (format!("{}{call}", name.text), USUAL)));
    }
    values
}

fn first_value_of_an_ivar(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let name = match expr.kind() {
        Kind::Ivar(name) if case.value(expr).is_none() => name.as_str().to_owned(),
        Kind::Call(_) if expr.args().len() == 0 && case.class_of(expr) == "NilClass" => format!("@{}", expr.method()),
        Kind::Sym(name) if expr.parent()?.method().starts_with("attr_") => format!("@{name}"),
        _ => return None,
    };
    let has_it = |class: Expr| {
        class.descendants().any(|it| it.text() == name || it.text().strip_prefix(':') == Some(&name[1..]))
    };
    let is_set = |method: Expr| method.descendants().any(|it| it.is_target() && it.text() == name);
    let initializers =
        case.code.iter().filter(|it| it.defined_name() == Some("initialize") && has_it(it.holder()) && !is_set(**it));
    let mut candidates = Vec::new();
    for &method in initializers.filter(|it| case.has_run(**it)) {
        let given = method.body()?.params.all().map(|id| method.beside(id)).filter(|it| it.is_parameter());
        let given = given
            .map(|it| (it.text().trim_end_matches(':').to_owned(), if case.is_unread(it) { EVIDENT } else { FAIR }));
        let lesson = format!("`initialize` never sets `{name}`, and an instance variable that was never set is nil.");
        let blamed = method.code()?.statements().first().copied().unwrap_or(method);
        for (value, odds) in given.chain(STARTS.iter().map(|&text| (text.into(), LIKELY))) {
            let statement = format!("{name} = {value}");
            let edits = if blamed == method {
                edit::append(method, &statement)?
            } else {
                vec![edit::precede(blamed, &statement)]
            };
            let candidate = Candidate::new(blamed, odds, format!("add `{statement}` to `initialize`"), edits);
            candidates.push(candidate.saying(format!("`{name}` is never set"), &lesson).self_evident());
        }
        // What a method works out may need the other variables, so it goes last among them.
        let last_set = method.code()?.statements().into_iter().rfind(|it| it.target().is_some() && it.is_one_line());
        for member in case.bare_members(blamed).filter(|it| it.declaration.body().is_some() && case.is_idle(it.name)) {
            let (statement, last_set) = (format!("{name} = {}", member.name), last_set.unwrap_or(blamed));
            let summary = format!("add `{statement}` to `initialize`");
            let candidate = Candidate::new(last_set, LIKELY, summary, [edit::add_after(last_set, &statement)]);
            candidates.push(candidate.saying(format!("`{name}` is never set"), &lesson).self_evident());
        }
    }
    Some(candidates)
}

/// `groups[key] << item`, the first time for that key.
fn first_value_for_a_key(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let crash = case.crash.as_ref().filter(|crash| crash.nil().is_some())?;
    let statement = expr.statement();
    let is_a_key = expr.has_style(CallStyle::Index) && case.class_of(expr.receiver()?) == "Hash";
    if !is_a_key || statement != crash.expr.statement() {
        return None;
    }
    let lesson = format!(
        "{} is nil the first time, because a Hash has nothing under a new key until something is put there.",
        words::code(expr)
    );
    let propose = |value: &str| {
        let text = format!("{} ||= {value}", expr.text());
        let candidate =
            Candidate::new(expr, LIKELY + NUDGE, format!("add `{text}` first"), [edit::precede(statement, &text)]);
        candidate.saying("a new key has no value yet", &lesson).self_evident()
    };
    Some(["[]", "{}", "0"].map(propose).into())
}
