//! A parsed source: its nodes, and ways around them.

use std::sync::Arc;

use super::ast::{Body, Kind, Node, NodeId};
use crate::source::{Source, Span};

#[derive(Debug)]
pub struct Program {
    pub source: Arc<Source>,
    pub nodes: Vec<Node>,
    /// A [`Kind::File`].
    pub root: NodeId,
    /// Where the text after `__END__` starts.
    pub data_offset: Option<usize>,
    /// The `frozen_string_literal` magic comment.
    pub frozen_strings: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
}

impl Program {
    pub fn kind(&self, id: NodeId) -> &Kind {
        &self.nodes[id.0 as usize].kind
    }

    pub fn span(&self, id: NodeId) -> Span {
        self.nodes[id.0 as usize].span
    }

    pub fn text(&self, id: NodeId) -> &str {
        self.source.slice(self.span(id))
    }

    /// The line that Ruby reports for a node: for a call, that of the method's name.
    pub fn line(&self, id: NodeId) -> u32 {
        self.source.line_of(match self.kind(id) {
            Kind::Call(call) => call.name_span.start,
            _ => self.span(id).start,
        })
    }

    /// The scope that a node opens, if it opens one.
    pub fn body(&self, id: NodeId) -> Option<&Body> {
        match self.kind(id) {
            Kind::Block(body) | Kind::Lambda(body) | Kind::File(body) => Some(body),
            Kind::Def { body, .. } | Kind::Class { body, .. } | Kind::Module { body, .. } => Some(body),
            Kind::SingletonClass { body, .. } => Some(body),
            _ => None,
        }
    }
}
