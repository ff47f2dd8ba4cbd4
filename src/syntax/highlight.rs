//! Colours for source text, valid or not.

use super::mend::Scanner;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    Keyword,
    Comment,
    String,
    /// The `#{` and `}` in a string.
    Interpolation,
    Regexp,
    Number,
    /// A symbol or a `key:`.
    Symbol,
    Constant,
    /// An instance, class or global variable.
    Variable,
    /// A local, or a call that looks like one.
    Name,
    Method,
    /// The name in a `def`.
    Definition,
    Operator,
    Punctuation,
}

/// Spans in order, none overlapping. One may cover several lines, and blanks have none.
pub fn highlight(text: &str) -> Vec<(Span, Token)> {
    let mut painted = Scanner::new(text).highlighting().run().highlights;
    painted.sort_by_key(|(span, _)| span.start);
    painted.dedup_by(|(span, token), (previous, previous_token)| {
        let joins = span.start == previous.end && token == previous_token;
        if joins {
            previous.end = span.end;
        }
        joins || span.start < previous.end
    });
    painted
}
