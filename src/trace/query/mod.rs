//! Questions about any moment of a run: variables, objects, output and the stack as they were.
//!
//! "At a step" means once that step has happened.

mod children;
mod contents;
mod history;
mod output;
mod overwrites;
mod place;
mod preview;
mod stack;
#[cfg(test)]
mod tests;
mod variables;

use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashMap;

pub use children::{Child, Label};
pub use contents::Contents;
pub use place::{Place, Role, Slot};
pub use preview::shortened;
pub use stack::Activation;
pub use variables::{Named, Variable};

use super::{ObjectId, Part, StepId};

/// Indexes over a finished trace, each built when first needed.
#[derive(Default)]
pub struct Index {
    changes: OnceLock<contents::ChangesByObject>,
    histories: Mutex<FxHashMap<(ObjectId, Part), Arc<history::History>>>,
    assignments: OnceLock<variables::Assignments>,
    line_starts: OnceLock<Vec<usize>>,
    main: OnceLock<Option<ObjectId>>,
}

/// Which way to look from a step. The step itself is never the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// The items on this side of `from`, nearest first, of a list in the order of its steps.
    pub fn beyond<T>(self, items: &[T], from: StepId, step: impl Fn(&T) -> StepId) -> impl Iterator<Item = &T> {
        let (earlier, later): (&[T], &[T]) = match self {
            Direction::Forward => (&[], &items[items.partition_point(|item| step(item) <= from)..]),
            Direction::Backward => (&items[..items.partition_point(|item| step(item) < from)], &[]),
        };
        earlier.iter().rev().chain(later)
    }
}
