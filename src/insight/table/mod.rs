//! Iteration tables: a row for each run of a block or pass of a loop. Rows are computed when asked for.

mod added;
mod calls;
mod caption;
mod cell;
mod columns;
mod loops;
mod purpose;
mod rows;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

pub use cell::Cell;
pub use columns::{Column, Role};
pub use purpose::{Filter, Purpose};
pub use rows::Table;

use crate::trace::query::Direction;
use crate::trace::{FrameId, Site, StepId, Trace};
use calls::Calls;
use loops::Loops;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TableId {
    /// The call of a fold or another iterator.
    Call(FrameId),
    /// One run of a `while`, `until` or `for`, numbered in the order begun.
    Loop(u32),
}

/// Which iterations belong to which table. Each part is built when first needed, and kept beside the trace.
#[derive(Default)]
pub struct TableIndex {
    calls: OnceLock<Calls>,
    loops: OnceLock<Loops>,
    all: OnceLock<Vec<TableId>>,
}

/// The tables of a run.
#[derive(Clone, Copy)]
pub struct Tables<'t> {
    pub trace: &'t Trace,
    index: &'t TableIndex,
}

impl<'t> Tables<'t> {
    pub fn new(trace: &'t Trace, index: &'t TableIndex) -> Tables<'t> {
        Tables { trace, index }
    }

    /// Every fold, iterator call and loop, in the order begun.
    pub fn all(self) -> &'t [TableId] {
        self.index.all.get_or_init(|| {
            let loops = (0..self.loops().len()).map(TableId::Loop);
            let mut all: Vec<TableId> = self.calls().frames().map(TableId::Call).chain(loops).collect();
            // A loop's first step may be a call in its condition, which is then inside it.
            all.sort_by_key(|&id| (self.first_step(id), matches!(id, TableId::Call(_))));
            all
        })
    }

    pub fn folds(self) -> impl Iterator<Item = TableId> + use<'t> {
        self.calls_made().filter(move |&call| self.purpose(call).is_fold()).map(TableId::Call)
    }

    /// The calls that have a table.
    pub fn calls_made(self) -> impl Iterator<Item = FrameId> + use<'t> {
        self.calls().frames()
    }

    pub fn site(self, id: TableId) -> Site {
        match id {
            TableId::Call(call) => self.trace.step(self.trace.frame(call).start).site,
            TableId::Loop(index) => self.loops().get(index).site,
        }
    }

    pub fn get(self, id: TableId) -> Table<'t> {
        Table::new(self, id)
    }

    /// The table of a call, if it is an iterator's.
    pub fn of_call(self, call: FrameId) -> Option<TableId> {
        self.calls().runs_of(call).map(|_| TableId::Call(call))
    }

    /// The call whose iteration a block's frame is, and which one, counted from 0.
    pub fn iteration_of(self, run: FrameId) -> Option<(FrameId, usize)> {
        let call = self.calls().call_of(run)?;
        Some((call, self.calls().runs_of(call)?.binary_search(&run).ok()?))
    }

    /// A call's name for people, such as `inject` or `map.with_index`.
    pub fn name_of(self, call: FrameId) -> String {
        let name = self.trace.callee(call).name;
        match purpose::indexed_method(self.trace, call) {
            Some(method) => format!("{method}.{name}"),
            None if self.trace.is_block(call) => "lambda".into(),
            None => name.to_string(),
        }
    }

    /// Whether a call is a stage of a lazy chain: it returns at once, and its block runs later.
    pub fn is_lazy(self, call: FrameId) -> bool {
        calls::is_lazy(self.trace, call)
    }

    /// The runs of the block that a call was given.
    pub fn runs(self, call: FrameId) -> &'t [FrameId] {
        self.calls().runs_of(call).unwrap_or_default()
    }

    /// The tables that a step is inside, outermost first. From within a block, the iterators that its method is
    /// written with are left out.
    pub fn path(self, at: StepId) -> Vec<TableId> {
        let mut path: Vec<TableId> = self.enclosing(at).collect();
        path.reverse();
        path
    }

    /// The innermost table that a step is inside, or else the nearest.
    pub fn near(self, at: StepId) -> Option<TableId> {
        self.enclosing(at).next().or_else(|| {
            let all = self.all();
            let next = all.partition_point(|&id| self.first_step(id) <= at);
            let outermost = |&id: &TableId| self.enclosing(self.first_step(id)).last().unwrap_or(id);
            let before = all[..next].last().map(outermost).map(|id| (at.abs_diff(self.last_step(id)), id));
            let after = all.get(next).map(|&id| (self.first_step(id) - at, id));
            before.into_iter().chain(after).min_by_key(|&(distance, _)| distance).map(|(_, id)| id)
        })
    }

    /// The first step of the next or previous iteration: of the innermost table that has one, or else of the nearest
    /// table in that direction.
    pub fn iteration_beyond(self, at: StepId, direction: Direction) -> Option<StepId> {
        let within = |id: TableId| {
            let table = self.get(id);
            let begun = table.rows_begun(at);
            let row = match direction {
                Direction::Forward => begun,
                Direction::Backward => begun.checked_sub(if table.row_at(at).is_some() { 2 } else { 1 })?,
            };
            (row < table.len()).then(|| *table.steps_of(row).start())
        };
        let others = direction.beyond(self.all(), at, |&id| self.first_step(id));
        let outermost = others.map(|&id| match direction {
            Direction::Forward => id,
            Direction::Backward => self.enclosing(self.first_step(id)).last().unwrap_or(id),
        });
        self.enclosing(at).chain(outermost).find_map(within)
    }

    fn enclosing(self, at: StepId) -> impl Iterator<Item = TableId> + use<'t> {
        let innermost = (at < self.trace.len()).then(|| self.trace.step(at).frame);
        let mut passing_to: Option<FrameId> = None;
        innermost.into_iter().flat_map(move |frame| self.trace.ancestors(frame)).flat_map(move |frame| {
            if passing_to.is_some_and(|call| frame >= call) {
                return Vec::new();
            }
            let mut found: Vec<TableId> = self.loops().around(frame, at).map(TableId::Loop).collect();
            found.extend(self.of_call(frame));
            if let Some((call, _)) = self.iteration_of(frame) {
                found.push(TableId::Call(call));
                passing_to = Some(call).filter(|&call| self.trace.last_step_of(call) >= at);
            }
            found
        })
    }

    pub fn first_step(self, id: TableId) -> StepId {
        match id {
            TableId::Call(call) => self.trace.frame(call).start,
            TableId::Loop(index) => self.loops().get(index).first,
        }
    }

    /// For a lazy stage, whose block runs after its call has returned, this is the end of the last run.
    fn last_step(self, id: TableId) -> StepId {
        match id {
            TableId::Call(call) => {
                let last_run = self.runs(call).last().map_or(0, |&run| self.trace.last_step_of(run));
                self.trace.last_step_of(call).max(last_run)
            }
            TableId::Loop(index) => self.loops().get(index).last,
        }
    }

    fn calls(self) -> &'t Calls {
        self.index.calls.get_or_init(|| Calls::new(self.trace))
    }

    fn loops(self) -> &'t Loops {
        self.index.loops.get_or_init(|| Loops::new(self.trace))
    }
}
