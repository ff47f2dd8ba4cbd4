//! The record of a run, as plain data, and queries on it.

mod ending;
mod nil_reason;
pub mod notation;
mod object;
mod packed;
pub mod query;
mod record;
mod step;
mod suite;
mod value;
mod write;

pub use ending::{Ending, Stop, StopCause, Uncaught};
pub use nil_reason::NilReason;
pub use object::{Change, Closure, Object, Part, Run, Shape};
pub use record::{LoadedFile, Trace};
pub use step::{Binding, Callee, CalleeKind, Event, Exit, Frame, FrameId, Made, MemoSource, Site, Step, StepId};
pub use step::{Sort, Stream, TOP, Write};
pub use suite::{Compared, Comparison, Correction, Example, Failure, Verdict};
pub use value::{Datum, Handle, ObjectId, Stamp, Val};
