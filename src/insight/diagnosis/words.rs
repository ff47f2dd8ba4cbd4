//! Small pieces of sentences: the user's code, values and classes, and lists.

use super::expr::Expr;
pub use crate::insight::narration::listed as list;
use crate::insight::narration::quote;
use crate::trace::{Datum, StepId, Trace};

const VALUE_WIDTH: usize = 44;

/// An expression in backticks, cut to a readable length.
pub fn code(expr: Expr) -> String {
    quote(expr.source().slice(expr.headline()))
}

pub fn value(trace: &Trace, datum: Datum, at: StepId) -> String {
    trace.preview(datum, at, VALUE_WIDTH)
}

/// "an Array", "a Hash"; nil, true and false are their own names.
pub fn a_class(trace: &Trace, datum: Datum) -> String {
    match datum {
        Datum::Nil | Datum::Absent => "nil".into(),
        Datum::Bool(truth) => truth.to_string(),
        _ => {
            let class = trace.class_name(datum);
            format!("{} {class}", if class.starts_with(['A', 'E', 'I', 'O', 'U']) { "an" } else { "a" })
        }
    }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// What ends in a mark of its own needs no full stop after it.
pub fn tidied(text: String) -> String {
    text.replace("….", "…").replace("!. ", "! ")
}

pub fn capitalized(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().map(|first| first.to_uppercase().chain(chars).collect()).unwrap_or_default()
}
