//! The entries of a Hash or Set, in order, under an index. Nothing here runs Ruby code or records.

use hashbrown::HashTable;

use crate::runtime::{Proc, Value};

/// Up to this many entries are searched without an index.
const SMALL: usize = 8;

#[derive(Clone)]
pub(in crate::runtime::heap) struct Entry {
    pub(super) code: u64,
    pub(in crate::runtime::heap) key: Value,
    pub(in crate::runtime::heap) value: Value,
}

#[derive(Default)]
pub(in crate::runtime::heap) struct Table {
    /// A deleted entry leaves `None`, so that positions hold still for iterators and for the recorder.
    pub(in crate::runtime::heap) entries: Vec<Option<Entry>>,
    index: HashTable<u32>,
    indexed: bool,
    pub(super) live: usize,
    /// No entry before this position is live.
    pub(super) first: usize,
    pub(in crate::runtime::heap) default: Value,
    pub(in crate::runtime::heap) default_proc: Option<Proc>,
    pub(super) by_identity: bool,
    pub(super) iterators: u32,
}

impl Table {
    #[inline]
    pub(super) fn entry(&self, position: usize) -> Option<&Entry> {
        self.entries.get(position)?.as_ref()
    }

    /// The first position with this hash code whose key `accept`s.
    #[inline]
    pub(super) fn search(&self, code: u64, mut accept: impl FnMut(usize, &Value) -> bool) -> Option<usize> {
        let mut fits = |at: usize| self.entry(at).is_some_and(|entry| entry.code == code && accept(at, &entry.key));
        if self.indexed {
            self.index.find(code, |&at| fits(at as usize)).map(|&at| at as usize)
        } else {
            (0..self.entries.len()).find(|&at| fits(at))
        }
    }

    pub(super) fn push(&mut self, entry: Entry) {
        self.entries.push(Some(entry));
        self.live += 1;
        if self.indexed {
            self.add_to_index(self.entries.len() - 1);
        } else if self.entries.len() > SMALL {
            self.reindex();
        }
    }

    /// Whether deleted entries take up most of the room.
    pub(super) fn is_sparse(&self) -> bool {
        self.entries.len() >= SMALL && self.entries.len() > self.live * 2
    }

    pub(super) fn live_entries(&self) -> Vec<Entry> {
        self.entries[self.first..].iter().flatten().cloned().collect()
    }

    /// The entries and the way of comparing keys.
    pub(super) fn copy(&self) -> Table {
        let mut copy = Table { by_identity: self.by_identity, ..Table::default() };
        if self.is_sparse() {
            copy.refill(self.live_entries());
            return copy;
        }
        let Table { indexed, live, first, .. } = *self;
        Table { entries: self.entries.clone(), index: self.index.clone(), indexed, live, first, ..copy }
    }

    pub(super) fn refill(&mut self, entries: Vec<Entry>) {
        (self.live, self.first) = (entries.len(), 0);
        self.entries = entries.into_iter().map(Some).collect();
        self.reindex();
    }

    fn add_to_index(&mut self, position: usize) {
        let code_at = |&at: &u32| self.entries[at as usize].as_ref().map_or(0, |entry| entry.code);
        self.index.insert_unique(code_at(&(position as u32)), position as u32, code_at);
    }

    fn reindex(&mut self) {
        self.indexed = self.entries.len() > SMALL;
        self.index = HashTable::with_capacity(if self.indexed { self.live } else { 0 });
        for position in 0..self.entries.len() {
            if self.indexed && self.entries[position].is_some() {
                self.add_to_index(position);
            }
        }
    }

    pub(super) fn take(&mut self, position: usize) -> Option<Entry> {
        let entry = self.entries.get_mut(position)?.take()?;
        if let Ok(found) = self.index.find_entry(entry.code, |&at| at as usize == position) {
            found.remove();
        }
        self.live -= 1;
        while self.entries.get(self.first).is_some_and(Option::is_none) {
            self.first += 1;
        }
        Some(entry)
    }
}
