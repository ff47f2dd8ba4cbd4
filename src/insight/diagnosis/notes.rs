//! What is worth saying about a run although it is no mistake: a library that is missing, a method never called.

use super::expr::Expr;
use super::words;
use crate::syntax::ast::Kind;
use crate::syntax::libraries::{self, Library, Standing};
use crate::trace::{CalleeKind, Ending, StepId, Trace};

/// The well-known library that has the name whose absence raised at this step.
pub fn library_for(trace: &Trace, step: StepId) -> Option<(&str, Library)> {
    let correction = trace.corrections.iter().find(|correction| correction.step == step)?;
    let library = libraries::defining(&correction.name)?;
    let failed = Expr::of_step(trace, step);
    // `days` alone is a variable that was never set, and `order.second` a method that its class lacks.
    let is_users_own = |name: &str| Expr::roots(trace).flat_map(Expr::descendants).any(|it| it.defines(name));
    let receiver = trace.operands(step).next().map(|receiver| trace.class_name(receiver.datum));
    let is_general = matches!(correction.name.as_str(), "blank?" | "present?" | "presence" | "try" | "in?" | "to_json");
    let is_bare_word = failed.call().is_some_and(|call| call.receiver.is_none() && call.args.is_empty());
    let is_on_nil = receiver == Some("NilClass") && failed.call().is_some();
    let is_misplaced = !is_general && (is_on_nil || receiver.is_some_and(is_users_own));
    let is_theirs = is_bare_word || is_misplaced || is_users_own(&correction.name);
    (!is_theirs).then_some((&correction.name, library))
}

/// Whether a step raised for want of a library that foldstep cannot run. That is no mistake of the user's.
pub fn is_lacked(trace: &Trace, step: StepId) -> bool {
    library_for(trace, step).is_some_and(|(_, library)| library.standing != Standing::BuiltIn)
}

/// For the first name that failed only because its library was not required.
pub fn library_note(trace: &Trace) -> Option<String> {
    let uncaught = match &trace.ending {
        Ending::Raised(uncaught) => Some(uncaught),
        _ => None,
    };
    let unrecorded = uncaught.filter(|uncaught| uncaught.step.is_none()).and_then(|uncaught| {
        let name = uncaught.message.strip_prefix("uninitialized constant ");
        let name = name.or_else(|| uncaught.message.strip_prefix("undefined method '")?.split('\'').next())?;
        Some((name, libraries::defining(name)?))
    });
    let recorded = || trace.corrections.iter().find_map(|correction| library_for(trace, correction.step));
    let (name, library) = unrecorded.or_else(recorded)?;
    Some(library_sentence(name, library))
}

pub fn library_sentence(name: &str, library: Library) -> String {
    let feature = library.feature;
    let owner = match (feature.split('/').next().unwrap_or(feature), library.standing) {
        ("active_support", _) => "Rails's ActiveSupport gem".into(),
        (gem, Standing::Gem) => format!("the {gem} gem"),
        (standard, _) => format!("the {standard} library"),
    };
    let limit = if library.standing == Standing::BuiltIn { "" } else { ", but foldstep cannot run that library" };
    format!("`{name}` is not in plain Ruby: it comes from {owner}. `require \"{feature}\"` brings it in{limit}.")
}

/// A snippet that defines methods and calls none of them.
#[derive(Clone, Debug)]
pub struct Uncalled {
    names: Vec<String>,
    /// A call of the likeliest one, up to its opening parenthesis.
    pub opening: String,
    parameters: String,
}

impl Uncalled {
    pub fn in_run(trace: &Trace) -> Option<Uncalled> {
        let is_the_users_method = |frame| {
            let callee = trace.callee(frame);
            callee.body.is_some() && callee.kind == CalleeKind::Method
        };
        let did_nothing = matches!(trace.ending, Ending::Finished) && trace.output().is_empty();
        if !did_nothing || (0..trace.frames().len() as u32).any(is_the_users_method) {
            return None;
        }
        let root = Expr::roots(trace).next()?;
        let is_entry = |it: &Expr| it.defined_name().is_some_and(|name| name != "initialize");
        let methods: Vec<Expr> = root.descendants().filter(is_entry).collect();
        let is_uncalled = |method: &&Expr| {
            let mut elsewhere = root.descendants().filter(|it| !method.contains(*it));
            !elsewhere.any(|it| Some(it.method()) == method.defined_name())
        };
        let chosen = *methods.iter().find(is_uncalled)?;
        let parameters: Vec<&str> = chosen.params().map(Expr::text).collect();
        Some(Uncalled {
            names: methods.iter().filter_map(|it| it.defined_name()).map(|name| format!("`{name}`")).collect(),
            opening: format!("p {}{}(", receiver_for(chosen), chosen.defined_name()?),
            parameters: parameters.join(", "),
        })
    }

    pub fn sentence(&self) -> String {
        let names =
            if self.names.len() > 3 { words::count(self.names.len(), "method") } else { words::list(&self.names) };
        let Uncalled { opening, parameters, .. } = self;
        let values = if parameters.is_empty() { "" } else { ", with values of your own" };
        format!("The snippet only defines {names}, and calls nothing. Add a call{values}: `{opening}{parameters})`")
    }
}

fn receiver_for(method: Expr) -> String {
    let Some(holder) = method.scope() else { return String::new() };
    let (Kind::Class { path, .. } | Kind::Module { path, .. }) = holder.kind() else { return String::new() };
    let name = holder.beside(*path).text();
    if matches!(method.kind(), Kind::Def { singleton: Some(_), .. }) {
        return format!("{name}.");
    }
    let initializer = holder.descendants().find(|it| it.defined_name() == Some("initialize"));
    let parameters: Vec<&str> = initializer.iter().flat_map(|it| it.params()).map(Expr::text).collect();
    match name {
        "Array" | "Enumerable" => "[1, 2, 3].".into(),
        _ if parameters.is_empty() => format!("{name}.new."),
        _ => format!("{name}.new({}).", parameters.join(", ")),
    }
}
