//! The tree that the evaluator compiles and the findings read: an arena of nodes with locals resolved to slots.

use num_bigint::BigInt;

use super::Sym;
use crate::source::Span;

/// An index into [`Program::nodes`](super::Program).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

#[derive(Clone, Debug)]
pub struct Node {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Nil,
    True,
    False,
    SelfRef,
    /// A negative literal is one node, except in `-2 ** 2`.
    Int(i64),
    BigInt(BigInt),
    Float(f64),
    /// Numerator and denominator.
    Rational(Box<(BigInt, BigInt)>),
    /// The numeric literal before the `i`.
    Imaginary(NodeId),
    /// Decoded bytes: any literal without interpolation, adjacent ones joined.
    Str(Vec<u8>),
    /// `Str` parts, and expressions to convert with `to_s`.
    Interpolated(Vec<NodeId>),
    Sym(Sym),
    InterpolatedSym(Vec<NodeId>),
    /// `Str` parts hold the pattern as `Regexp#source` gives it. `flags` holds the letters after the literal.
    Regexp {
        parts: Vec<NodeId>,
        flags: String,
    },
    /// Backticks and `%x`.
    Shell(Vec<NodeId>),
    /// Items may be `Splat`. Also `%w[]`, and the bare list in `a = 1, 2`, `a = *b` and `return 1, 2`.
    Array(Vec<NodeId>),
    Hash(Vec<Pair>),
    Range {
        from: Option<NodeId>,
        to: Option<NodeId>,
        exclusive: bool,
    },
    /// A range in a condition. `state` is a hidden local of the enclosing method or file.
    FlipFlop {
        from: NodeId,
        to: NodeId,
        exclusive: bool,
        state: Local,
    },
    CurrentFile,
    CurrentLine,
    CurrentEncoding,

    Local(Local),
    /// These three names keep their sigils. `$&`, `$~` and their kin are `Gvar`s.
    Ivar(Sym),
    Cvar(Sym),
    Gvar(Sym),
    /// `$1` and up.
    NthRef(u32),
    Const {
        scope: ConstScope,
        name: Sym,
    },

    /// A target is a variable, a `Const`, a `Targets`, or a `Call` named for the reader (`name`, `[]`).
    Assign {
        target: NodeId,
        value: NodeId,
    },
    OpAssign {
        target: NodeId,
        op: AssignOp,
        value: NodeId,
    },
    /// `a, (b, c), *d`: the left side of a multiple assignment, or a parameter that destructures.
    /// `rest` is `Some(None)` for a bare `*` or a trailing comma.
    Targets {
        before: Vec<NodeId>,
        rest: Option<Option<NodeId>>,
        after: Vec<NodeId>,
    },
    /// `/(?<name>.)/ =~ text`: the call, and a `Local` node for each group that it assigns.
    MatchAssign {
        call: NodeId,
        targets: Vec<NodeId>,
    },

    /// Operators too: `-x` is `-@`, `!x` and `not x` are `!`, `a != b` is `!=`, `f.()` is `call`.
    Call(Box<Call>),
    /// `args` is `None` for a bare `super`.
    Super {
        args: Option<Vec<NodeId>>,
        block: Option<NodeId>,
    },
    Yield(Vec<NodeId>),
    /// `*x` among arguments, array items, `when` tests or rescued classes.
    Splat(NodeId),
    /// Pairs without braces, as the last argument or array item.
    Keywords(Vec<Pair>),
    /// `&x` as a call's block.
    BlockPass(NodeId),
    /// `{ }` or `do end` as a call's block. The span includes the delimiters.
    Block(Box<Body>),
    Lambda(Box<Body>),

    /// Statements: a body, a branch, or parentheses. It may be empty or hold one.
    Sequence(Vec<NodeId>),
    And(NodeId, NodeId),
    Or(NodeId, NodeId),
    Defined(NodeId),
    /// `then` runs when the condition is truthy, or falsy for `Unless`. An `elsif` is an `If` in `otherwise`.
    If {
        keyword: IfKeyword,
        modifier: bool,
        condition: NodeId,
        then: NodeId,
        otherwise: Option<NodeId>,
    },
    /// `body_first` is for `begin … end while`.
    While {
        until: bool,
        body_first: bool,
        condition: NodeId,
        body: NodeId,
    },
    /// The target and the body's locals belong to the enclosing scope.
    For {
        target: NodeId,
        collection: NodeId,
        body: NodeId,
    },
    Case {
        subject: Option<NodeId>,
        whens: Vec<When>,
        otherwise: Option<NodeId>,
    },
    CaseIn {
        subject: NodeId,
        arms: Vec<Arm>,
        otherwise: Option<NodeId>,
    },
    /// `value => pattern` raises; `value in pattern` tests.
    Match {
        value: NodeId,
        pattern: Box<Pattern>,
        raises: bool,
    },
    /// `begin`, a body with `rescue` or `ensure` clauses, or a `rescue` modifier.
    Begin(Box<Begin>),
    Return(Option<NodeId>),
    Break(Option<NodeId>),
    Next(Option<NodeId>),
    Redo,
    Retry,

