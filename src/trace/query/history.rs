//! Finding a stretch of an object's past contents in logarithmic time, without copying them.
//!
//! Every 16 splices are merged into one edit, every 16 of those into another, and so on, each when first needed. Any
//! version is then a short chain of edits away from the initial contents, and a range is followed back through them.

use std::ops::Range;
use std::sync::OnceLock;

use super::overwrites::Overwrites;
use crate::trace::{Change, Run};

pub(super) type Runs = smallvec::SmallVec<[Run; 2]>;

const FAN_BITS: u32 = 4;

/// An edit leaves everything after its last splice in place, however much that is. This stands for "to the end".
const UNBOUNDED: u64 = 1 << 62;

/// A stretch of the contents after an edit.
#[derive(Clone, Copy)]
struct Piece {
    /// Where it begins. It ends where the next piece begins.
    start: u32,
    /// Where it was before the edit or, if `stored`, where it is in the record's table.
    source: u32,
    stored: bool,
}

/// The splices of one part of one object.
pub(super) struct History {
    initial: Run,
    /// Indexes of the trace's changes.
    changes: Vec<u32>,
    /// How many of the first changes only add at the end. Those versions need no merging, and most memos have no others.
    appends: usize,
    overwrites: Option<Overwrites>,
    /// `merged[level][n]` does the work of the n-th group of 16^(level + 1) changes.
    merged: Vec<Vec<OnceLock<Box<[Piece]>>>>,
    pub has_holes: OnceLock<bool>,
}

impl History {
    pub fn new(log: &[Change], initial: Run, changes: Vec<u32>) -> History {
        let mut len = initial.len;
        let is_append = |change: &&Change| change.at == std::mem::replace(&mut len, change.at + change.inserted.len);
        let appends = changes.iter().map(|&index| &log[index as usize]).take_while(is_append).count();
        let counts = (1..8).map(|level| changes.len() >> (level * FAN_BITS)).take_while(|&count| count > 0);
        let merged = counts.map(|count| (0..count).map(|_| OnceLock::new()).collect()).collect();
        let is_long = changes.len() - appends > group_size(2);
        let overwrites = is_long.then(|| Overwrites::of(log, initial, &changes)).flatten();
        History { initial, changes, appends, overwrites, merged, has_holes: OnceLock::new() }
    }

    pub fn changes(&self) -> &[u32] {
        &self.changes
    }

    /// The number of items after the first `version` changes.
    pub fn len(&self, log: &[Change], mut version: usize) -> u32 {
        if (1..=self.appends).contains(&version) {
            let last = &log[self.changes[version - 1] as usize];
            return last.at + last.inserted.len;
        }
        if let Some(overwrites) = self.overwrites.as_ref().filter(|_| version > 0) {
            return overwrites.len(log, self.initial, self.changes[version - 1]);
        }
        let mut len = self.initial.len;
        while version > 0 {
            let level = level_ending_at(version, u32::MAX);
            let tail = self.with_edit(log, level, version, |pieces| pieces[pieces.len() - 1]);
            len = len.wrapping_add(tail.start).wrapping_sub(tail.source);
            version -= group_size(level);
        }
        len
    }

    /// Where the record keeps a range of the items after the first `version` changes.
    pub fn runs(&self, log: &[Change], version: usize, range: Range<u32>) -> Runs {
        if version <= self.appends {
            return self.appended_runs(log, version, range);
        }
        if let Some(overwrites) = &self.overwrites {
            return overwrites.runs(log, self.initial, self.changes[version - 1], range);
        }
        let mut runs = Runs::new();
        self.follow(log, 0..version, u32::MAX, range.start.into()..range.end.into(), &mut |found, stored| {
            let base = if stored { 0 } else { self.initial.start };
            runs.push(Run { start: base + found.start as u32, len: (found.end - found.start) as u32 });
        });
        runs
    }

    fn appended_runs(&self, log: &[Change], version: usize, range: Range<u32>) -> Runs {
        let changes = &self.changes[..version];
        let first = changes.partition_point(|&index| log[index as usize].at <= range.start).saturating_sub(1);
        let added = changes[first..].iter().map(|&index| (log[index as usize].at, log[index as usize].inserted));
        let overlap = |(at, run): (u32, Run)| {
            let (from, to) = (range.start.max(at), range.end.min(at + run.len));
            (from < to).then(|| Run { start: run.start + (from - at), len: to - from })
        };
        [(0, self.initial)].into_iter().chain(added).take_while(|&(at, _)| at < range.end).filter_map(overlap).collect()
    }

