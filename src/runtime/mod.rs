//! The evaluator: values, classes, calls, blocks and control flow. It reports to a recorder, and reaches the world
//! through a [`Host`].

mod backtrace;
mod classes;
mod compile;
mod conversion;
mod corrections;
mod dispatch;
mod env;
mod errors;
mod fiber;
mod files;
mod flow;
mod globals;
mod heap;
mod host;
mod limits;
mod options;
mod protocol;
mod recorder;
mod run;
mod scope;
mod vm;

pub use backtrace::Location;
pub use classes::{Arity, BuiltinFn, ClassId, Constant, Definer, Method, MethodBody, ParamKind, Signature};
pub use classes::{SkippedLibrary, Visibility, class};
pub use dispatch::{Call, Definee, Miss};
pub use env::DefaultVisibility;
pub use fiber::{Coroutine, Switch};
pub use flow::{Flow, Res};
pub use heap::{Appearance, Array, Encoding, Exception, Fields, Hash, Members, Native, NativeFn, Obj, Piece, Proc};
pub use heap::{ProcKind, Range, Str, Value};
pub use host::{Entry, Host};
pub use options::{Launch, Limits, Options, Outcome, Probe, Progress, Trial};
pub use recorder::Fold;
pub use run::run;
pub use scope::Scope;
pub use vm::Vm;
