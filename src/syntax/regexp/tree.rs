//! A parsed pattern. Options such as `i` and `m` have been applied to the nodes that they affect.

use std::ops::RangeInclusive;

use super::unicode::Named;

pub struct Tree {
    pub(super) root: Node,
    pub(super) binary: bool,
    /// How many groups capture.
    pub groups: usize,
    /// Each name, in order of appearance, with the numbers of the groups that have it.
    pub names: Vec<(String, Vec<usize>)>,
    /// It names something beyond ASCII, so it belongs to one encoding.
    pub fixes_encoding: bool,
}

pub(super) enum Node {
    Char {
        value: char,
        ignore_case: bool,
    },
    Set {
        set: Set,
        ignore_case: bool,
    },
    Anchor(Anchor),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Capture(usize, Box<Node>),
    Atomic(Box<Node>),
    Look {
        behind: bool,
        negated: bool,
        body: Box<Node>,
    },
    /// `(?~…)`
    Absent(Box<Node>),
    Repeat {
        body: Box<Node>,
        min: usize,
        max: Option<usize>,
        lazy: bool,
    },
    Backreference {
        target: Target,
        ignore_case: bool,
    },
    /// `\g<…>`
    Call(Target),
    /// `(?(1)then|else)`
    Conditional(Target, Box<[Node; 2]>),
    /// `\R`
    LineBreak,
    /// `\X`
    Grapheme,
    /// Valid Ruby that has no faithful translation.
    Unsupported(&'static str),
}

pub(super) enum Set {
    Range(RangeInclusive<char>),
    Named(Named),
    Not(Box<Set>),
    Union(Vec<Set>),
    Intersection(Vec<Set>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Anchor {
    LineStart,
    LineEnd,
    TextStart,
    TextEnd,
    /// `\Z`
    LastLineEnd,
    /// `\G`
    SearchStart,
    /// `\K`
    Keep,
    Word {
        negated: bool,
        ascii: bool,
    },
}

pub(super) enum Target {
    Number(usize),
    Name(String),
}

impl Set {
    pub(super) fn negated_if(self, negated: bool) -> Set {
        if negated { Set::Not(Box::new(self)) } else { self }
    }
}

impl Tree {
    pub fn groups_named(&self, name: &str) -> &[usize] {
        self.names.iter().find(|(known, _)| known == name).map_or(&[], |(_, groups)| groups)
    }

    pub(super) fn targets<'a>(&'a self, target: &'a Target) -> &'a [usize] {
        match target {
            Target::Number(number) => std::slice::from_ref(number),
            Target::Name(name) => self.groups_named(name),
        }
    }

    /// The body of the group that a call runs. Group 0 is the whole pattern.
    pub(super) fn callee(&self, target: &Target) -> Option<(usize, &Node)> {
        match *self.targets(target).first()? {
            0 => Some((0, &self.root)),
            wanted => self.root.descendants().find_map(|node| match node {
                Node::Capture(number, body) if *number == wanted => Some((wanted, &**body)),
                _ => None,
            }),
        }
    }

    /// Whether it has a `\G`.
    pub fn anchors_to_search(&self) -> bool {
        self.root.has(|node| matches!(node, Node::Anchor(Anchor::SearchStart)))
    }

    /// `Regexp.linear_time?`
    pub fn is_linear(&self) -> bool {
        let captures = |node: &Node| node.has(|node| matches!(node, Node::Capture(..)));
        !self.root.has(|node| match node {
            Node::Look { behind: false, body, .. } => captures(body),
            _ => matches!(node, Node::Backreference { .. } | Node::Call(_) | Node::Conditional(..) | Node::Absent(_)),
        })
    }
}

impl Node {
    pub(super) fn children(&self) -> &[Node] {
        match self {
            Node::Sequence(nodes) | Node::Choice(nodes) => nodes,
            Node::Conditional(_, branches) => &**branches,
            Node::Capture(_, body)
            | Node::Atomic(body)
            | Node::Absent(body)
            | Node::Look { body, .. }
            | Node::Repeat { body, .. } => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// Itself and everything in it.
    pub(super) fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || waiting.pop().inspect(|node| waiting.extend(node.children().iter().rev())))
    }

    pub(super) fn has(&self, wanted: impl Fn(&Node) -> bool) -> bool {
        self.descendants().any(wanted)
    }

    pub(super) fn has_calls(&self) -> bool {
        self.has(|node| matches!(node, Node::Call(_)))
    }

    /// Whether every match of it is at least a character long.
    pub(super) fn consumes(&self) -> bool {
        match self {
            Node::Char { .. } | Node::Set { .. } | Node::LineBreak | Node::Grapheme => true,
            Node::Sequence(_) | Node::Capture(..) | Node::Atomic(_) => self.children().iter().any(Node::consumes),
            Node::Choice(_) | Node::Conditional(..) => self.children().iter().all(Node::consumes),
            Node::Repeat { body, min, .. } => *min > 0 && body.consumes(),
            _ => false,
        }
    }

    /// Its length in characters, if that is always the same.
    pub(super) fn width(&self) -> Option<usize> {
        let mut widths = self.children().iter().map(Node::width);
        match self {
            Node::Char { .. } | Node::Set { .. } => Some(1),
            Node::Anchor(_) | Node::Look { .. } => Some(0),
            Node::Sequence(_) | Node::Capture(..) | Node::Atomic(_) => {
                widths.try_fold(0_usize, |sum, width| sum.checked_add(width?))
            }
            Node::Choice(_) => widths.next()?.filter(|&first| widths.all(|width| width == Some(first))),
            Node::Repeat { min, max, .. } if Some(*min) == *max => widths.next()??.checked_mul(*min),
            _ => None,
        }
    }
}
