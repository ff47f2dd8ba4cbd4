//! A name that Ruby could not find.
//!
//! ```ruby
//! [1].each { |n| last = n }
//! p last
//! ```

use crate::insight::diagnosis::evidence::Crash;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::origin::origin;
use crate::insight::diagnosis::{Finding, FindingKind, Hop, Mend, notes, territory, words};
use crate::syntax::ast::{CallStyle, Kind};
use crate::trace::{Correction, Trace};

/// A name that is further than this from another is not a misspelling of it, whatever Ruby suggests.
const MOST_TYPOS: usize = 2;

/// Ruby's own words that stand without an argument.
const BARE_WORDS: [&str; 10] = ["true", "false", "nil", "self", "yield", "break", "next", "gets", "puts", "rand"];

fn correction<'t>(trace: &'t Trace, crash: &Crash) -> Option<&'t Correction> {
    trace.corrections.iter().find(|correction| correction.step == crash.step)
}

pub fn missing_library(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let (name, library) = notes::library_for(trace, crash.step)?;
    let at = Hop::at(crash.expr, crash.step, "this needs a `require`");
    let require = format!("require \"{}\"", library.feature);
    let first = crash.expr.outwards().last()?.code()?.statements().first().copied()?;
    let mend = Mend::new(first, format!("add `{require}`"), [edit::precede(first, &require)]);
    let explanation = notes::library_sentence(name, library);
    Some(Finding::new(FindingKind::Error, "a library was not required", explanation, at).mended_by([mend]))
}

pub fn misspelt_nil_test(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let is_near = matches!(correction(trace, crash)?.name.as_str(), "nul?" | "null?" | "nill?" | "nil" | "is_nil?");
    is_near.then(|| misspelling(trace, crash, &["nil?"]))?
}

pub fn misspelt(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let Correction { name, suggestions, .. } = correction(trace, crash)?;
    let is_near =
        |it: &&str| strsim::osa_distance(&it.to_lowercase(), &name.to_lowercase()) <= MOST_TYPOS.min(name.len() / 2);
    // Under a test, a method outside any class runs on the test's object, whose own methods are never meant.
    let is_under_a_test = crash.expr.holder().parent().is_none() && crash.message.contains("for an instance of");
    let is_a_guest = is_under_a_test && crash.expr.has_style(CallStyle::Variable);
    let is_written = |name: &str| crash.expr.holder().descendants().any(|it| it.text() == name || it.defines(name));
    let is_known = |it: &&str| !is_a_guest || BARE_WORDS.contains(it) || is_written(it);
    let near: Vec<&str> = suggestions.iter().map(String::as_str).filter(is_near).filter(is_known).collect();
    misspelling(trace, crash, &near)
}

fn misspelling(trace: &Trace, crash: &Crash, meant: &[&str]) -> Option<Finding> {
    let (wrong, likeliest) = (&correction(trace, crash)?.name, meant.first()?);
    let expr = crash.expr;
    let lack = match expr.receiver().and(crash.operands.first()) {
        Some(receiver) => {
            format!("{} has no method `{wrong}`", words::capitalized(&words::a_class(trace, receiver.datum)))
        }
        None => format!("Nothing here is named `{wrong}`"),
    };
    let rule = if likeliest.eq_ignore_ascii_case(wrong) { " Capital letters matter in a name." } else { "" };
    let explanation = format!("{lack}, so Ruby raised {}. Did you mean `{likeliest}`?{rule}", crash.class);
    let span = expr.call().map_or(expr.span(), |call| call.name_span);
    let at = Hop::within(expr, span, crash.step, format!("did you mean `{likeliest}`?"));
    let within = expr.definition().or(expr.outwards().last())?;
    let is_same = |other: &Expr| other.call().map_or(other.text() == expr.text(), |call| call.name.as_str() == wrong);
    let mend = |name: &&str| {
        let renamed = |it: Expr| edit::rename(it, name).unwrap_or_else(|| edit::replace(it.span(), *name));
        let everywhere =
            within.descendants().filter(|it| it.variable().is_some() || it.call().is_some()).filter(is_same);
        Mend::new(expr, format!("write `{name}` for `{wrong}`"), everywhere.map(renamed))
    };
    let finding = Finding::new(FindingKind::Misspelling, format!("`{wrong}` is misspelt"), explanation, at);
    Some(finding.mended_by(meant.iter().map(mend)))
}

