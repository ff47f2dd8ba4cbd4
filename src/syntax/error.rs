//! Why a source cannot be parsed.

use super::MAX_DEPTH;
use std::sync::Arc;

use crate::source::{Source, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// For a rule of the language, CRuby's words, which people search for and programs match on.
    pub message: String,
    pub span: Span,
    /// The same in plain words, or what to write instead.
    pub help: Option<String>,
    /// The text may be valid Ruby, but is past one of foldstep's limits.
    pub is_limit: bool,
}

impl SyntaxError {
    pub(super) fn new(message: impl Into<String>, span: Span) -> SyntaxError {
        SyntaxError { message: message.into(), span, help: None, is_limit: false }
    }

    pub(super) fn unexpected(token: &str, span: Span) -> SyntaxError {
        SyntaxError::new(format!("unexpected '{token}'"), span)
    }

    pub(super) fn limit(what: String, span: Span) -> SyntaxError {
        SyntaxError { is_limit: true, ..SyntaxError::new(format!("foldstep does not support {what}"), span) }
    }

    pub(super) fn too_deep(span: Span) -> SyntaxError {
        SyntaxError::limit(format!("code nested over {MAX_DEPTH} deep"), span)
    }

    pub(super) fn with_help(self, help: impl Into<String>) -> SyntaxError {
        SyntaxError { help: Some(help.into()), ..self }
    }
}

/// A syntax error, with the text that it is in.
#[derive(Clone, Debug)]
pub struct InvalidSyntax {
    pub source: Arc<Source>,
    pub error: SyntaxError,
}
