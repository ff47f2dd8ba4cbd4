//! The past of an object whose items never move, such as a tally: each change adds at the end or overwrites in place.
//! Merging such changes would be wasted work, since each position can list the changes that wrote it.

use std::ops::Range;

use super::history::Runs;
use crate::trace::{Change, Run};

/// With more items than this to a change, as in text, the lists would outweigh the changes.
const ITEMS_PER_CHANGE: u64 = 4;

pub(super) struct Overwrites {
    /// For each position, where its part of `writers` begins.
    starts: Vec<u32>,
    /// Indexes of the trace's changes, by position and then in order.
    writers: Vec<u32>,
    /// The changes that made the object longer.
    appends: Vec<u32>,
}

fn positions(change: &Change) -> Range<usize> {
    change.at as usize..(change.at + change.inserted.len) as usize
}

impl Overwrites {
    /// `None` if any change moves an item.
    pub fn of(log: &[Change], initial: Run, changes: &[u32]) -> Option<Overwrites> {
        let (mut len, mut items, mut appends) = (initial.len, 0, Vec::new());
        for &index in changes {
            let change = &log[index as usize];
            if change.at == len {
                len += change.inserted.len;
                appends.push(index);
            } else if change.removed != change.inserted.len {
                return None;
            }
            items += u64::from(change.inserted.len);
        }
        if items.max(len.into()) > ITEMS_PER_CHANGE * changes.len() as u64 {
            return None;
        }
        let mut starts = vec![0; len as usize + 1];
        changes.iter().flat_map(|&index| positions(&log[index as usize])).for_each(|at| starts[at] += 1);
        for at in 1..starts.len() {
            starts[at] += starts[at - 1];
        }
        let mut writers = vec![0; items as usize];
        for &index in changes.iter().rev() {
            for at in positions(&log[index as usize]) {
                starts[at] -= 1;
                writers[starts[at] as usize] = index;
            }
        }
        Some(Overwrites { starts, writers, appends })
    }

    /// The number of items once the change with the index `last` has been made.
    pub fn len(&self, log: &[Change], initial: Run, last: u32) -> u32 {
        latest(&self.appends, last).map_or(initial.len, |index| positions(&log[index]).end as u32)
    }

    pub fn runs(&self, log: &[Change], initial: Run, last: u32, range: Range<u32>) -> Runs {
        let stored_at = |at: u32| {
            let writers = &self.writers[self.starts[at as usize] as usize..self.starts[at as usize + 1] as usize];
            latest(writers, last).map_or(initial.start + at, |index| log[index].inserted.start + (at - log[index].at))
        };
        range.map(|at| Run { start: stored_at(at), len: 1 }).collect()
    }
}

fn latest(changes: &[u32], last: u32) -> Option<usize> {
    changes[..changes.partition_point(|&index| index <= last)].last().map(|&index| index as usize)
}
