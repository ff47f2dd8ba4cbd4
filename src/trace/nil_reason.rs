//! The rules of Ruby by which a nil is born.

/// Why this nil exists. A builtin's nil with no reason of its own is born at the builtin's step, whose method and
/// operands tell the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum NilReason {
    /// `nil` was written.
    Literal,
    /// `while` or `until` ended.
    LoopEnded,
    /// An `if`, `unless` or `case` had no branch to run. Operand: the last condition's value, or the subject.
    NoBranch,
    /// A body or branch has no statements. Site: the empty `Sequence`.
    EmptyBody,
    /// `next`, `break` or `return` without a value.
    BareJump,
    /// `&.` was used on nil. Operand: that nil.
    SafeNavigation,
    /// A local was read before any assignment to it ran.
    UnsetLocal,
    /// Operand: `self`.
    UnsetIvar,
    UnsetGlobal,
    /// A block has more parameters than it was given arguments. Site: the parameter.
    MissingArgument,
    /// Destructuring ran out of elements. Site: the target. Operand: what was taken apart.
    MissingElement,
    /// A `&block` parameter, with no block given.
    NoBlock,

    /// Operands: the Hash and the key.
    KeyMissing,
    /// Operands: the collection and the index.
    OutOfRange,
    /// `first`, `max`, `pop`, `sample` and the like on nothing.
    Empty,
    /// `inject` on nothing, without a seed.
    EmptyFold,
    /// `find`, `index`, `delete` and the like found nothing.
    NotFound,
    /// A pattern did not match, or a group took no part in the match.
    NoMatch,
    /// A method such as `uniq!` or `gsub!` had nothing to change.
    Unchanged,
    /// `zip` ran short. Operand: the short list.
    RanShort,
    /// A gap was filled: `Array.new(3)`, a write past the end, a Struct field that was not given.
    Padding,
    /// `puts`, `print` and their kin.
    Printed,
    /// `<=>` on values with no order.
    Incomparable,
    /// `gets` at the end of the input.
    EndOfInput,
}
