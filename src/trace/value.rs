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

    /// For another object that is to go on with this one's path. Its next handling has to state it.
    pub fn for_a_copy(self) -> Stamp {
        Stamp(self.0 & !Stamp::MOST_LINKS)
    }

    #[inline(always)]
    pub(super) fn allows_a_link(self) -> bool {
        self.0 & Stamp::MOST_LINKS != 0
    }

    /// The stamp after the next handling. It has one link fewer left, or all of them again if it had none.
    #[inline(always)]
    pub(super) fn followed_by(self, next: Handle) -> Stamp {
        Stamp(next.0 << Stamp::LINK_BITS | self.0.wrapping_sub(1) & Stamp::MOST_LINKS)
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
