//! Text and JSON output.

pub mod ending;
pub mod syntax_error;
pub mod visible;