    Def {
        singleton: Option<NodeId>,
        name: Sym,
        body: Box<Body>,
    },
    /// `path` is a `Const`.
    Class {
        path: NodeId,
        superclass: Option<NodeId>,
        body: Box<Body>,
    },
    Module {
        path: NodeId,
        body: Box<Body>,
    },
    SingletonClass {
        object: NodeId,
        body: Box<Body>,
    },
    /// Both are `Sym` or `InterpolatedSym`, or both are `Gvar`.
    Alias {
        new: NodeId,
        old: NodeId,
    },
    Undef(Vec<NodeId>),
    /// `END { }`, holding a `Block`. (`BEGIN { }` is moved to the top of the file.)
    AtExit(NodeId),
    /// The root: a file or an `eval` string.
    File(Box<Body>),
    /// Valid Ruby that foldstep cannot run; it stops the run when reached.
    Unsupported(String),
}

/// A local variable: `depth` counts the blocks between here and its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Local {
    pub name: Sym,
    pub depth: u32,
    pub slot: u32,
}

#[derive(Clone, Copy, Debug)]
pub enum ConstScope {
    Lexical,
    /// `::Name`
    Top,
    Under(NodeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssignOp {
    And,
    Or,
    Binary(Sym),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IfKeyword {
    If,
    Elsif,
    Unless,
    Ternary,
}

/// `key => value`, or `**value` when there is no key.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub key: Option<NodeId>,
    pub value: NodeId,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub receiver: Option<NodeId>,
    pub name: Sym,
    /// The method's name or operator. Its line is the call's line in a backtrace.
    pub name_span: Span,
    pub args: Vec<NodeId>,
    /// A `Block` or a `BlockPass`.
    pub block: Option<NodeId>,
    /// `&.`
    pub safe: bool,
    pub style: CallStyle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallStyle {
    /// A lone name that could have been a variable.
    Variable,
    /// No arguments and no parentheses: `list.size`, `empty?`, `loop { }`.
    Bare,
    Parens,
    /// Arguments without parentheses.
    Command,
    Operator,
    Index,
}

/// Code with a scope of its own.
#[derive(Clone, Debug)]
pub struct Body {
    pub params: Params,
    /// Names by slot. Parameters come first, in order. Anonymous ones are named `*`, `**` and `&`, and `...` is all
    /// three; a name that starts with `%` is hidden.
    pub locals: Vec<Sym>,
    /// A `Sequence`, or a `Begin` when the body has `rescue` or `ensure` clauses.
    pub code: NodeId,
}

#[derive(Clone, Debug, Default)]
pub struct Params {
    /// The list with its bars or parentheses, if one is written.
    pub span: Option<Span>,
    /// Each a `Local` or a `Targets`. A repeated `_` has a hidden slot of its own.
    pub required: Vec<NodeId>,
    /// A `Local` and its default.
    pub optional: Vec<(NodeId, NodeId)>,
    pub rest: Option<NodeId>,
    pub post: Vec<NodeId>,
    /// A `Local` and its default, if it has one.
    pub keywords: Vec<(NodeId, Option<NodeId>)>,
    pub keyword_rest: Option<NodeId>,
    /// `**nil`
    pub no_keywords: bool,
    pub block: Option<NodeId>,
    /// `|a, |`
    pub trailing_comma: bool,
    /// `it` or `_1`… stand in `required` without being declared.
    pub implicit: bool,
}

#[derive(Clone, Debug)]
pub struct When {
    pub tests: Vec<NodeId>,
    pub body: NodeId,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    /// The guard, and the truth that it must have (`false` for `unless`).
    pub guard: Option<(NodeId, bool)>,
    pub body: NodeId,
}

/// Every name that a pattern binds is a `Local` node.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// Tested with `===`: a literal, range, constant or pinned expression.
    Value(NodeId),
    Bind(NodeId),
    /// `pattern => name`
    Capture(Box<Pattern>, NodeId),
    Either(Vec<Pattern>),
    /// `rest` is `Some(None)` for a bare `*` or a trailing comma.
    Array {
        constant: Option<NodeId>,
        before: Vec<Pattern>,
        rest: Option<Option<NodeId>>,
        after: Vec<Pattern>,
    },
    Find {
        constant: Option<NodeId>,
        before: Option<NodeId>,
        middle: Vec<Pattern>,
        after: Option<NodeId>,
    },
    /// A lone `key:` has a `Bind`.
    Hash {
        constant: Option<NodeId>,
        pairs: Vec<(Sym, Pattern)>,
        rest: HashRest,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum HashRest {
    Absent,
    /// `**nil`
    Forbidden,
    /// `**name`, or a bare `**`.
    Collected(Option<NodeId>),
}

#[derive(Clone, Debug)]
pub struct Begin {
    pub body: NodeId,
    pub rescues: Vec<Rescue>,
    pub otherwise: Option<NodeId>,
    pub ensure: Option<NodeId>,
}

#[derive(Clone, Debug)]
pub struct Rescue {
    /// Empty for `StandardError`.
    pub classes: Vec<NodeId>,
    pub target: Option<NodeId>,
    /// A `Sequence` whose span is the whole clause.
    pub body: NodeId,
}
