//! Mends the text so that tree-sitter cannot misread it.
//!
//! tree-sitter-ruby has Ruby's structure right and its tokens wrong: it does not know which names are locals, and
//! only approximates heredocs, escapes and line continuations. So the text is split into tokens by Ruby's own rules,
//! and each is written to a [`Skeleton`] in a spelling that has one reading:
//!
//! | in the source | in the skeleton |
//! | --- | --- |
//! | any name, constant, or variable with a sigil | `v`, `C`, `@v` |
//! | a number or a symbol | `nil` |
//! | a quoted literal or a heredoc | `""`, in place, holding only its interpolations |
//! | a binary operator | the same, with a space on both sides |
//! | unary `+` | `~`, which binds as Ruby's `+` does |
//! | `key => value` among arguments | `key, v: value` |
//! | arguments or parameters without parentheses | the same in parentheses |
//! | a line break that ends a statement | `;` |
//! | other line breaks, and comments | nothing |
//!
//! Every token keeps its span in the source, and literals are decoded here.

mod blanks;
mod bound;
mod brackets;
mod escape;
mod headers;
mod heredoc;
mod literal;
mod nesting;
mod number;
mod operators;
mod quoted;
mod scanner;
mod skeleton;
mod words;

pub use literal::{Literal, Part, Quoted, group_names};
pub use scanner::{KnownNames, Scanner};
pub use skeleton::{Skeleton, Token};
pub use words::is_constant;
