//! A method: who owns it, who may call it, and what runs.

use std::ops::{RangeFrom, RangeInclusive};
use std::rc::Rc;

use super::{ClassId, Signature};
use crate::runtime::compile::Unit;
use crate::runtime::env::Nesting;
use crate::runtime::{Call, NativeFn, Proc, ProcKind, Res, Vm};
use crate::syntax::Sym;
use crate::trace::Site;

pub type BuiltinFn = fn(&mut Vm, &Call) -> Res;

#[derive(Clone)]
pub struct Method {
    /// The name that it was defined under, which an alias keeps.
    pub name: Sym,
    /// Where it was defined; `super` goes on from there.
    pub owner: ClassId,
    /// Whose table it is in, which differs from `owner` for an alias or a changed visibility.
    pub holder: ClassId,
    pub visibility: Visibility,
    pub body: MethodBody,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Public,
    Protected,
    Private,
}

#[derive(Clone)]
pub enum MethodBody {
    Builtin(BuiltinFn, Arity),
    /// A builtin that is not on the stack and makes no step, since it only passes control on: `send`, `Proc#call`,
    /// `new`, `raise`.
    Transparent(BuiltinFn, Arity),
    /// A builtin made at run time.
    Closure(NativeFn, Arity),
    Ruby(Rc<Unit>, Rc<Nesting>),
    /// From `define_method`.
    Proc(Proc),
    /// `attr_reader` and `attr_writer`, with the instance variable's name.
    Reader(Sym),
    Writer(Sym),
    /// Reads a field of a Struct or Data.
    Field(usize),
    /// From `undef`: lookup stops here.
    Undefined,
}

/// How many arguments a builtin takes, written `1`, `0..=2` or `1..`. Keywords count as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    pub min: usize,
    pub max: usize,
}

impl From<usize> for Arity {
    fn from(count: usize) -> Arity {
        Arity { min: count, max: count }
    }
}

impl From<RangeInclusive<usize>> for Arity {
    fn from(range: RangeInclusive<usize>) -> Arity {
        Arity { min: *range.start(), max: *range.end() }
    }
}

impl From<RangeFrom<usize>> for Arity {
    fn from(range: RangeFrom<usize>) -> Arity {
        Arity { min: range.start, max: usize::MAX }
    }
}

impl Method {
    pub fn new(name: Sym, owner: ClassId, visibility: Visibility, body: MethodBody) -> Method {
        Method { name, owner, holder: owner, visibility, body }
    }

    /// Its arity is `signature().arity(true)`.
    pub fn signature(&self) -> Signature {
        match &self.body {
            MethodBody::Builtin(_, arity) | MethodBody::Transparent(_, arity) | MethodBody::Closure(_, arity) => {
                if arity.min == arity.max {
                    Signature::anonymous(arity.min, false)
                } else {
                    Signature::anonymous(0, true)
                }
            }
            MethodBody::Ruby(unit, _) => unit.signature(),
            MethodBody::Proc(body) => body.signature(),
            MethodBody::Writer(_) => Signature::anonymous(1, false),
            MethodBody::Reader(_) | MethodBody::Field(_) | MethodBody::Undefined => Signature::anonymous(0, false),
        }
    }

    /// Where it is written, if in Ruby.
    pub fn site(&self) -> Option<Site> {
        match &self.body {
            MethodBody::Ruby(unit, _) => Some(unit.site),
            MethodBody::Proc(body) => body.site(),
            _ => None,
        }
    }

    pub fn is_builtin(&self) -> bool {
        matches!(self.body, MethodBody::Builtin(..) | MethodBody::Transparent(..) | MethodBody::Closure(..))
    }

    /// Whether both run the same code, as aliases do.
    pub fn same_body(&self, other: &Method) -> bool {
        use MethodBody::{Builtin, Closure, Field, Proc, Reader, Ruby, Transparent, Writer};
        match (&self.body, &other.body) {
            (Builtin(a, _), Builtin(b, _)) | (Transparent(a, _), Transparent(b, _)) => std::ptr::fn_addr_eq(*a, *b),
            (Closure(a, _), Closure(b, _)) => Rc::ptr_eq(a, b),
            (Ruby(a, _), Ruby(b, _)) => Rc::ptr_eq(a, b),
            (Proc(a), Proc(b)) => a.equals(b),
            (Reader(a), Reader(b)) | (Writer(a), Writer(b)) => a == b,
            (Field(a), Field(b)) => a == b,
            _ => false,
        }
    }
}

impl Proc {
    /// Where it is written, if in Ruby.
    pub fn site(&self) -> Option<Site> {
        if let ProcKind::Code { unit, .. } = self.kind() { Some(unit.site) } else { None }
    }
}
