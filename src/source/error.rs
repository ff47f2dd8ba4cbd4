//! Why input cannot be used.

use std::{fmt, io};

use super::input::MAX_BYTES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    pub name: String,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Missing,
    Unreadable(io::ErrorKind),
    TooLarge,
    Empty,
    Binary,
    /// The name in a magic comment.
    UnknownEncoding(String),
    OtherLanguage {
        language: String,
        line: usize,
    },
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.name.as_str() {
            "-" => "standard input",
            "-e" => "the code after -e",
            name => name,
        };
        match &self.cause {
            Cause::Missing => write!(f, "{name}: no such file"),
            Cause::Unreadable(kind) => write!(f, "cannot read {name}: {kind}"),
            Cause::TooLarge => write!(f, "{name} is too large: the limit is {} MiB of source", MAX_BYTES >> 20),
            Cause::Empty => write!(f, "{name} is empty"),
            Cause::Binary => write!(f, "{name} is binary data, not Ruby source"),
            Cause::UnknownEncoding(encoding) => {
                write!(f, "{name} declares the encoding {encoding}, which foldstep cannot read; save it as UTF-8")
            }
            Cause::OtherLanguage { language, line } => {
                write!(f, "{name} looks like {language}, not Ruby (see line {line})")
            }
        }
    }
}

impl std::error::Error for InputError {}
