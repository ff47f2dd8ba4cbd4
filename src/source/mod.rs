//! Bytes to text, with spans that point into what the user sees.

mod text;

pub use text::{Position, Source, Span};
