//! What an object held at a step, and when it changed.

use std::ops::Range;
use std::sync::{Arc, PoisonError};

use super::Direction;
use super::history::{History, Runs};
use crate::syntax::Sym;
use crate::trace::{Change, Datum, ObjectId, Part, Run, Shape, StepId, Trace, Val};

/// Items are fetched in batches of this many, so that reading the first few costs the same for any object.
const BATCH: u32 = 64;

/// The indexes of the trace's changes, grouped by object.
pub(super) struct ChangesByObject {
    starts: Vec<u32>,
    changes: Vec<u32>,
}

impl ChangesByObject {
    fn new(trace: &Trace) -> ChangesByObject {
        let last = trace.changes.iter().map(|change| change.object.0).max().unwrap_or(0);
        let mut starts = vec![0; last as usize + 2];
        for change in &trace.changes {
            starts[change.object.0 as usize] += 1;
        }
        for at in 1..starts.len() {
            starts[at] += starts[at - 1];
        }
        let mut changes = vec![0; trace.changes.len()];
        for (index, change) in trace.changes.iter().enumerate().rev() {
            let start = &mut starts[change.object.0 as usize];
            *start -= 1;
            changes[*start as usize] = index as u32;
        }
        ChangesByObject { starts, changes }
    }

    fn of(&self, object: ObjectId) -> &[u32] {
        match self.starts.get(object.0 as usize..) {
            Some(&[start, end, ..]) => &self.changes[start as usize..end as usize],
            _ => &[],
        }
    }
}

/// One part of an object as it was at some step. [`Shape`] says whether it holds values or bytes.
#[derive(Clone)]
pub struct Contents<'t> {
    trace: &'t Trace,
    initial: Run,
    /// `None` for a small object that has not changed yet.
    history: Option<Arc<History>>,
    version: usize,
    len: u32,
}

impl<'t> Contents<'t> {
    pub fn len(&self) -> u32 {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn get(&self, index: u32) -> Option<Val> {
        self.runs(index..index.saturating_add(1)).first().and_then(|&run| self.trace.run(run).next())
    }

    pub fn values(&self) -> impl Iterator<Item = Val> + use<'t> {
        self.values_from(0)
    }

    pub fn values_from(&self, first: u32) -> impl Iterator<Item = Val> + use<'t> {
        let (trace, contents) = (self.trace, self.clone());
        let batches = (first..self.len).step_by(BATCH as usize);
        batches.flat_map(move |start| contents.runs(start..start + BATCH)).flat_map(|run| trace.run(run))
    }

    /// Keys or names with their values, without the deleted ones.
    pub fn pairs(&self) -> impl Iterator<Item = (Val, Val)> + use<'t> {
        self.pairs_from(0)
    }

    pub fn pairs_from(&self, first: u32) -> impl Iterator<Item = (Val, Val)> + use<'t> {
        let (jumped, skipped) = if first == 0 || self.has_holes() { (0, first) } else { (first, 0) };
        let mut values = self.values_from(jumped.saturating_mul(2));
        let pairs = std::iter::from_fn(move || Some((values.next()?, values.next()?)));
        pairs.filter(|(key, _)| key.datum != Datum::Absent).skip(skipped as usize)
    }

    pub fn pair_count(&self) -> u32 {
        if self.has_holes() { self.pairs().count() as u32 } else { self.len / 2 }
    }

    pub fn bytes(&self, range: Range<u32>) -> Vec<u8> {
        self.runs(range).into_iter().flat_map(|run| self.trace.bytes(run)).copied().collect()
    }

    fn runs(&self, range: Range<u32>) -> Runs {
        let range = range.start..range.end.min(self.len);
        match &self.history {
            _ if range.is_empty() => Runs::new(),
            Some(history) => history.runs(&self.trace.changes, self.version, range),
            None => Runs::from_elem(Run { start: self.initial.start + range.start, len: range.len() as u32 }, 1),
        }
    }

    /// Whether this version, or any other, has a deleted entry.
    fn has_holes(&self) -> bool {
        let has_hole = |run| self.trace.run(run).step_by(2).any(|key: Val| key.datum == Datum::Absent);
        let Some(history) = &self.history else { return has_hole(self.initial) };
        *history.has_holes.get_or_init(|| {
            let inserted = history.changes().iter().map(|&index| self.trace.changes[index as usize].inserted);
            has_hole(self.initial) || inserted.filter(|run| run.len > 1).any(has_hole)
        })
    }
}

impl Trace {
    pub fn contents(&self, object: ObjectId, part: Part, at: StepId) -> Contents<'_> {
        let initial = if part == Part::Body { self.object(object).initial } else { Run::default() };
        let at = at.max(self.object(object).step);
        if initial.len < BATCH * BATCH
            && self.log_of(object).first().is_none_or(|&first| self.changes[first as usize].step > at)
        {
            return Contents { trace: self, initial, history: None, version: 0, len: initial.len };
        }
        let history = self.history(object, part, initial);
        let version = history.changes().partition_point(|&index| self.changes[index as usize].step <= at);
        Contents { trace: self, initial, len: history.len(&self.changes, version), history: Some(history), version }
    }

    pub fn shape_of(&self, datum: Datum) -> Option<Shape> {
        match datum {
            Datum::Object(id) => Some(self.object(id).shape),
            _ => None,
        }
    }

    /// An object's instance variables, in the order first set. Hidden ones, without an `@`, are left out.
    pub fn ivars(&self, object: ObjectId, at: StepId) -> impl Iterator<Item = (Sym, Val)> {
        self.contents(object, Part::Ivars, at).pairs().filter_map(|(name, value)| match name.datum {
            Datum::Sym(name) if name.as_str().starts_with('@') && value.datum != Datum::Absent => Some((name, value)),
            _ => None,
        })
    }

    /// What the program did to an object in these steps.
    pub fn changes_to(&self, object: ObjectId, steps: Range<StepId>) -> impl DoubleEndedIterator<Item = &Change> {
        let log = self.log_of(object);
        let position = |step| log.partition_point(|&index| self.changes[index as usize].step < step);
        let within = &log[position(steps.start)..position(steps.end.max(steps.start))];
        within.iter().map(|&index| &self.changes[index as usize]).filter(|change| !change.initial)
    }

    /// The nearest step that changed the object itself; see [`Trace::change_within`] for what it holds.
    pub fn change_of_object(&self, object: ObjectId, from: StepId, direction: Direction) -> Option<StepId> {
        let change = match direction {
            Direction::Forward => self.changes_to(object, from + 1..self.len()).next(),
            Direction::Backward => self.changes_to(object, 0..from).next_back(),
        };
        change.map(|change| change.step)
    }

    fn log_of(&self, object: ObjectId) -> &[u32] {
        self.index.changes.get_or_init(|| ChangesByObject::new(self)).of(object)
    }

    /// Only a large history is worth keeping.
    fn history(&self, object: ObjectId, part: Part, initial: Run) -> Arc<History> {
        let log = self.log_of(object);
        let build = || {
            let of_part = log.iter().copied().filter(|&index| self.changes[index as usize].part == part);
            Arc::new(History::new(&self.changes, initial, of_part.collect()))
        };
        if log.len() < BATCH as usize && initial.len < BATCH * BATCH {
            return build();
        }
        let mut kept = self.index.histories.lock().unwrap_or_else(PoisonError::into_inner);
        kept.entry((object, part)).or_insert_with(build).clone()
    }
}
