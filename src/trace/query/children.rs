//! The values inside a value, for a tree that expands.

use std::collections::VecDeque;
use std::ops::Range;

use super::Direction;
use crate::syntax::{Sym, sym};
use crate::trace::{Datum, ObjectId, Part, Shape, StepId, Trace, Val};

/// How many nested values are looked at in search of a change.
const REACH: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Child {
    pub label: Label,
    pub value: Val,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Label {
    /// The position in an Array or a Set.
    Index(u32),
    Key(Val),
    /// A Struct's member, an instance variable with its `@`, or `default`.
    Name(Sym),
}

impl Trace {
    /// The number of elements, entries or members, if the value is a collection.
    pub fn size(&self, datum: Datum, at: StepId) -> Option<u32> {
        let Datum::Object(id) = datum else { return None };
        match self.object(id).shape {
            Shape::Array => Some(self.contents(id, Part::Body, at).len()),
            Shape::Hash | Shape::Set | Shape::Struct | Shape::Data => {
                Some(self.contents(id, Part::Body, at).pair_count())
            }
            _ => None,
        }
    }

    pub fn child_count(&self, datum: Datum, at: StepId) -> u32 {
        let Datum::Object(id) = datum else { return 0 };
        self.size(datum, at).unwrap_or(0) + self.attributes(id, at).count() as u32
    }

    /// Some of a value's children: its elements, then a Hash's default, then instance variables.
    pub fn children(&self, datum: Datum, at: StepId, range: Range<u32>) -> Vec<Child> {
        let Datum::Object(id) = datum else { return Vec::new() };
        let body = self.contents(id, Part::Body, at);
        let numbered = |(index, value)| Child { label: Label::Index(index), value };
        let pairs = || body.pairs_from(range.start).take(range.len());
        let mut children: Vec<Child> = match self.object(id).shape {
            Shape::Array => range.clone().zip(body.values_from(range.start)).map(numbered).collect(),
            Shape::Set => range.clone().zip(pairs().map(|(member, _)| member)).map(numbered).collect(),
            Shape::Hash => pairs().map(|(key, value)| Child { label: Label::Key(key), value }).collect(),
            Shape::Struct | Shape::Data => pairs().filter_map(member).collect(),
            _ => Vec::new(),
        };
        let room = range.len() - children.len();
        if room > 0 {
            let skipped = range.start.saturating_sub(self.size(datum, at).unwrap_or(0));
            children.extend(self.attributes(id, at).skip(skipped as usize).take(room));
        }
        children
    }

    /// The object and those nested in it, nearest first. For a very large value, only the first of them.
    pub fn objects_within(&self, object: ObjectId, at: StepId) -> Vec<ObjectId> {
        let mut found = vec![object];
        let mut seen = rustc_hash::FxHashSet::from_iter([object]);
        let mut waiting = VecDeque::from([object]);
        let mut budget = REACH;
        while let Some(id) = waiting.pop_front().filter(|_| budget > 0) {
            let children = self.children(Datum::Object(id), at, 0..budget as u32);
            budget -= children.len();
            for inner in children.iter().filter_map(|child| child.value.object()).filter(|&id| seen.insert(id)) {
                found.push(inner);
                waiting.push_back(inner);
            }
        }
        found
    }

    /// The nearest step that changed an object, or one nested in it at `from`.
    pub fn change_within(&self, object: ObjectId, from: StepId, direction: Direction) -> Option<StepId> {
        let objects = self.objects_within(object, from).into_iter();
        objects.filter_map(|id| self.change_of_object(id, from, direction)).min_by_key(|step| step.abs_diff(from))
    }

    fn attributes(&self, id: ObjectId, at: StepId) -> impl Iterator<Item = Child> {
        let default = self.contents(id, Part::Default, at).get(0).filter(|value| value.truthy());
        let named = default.map(|value| (sym!("default"), value)).into_iter().chain(self.ivars(id, at));
        named.map(|(name, value)| Child { label: Label::Name(name), value })
    }
}

fn member((name, value): (Val, Val)) -> Option<Child> {
    let Datum::Sym(name) = name.datum else { return None };
    Some(Child { label: Label::Name(name), value })
}