/// The name is a variable, but of a scope that this code cannot see.
pub fn out_of_scope(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let expr = Some(crash.expr).filter(|it| it.has_style(CallStyle::Variable) && crash.class == "NameError")?;
    let name = expr.method();
    let is_it = |other: &Expr| matches!(other.kind(), Kind::Local(local) if local.name.as_str() == name);
    let namesakes: Vec<Expr> = expr.outwards().last()?.descendants().filter(is_it).collect();
    let in_same_method = namesakes.iter().find(|other| other.definition() == expr.definition());
    let other = *in_same_method.or(namesakes.iter().find(|other| other.definition().is_none()))?;
    let line = other.line();
    let rule = match other.scope()? {
        scope if in_same_method.is_none() && !scope.is_loop() => format!(
            "`{name}` on line {line} is a variable outside the method, and a method sees only its own. Pass it in as an argument."
        ),
        _ if in_same_method.is_none() => return None,
        scope if scope.contains(expr) => {
            format!("`{name}` is first assigned on line {line}, and exists only from there on.")
        }
        _ if other.is_parameter() => {
            format!("`{name}` is a parameter of the block on line {line}, and exists only inside that block.")
        }
        _ => format!(
            "`{name}` was first assigned inside the block on line {line}, so it exists only there. To keep it, assign it once before the block."
        ),
    };
    let explanation = format!("{rule} Here Ruby knows no such name, and raised NameError.");
    let at = Hop::at(expr, trace.len().min(crash.step), format!("`{name}` cannot be seen from here"));
    Some(Finding::new(FindingKind::WrongValue, format!("`{name}` is out of scope"), explanation, at))
}

/// A test calls a method that the exercise has yet to define.
pub fn unwritten(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let name = &correction(trace, crash).filter(|_| crash.message.starts_with("undefined"))?.name;
    let is_their_class = |class: &str| Expr::roots(trace).flat_map(Expr::descendants).any(|it| it.defines(class));
    let owner = match crash.expr.receiver() {
        None => String::new(),
        Some(class) if is_their_class(class.text()) => {
            format!(" on `{}` itself, as `def self.{name}` would", class.text())
        }
        Some(_) => {
            let class = Some(trace.class_name(crash.operands.first()?.datum)).filter(|class| is_their_class(class))?;
            format!(" in `{class}`")
        }
    };
    if !territory::is_test(trace, crash.expr) {
        return None;
    }
    let explanation = format!("The test calls `{name}`, and nothing defines that method{owner}.");
    let at = Hop::of_step(trace, crash.step, "called here");
    Some(Finding::new(FindingKind::Error, format!("`{name}` is not defined yet"), explanation, at))
}

pub fn not_for_this_class(trace: &Trace, crash: &Crash) -> Option<Finding> {
    let name = &correction(trace, crash).filter(|_| crash.message.starts_with("undefined method"))?.name;
    let holder = crash.expr.receiver().or(crash.expr.target())?;
    let value = *crash.operands.first().filter(|value| !value.is_nil())?;
    let (shown, class) = (words::value(trace, value.datum, crash.step), words::a_class(trace, value.datum));
    let what = if shown == class || holder.is_literal() { class.clone() } else { format!("{shown}, {class}") };
    let explanation = format!(
        "{} is {what}, and {class} has no method `{name}`, so Ruby raised {}.",
        words::code(holder),
        crash.class
    );
    let at = Hop::of_step(trace, crash.step, "raised here");
    let path = origin(trace, value).into_iter().filter(|hop| hop.step < crash.step);
    Some(Finding::new(FindingKind::Error, format!("{class} has no `{name}`"), explanation, at).through(path))
}
