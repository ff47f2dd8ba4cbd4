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

/// Eight bytes: the previous handle above a three-bit tag, and a payload. Numbers that need more go to a side table.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Packed {
    head: u32,
    payload: u32,
}

impl Packed {
    #[inline(always)]
    pub fn new(datum: Datum, previous: Handle, wide: &mut Vec<u64>) -> Packed {
        let mut spill = |bits: u64| {
            wide.push(bits);
            wide.len() as u32 - 1
        };
        let (tag, payload) = match datum {
            Datum::Absent => (0, 0),
            Datum::Nil => (1, 0),
            Datum::Bool(truth) => (2, u32::from(truth)),
            Datum::Int(n) if i32::try_from(n).is_ok() => (3, n as u32),
            Datum::Int(n) => (4, spill(n as u64)),
            Datum::Float(x) => (5, spill(x.to_bits())),
            Datum::Sym(name) => (6, name.index()),
            Datum::Object(id) => (7, id.0),
        };
        Packed { head: previous.0 << 3 | tag, payload }
    }

    #[inline]
    pub fn unpack(self, handle: Handle, wide: &[u64]) -> Val {
        let datum = match self.head & 7 {
            0 => Datum::Absent,
            1 => Datum::Nil,
            2 => Datum::Bool(self.payload != 0),
            3 => Datum::Int(i64::from(self.payload as i32)),
            4 => Datum::Int(wide[self.payload as usize] as i64),
            5 => Datum::Float(f64::from_bits(wide[self.payload as usize])),
            6 => Datum::Sym(Sym::from_index(self.payload)),
            _ => Datum::Object(ObjectId(self.payload)),
        };
        Val { datum, handle, previous: Handle(self.head >> 3) }
    }
}
