//! Steps and frames: what each kind of event keeps.

use super::NilReason;
use crate::syntax::Sym;

/// A step's index, from 0. (People see steps counted from 1.)
pub type StepId = u32;

/// A frame's index, in the order of their first steps. [`TOP`] is the main file.
pub type FrameId = u32;
pub const TOP: FrameId = 0;

/// A node of any loaded file; see [`Trace::node`](super::Trace::node).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site(pub u32);

/// What a step is. Each has a *value* and may have *operands*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A frame that is not a block begins. Site: the call. Value: the receiver. Operands: the arguments.
    Call,
    /// Site: the call for a builtin, else the `return` or the body's last statement. Value: what it returned.
    Return(Exit),
    /// A block, proc or lambda begins. Site: the `yield` or call that ran it. Value: the block's `self`.
    /// Operands: the arguments as passed; the [`Binding`]s have them as bound.
    Yield,
    /// Site: the `next` or the block's last statement (the block itself when it is empty). Value: its value.
    BlockReturn(Exit),
    /// A builtin fold has a memo. Site: its call. Value: the memo. Operands: the fold's [`FrameId`] as an `Int`,
    /// then for [`MemoSource::Sum`] the number added.
    Memo(MemoSource),
    /// Site: the variable or constant assigned to; its parent is the assignment. Value: the new value.
    /// Operands: for an instance variable, `self`.
    Assign,
    /// A builtin without a frame changed an object. Site: the call (for `a[k] = v`, its target `a[k]`).
    /// Value: what the builtin returned. Operands: the receiver, then the arguments.
    Mutate,
    /// An expression's result. Reading a variable, and a plain literal other than `nil`, are not steps.
    Value(Made),
    /// A builtin without a frame wrote output; otherwise as `Mutate`. See [`Write`].
    Output,
    /// Site: the expression that raised. Value: the exception. Operands: the receiver and arguments of the innermost
    /// call that failed (for `1 + nil` inside `sum`: 1 and nil), if a call did.
    Raise,
    /// Site: the body of the `rescue` clause, or the call of the builtin that caught it. Value: the exception.
    Rescue,
}

/// How a frame ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Exit {
    /// With its own value. An iterator that `break` ended, and a method that a block's `return` left, end so too;
    /// their value's handle leads to the keyword.
    Normal,
    /// The others are unwinding, and have the value in flight.
    Raise,
    Break,
    Return,
    Throw,
    /// A builtin such as `first` or `find` had seen enough, and stopped the `each` beneath it.
    Cut,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum MemoSource {
    Seed,
    /// `sum` without an argument starts from 0.
    DefaultSeed,
    FirstElement,
    /// The block's value became the memo.
    Block,
    /// The block's value was dropped, and the memo is the same object (`each_with_object`).
    Kept,
    /// `sum` added an element, or the block's value.
    Sum,
}

/// What made the value of an [`Event::Value`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Made {
    /// A builtin without a frame. Operands: the receiver, then the arguments. In `a += b` the site is the whole
    /// assignment, and in `a[k] += b` the read's site is the target `a[k]`.
    Call,
    /// A literal that builds an object, a definition, `defined?`, a pattern test.
    Expression,
    /// A condition that made no step of its own, such as a variable. Site: the condition.
    Condition,
    /// `return`, `break` or `next` is about to leave with this value. Site: the keyword's node.
    Jump,
    /// A nil is born. Where a builtin returns it straight away, this is also the call's step, and its operands are
    /// the receiver and arguments; otherwise they are as the reason says.
    Nil(NilReason),
}

/// Its value and operands follow each other in the table of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub event: Event,
    pub site: Site,
    /// The frame that the step is in. A frame's first and last steps are in it.
    pub frame: FrameId,
    pub(super) first_value: u32,
    pub(super) operand_count: u8,
}

/// One run of a method, block, class body or file. A builtin has a frame when it is given a block, folds, or runs the
/// user's code; `Proc#call`, `send` and `new` never have one.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// Its `Call` or `Yield`; 0 for [`TOP`], which has neither.
    pub start: StepId,
    pub(super) end: StepId,
    /// The frame that began it. In a fiber, that may have ended since.
    pub parent: FrameId,
    pub(super) callee: u32,
    /// The id of a Proc, or 0: the block that a method was given, or the block that is running.
    pub(super) block: u32,
    pub depth: u16,
    /// The arguments are the first locals, one for one, and have no [`Binding`]s.
    pub(super) direct: bool,
    /// What sort of value it ended with, for a pass over all frames that cannot afford to read each value.
    pub gave: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Nil,
    Bool,
    Number,
    Symbol,
    Object,
}

impl Frame {
    pub(super) const OPEN: StepId = StepId::MAX;

    /// Its `Return` or `BlockReturn`, if the run got that far.
    pub fn end(&self) -> Option<StepId> {
        (self.end != Frame::OPEN).then_some(self.end)
    }

    pub fn block(&self) -> Option<super::ObjectId> {
        (self.block != 0).then_some(super::ObjectId(self.block))
    }
}

/// The code that a frame runs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Callee {
    pub kind: CalleeKind,
    /// The method's name as called; for `&:even?`, `even?`; for a block, the enclosing method's.
    pub name: Sym,
    /// As in a backtrace: `Array#inject`, `block in Object#pack`, `<class:Shelf>`, `<main>`.
    pub label: Sym,
    /// The node with the [`Body`](crate::syntax::ast::Body); `None` when it is not the user's code.
    pub body: Option<Site>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CalleeKind {
    File,
    Class,
    Method,
    Block,
    Lambda,
    /// An `eval` string; like a block it sees the locals of [`Trace::outer_scope`](super::Trace::outer_scope).
    Eval,
}

/// A local set without a step of its own: a parameter, or `binding.local_variable_set`.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    /// The first step at which it shows.
    pub step: StepId,
    pub frame: FrameId,
    pub slot: u32,
    pub value: super::Handle,
}

/// Text that the snippet wrote.
#[derive(Clone, Copy, Debug)]
pub struct Write {
    /// The first step at which it shows.
    pub step: StepId,
    pub stream: Stream,
    /// Where it ends in [`Trace::output`](super::Trace::output).
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}
