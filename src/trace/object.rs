//! Objects in the record: their contents when first seen, and each change since.

use super::{FrameId, ObjectId, Site, StepId};
use crate::syntax::Sym;

/// How to read an object's [`Part::Body`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// No body: an object with instance variables only.
    Plain,
    /// Values: the elements.
    Array,
    /// Values: key, value, key, value… A deleted entry stays as two `Absent`s.
    Hash,
    /// As `Hash`; the keys are the members.
    Set,
    /// Values: name (a `Sym`), value, name, value…
    Struct,
    Data,
    /// Values: first and last.
    Range {
        exclusive: bool,
    },
    /// Bytes.
    String {
        binary: bool,
    },
    /// Bytes: a big Integer in two's complement, lowest first. Its digits are worked out only when it is shown.
    Integer,
    /// Bytes: the `inspect` text of something that does not change, such as a Regexp or a class.
    Text,
    /// Values: text (a `Sym`, shown as it is), value, text, value…, text. Enumerators look like this.
    Template,
    /// Values: the message. Its `inspect` is `#<Class: message>`.
    Exception,
    /// Read it with [`Trace::closure`](super::Trace::closure).
    Proc {
        lambda: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Body,
    /// Values: name (a `Sym`), value, name, value… It starts empty.
    Ivars,
    /// Values: a Hash's default value, if it has one. It starts empty.
    Default,
}

/// A run of handles in the value table, or of bytes in the text table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Run {
    pub start: u32,
    pub len: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Object {
    pub shape: Shape,
    pub class: Sym,
    /// The step that first saw it: for most, the one that made it.
    pub step: StepId,
    /// The body at that step.
    pub initial: Run,
}

/// A splice: `removed` items at `at` gave way to `inserted`.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    /// The first step at which it shows.
    pub step: StepId,
    pub object: ObjectId,
    pub part: Part,
    /// It only completes the first sight of the object; the program changed nothing.
    pub initial: bool,
    pub at: u32,
    pub removed: u32,
    pub inserted: Run,
}

/// What a Proc runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closure {
    /// A `Block` or `Lambda` node, and the frame whose locals it sees.
    Code { site: Site, scope: FrameId },
    /// `&:name`, or the operator of `inject(:+)`.
    Symbol(Sym),
    /// Made by a builtin or a library.
    Builtin,
}
