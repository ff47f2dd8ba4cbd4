//! Bytes to text, with spans that point into what the user sees. Whatever is done to the input keeps every line at
//! its number.

mod colours;
mod decode;
mod elision;
mod error;
mod foreign;
mod input;
mod lines;
mod markdown;
mod numbering;
mod post;
mod prompt;
#[cfg(test)]
mod tests;
mod text;
mod transcript;
mod typography;

pub use decode::{declared_encoding, is_binary_encoding};
pub use error::InputError;
pub use input::{Grammar, Input, read, read_file};
pub use post::{leading_value, wanted_value};
pub use text::{Position, Source, Span};
