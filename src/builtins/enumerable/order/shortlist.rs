//! The best few of many, for `min(n)` and `max_by(n)`: candidates pile up, and a quickselect thins them out.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::quicksort::quicksort;
use super::{Keyed, compare};
use crate::runtime::{Proc, Res, Value, Vm};

/// The candidates are thinned when there are this many for each place.
const CANDIDATES_PER_PLACE: usize = 4;

pub struct Shortlist {
    places: usize,
    /// How a better key compares with a worse one.
    side: Ordering,
    comparison: Option<Proc>,
    candidates: Vec<Keyed>,
    /// The key that a new candidate must beat.
    bar: Option<Value>,
}

impl Shortlist {
    pub fn new(places: usize, side: Ordering, comparison: Option<Proc>) -> Shortlist {
        Shortlist { places, side, comparison, candidates: Vec::new(), bar: None }
    }

    /// `Less` if `left` is the better.
    fn rank(&self, vm: &mut Vm, left: &Value, right: &Value) -> Res<Ordering> {
        let order = compare(vm, self.comparison.as_ref(), left, right)?;
        Ok(if self.side == Greater { order.reverse() } else { order })
    }

    pub fn consider(&mut self, vm: &mut Vm, candidate: Keyed) -> Res<()> {
        if self.bar.as_ref().map_or(Ok(Less), |bar| self.rank(vm, &candidate.0, bar))? == Less {
            self.candidates.push(candidate);
        }
        if self.candidates.len() == self.places.saturating_mul(CANDIDATES_PER_PLACE) { self.thin(vm) } else { Ok(()) }
    }

    /// The elements, best first.
    pub fn finish(mut self, vm: &mut Vm) -> Res<Vec<Value>> {
        self.thin(vm)?;
        quicksort(&mut self.candidates, |a, b| compare(vm, self.comparison.as_ref(), &a.0, &b.0))?;
        if self.side == Greater {
            self.candidates.reverse();
        }
        Ok(self.candidates.into_iter().map(|(_, element)| element).collect())
    }

    fn thin(&mut self, vm: &mut Vm) -> Res<()> {
        let (mut start, mut end) = (0, self.candidates.len());
        while end > self.places && start < end {
            let ties = self.partition(vm, start, end)?;
            if self.places < ties.start {
                end = ties.start;
            } else if self.places > ties.end {
                start = ties.end;
            } else {
                self.bar = Some(self.candidates[ties.start].0.clone());
                break;
            }
        }
        self.candidates.truncate(self.places);
        Ok(())
    }

    /// Splits a stretch into the better, the tied and the worse around its middle. Gives where the tied are.
    fn partition(&mut self, vm: &mut Vm, start: usize, end: usize) -> Res<std::ops::Range<usize>> {
        let last = end - 1;
        self.candidates.swap(start + (last - start) / 2, last);
        let (mut better_end, mut at, mut ties_start) = (start, start, last);
        while at < ties_start {
            match self.rank(vm, &self.candidates[at].0, &self.candidates[last].0)? {
                Equal => {
                    ties_start -= 1;
                    self.candidates.swap(at, ties_start);
                }
                Less => {
                    self.candidates.swap(at, better_end);
                    (at, better_end) = (at + 1, better_end + 1);
                }
                Greater => at += 1,
            }
        }
        for (to, from) in (better_end..).zip((ties_start..end).rev()).take_while(|(to, from)| to < from) {
            self.candidates.swap(to, from);
        }
        Ok(better_end..better_end + (end - ties_start))
    }
}
