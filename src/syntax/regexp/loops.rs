//! Repeats whose rounds may match nothing, which is where regexp engines part ways.

use super::tree::Node;

/// Whether it can never match a character.
pub(super) fn only_asserts(node: &Node) -> bool {
    match node {
        Node::Anchor(_) | Node::Look { .. } => true,
        Node::Sequence(_)
        | Node::Choice(_)
        | Node::Capture(..)
        | Node::Atomic(_)
        | Node::Repeat { .. }
        | Node::Conditional(..) => node.children().iter().all(only_asserts),
        _ => false,
    }
}

/// A loop in which a round that matches nothing may set a group. Ruby then goes round again.
fn captures_empty_rounds(node: &Node) -> bool {
    let Node::Repeat { body, max: None | Some(2..), .. } = node else { return false };
    !body.consumes() && body.has(|node| matches!(node, Node::Capture(..)) && !node.consumes())
}

/// Whether that extra round could change the match: through a reference to the group, a loop around the loop, or a
/// count of rounds that another branch could use up.
pub(super) fn shows_empty_rounds(node: &Node) -> bool {
    let Node::Repeat { body, min, max: max @ (None | Some(2..)), .. } = node else { return false };
    let tells = |node: &Node| match node {
        Node::Choice(_) => (*min > 1 || max.is_some()) && !node.consumes(),
        _ => matches!(node, Node::Backreference { .. } | Node::Conditional(..)),
    };
    body.has(captures_empty_rounds) || (captures_empty_rounds(node) && body.has(tells))
}

/// Whether nested counts could force a million rounds that match nothing. Those never backtrack, so the engine's own
/// limit would not end them.
pub(super) fn forces_endless_rounds(node: &Node) -> bool {
    fn forced(node: &Node) -> u64 {
        let inner = node.children().iter().map(forced).max().unwrap_or(1);
        match node {
            Node::Repeat { body, min, .. } if !body.consumes() => inner.saturating_mul((*min as u64).max(1)),
            _ => inner,
        }
    }
    forced(node) > 1_000_000
}
