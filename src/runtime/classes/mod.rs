//! Classes and modules: their hierarchy, methods, constants and class variables.

pub mod class;
mod constants;
mod define;
mod hierarchy;
mod known;
mod lookup;
mod method;
mod signature;

pub use constants::Constant;
pub use define::Definer;
pub use hierarchy::ClassId;
pub(super) use hierarchy::Classes;
pub use known::SkippedLibrary;
pub use method::{Arity, BuiltinFn, Method, MethodBody, Visibility};
pub use signature::{ParamKind, Signature};
