//! The parts of a call.

use super::Expr;
use crate::source::Span;
use crate::syntax::ast::{Call, CallStyle, Kind, NodeId};

impl<'t> Expr<'t> {
    pub fn call(self) -> Option<&'t Call> {
        match self.kind() {
            Kind::Call(call) => Some(call),
            _ => None,
        }
    }

    /// The name of the method that it calls; empty if it is not a call.
    pub fn method(self) -> &'static str {
        self.call().map_or("", |call| call.name.as_str())
    }

    pub fn receiver(self) -> Option<Expr<'t>> {
        self.call()?.receiver.map(|id| self.beside(id).bare())
    }

    pub fn args(self) -> impl DoubleEndedIterator<Item = Expr<'t>> + ExactSizeIterator {
        let args: &[NodeId] = match self.kind() {
            Kind::Call(call) => &call.args,
            Kind::Yield(args) | Kind::Super { args: Some(args), .. } => args,
            _ => &[],
        };
        args.iter().map(move |&id| self.beside(id))
    }

    /// The block that is written out after a call.
    pub fn block(self) -> Option<Expr<'t>> {
        self.call()?.block.map(|id| self.beside(id)).filter(|block| block.body().is_some())
    }

    pub fn has_style(self, style: CallStyle) -> bool {
        self.call().is_some_and(|call| call.style == style)
    }

    /// The part to point at: one line of it, and a call without its block.
    pub fn headline(self) -> Span {
        let (source, mut span) = (self.source(), self.span());
        if let Some(call) = self.call() {
            if source.line_of(span.start) != self.line() {
                span.start = call.name_span.start;
            }
            span.end = self.block().map_or(span.end, |block| block.span().start).max(span.start);
        }
        let first_line = source.slice(span).lines().next().unwrap_or("").trim_end();
        Span { start: span.start, end: span.start + first_line.len() as u32 }
    }
}