    /// Follows a range back through some changes, and reports in order where each stretch of it came from.
    fn follow(
        &self,
        log: &[Change],
        versions: Range<usize>,
        top_level: u32,
        range: Range<u64>,
        found: &mut impl FnMut(Range<u64>, bool),
    ) {
        if versions.is_empty() {
            return found(range, false);
        }
        let level = level_ending_at(versions.end, top_level);
        let earlier = versions.start..versions.end - group_size(level);
        self.with_edit(log, level, versions.end, |pieces| {
            let first = pieces.partition_point(|piece| u64::from(piece.start) <= range.start) - 1;
            for (at, piece) in pieces.iter().enumerate().skip(first) {
                let start = u64::from(piece.start);
                if start >= range.end {
                    break;
                }
                let end = pieces.get(at + 1).map_or(range.end, |next| range.end.min(next.start.into()));
                let source = u64::from(piece.source);
                let stretch = source + (range.start.max(start) - start)..source + (end - start);
                match (stretch.is_empty(), piece.stored) {
                    (true, _) => {}
                    (false, true) => found(stretch, true),
                    (false, false) => self.follow(log, earlier.clone(), top_level, stretch, found),
                }
            }
        });
    }

    /// Reads the edit of this level that ends with the change numbered `version`.
    fn with_edit<T>(&self, log: &[Change], level: u32, version: usize, read: impl FnOnce(&[Piece]) -> T) -> T {
        if level == 0 {
            let Change { at, removed, inserted, .. } = log[self.changes[version - 1] as usize];
            return read(&[
                Piece { start: 0, source: 0, stored: false },
                Piece { start: at, source: inserted.start, stored: true },
                Piece { start: at + inserted.len, source: at + removed, stored: false },
            ]);
        }
        let group = &self.merged[level as usize - 1][version / group_size(level) - 1];
        read(group.get_or_init(|| self.merge(log, version - group_size(level)..version, level - 1)))
    }

    fn merge(&self, log: &[Change], versions: Range<usize>, level: u32) -> Box<[Piece]> {
        let mut pieces: Vec<Piece> = Vec::new();
        let mut length = 0;
        self.follow(log, versions, level, 0..UNBOUNDED, &mut |found, stored| {
            let piece = Piece { start: length as u32, source: found.start as u32, stored };
            let joins =
                |last: &Piece| last.stored == stored && last.source + (piece.start - last.start) == piece.source;
            if !pieces.last().is_some_and(joins) {
                pieces.push(piece);
            }
            length += found.end - found.start;
        });
        pieces.into()
    }
}

fn group_size(level: u32) -> usize {
    1 << (level * FAN_BITS)
}

/// The highest level that has a group ending at this version.
fn level_ending_at(version: usize, top_level: u32) -> u32 {
    (version.trailing_zeros() / FAN_BITS).min(top_level)
}

#[cfg(test)]
mod tests {
    use rand_mt::Mt;

    use super::*;
    use crate::trace::{ObjectId, Part};

    #[test]
    fn every_version_equals_the_splices_replayed() {
        assert!(replayed(true).overwrites.is_none());
    }

    #[test]
    fn every_version_equals_the_overwrites_replayed() {
        assert!(replayed(false).overwrites.is_some());
    }

    /// Checks each version of a random history, which begins with appends.
    fn replayed(items_move: bool) -> History {
        let mut random = Mt::new(7);
        let mut below = |bound: usize| random.next_u32() % bound as u32;
        let mut versions = vec![(0..20).collect::<Vec<u32>>()];
        let mut log = Vec::new();
        for step in 0..4500 {
            let mut items = versions[versions.len() - 1].clone();
            let at = if step < 100 { items.len() as u32 } else { below(items.len() + 1) };
            let removed = below(4).min(items.len() as u32 - at);
            let inserted = Run {
                start: 20 + step * 3,
                len: if items_move || at as usize == items.len() { below(4) } else { removed },
            };
            items.splice(at as usize..(at + removed) as usize, inserted.start..inserted.start + inserted.len);
            log.push(Change { step, object: ObjectId(1), part: Part::Body, initial: false, at, removed, inserted });
            versions.push(items);
        }
        let history = History::new(&log, Run { start: 0, len: 20 }, (0..log.len() as u32).collect());
        for (version, items) in versions.iter().enumerate() {
            assert_eq!(history.len(&log, version) as usize, items.len());
            let from = below(items.len() + 1);
            let runs = history.runs(&log, version, from..items.len() as u32);
            let rebuilt: Vec<u32> = runs.iter().flat_map(|run| run.start..run.start + run.len).collect();
            assert_eq!(rebuilt, items[from as usize..], "version {version}");
        }
        history
    }
}
