//! Values and the objects behind them. Contents are private here: every change goes through a method that checks
//! for freezing and tells the recorder, so no builtin can forget either.

mod array;
mod cycles;
mod drop;
mod exception;
mod fields;
mod hash;
mod ivars;
mod object;
mod procs;
mod read_ahead;
mod sighting;
mod string;
mod value;

pub use array::Array;
pub(super) use cycles::Suspects;
pub use exception::Exception;
pub use fields::{Fields, Members};
pub use hash::Hash;
pub use object::{Appearance, Native, Obj, Piece, Range};
pub use procs::{NativeFn, Proc, ProcKind};
pub use string::{Encoding, Str};
pub use value::Value;
