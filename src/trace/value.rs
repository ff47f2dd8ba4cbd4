//! Values as the record keeps them, and the links between their handlings.

use crate::syntax::Sym;

/// One handling of a value by a step: as its result, an operand, a parameter, or an element stored in an object.
/// A live value carries its latest handle, and each handle keeps the one before it, back to the value's birth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Handle(pub(super) u32);

impl Handle {
    /// No step has handled the value yet.
    pub const NONE: Handle = Handle(0);
}

/// What a live value carries: its latest [`Handle`], above the number of handlings that may still follow as bare
/// links before the record states the datum again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(u32);

impl Stamp {
    /// No step has handled the value yet.
    pub const NONE: Stamp = Stamp(0);
    const LINK_BITS: u32 = 3;
    const MOST_LINKS: u32 = (1 << Stamp::LINK_BITS) - 1;

    #[inline(always)]
    pub fn handle(self) -> Handle {
        Handle(self.0 >> Stamp::LINK_BITS)
    }

    /// For a handling that states its datum.
    #[inline(always)]
    pub(super) fn stating(handle: Handle) -> Stamp {
        Stamp(handle.0 << Stamp::LINK_BITS | Stamp::MOST_LINKS)
    }

    /// For a later handling that only links to this one, if that is still allowed.
    #[inline(always)]
    pub(super) fn linked_from(self, later: Handle) -> Option<Stamp> {
        let links = (self.0 & Stamp::MOST_LINKS).checked_sub(1)?;
        Some(Stamp(later.0 << Stamp::LINK_BITS | links))
    }
}

/// An object in the record, numbered from 1 in the order in which steps first saw them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ObjectId(pub u32);

/// A recorded value. `==` is identity, as Ruby's `equal?`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Datum {
    /// No value: a deleted Hash entry, an absent block.
    Absent,
    Nil,
    Bool(bool),
    Int(i64),
    Float(f64),
    Sym(Sym),
    Object(ObjectId),
}

/// A [`Datum`] at one of its handlings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Val {
    pub datum: Datum,
    pub handle: Handle,
    /// The handling before this one; [`Handle::NONE`] where the value was made.
    pub previous: Handle,
}

impl Val {
    pub const ABSENT: Val = Val { datum: Datum::Absent, handle: Handle::NONE, previous: Handle::NONE };

    pub fn is_nil(self) -> bool {
        self.datum == Datum::Nil
    }

    pub fn truthy(self) -> bool {
        !matches!(self.datum, Datum::Nil | Datum::Bool(false) | Datum::Absent)
    }

    pub fn object(self) -> Option<ObjectId> {
        match self.datum {
            Datum::Object(id) => Some(id),
            _ => None,
        }
    }
}
