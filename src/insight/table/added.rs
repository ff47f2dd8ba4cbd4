//! What one iteration did to a memo that is a collection or a String.

use super::Cell;
use crate::syntax::ast::Kind;
use crate::trace::query::Direction;
use crate::trace::{Change, Datum, Event, Made, ObjectId, Part, Shape, StepId, Trace, Val, notation};

/// How many additions are listed, and how much of each is shown.
const MOST_ITEMS: usize = 6;
const WIDTH: usize = 60;

/// How many of an iteration's steps are read, and how large a copied memo is compared with its original.
const REACH: u32 = 2000;

/// Such as `+ 4` or `"a" => 2`. Empty if the iteration added nothing.
pub fn describe(trace: &Trace, before: &Cell, after: &Cell) -> String {
    let Some(old) = before.value().and_then(Val::object) else { return String::new() };
    let shape = trace.object(old).shape;
    if !can_grow(shape) {
        return String::new();
    }
    let growth = Growth { trace, shape, old, first: before.at, last: after.at };
    let copy = after.value().and_then(Val::object).filter(|&new| new != old && trace.object(new).shape == shape);
    let mut items = copy.and_then(|copy| growth.by_copy(copy)).unwrap_or_else(|| growth.in_place());
    items.dedup_by(|later, earlier| later == earlier && growth.shape == Shape::Hash);
    if items.len() > MOST_ITEMS {
        items.splice(MOST_ITEMS.., ["…".into()]);
    }
    let is_list = shape != Shape::Hash && items.iter().all(|item| item.starts_with("+ ") || item == "…");
    let later = items.iter().skip(1).map(|item| item.strip_prefix("+ ").filter(|_| is_list).unwrap_or(item));
    items.iter().take(1).map(String::as_str).chain(later).collect::<Vec<_>>().join(", ")
}

pub fn can_grow(shape: Shape) -> bool {
    matches!(shape, Shape::Array | Shape::Hash | Shape::Set | Shape::String { .. })
}

struct Growth<'t> {
    trace: &'t Trace,
    shape: Shape,
    old: ObjectId,
    first: StepId,
    last: StepId,
}

impl Growth<'_> {
    fn show(&self, value: Val) -> String {
        self.trace.preview(value.datum, self.last, WIDTH)
    }

    fn entry(&self, key: Val, value: Val) -> String {
        match key.datum {
            _ if self.shape == Shape::Set => self.show(key),
            Datum::Sym(name) => format!("{} {}", notation::symbol_key(name.as_str()), self.show(value)),
            _ => format!("{} => {}", self.show(key), self.show(value)),
        }
    }

    fn in_place(&self) -> Vec<String> {
        let changes = self.trace.changes_to(self.old, self.first + 1..self.last + 1);
        let own = changes.filter(|change| change.part == Part::Body).take(MOST_ITEMS + 1);
        let own: Vec<String> = own.filter_map(|change| self.change(change)).collect();
        if own.is_empty() { self.nested() } else { own }
    }

    fn change(&self, change: &Change) -> Option<String> {
        let Change { at, removed, inserted, step, .. } = *change;
        let [was, now] = [step - 1, step].map(|at| self.trace.contents(self.old, Part::Body, at));
        let values = || self.list(self.trace.run(inserted));
        Some(match self.shape {
            Shape::String { binary } if removed == 0 => {
                let bytes = self.trace.bytes(inserted);
                format!("+ {}", notation::string(&bytes[..bytes.len().min(WIDTH * 4)], binary))
            }
            Shape::Array if removed == 0 => format!("+ {}", values()),
            Shape::Array if inserted.len == 0 => format!("- {}", self.list(was.values_from(at).take(removed as usize))),
            Shape::Array if (removed, inserted.len) == (1, 1) => format!("[{at}] = {}", values()),
            Shape::Hash | Shape::Set if matches!(inserted.len, 1 | 2) => {
                let (key, value) = (now.get(at & !1)?, now.get(at | 1)?);
                match key.datum {
                    Datum::Absent => format!("- {}", self.show(was.get(at & !1)?)),
                    _ if removed == 0 => format!("+ {}", self.entry(key, value)),
                    _ => self.entry(key, value),
                }
            }
            _ => "rewritten".into(),
        })
    }

    fn list(&self, values: impl Iterator<Item = Val>) -> String {
        let mut shown: Vec<String> = values.take(MOST_ITEMS + 1).map(|value| self.show(value)).collect();
        if shown.len() > MOST_ITEMS {
            shown[MOST_ITEMS] = "…".into();
        }
        shown.join(", ")
    }

    /// Values that were read out of the memo and then changed, as in `groups[key] << word`.
    fn nested(&self) -> Vec<String> {
        let trace = self.trace;
        let reads = (self.first..self.last.min(self.first + REACH)).filter_map(|at| {
            let mut operands = trace.operands(at);
            let is_call = trace.step(at).event == Event::Value(Made::Call);
            operands.next().filter(|receiver| is_call && receiver.object() == Some(self.old))?;
            let value = trace.value(at);
            let inner = value.object().filter(|&inner| trace.object(inner).step <= self.first)?;
            let within = |change: Option<StepId>| change.is_some_and(|step| step <= self.last);
            let changed = within(trace.change_of_object(inner, at, Direction::Forward))
                || within(trace.change_within(inner, at, Direction::Forward));
            match (operands.next(), trace.kind_at(trace.step(at).site)) {
                _ if !changed => None,
                (Some(key), _) if self.shape == Shape::Hash => Some(self.entry(key, value)),
                (Some(index), _) => Some(format!("[{}] is now {}", self.show(index), self.show(value))),
                (None, Kind::Call(call)) => Some(format!("{} is now {}", call.name, self.show(value))),
                (None, _) => None,
            }
        });
        reads.take(MOST_ITEMS + 1).collect()
    }

    /// For a new object that extends the old one, as `memo + [x]` and `memo.merge(k => v)` do.
    fn by_copy(&self, copy: ObjectId) -> Option<Vec<String>> {
        let was = self.trace.contents(self.old, Part::Body, self.first);
        let now = self.trace.contents(copy, Part::Body, self.last);
        let extra = now.len().checked_sub(was.len()).filter(|_| was.len() <= REACH)?;
        let kept_from = |start| was.values().zip(now.values_from(start)).all(|(old, new)| old.datum == new.datum);
        let added = match self.shape {
            Shape::Hash | Shape::Set => return self.new_entries(was.pairs(), now.pairs()),
            _ if extra == 0 => return None,
            Shape::String { binary } => {
                let (old, new) = (was.bytes(0..REACH), now.bytes(0..REACH * 2));
                let rest = new.strip_prefix(&old[..]).or_else(|| new.strip_suffix(&old[..]))?;
                notation::string(rest, binary)
            }
            _ if kept_from(0) => self.list(now.values_from(was.len())),
            _ if kept_from(extra) => self.list(now.values().take(extra as usize)),
            _ => return None,
        };
        Some(vec![format!("+ {added}")])
    }

    fn new_entries(
        &self,
        mut was: impl Iterator<Item = (Val, Val)>,
        now: impl Iterator<Item = (Val, Val)>,
    ) -> Option<Vec<String>> {
        let mut entries = Vec::new();
        for (key, value) in now {
            match was.next() {
                _ if entries.len() > MOST_ITEMS => break,
                None => entries.push(format!("+ {}", self.entry(key, value))),
                Some((old_key, _)) if old_key.datum != key.datum => return None,
                Some((_, old)) if old.datum != value.datum => entries.push(self.entry(key, value)),
                Some(_) => {}
            }
        }
        Some(entries)
    }
}
