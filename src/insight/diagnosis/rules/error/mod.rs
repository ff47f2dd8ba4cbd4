//! Uncaught exceptions that no other rule accounts for. Where the rule of Ruby behind one is known, it is taught.
//! Any other is an `error`, with the origins of the values involved.
//!
//! ```ruby
//! [1, "2"].inject(:+)
//! ```

mod arguments;
mod classes;
mod names;

use crate::insight::diagnosis::evidence::{Crash, Evidence};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::origin::{Birth, origin};
use crate::insight::diagnosis::{Finding, FindingKind, Hop, words};
use crate::trace::{Trace, Val};

/// How many of the failed call's values are traced.
const TRACED: usize = 3;

type Teacher = fn(&Trace, &Crash) -> Option<Finding>;

/// These know an error's cause even when a nil is involved.
const FIRST_TEACHERS: &[Teacher] = &[names::misspelt_nil_test, arguments::block_as_argument];

const TEACHERS: &[Teacher] = &[
    names::missing_library,
    classes::range_without_parentheses,
    classes::sum_from_zero,
    classes::pair_for_hash,
    classes::one_key_too_many,
    classes::text_and_number,
    arguments::pair_for_lambda,
    arguments::wrong_count,
    names::out_of_scope,
    names::misspelt,
    names::unwritten,
    names::not_for_this_class,
];

pub fn find_first(evidence: &Evidence) -> Vec<Finding> {
    evidence.crashes.iter().filter_map(|crash| taught(evidence.trace, crash, FIRST_TEACHERS)).collect()
}

pub fn find(evidence: &Evidence) -> Vec<Finding> {
    evidence.crashes.iter().map(|crash| of_crash(evidence.trace, crash)).collect()
}

pub fn of_crash(trace: &Trace, crash: &Crash) -> Finding {
    let finding = taught(trace, crash, TEACHERS).unwrap_or_else(|| explain(trace, crash));
    Finding { is_about_an_error: true, ..finding }
}

fn taught(trace: &Trace, crash: &Crash, teachers: &[Teacher]) -> Option<Finding> {
    let finding = teachers.iter().filter(|_| !crash.is_deliberate()).find_map(|teach| teach(trace, crash))?;
    Some(finding.ending_in(Some(crash)))
}

fn explain(trace: &Trace, crash: &Crash) -> Finding {
    // `main`, a class or a stream has no origin in the snippet.
    let written_out = |value: &&Val| !matches!(trace.class_name(value.datum), "Object" | "Class" | "Module" | "IO");
    let involved: Vec<Val> = crash.operands.iter().filter(written_out).take(TRACED).copied().collect();
    let is_about_a_name = crash.message.starts_with("undefined") && crash.expr.receiver().is_none();
    let involved = if crash.is_deliberate() || is_about_a_name { Vec::new() } else { involved };
    let mut explanation = format!("{} raised {}.", words::code(crash.expr), crash.headline());
    let sources: Vec<String> = involved.iter().filter_map(|&value| source(trace, crash, value)).collect();
    if !sources.is_empty() {
        explanation += &format!(" It was working with {}.", words::list(&sources));
    }
    let paths = involved
        .iter()
        .flat_map(|&value| origin(trace, value))
        .filter(|hop| Expr::of_step(trace, hop.step) != crash.expr);
    let origin = Hop::of_step(trace, crash.step, "raised here");
    let title = format!("{} was raised", crash.class);
    Finding::new(FindingKind::Error, title, explanation, origin).through(paths).ending_in(Some(crash))
}

fn source(trace: &Trace, crash: &Crash, value: Val) -> Option<String> {
    let (shown, class) = (words::value(trace, value.datum, crash.step), words::a_class(trace, value.datum));
    let line = Birth::of(trace, value)?.expr.line();
    Some(if shown == class {
        format!("{shown} (from line {line})")
    } else {
        format!("{shown} ({class}, from line {line})")
    })
}
