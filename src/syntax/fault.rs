//! Turns tree-sitter's error nodes into a message and a place.

use tree_sitter::Node;

use super::SyntaxError;
use super::mend::Skeleton;

pub fn first_error(text: &str, skeleton: &Skeleton, root: Node) -> SyntaxError {
    let mut node = root;
    while let Some(child) = node.children(&mut node.walk()).find(Node::has_error) {
        node = child;
    }
    unexpected_at(text, skeleton, node.start_byte())
}

/// The error for the token at an offset in the skeleton.
pub fn unexpected_at(text: &str, skeleton: &Skeleton, offset: usize) -> SyntaxError {
    let span = skeleton.token_at(offset).span;
    SyntaxError::unexpected(text.get(span.range()).unwrap_or(""), span)
}
