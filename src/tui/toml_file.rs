//! Reading the TOML files that users write, with mistakes reported at their line.

use std::fmt::Display;
use std::ops::Range;
use std::path::Path;

use anyhow::{Error, Result, anyhow};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::text;

/// The format of themes and of the config. A file without a `version` has this one.
const VERSION: i64 = 1;

pub struct TomlFile {
    name: String,
    text: String,
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<i64>>,
}

impl TomlFile {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> TomlFile {
        TomlFile { name: name.into(), text: text.into() }
    }

    pub fn read(path: &Path) -> Result<TomlFile> {
        let name = text::visible(&path.to_string_lossy());
        let text = std::fs::read_to_string(path).map_err(|error| anyhow!("cannot read {name}: {error}"))?;
        Ok(TomlFile { name, text })
    }

    /// The version is checked first, since a later format may have fields that this release does not know.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        match self.deserialize::<Versioned>()?.version {
            Some(version) if *version.get_ref() != VERSION => Err(self.mistake(
                version.span(),
                format!("this foldstep reads version {VERSION} of the format, not {}", version.get_ref()),
            )),
            _ => self.deserialize(),
        }
    }

    fn deserialize<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.text).map_err(|error| self.mistake(error.span().unwrap_or(0..0), error.message()))
    }

    pub fn mistake(&self, span: Range<usize>, message: impl Display) -> Error {
        let index = self.text.bytes().take(span.start).filter(|byte| *byte == b'\n').count();
        let line = text::visible(self.text.lines().nth(index).unwrap_or("").trim());
        anyhow!("{}:{}: {}\n    {line}", self.name, index + 1, text::visible(message.to_string().trim()))
    }
}

/// Says that `name` is no known `kind` of thing, and offers a near one.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let scored =
        known.into_iter().map(|candidate| (strsim::normalized_damerau_levenshtein(name, candidate), candidate));
    match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((likeness, near)) if likeness >= 0.6 => format!("unknown {kind} `{name}`; did you mean `{near}`?"),
        _ => format!("unknown {kind} `{name}`"),
    }
}
