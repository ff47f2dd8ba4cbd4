//! A parsed source: its nodes, and ways around them.

use std::sync::{Arc, OnceLock};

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
    /// `# encoding: binary`: string literals are ASCII-8BIT.
    pub binary: bool,
    /// Each comment from its `#` or `=begin`, without the line break.
    pub comments: Vec<Span>,
    /// By node; filled on first use, as a plain run needs none.
    pub(super) parents: OnceLock<Vec<Option<NodeId>>>,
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

    /// The nodes directly under one, in the order that they are written.
    pub fn children(&self, id: NodeId) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        self.kind(id).children().into_iter()
    }

    pub fn parent(&self, id: NodeId) -> Option<NodeId> {
        let find_all = || {
            let mut parents = vec![None; self.nodes.len()];
            for parent in (0..self.nodes.len() as u32).map(NodeId) {
                self.children(parent).for_each(|child| parents[child.0 as usize] = Some(parent));
            }
            parents
        };
        self.parents.get_or_init(find_all)[id.0 as usize]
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
