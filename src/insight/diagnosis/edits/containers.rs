//! Another empty value to start from: an Array for a Hash, a Hash with a default.

use super::{Candidate, Proposer, is_read};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{FAIR, LIKELY, USUAL};
use crate::insight::diagnosis::{Case, words};

pub const EDITS: &[Proposer] = &[another_start];

const STARTS: [(&str, &str); 6] = [
    ("[]", "an empty Array"),
    ("{}", "an empty Hash"),
    ("\"\"", "an empty String"),
    ("0", "0"),
    ("Hash.new(0)", "a Hash that gives 0 for a new key"),
    ("Hash.new { |hash, key| hash[key] = [] }", "a Hash that makes an Array for each new key"),
];

const NOTHING: (&str, &str) = ("nil", "nil, for when it finds nothing");

fn another_start(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let written = match expr.text() {
        "Array.new" | "Array.new()" => "[]",
        "Hash.new" | "Hash.new()" => "{}",
        "''" | "String.new" => "\"\"",
        text => text,
    };
    let what = STARTS.iter().chain([&("nil", "nil")]).find(|(start, _)| *start == written)?.1;
    let user = expr.user().filter(|_| is_read(expr))?;
    let name = match user.target() {
        Some(target) => words::code(target),
        None if matches!(user.method(), "inject" | "reduce" | "each_with_object" | "sum") => "The memo".into(),
        None => return None,
    };
    let propose = |&(start, needed): &(&str, &str)| {
        let odds = match &case.crash {
            Some(crash) if crash.nil().is_some() && written == "{}" && start.starts_with("Hash") => LIKELY,
            Some(crash) if crash.expr.method() == "<<" && start == "[]" => LIKELY,
            _ if written == "0" || start.starts_with("Hash") => FAIR,
            _ => USUAL,
        };
        let lesson = format!("{name} starts as {what}, but the code that follows needs {needed}.");
        let candidate =
            Candidate::new(expr, odds, format!("start with `{start}`"), [edit::replace(expr.span(), start)]);
        candidate.saying(format!("`{}` is the wrong start", expr.text()), lesson).self_evident()
    };
    let nothing = (case.wanted_class() == Some("NilClass")).then_some(&NOTHING);
    Some(STARTS.iter().chain(nothing).filter(|(start, _)| *start != written).map(propose).collect())
}
