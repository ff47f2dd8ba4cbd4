//! A missing statement that should store a value, call a method or refuse an input.

use super::{Candidate, Proposer};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{FAIR, LIKELY, NUDGE, Odds, RARE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::syntax::ast::Kind;

pub const EDITS: &[Proposer] = &[use_an_idle_value, call_an_idle_method, do_the_same_for_another, add_a_guard];

/// A statement of a method, before which another can go.
fn is_a_place(expr: Expr) -> bool {
    expr.is_statement() && expr.body().is_none() && expr.definition().is_some() && expr.own_lines().is_some()
}

/// Before the statement, and for the last of a list after it too.
fn added(beside: Expr, statement: &str, odds: Odds, title: &str, lesson: &str) -> Vec<Candidate> {
    let is_last = beside.neighbours().1.is_none() && !beside.is_jump() && beside.is_one_line();
    let places = [Some(edit::precede(beside, statement)), is_last.then(|| edit::add_after(beside, statement))];
    let propose = |edit| Candidate::new(beside, odds, format!("add `{statement}`"), [edit]).saying(title, lesson);
    places.into_iter().flatten().map(propose).collect()
}

/// A parameter or a local that nothing reads was meant to go somewhere.
fn use_an_idle_value(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let names = Some(expr).filter(|&it| is_a_place(it)).map(|it| case.names(it))?;
    let mut candidates = Vec::new();
    for idle in names.iter().filter(|name| name.is_unread) {
        let value = idle.text;
        let mut statements = Vec::new();
        for holder in names.iter().filter(|name| name.text != value) {
            let attributes = case.members.iter().filter(|it| it.declaration.holder().defines(holder.class));
            statements.extend(attributes.filter_map(|it| Some(format!("{}.{} = {value}", holder.text, it.writer()?))));
            statements.extend(matches!(holder.class, "Array" | "Set").then(|| format!("{} << {value}", holder.text)));
            statements.extend(holder.text.starts_with('@').then(|| format!("{} = {value}", holder.text)));
        }
        let takers = case.members.iter().filter(|it| it.arity == 1 && it.declaration.holder() == expr.holder());
        let takers = takers.filter(|it| Some(it.declaration) != expr.definition() && it.name != "initialize");
        statements.extend(takers.filter(|it| it.writer().is_none()).map(|it| format!("{}({value})", it.name)));
        let (title, lesson) =
            (format!("`{value}` is never used"), format!("Nothing reads `{value}`, so its value is lost."));
        candidates.extend(statements.iter().flat_map(|it| added(expr, it, USUAL, &title, &lesson)));
    }
    Some(candidates.into_iter().map(Candidate::self_evident).collect())
}

fn call_an_idle_method(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let names = Some(expr).filter(|&it| is_a_place(it)).map(|it| case.names(it))?;
    let is_idle = |name: &str| case.is_idle(name) && !name.ends_with(['?', '=']);
    let idle = case.members.iter().filter(|it| it.arity <= 1 && it.declaration.body().is_some() && is_idle(it.name));
    let mut candidates = Vec::new();
    for member in idle {
        let holder = member.declaration.holder();
        let others = names.iter().filter(|name| holder.defines(name.class)).map(|name| format!("{}.", name.text));
        let receivers = (holder == expr.holder()).then(String::new).into_iter().chain(others);
        let arguments: Vec<String> = match member.arity {
            0 => vec![String::new()],
            _ => names.iter().map(|name| format!("({})", name.text)).collect(),
        };
        let title = format!("`{}` is never called", member.name);
        let lesson = format!("A method runs only when it is called, and nothing calls `{}`.", member.name);
        for receiver in receivers {
            let statements = arguments.iter().map(|it| format!("{receiver}{}{it}", member.name));
            candidates.extend(statements.flat_map(|it| added(expr, &it, USUAL + NUDGE, &title, &lesson)));
        }
    }
    Some(candidates)
}

/// `home.draw` beside `away.draw`.
fn do_the_same_for_another(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let is_a_command = expr.call().is_some() || expr.target().is_some_and(|it| it.call().is_some());
    let subject = Some(expr.head()).filter(|it| is_a_command && matches!(it.kind(), Kind::Local(_) | Kind::Ivar(_)))?;
    if !is_a_place(expr) || !expr.is_one_line() {
        return None;
    }
    let rest = expr.text().strip_prefix(subject.text())?;
    let class = case.class_of(subject);
    let is_their_own = case.members.iter().any(|it| it.declaration.holder().defines(class));
    let odds = if is_their_own { FAIR } else { RARE + LIKELY };
    let propose = |name: &str| {
        let lesson =
            format!("{} does this for {} alone. `{name}` needs it too.", words::code(expr), words::code(subject));
        added(expr, &format!("{name}{rest}"), odds, &format!("`{name}` is left out"), &lesson)
    };
    let names = case.names(expr);
    Some(
        names
            .iter()
            .filter(|it| it.class == class && it.text != subject.text())
            .flat_map(|it| propose(it.text))
            .collect(),
    )
}

/// A test wants an exception, and one of the user's own questions tells when.
fn add_a_guard(case: &Case, method: Expr) -> Option<Vec<Candidate>> {
    let error = case.unraised_error().filter(|_| method.defined_name().is_some())?;
    let first = *method.code()?.statements().first().filter(|&&it| is_a_place(it))?;
    let lesson =
        format!("The test wants {error}, and nothing in `{}` raises it for this input.", method.defined_name()?);
    let questions =
        case.members.iter().filter(|it| it.name.ends_with('?') && it.declaration.holder() == method.holder());
    let mut candidates = Vec::new();
    for question in questions.filter(|it| it.declaration != method) {
        let tests: Vec<String> = match question.arity {
            0 => vec![question.name.into()],
            _ => method.params().map(|param| format!("{}({})", question.name, param.text())).collect(),
        };
        let odds = if case.is_idle(question.name) { LIKELY } else { FAIR };
        for (test, keyword) in tests.iter().flat_map(|test| [(test, "unless"), (test, "if")]) {
            let guard = format!("raise {error} {keyword} {test}");
            let candidate = Candidate::new(first, odds, format!("add `{guard}`"), [edit::precede(first, &guard)]);
            candidates.push(candidate.saying("nothing refuses this input", &lesson));
        }
    }
    Some(candidates)
}
