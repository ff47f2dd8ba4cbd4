//! Text to our own AST: `mend` rewrites it so that it has one reading, tree-sitter parses that, and `lower` builds
//! the nodes.

pub mod ast;
mod error;
mod fault;
mod grammar;
mod highlight;
pub mod libraries;
mod lower;
mod mend;
mod parse;
mod program;
pub mod regexp;
mod ruby;
pub mod spelling;
mod sym;
#[cfg(test)]
mod tests;
mod walk;

pub use error::{InvalidSyntax, SyntaxError};
pub use highlight::{Token, highlight};
pub use parse::{MAX_DEPTH, parse, parse_eval};
pub use program::Program;
pub use ruby::Ruby;
pub use sym::Sym;
pub(crate) use sym::sym;
