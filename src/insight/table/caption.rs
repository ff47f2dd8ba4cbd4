//! The words around a table: its title, and where its first memo came from.

use super::{Cell, Table, TableId};
use crate::trace::{Event, MemoSource, ObjectId, Part, Shape, Val};

const WIDTH: usize = 40;

impl Table<'_> {
    /// Such as `inject · line 4`, or `map.with_index · line 2 of shelf.rb` outside the main file.
    pub fn title(&self) -> String {
        let trace = self.trace();
        let title = format!("{} · line {}", self.full_name(), trace.line_at(self.site));
        match trace.file_of(self.site) {
            0 => title,
            _ => format!("{title} of {}", trace.node(self.site).0.source.label()),
        }
    }

    fn full_name(&self) -> String {
        match self.id {
            TableId::Call(call) => self.tables.name_of(call),
            TableId::Loop(_) => self.name.into(),
        }
    }

    /// A fold's first memo, unless that was its first element.
    pub fn seed(&self) -> Option<Cell> {
        self.first_memo().filter(|(_, source)| *source != MemoSource::FirstElement).map(|(memo, _)| memo)
    }

    /// The element that an unseeded fold took as its first memo.
    pub fn first_element(&self) -> Option<Cell> {
        self.first_memo().filter(|(_, source)| *source == MemoSource::FirstElement).map(|(memo, _)| memo)
    }

    /// A sentence on how a fold began, or on why a table has no rows.
    pub fn start_note(&self) -> Option<String> {
        let Some((memo, source)) = self.first_memo() else { return self.is_empty().then(|| self.idle_note().into()) };
        let memo = memo.text(self.trace(), WIDTH);
        let start = match source {
            MemoSource::FirstElement => format!("No seed: the first element, {memo}, is the first memo"),
            MemoSource::DefaultSeed => format!("No seed: sum starts from {memo}"),
            _ => format!("The first memo is the seed, {memo}"),
        };
        Some(if self.is_empty() { format!("{start}; there were no iterations.") } else { start + "." })
    }

    fn idle_note(&self) -> &'static str {
        match self.id {
            TableId::Loop(_) => "The body never ran.",
            _ if self.is_lazy() => "This stage is lazy, and nothing asked it for an element.",
            _ if self.is_fold() => "No seed and no elements, so there was never a memo.",
            TableId::Call(_) => "The block never ran.",
        }
    }

    fn first_memo(&self) -> Option<(Cell, MemoSource)> {
        let trace = self.trace();
        let TableId::Call(call) = self.id else { return None };
        if !self.is_fold() {
            return None;
        }
        if trace.callee(call).body.is_some() {
            let memo = self.memo_before(0);
            return Some((memo.clone(), self.source_of_own_memo(&memo)));
        }
        let &at = self.memo_steps().first()?;
        let Event::Memo(source) = trace.step(at).event else { return None };
        Some((Cell::of([trace.value(at)], at), source))
    }

    /// A fold written in Ruby began with its first element if the memo is no argument but heads the collection, and
    /// the first iteration is not about that same element.
    fn source_of_own_memo(&self, memo: &Cell) -> MemoSource {
        let trace = self.trace();
        let Some(memo) = memo.value() else { return MemoSource::Seed };
        let given = || std::iter::once(trace.value(self.first)).chain(trace.operands(self.first));
        let is_argument = trace.lineage(memo).take(64).any(|was| given().any(|given| given.handle == was.handle));
        let begins = |collection: ObjectId| {
            let mut items = trace.contents(collection, Part::Body, self.first).values().map(|item| item.datum);
            let element = self.element(0).value().map(|element| element.datum);
            match trace.object(collection).shape {
                Shape::Array => items.next() == Some(memo.datum) && items.next() == element,
                Shape::Range { .. } => items.next() == Some(memo.datum) && element != Some(memo.datum),
                _ => false,
            }
        };
        let from_collection = !is_argument && given().filter_map(Val::object).any(begins);
        if from_collection { MemoSource::FirstElement } else { MemoSource::Seed }
    }
}
