//! Text and JSON output.

pub mod ending;
pub mod folds;
pub mod folds_json;
pub mod markdown;
mod sheet;
pub mod steps;
pub mod syntax_error;
pub mod visible;
pub mod why;

use std::io::{self, Write};

pub const JSON_VERSION: u32 = 1;

/// Values in JSON are cut after this many characters.
pub const JSON_WIDTH: usize = 200;

/// One JSON document on a line of its own.
pub fn json_line(out: &mut dyn Write, document: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, document)?;
    out.write_all(b"\n")
}
