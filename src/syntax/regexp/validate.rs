//! The faults that show only in the whole pattern: dangling references, bad look-behinds and endless recursion.

use super::group::BAD_REFERENCE;
use super::tree::{Anchor, Node, Target, Tree};
use super::{Parsed, invalid, unsupported};

/// Bounds the work and the stack that following calls may take.
const MAX_CALLS: usize = 200;

pub(super) fn validate(tree: &Tree) -> Parsed<()> {
    let mut calls = Vec::new();
    for node in tree.root.descendants() {
        match node {
            Node::Backreference { target, .. } | Node::Conditional(target, _) => check_reference(tree, target)?,
            Node::Call(target) => check_call(tree, target).map(|()| calls.extend(tree.callee(target)))?,
            Node::Look { behind: true, negated, body } if !fits_behind(body, *negated) => {
                return invalid("invalid pattern in look-behind");
            }
            _ => {}
        }
    }
    if calls.len() > MAX_CALLS {
        return unsupported("so many subexpression calls");
    }
    let finishing = finishing_groups(tree, &calls);
    if calls.iter().any(|&(group, body)| !finishing.contains(&group) || reenters(tree, group, body, Reached::First)) {
        return invalid("never ending recursion");
    }
    Ok(())
}

fn check_reference(tree: &Tree, target: &Target) -> Parsed<()> {
    match target {
        Target::Number(_) if !tree.names.is_empty() => invalid("numbered backref/call is not allowed. (use name)"),
        Target::Number(number) if !(1..=tree.groups).contains(number) => invalid(BAD_REFERENCE),
        Target::Name(name) if tree.groups_named(name).is_empty() => {
            invalid(format!("undefined name <{name}> reference"))
        }
        _ => Ok(()),
    }
}

fn check_call(tree: &Tree, target: &Target) -> Parsed<()> {
    match target {
        Target::Number(0) => Ok(()),
        Target::Number(number) if tree.names.is_empty() && *number > tree.groups => {
            invalid(format!("undefined group <{number}> reference"))
        }
        Target::Name(name) if tree.groups_named(name).len() > 1 => {
            invalid(format!("multiplex definition name <{name}> call"))
        }
        _ => check_reference(tree, target),
    }
}

/// Each branch of a look-behind must have one length.
fn fits_behind(body: &Node, negated: bool) -> bool {
    let allowed = |node: &Node| match node {
        Node::Capture(..) => !negated,
        Node::Look { behind, .. } => *behind,
        _ => !matches!(node, Node::Atomic(_) | Node::Anchor(Anchor::TextEnd | Anchor::LastLineEnd)),
    };
    let branches = if let Node::Choice(branches) = body { branches } else { std::slice::from_ref(body) };

    body.descendants().all(allowed) && (body.has_calls() || branches.iter().all(|branch| branch.width().is_some()))
}

/// The called groups that have a way through without calling for ever.
fn finishing_groups(tree: &Tree, calls: &[(usize, &Node)]) -> Vec<usize> {
    let mut finishing = Vec::new();
    while let Some(&(group, _)) =
        calls.iter().find(|(group, body)| !finishing.contains(group) && finishes(tree, body, &finishing))
    {
        finishing.push(group);
    }
    finishing
}

fn finishes(tree: &Tree, node: &Node, finishing: &[usize]) -> bool {
    let mut children = node.children().iter().map(|child| finishes(tree, child, finishing));
    match node {
        Node::Call(target) => tree.targets(target).iter().all(|group| finishing.contains(group)),
        Node::Repeat { min: 0, .. } => true,
        Node::Choice(_) | Node::Conditional(..) => children.any(|finishes| finishes),
        _ => children.all(|finishes| finishes),
    }
}

/// Which of a group's calls to follow.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reached {
    /// Those that can come before it has consumed anything.
    First,
    Anywhere,
}

/// Whether a group can call itself, directly or through others.
pub(super) fn reenters(tree: &Tree, group: usize, body: &Node, reached: Reached) -> bool {
    let (mut waiting, mut followed) = (vec![body], Vec::new());
    while let Some(node) = waiting.pop() {
        match node {
            Node::Call(target) if tree.targets(target) == [group] => return true,
            Node::Call(target) if !tree.targets(target).iter().all(|callee| followed.contains(callee)) => {
                followed.extend_from_slice(tree.targets(target));
                waiting.extend(tree.callee(target).map(|(_, body)| body));
            }
            Node::Sequence(nodes) if reached == Reached::First => {
                let consumes = |node: &Node| node.consumes() || node.has_calls();
                waiting.extend(&nodes[..nodes.iter().position(consumes).map_or(nodes.len(), |at| at + 1)]);
            }
            _ => waiting.extend(node.children()),
        }
    }
    false
}
