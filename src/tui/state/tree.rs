//! Values as a tree that expands. Long collections open in ranges, so a level never has more than a hundred rows.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Subject;
use crate::trace::query::{Child, Label, Variable};
use crate::trace::{StepId, Trace, Val};

const FAN_OUT: u32 = 100;
const KEY_WIDTH: usize = 24;

/// A branch is known by names and positions, so it stays open and selected from one iteration's frame to the next.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    root: String,
    /// For each level, the children that it stands for.
    below: Vec<(u32, u32)>,
}

#[derive(Clone, Default)]
pub struct Tree {
    open: BTreeSet<Path>,
    pub selected: Option<Path>,
}

pub struct Branch {
    pub path: Path,
    pub label: String,
    /// How Ruby would reach it: `memo[:a][0]`.
    pub code: String,
    pub content: Content,
    pub variable: Option<Variable>,
    /// `None` when there is nothing inside.
    pub open: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Value(Val),
    /// Some of a value's children.
    Range(Val, Range<u32>),
    /// By its index among the watches.
    Watch(usize),
}

impl Branch {
    pub fn root(name: &str, content: Content, variable: Option<Variable>) -> Branch {
        let root = if matches!(content, Content::Watch(_)) { format!(":{name}") } else { name.to_owned() };
        let path = Path { root, below: Vec::new() };
        Branch { path, label: name.to_owned(), code: name.to_owned(), content, variable, open: None }
    }

    pub fn of(subject: &Subject) -> Branch {
        let code = subject.name.strip_prefix('`').and_then(|name| name.strip_suffix('`')).unwrap_or("value");
        Branch::root(code, Content::Value(subject.value), subject.variable)
    }

    pub fn depth(&self) -> usize {
        self.path.below.len()
    }

    fn under(&self, children: &Range<u32>, label: String, access: &str, content: Content) -> Branch {
        let mut path = self.path.clone();
        path.below.push((children.start, children.end));
        Branch { path, label, code: format!("{}{access}", self.code), content, variable: None, open: None }
    }

    fn inside(&self, trace: &Trace, at: StepId) -> Option<(Val, Range<u32>)> {
        match &self.content {
            Content::Value(value) => Some((*value, 0..trace.child_count(value.datum, at))),
            Content::Range(value, range) => Some((*value, range.clone())),
            Content::Watch(_) => None,
        }
        .filter(|(_, range)| !range.is_empty())
    }

    fn children(&self, trace: &Trace, at: StepId, parent: Val, range: Range<u32>) -> Vec<Branch> {
        let count = range.end - range.start;
        if count > FAN_OUT {
            let size = FAN_OUT.pow((count - 1).ilog(FAN_OUT));
            let parts = range.clone().step_by(size as usize).map(|start| start..range.end.min(start + size));
            let label = |part: &Range<u32>| format!("[{}..{}]", part.start, part.end - 1);
            return parts
                .map(|part| self.under(&part, label(&part), "", Content::Range(parent, part.clone())))
                .collect();
        }
        let children = (range.start..).zip(trace.children(parent.datum, at, range));
        children.map(|(index, child)| self.child(trace, at, parent, index, child)).collect()
    }

    fn child(&self, trace: &Trace, at: StepId, parent: Val, index: u32, child: Child) -> Branch {
        let label = match child.label {
            Label::Index(index) => format!("[{index}]"),
            Label::Key(key) => format!("[{}]", trace.preview(key.datum, at, KEY_WIDTH)),
            Label::Name(name) => name.to_string(),
        };
        let access = if label.starts_with('[') { label.clone() } else { format!(".{label}") };
        let mut branch = self.under(&(index..index), label, &access, Content::Value(child.value));
        if let (Label::Name(name), Some(object)) = (child.label, parent.object()) {
            branch.variable = name.as_str().starts_with('@').then_some(Variable::Ivar { object, name });
        }
        branch
    }
}

impl Tree {
    /// With its one root open.
    pub fn of(subject: &Subject) -> Tree {
        Tree { open: BTreeSet::from([Branch::of(subject).path]), selected: None }
    }

    pub fn toggle(&mut self, path: &Path) {
        if !self.open.remove(path) {
            self.open.insert(path.clone());
        }
    }

    /// The roots, each followed by what is open beneath it.
    pub fn grow(&self, trace: &Trace, at: StepId, mut waiting: Vec<Branch>) -> Vec<Branch> {
        let mut branches = Vec::new();
        waiting.reverse();
        while let Some(mut branch) = waiting.pop() {
            if let Some((parent, range)) = branch.inside(trace, at) {
                let open = self.open.contains(&branch.path);
                branch.open = Some(open);
                if open {
                    waiting.extend(branch.children(trace, at, parent, range).into_iter().rev());
                }
            }
            branches.push(branch);
        }
        branches
    }
}
