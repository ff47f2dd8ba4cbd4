//! A snippet that is ready to run, and reading one.

use std::path::Path;
use std::sync::Arc;

use crate::source::{self, Input, InputError, Source};
use crate::syntax::{self, Program, SyntaxError};

#[derive(Clone, Debug)]
pub struct Snippet {
    pub program: Arc<Program>,
    /// What was done to the input to make it Ruby.
    pub notices: Vec<String>,
}

/// A syntax error, with the text that it is in.
#[derive(Clone, Debug)]
pub struct InvalidSyntax {
    pub source: Arc<Source>,
    pub error: SyntaxError,
}

#[derive(Clone, Debug)]
pub enum LoadError {
    /// A short message that names the cause.
    Unreadable(String),
    Syntax(InvalidSyntax),
}

impl Snippet {
    pub fn read(path: &Path) -> Result<Snippet, LoadError> {
        Snippet::load(source::read_file(path, &syntax::Ruby))
    }

    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Snippet, LoadError> {
        Snippet::load(source::read(name, bytes, &syntax::Ruby))
    }

    fn load(input: Result<Input, InputError>) -> Result<Snippet, LoadError> {
        let Input { source, notices } = input.map_err(|error| LoadError::Unreadable(error.to_string()))?;
        Ok(Snippet { notices, ..Snippet::parse(source).map_err(LoadError::Syntax)? })
    }

    pub fn parse(source: Source) -> Result<Snippet, InvalidSyntax> {
        let source = Arc::new(source);
        let program = syntax::parse(source.clone()).map_err(|error| InvalidSyntax { source, error })?;
        Ok(Snippet { program: Arc::new(program), notices: Vec::new() })
    }

    pub fn source(&self) -> &Source {
        &self.program.source
    }

    pub(super) fn with_text(&self, text: &str) -> Result<Snippet, InvalidSyntax> {
        Snippet::parse(self.source().with_text(text))
    }
}
