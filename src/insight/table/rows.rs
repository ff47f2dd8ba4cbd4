//! One table, and its rows.

use std::ops::RangeInclusive;

use super::columns::Source;
use super::{Cell, Column, Purpose, Role, TableId, Tables, added};
use crate::syntax::ast::Kind;
use crate::trace::query::Direction;
use crate::trace::{Datum, Event, Exit, FrameId, Site, StepId, Trace};

pub struct Table<'t> {
    pub id: TableId,
    /// The method's name as called, or the loop's keyword.
    pub name: &'static str,
    pub site: Site,
    pub first: StepId,
    pub last: StepId,
    pub purpose: Purpose,
    pub columns: Vec<Column>,
    pub(super) tables: Tables<'t>,
    pub(super) runs: &'t [FrameId],
    marks: Marks<'t>,
}

/// Where the rows are in a table that has no runs of a block.
#[derive(Clone, Copy)]
enum Marks<'t> {
    None,
    /// Each row is the one step at which `sum` added an element.
    Sums(&'t [StepId]),
    /// The first step of each pass, and the step after the last.
    Passes(&'t [StepId]),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub first: StepId,
    pub last: StepId,
    /// The run of the block, unless this is a loop or a `sum` without one.
    pub frame: Option<FrameId>,
    /// One for each column.
    pub cells: Vec<Cell>,
    /// An exception ended it.
    pub raised: bool,
}

impl<'t> Table<'t> {
    pub(super) fn new(tables: Tables<'t>, id: TableId) -> Table<'t> {
        let trace = tables.trace;
        let (first, last) = (tables.first_step(id), tables.last_step(id));
        let site = tables.site(id);
        let (name, purpose, runs, marks) = match id {
            TableId::Call(call) => {
                let (purpose, runs) = (tables.purpose(call), tables.runs(call));
                let marks = match purpose == Purpose::Sum && runs.is_empty() {
                    true => Marks::Sums(tables.calls().memos_of(trace, call).get(1..).unwrap_or_default()),
                    false => Marks::None,
                };
                let name = if trace.is_block(call) { "lambda" } else { trace.callee(call).name.as_str() };
                (name, purpose, runs, marks)
            }
            TableId::Loop(index) => {
                let found = tables.loops().get(index);
                let keyword = match trace.kind_at(site) {
                    Kind::While { until: true, .. } => "until",
                    Kind::While { .. } => "while",
                    _ => "for",
                };
                (keyword, Purpose::Each, &[][..], Marks::Passes(&found.bounds))
            }
        };
        let mut table = Table { id, name, site, first, last, purpose, columns: Vec::new(), tables, runs, marks };
        table.columns = match id {
            TableId::Call(call) => table.call_columns(call),
            TableId::Loop(index) => table.loop_columns(tables.loops().get(index).frame),
        };
        table
    }

    pub fn trace(&self) -> &'t Trace {
        self.tables.trace
    }

    /// The frame that a loop runs in.
    pub fn loop_frame(&self) -> Option<FrameId> {
        let TableId::Loop(index) = self.id else { return None };
        Some(self.tables.loops().get(index).frame)
    }

    pub fn is_fold(&self) -> bool {
        self.purpose.is_fold()
    }

    pub fn len(&self) -> usize {
        match self.marks {
            Marks::None => self.runs.len(),
            Marks::Sums(steps) => steps.len(),
            Marks::Passes(bounds) => bounds.len() - 1,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn steps_of(&self, row: usize) -> RangeInclusive<StepId> {
        match self.marks {
            Marks::None => self.trace().frame(self.runs[row]).start..=self.trace().last_step_of(self.runs[row]),
            Marks::Sums(steps) => steps[row]..=steps[row],
            Marks::Passes(bounds) => bounds[row]..=bounds[row + 1] - 1,
        }
    }

    /// How many rows have begun at a step.
    pub fn rows_begun(&self, at: StepId) -> usize {
        match self.marks {
            Marks::None => self.runs.partition_point(|&run| self.trace().frame(run).start <= at),
            Marks::Sums(starts) | Marks::Passes(starts) => starts[..self.len()].partition_point(|&start| start <= at),
        }
    }

    /// The row that a step belongs to. The steps between two rows belong to the earlier, as they deal with its value.
    pub fn row_at(&self, at: StepId) -> Option<usize> {
        let row = self.rows_begun(at).checked_sub(1)?;
        (at < self.last || self.steps_of(row).contains(&at)).then_some(row)
    }

    pub fn row_of_frame(&self, run: FrameId) -> Option<usize> {
        self.runs.binary_search(&run).ok()
    }

    pub fn row(&self, row: usize) -> Row {
        let (first, last) = self.steps_of(row).into_inner();
        let cells = self.columns.iter().map(|column| self.cell(row, column.source)).collect();
        Row { first, last, frame: self.runs.get(row).copied(), cells, raised: self.raised(row) }
    }

    pub fn raised(&self, row: usize) -> bool {
        let last = self.trace().step(*self.steps_of(row).end()).event;
        matches!(last, Event::Raise | Event::Return(Exit::Raise) | Event::BlockReturn(Exit::Raise))
    }

    /// What the call returned. A loop has no result worth showing, and neither has a stage that runs later.
    pub fn result(&self) -> Option<Cell> {
        let TableId::Call(call) = self.id else { return None };
        (!self.is_lazy()).then(|| Cell::outcome(self.trace(), call))
    }

    pub fn is_lazy(&self) -> bool {
        matches!(self.id, TableId::Call(call) if self.tables.is_lazy(call))
    }

    /// The memo after a row, or else the first changing variable, if that is a number.
    pub fn memo_number(&self, row: usize) -> Option<f64> {
        let number = |cell: Cell| match cell.value()?.datum {
            Datum::Int(n) => Some(n as f64),
            Datum::Float(x) => Some(x).filter(|x| x.is_finite()),
            _ => None,
        };
        if self.is_fold() {
            return number(self.memo_after(row));
        }
        number(self.cell(row, self.columns.iter().find(|column| column.role == Role::After)?.source))
    }

    pub fn memo_before(&self, row: usize) -> Cell {
        let first = *self.steps_of(row).start();
        match self.memo_argument() {
            Some(memo) => Cell::of(self.trace().operands(first).nth(memo), first),
            None => self.sum(row, first),
        }
    }

    pub fn memo_after(&self, row: usize) -> Cell {
        let last = *self.steps_of(row).end();
        let returned = self.returned(row);
        match self.purpose {
            Purpose::Sum if returned.value().is_none() => Cell::of(None, last),
            Purpose::Sum => self.sum(row + 1, last),
            Purpose::WithObject { .. } if returned.value().is_some() => Cell::of(self.memo_before(row).value(), last),
            _ => returned,
        }
    }

    /// The arguments other than the memo.
    pub fn element(&self, row: usize) -> Cell {
        self.cell(row, if self.runs.is_empty() { Source::Addend } else { Source::Arguments(0) })
    }

    /// The block's value. For a `sum` without a block, the new total.
    pub fn returned(&self, row: usize) -> Cell {
        match self.runs.get(row) {
            Some(&run) => Cell::outcome(self.trace(), run),
            None => self.sum(row + 1, *self.steps_of(row).end()),
        }
    }

    pub(super) fn memo_argument(&self) -> Option<usize> {
        match self.purpose {
            Purpose::Fold { memo } | Purpose::WithObject { memo } => Some(memo),
            _ => None,
        }
    }

    /// The steps at which a builtin fold got its first memo and, for `sum`, each later one.
    pub(super) fn memo_steps(&self) -> &'t [StepId] {
        match self.id {
            TableId::Call(call) => self.tables.calls().memos_of(self.trace(), call),
            TableId::Loop(_) => &[],
        }
    }

    /// The total after this many elements.
    fn sum(&self, added: usize, at: StepId) -> Cell {
        let step = self.memo_steps().get(added);
        Cell::of(step.map(|&step| self.trace().value(step)), step.map_or(at, |&step| step.max(at)))
    }

    fn cell(&self, row: usize, source: Source) -> Cell {
        let trace = self.trace();
        let (first, last) = self.steps_of(row).into_inner();
        match source {
            Source::MemoBefore => self.memo_before(row),
            Source::MemoAfter => self.memo_after(row),
            Source::Argument(index) => Cell::of(trace.operands(first).nth(index), first),
            Source::Arguments(from) => {
                let others =
                    trace.operands(first).enumerate().filter(|&(index, _)| Some(index) != self.memo_argument());
                Cell::of(others.filter(|&(index, _)| index >= from).map(|(_, argument)| argument), first)
            }
            Source::Addend => Cell::of(trace.operands(first).nth(1), first),
            Source::Returned => self.returned(row),
            Source::Added => Cell::words(added::describe(trace, &self.memo_before(row), &self.memo_after(row)), last),
            Source::Verdict(filter) => {
                Cell::words(self.returned(row).value().map_or("", |value| filter.verdict(value.truthy())), last)
            }
            Source::Before(variable) => {
                let before = if self.runs.is_empty() { first.saturating_sub(1) } else { first };
                Cell::of(trace.value_of(variable, before), before)
            }
            Source::After(variable) => Cell::of(trace.value_of(variable, last), last),
            Source::Target(variable) => {
                let assigned = trace.assignment_of(variable, first.saturating_sub(1), Direction::Forward);
                let at = assigned.filter(|&at| at <= last).unwrap_or(first);
                Cell::of(trace.value_of(variable, at), at)
            }
        }
    }
}
