//! The classes and modules that exist from the start, by fixed ids.

use super::ClassId;

/// A name with its path, and the superclass of a class.
pub(super) enum Core {
    Class(&'static str, Option<ClassId>),
    Module(&'static str),
}

macro_rules! core {
    ($($id:ident = $entry:expr;)*) => {
        core!(@number 0; $($id)*);
        pub(super) const ALL: &[Core] = &[$($entry),*];
    };
    (@number $next:expr; $id:ident $($rest:ident)*) => {
        pub const $id: ClassId = ClassId($next);
        core!(@number $id.0 + 1; $($rest)*);
    };
    (@number $next:expr;) => {};
}

const fn class(name: &'static str, superclass: ClassId) -> Core {
    Core::Class(name, Some(superclass))
}

core! {
    BASIC_OBJECT = Core::Class("BasicObject", None);
    OBJECT = class("Object", BASIC_OBJECT);
    MODULE = class("Module", OBJECT);
    CLASS = class("Class", MODULE);
    REFINEMENT = class("Refinement", MODULE);
    KERNEL = Core::Module("Kernel");
    COMPARABLE = Core::Module("Comparable");
    ENUMERABLE = Core::Module("Enumerable");
    NIL = class("NilClass", OBJECT);
    TRUE = class("TrueClass", OBJECT);
    FALSE = class("FalseClass", OBJECT);
    NUMERIC = class("Numeric", OBJECT);
    INTEGER = class("Integer", NUMERIC);
    FLOAT = class("Float", NUMERIC);
    RATIONAL = class("Rational", NUMERIC);
    COMPLEX = class("Complex", NUMERIC);
    STRING = class("String", OBJECT);
    SYMBOL = class("Symbol", OBJECT);
    REGEXP = class("Regexp", OBJECT);
    MATCH_DATA = class("MatchData", OBJECT);
    ENCODING = class("Encoding", OBJECT);
    ARRAY = class("Array", OBJECT);
    HASH = class("Hash", OBJECT);
    SET = class("Set", OBJECT);
    RANGE = class("Range", OBJECT);
    STRUCT = class("Struct", OBJECT);
    DATA = class("Data", OBJECT);
    PROC = class("Proc", OBJECT);
    METHOD = class("Method", OBJECT);
    UNBOUND_METHOD = class("UnboundMethod", OBJECT);
    BINDING = class("Binding", OBJECT);
    FIBER = class("Fiber", OBJECT);
    ENUMERATOR = class("Enumerator", OBJECT);
    LAZY = class("Enumerator::Lazy", ENUMERATOR);
    ARITHMETIC_SEQUENCE = class("Enumerator::ArithmeticSequence", ENUMERATOR);
    RANDOM = class("Random", OBJECT);
    TIME = class("Time", OBJECT);
    IO = class("IO", OBJECT);
    FILE = class("File", IO);
    EXCEPTION = class("Exception", OBJECT);
    SCRIPT_ERROR = class("ScriptError", EXCEPTION);
    SYNTAX_ERROR = class("SyntaxError", SCRIPT_ERROR);
    LOAD_ERROR = class("LoadError", SCRIPT_ERROR);
    NOT_IMPLEMENTED_ERROR = class("NotImplementedError", SCRIPT_ERROR);
    SYSTEM_EXIT = class("SystemExit", EXCEPTION);
    SYSTEM_STACK_ERROR = class("SystemStackError", EXCEPTION);
    STANDARD_ERROR = class("StandardError", EXCEPTION);
    ARGUMENT_ERROR = class("ArgumentError", STANDARD_ERROR);
    UNCAUGHT_THROW_ERROR = class("UncaughtThrowError", ARGUMENT_ERROR);
    ENCODING_ERROR = class("EncodingError", STANDARD_ERROR);
    FIBER_ERROR = class("FiberError", STANDARD_ERROR);
    IO_ERROR = class("IOError", STANDARD_ERROR);
    EOF_ERROR = class("EOFError", IO_ERROR);
    INDEX_ERROR = class("IndexError", STANDARD_ERROR);
    KEY_ERROR = class("KeyError", INDEX_ERROR);
    STOP_ITERATION = class("StopIteration", INDEX_ERROR);
    LOCAL_JUMP_ERROR = class("LocalJumpError", STANDARD_ERROR);
    NAME_ERROR = class("NameError", STANDARD_ERROR);
    NO_METHOD_ERROR = class("NoMethodError", NAME_ERROR);
    NO_MATCHING_PATTERN_ERROR = class("NoMatchingPatternError", STANDARD_ERROR);
    NO_MATCHING_PATTERN_KEY_ERROR = class("NoMatchingPatternKeyError", NO_MATCHING_PATTERN_ERROR);
    RANGE_ERROR = class("RangeError", STANDARD_ERROR);
    FLOAT_DOMAIN_ERROR = class("FloatDomainError", RANGE_ERROR);
    REGEXP_ERROR = class("RegexpError", STANDARD_ERROR);
    RUNTIME_ERROR = class("RuntimeError", STANDARD_ERROR);
    FROZEN_ERROR = class("FrozenError", RUNTIME_ERROR);
    SYSTEM_CALL_ERROR = class("SystemCallError", STANDARD_ERROR);
    TYPE_ERROR = class("TypeError", STANDARD_ERROR);
    ZERO_DIVISION_ERROR = class("ZeroDivisionError", STANDARD_ERROR);
}
