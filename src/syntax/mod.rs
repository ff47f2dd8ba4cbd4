//! Text to our own AST, through tree-sitter.

pub mod ast;
mod program;
mod sym;

use std::sync::Arc;

pub use program::{Program, SyntaxError};
pub use sym::Sym;
pub(crate) use sym::sym;

use crate::source::{Source, Span};

/// Parses a file.
pub fn parse(source: Arc<Source>) -> Result<Program, SyntaxError> {
    parse_eval(source, &[])
}

/// Parses an `eval` string. Its `File` body is like a block inside `outer`, the locals of the enclosing scopes,
/// innermost first: `outer[0]` has depth 1.
pub fn parse_eval(_source: Arc<Source>, _outer: &[&[Sym]]) -> Result<Program, SyntaxError> {
    Err(SyntaxError { message: "the parser is not written yet".into(), span: Span::default() })
}
