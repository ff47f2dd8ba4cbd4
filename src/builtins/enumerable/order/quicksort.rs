//! The general sort: a median-of-three quicksort that skips a side whose elements all equal the pivot.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use crate::runtime::Res;

/// From this length the whole is checked, once, for being in order already.
const CHECK_ORDER_FROM: usize = 63;
/// From these lengths the pivot is chosen among three, and among seven.
const THREE_SAMPLES_FROM: usize = 60;
const SEVEN_SAMPLES_FROM: usize = 200;

/// The first and last index of a stretch that is yet to be sorted.
type Region = (usize, usize);

/// The side that takes the elements equal to the pivot.
#[derive(Clone, Copy, PartialEq)]
enum Ties {
    Left,
    Right,
}

struct Sorter<'a, T, F> {
    items: &'a mut [T],
    compare: F,
    may_check_order: bool,
}

pub fn quicksort<T>(items: &mut [T], compare: impl FnMut(&T, &T) -> Res<Ordering>) -> Res<()> {
    let mut pending: Vec<Region> = vec![(0, items.len().saturating_sub(1))];
    let mut sorter = Sorter { may_check_order: items.len() >= CHECK_ORDER_FROM, items, compare };
    while let Some((first, last)) = pending.pop() {
        if last == first + 1 && sorter.order(first, last)? == Greater {
            sorter.items.swap(first, last);
        } else if last > first + 1 {
            let pivot = sorter.choose_pivot((first, last))?;
            if let Some(ties) = sorter.arrange((first, last), pivot)? {
                pending.extend(sorter.partition((first, last), pivot, ties)?.into_iter().flatten());
            }
        }
    }
    Ok(())
}

impl<T, F: FnMut(&T, &T) -> Res<Ordering>> Sorter<'_, T, F> {
    #[inline]
    fn order(&mut self, left: usize, right: usize) -> Res<Ordering> {
        (self.compare)(&self.items[left], &self.items[right])
    }

    fn median(&mut self, a: usize, b: usize, c: usize) -> Res<usize> {
        let direction = if self.order(a, b)? == Less { Less } else { Greater };
        Ok(match () {
            () if self.order(b, c)? == direction => b,
            () if (self.order(a, c)? == Less) == (direction == Less) => c,
            () => a,
        })
    }

    fn choose_pivot(&mut self, (first, last): Region) -> Res<usize> {
        let length = last - first + 1;
        let (middle, quarter, eighth) = (first + length / 2, length / 4, length / 8);
        let (low, high) = match length {
            ..THREE_SAMPLES_FROM => return Ok(middle),
            THREE_SAMPLES_FROM..SEVEN_SAMPLES_FROM => (first + quarter, middle + quarter),
            _ => (
                self.median(first + eighth, first + 2 * eighth, first + 3 * eighth)?,
                self.median(middle + eighth, middle + 2 * eighth, middle + 3 * eighth)?,
            ),
        };
        self.median(low, middle, high)
    }

    /// Whether no neighbours are in the `wrong` order. Only the first region that looks ordered is checked.
    fn is_monotonic(&mut self, (first, last): Region, wrong: Ordering) -> Res<bool> {
        if !std::mem::take(&mut self.may_check_order) {
            return Ok(false);
        }
        for at in first..last {
            if self.order(at, at + 1)? == wrong {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Puts the two ends and the pivot in order. `None` if the region turns out to be sorted.
    fn arrange(&mut self, region: Region, pivot: usize) -> Res<Option<Ties>> {
        let (first, last) = region;
        let (swaps, ties): (&[_], _) = match (self.order(first, pivot)?, self.order(pivot, last)?) {
            (Less, Less) if self.is_monotonic(region, Greater)? => return Ok(None),
            (Greater, Greater) if self.is_monotonic(region, Less)? => {
                self.items[first..=last].reverse();
                return Ok(None);
            }
            (Equal, Equal) => return self.arrange_equal_ends(region, pivot),
            (Less | Equal, Less) => (&[], Ties::Left),
            (Less, Equal) => (&[], Ties::Right),
            (Less, Greater) if self.order(first, last)? != Greater => (&[(pivot, last)], Ties::Left),
            (Less, Greater) => (&[(pivot, last), (first, pivot)], Ties::Left),
            (Greater, Less) if self.order(first, last)? != Greater => (&[(first, pivot)], Ties::Right),
            (Greater, Less) => (&[(first, pivot), (pivot, last)], Ties::Left),
            (Greater, Greater | Equal) => (&[(first, last)], Ties::Left),
            (Equal, Greater) => (&[(first, last)], Ties::Right),
        };
        swaps.iter().for_each(|&(a, b)| self.items.swap(a, b));
        Ok(Some(ties))
    }

    /// Both ends equal the pivot, so the first element that does not is moved to an end.
    fn arrange_equal_ends(&mut self, (first, last): Region, pivot: usize) -> Res<Option<Ties>> {
        for at in (first + 1..last).filter(|&at| at != pivot) {
            let (end, ties) = match self.order(at, pivot)? {
                Greater => (last, Ties::Left),
                Less => (first, Ties::Right),
                Equal => continue,
            };
            self.items.swap(at, end);
            return Ok(Some(ties));
        }
        Ok(None)
    }

    /// Gives the sides that still need sorting, the one to do first last. `near` scans in from the side that takes
    /// the ties, and `far` from the other.
    fn partition(&mut self, (first, last): Region, mut pivot: usize, ties: Ties) -> Res<[Option<Region>; 2]> {
        let (mut near, mut far, inward, beyond) =
            if ties == Ties::Left { (first, last, 1, Greater) } else { (last, first, -1, Less) };
        let (mut near_differs, mut far_differs) = (false, false);
        'scan: loop {
            near = near.wrapping_add_signed(inward);
            if near == far {
                break;
            }
            let order = if near == pivot { Equal } else { self.order(near, pivot)? };
            if order != beyond {
                near_differs |= order != Equal;
                continue;
            }
            far_differs = true;
            loop {
                far = far.wrapping_add_signed(-inward);
                if far == near {
                    break 'scan;
                } else if far == pivot {
                    pivot = near;
                    break;
                }
                let order = self.order(far, pivot)?;
                if order != beyond {
                    near_differs |= order != Equal;
                    break;
                }
            }
            self.items.swap(near, far);
        }
        let home = near.wrapping_add_signed(-inward);
        self.items.swap(pivot, home);
        let (left_differs, right_differs) =
            if ties == Ties::Left { (near_differs, far_differs) } else { (far_differs, near_differs) };
        let left = left_differs.then_some((first, home.saturating_sub(1)));
        let right = right_differs.then_some((home + 1, last));
        Ok(if home - first < last - home { [right, left] } else { [left, right] })
    }
}
