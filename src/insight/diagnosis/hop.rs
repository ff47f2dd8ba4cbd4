//! A moment of the run, the code that it points at, and a sentence about it.

use super::expr::Expr;
use super::words;
use crate::source::Span;
use crate::trace::{StepId, Trace};

#[derive(Clone, Debug, PartialEq)]
pub struct Hop {
    pub step: StepId,
    /// An index into [`Trace::files`].
    pub file: usize,
    /// Never more than one line.
    pub span: Span,
    pub line: u32,
    pub text: String,
}

impl Hop {
    pub(super) fn at(expr: Expr, step: StepId, text: impl Into<String>) -> Hop {
        Hop::within(expr, expr.headline(), step, text)
    }

    /// Points at a span of the expression's file.
    pub(super) fn within(expr: Expr, span: Span, step: StepId, text: impl Into<String>) -> Hop {
        Hop { step, file: expr.file, span, line: expr.source().line_of(span.start), text: words::tidied(text.into()) }
    }

    /// Points at all the code on a line.
    pub(super) fn on_line(trace: &Trace, file: usize, line: u32, step: StepId, text: impl Into<String>) -> Hop {
        let source = trace.source(file);
        let whole = source.line_span(line);
        let start = whole.end - source.slice(whole).trim_start().len() as u32;
        Hop { step, file, span: Span { start, ..whole }, line, text: words::tidied(text.into()) }
    }

    pub(super) fn of_step(trace: &Trace, step: StepId, text: impl Into<String>) -> Hop {
        Hop::at(Expr::of_step(trace, step).with_assignment(), step, text)
    }
}
