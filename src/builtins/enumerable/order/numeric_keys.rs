//! The introsort that `sort_by` uses when its keys are all Integers or all Floats.

use super::{Keyed, plain_order};
use crate::runtime::Value;

/// Up to this many are sorted by insertion, which keeps ties in order.
const SHORT: usize = 16;

#[inline(always)]
fn less(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Int(_, a), Value::Int(_, b)) => a < b,
        _ => plain_order(left, right).is_lt(),
    }
}

pub fn sort(keyed: &mut [Keyed]) {
    if !keyed.is_sorted_by(|a, b| !less(&b.0, &a.0)) {
        sort_within(keyed, keyed.len().ilog2() * 2);
    }
}

fn sort_within(keyed: &mut [Keyed], depth: u32) {
    if keyed.len() <= SHORT || depth == 0 {
        return keyed.sort_by(|a, b| plain_order(&a.0, &b.0));
    }
    let mut samples = [0, keyed.len() / 2, keyed.len() - 1].map(|at| keyed[at].0.clone());
    samples.sort_by(plain_order);
    let [_, pivot, _] = samples;
    let (mut low, mut high) = (0, keyed.len());
    while low < high {
        while less(&keyed[low].0, &pivot) {
            low += 1;
        }
        while less(&pivot, &keyed[high - 1].0) {
            high -= 1;
        }
        if low < high {
            keyed.swap(low, high - 1);
            (low, high) = (low + 1, high - 1);
        }
    }
    sort_within(&mut keyed[high..], depth - 1);
    sort_within(&mut keyed[..low], depth - 1);
}
