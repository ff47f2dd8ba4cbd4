//! Where the snippet on screen comes from.

use std::path::{Path, PathBuf};

use crate::debugger::{Debugger, LoadError, Snippet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Document {
    /// Also a folder, or `FILE:LINE`.
    File(PathBuf),
    /// Standard input, `-e`, a sample or the pad.
    Text { name: String, bytes: Vec<u8> },
}

impl Document {
    pub fn load(&self, debugger: &Debugger) -> Result<Snippet, LoadError> {
        match self {
            Document::File(path) => debugger.open(path),
            Document::Text { name, bytes } => debugger.open_text(name, bytes),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Document::File(path) => Some(path),
            Document::Text { .. } => None,
        }
    }

    /// Without its folders, which would crowd the header.
    pub fn name(&self) -> String {
        match self {
            Document::File(path) => {
                let whole = std::path::absolute(path).unwrap_or_default();
                whole.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
            }
            Document::Text { name, .. } if name == "-" => "standard input".into(),
            Document::Text { name, .. } => name.clone(),
        }
    }
}
