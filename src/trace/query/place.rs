//! Where in the record a handle is: its step, and its role there.

use crate::trace::{Datum, FrameId, Handle, ObjectId, Part, Run, Shape, StepId, Trace, Val};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub step: StepId,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// The step's own value.
    Value,
    /// Counted from 0.
    Operand(usize),
    /// A parameter of a frame that is not `direct`.
    Binding { frame: FrameId, slot: u32 },
    /// Inside an object. `initial`: it was there when the object was first seen, rather than put there by a change.
    Stored { object: ObjectId, slot: Slot, initial: bool },
    /// Handled just before the step, in none of those ways.
    Passing,
}

/// A position in an object.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    /// In an Array; also an end of a Range, or a part of an Enumerator or an exception.
    Element(u32),
    /// A Hash's key, or a Set's member.
    Key,
    /// The value for this key of a Hash.
    Entry(Val),
    /// A Struct's or a Data's member.
    Member(crate::syntax::Sym),
    Ivar(crate::syntax::Sym),
    /// A Hash's default value.
    Default,
}

impl Trace {
    /// `None` for [`Handle::NONE`], and in a record without steps.
    pub fn place_of(&self, handle: Handle) -> Option<Place> {
        if handle == Handle::NONE || self.is_empty() {
            return None;
        }
        let next = self.steps.partition_point(|step| step.unpack().first_value <= handle.0) as StepId;
        let own = next.checked_sub(1).and_then(|step| Some(Place { step, role: self.role_in_step(handle, step)? }));
        Some(own.unwrap_or_else(|| Place {
            step: next.min(self.len() - 1),
            role: self.role_in_object(handle, next).unwrap_or(Role::Passing),
        }))
    }

    /// A value's handlings, from this one back to its birth.
    pub fn lineage(&self, value: Val) -> impl Iterator<Item = Val> {
        std::iter::successors(Some(value), |later| (later.previous != Handle::NONE).then(|| self.val(later.previous)))
    }

    fn role_in_step(&self, handle: Handle, id: StepId) -> Option<Role> {
        let step = self.step(id);
        match (handle.0 - step.first_value) as usize {
            0 => Some(Role::Value),
            offset if offset <= step.operand_count.into() => Some(Role::Operand(offset - 1)),
            _ => {
                let later = &self.bindings[self.bindings.partition_point(|binding| binding.step < id)..];
                let bound = later.iter().take_while(|bound| bound.step == id).find(|bound| bound.value == handle)?;
                Some(Role::Binding { frame: bound.frame, slot: bound.slot })
            }
        }
    }

    fn role_in_object(&self, handle: Handle, step: StepId) -> Option<Role> {
        let changed = self.changes_in(step..step + 1).iter();
        let changed = changed.map(|change| (change.object, change.part, change.at, change.inserted, change.initial));
        let first = self.objects.partition_point(|object| object.step < step);
        let seen = self.objects[first..].iter().take_while(|object| object.step == step).zip(first as u32 + 1..);
        let seen = seen.map(|(object, id)| (ObjectId(id), Part::Body, 0, object.initial, true));
        let (object, part, at, run, initial) = changed.chain(seen).find(|&(object, part, _, run, _)| {
            (run.start..run.start + run.len).contains(&handle.0) && !self.holds_bytes(object, part)
        })?;
        let index = at + (handle.0 - run.start);
        Some(Role::Stored { object, slot: self.slot(object, part, index, (handle, run), step), initial })
    }

    pub fn holds_bytes(&self, object: ObjectId, part: Part) -> bool {
        part == Part::Body && matches!(self.object(object).shape, Shape::String { .. } | Shape::Text | Shape::Integer)
    }

    fn slot(&self, object: ObjectId, part: Part, index: u32, (handle, run): (Handle, Run), step: StepId) -> Slot {
        let key = || {
            if handle.0 > run.start {
                return self.val(Handle(handle.0 - 1));
            }
            self.contents(object, part, step).get(index.saturating_sub(1)).unwrap_or(Val::ABSENT)
        };
        let named = |slot: fn(_) -> Slot| if let Datum::Sym(name) = key().datum { slot(name) } else { Slot::Key };
        match (part, self.object(object).shape) {
            (Part::Default, _) => Slot::Default,
            (Part::Ivars, _) | (_, Shape::Hash | Shape::Set | Shape::Struct | Shape::Data)
                if index.is_multiple_of(2) =>
            {
                Slot::Key
            }
            (Part::Ivars, _) => named(Slot::Ivar),
            (_, Shape::Struct | Shape::Data) => named(Slot::Member),
            (_, Shape::Hash | Shape::Set) => Slot::Entry(key()),
            _ => Slot::Element(index),
        }
    }
}
