//! Permutations, combinations and products, each as a sequence of index tuples in lexicographic order.

use num_bigint::BigInt;

use super::position;
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Definer, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(array: &mut Definer) {
    array
        .method("permutation", 0..=1, choose::<Permutation>)
        .method("combination", 1, choose::<Combination>)
        .method("repeated_permutation", 1, choose::<RepeatedPermutation>)
        .method("repeated_combination", 1, choose::<RepeatedCombination>)
        .method("product", 0.., product);
}

/// A way to pick `picks` of `pool` things.
trait Choice {
    /// Whether a thing may be picked twice.
    const REPEATS: bool;

    /// The first tuple. It may go on after the picks with state of its own.
    fn first(pool: usize, picks: usize) -> Vec<usize>;

    /// False after the last tuple.
    fn advance(tuple: &mut [usize], pool: usize, picks: usize) -> bool;

    fn count(vm: &mut Vm, pool: usize, picks: usize) -> Res<BigInt>;
}

struct Permutation;
struct Combination;
struct RepeatedPermutation;
struct RepeatedCombination;

impl Choice for Permutation {
    const REPEATS: bool = false;

    /// The indexes that are not picked follow, in rising order.
    fn first(pool: usize, _: usize) -> Vec<usize> {
        (0..pool).collect()
    }

    fn advance(tuple: &mut [usize], _: usize, picks: usize) -> bool {
        for place in (0..picks).rev() {
            let current = tuple[place];
            let larger = place + 1 + tuple[place + 1..].partition_point(|&unused| unused < current);
            if larger < tuple.len() {
                tuple.swap(place, larger);
                return true;
            }
            tuple[place..].rotate_left(1);
        }
        false
    }

    fn count(vm: &mut Vm, pool: usize, picks: usize) -> Res<BigInt> {
        (0..picks).try_fold(BigInt::from(1), |count, taken| vm.tick().map(|()| count * (pool - taken)))
    }
}

impl Choice for Combination {
    const REPEATS: bool = false;

    fn first(_: usize, picks: usize) -> Vec<usize> {
        (0..picks).collect()
    }

    fn advance(tuple: &mut [usize], pool: usize, picks: usize) -> bool {
        let Some(place) = (0..picks).rfind(|&place| tuple[place] < pool - picks + place) else { return false };
        let lowest = tuple[place] + 1;
        tuple[place..].iter_mut().zip(lowest..).for_each(|(slot, index)| *slot = index);
        true
    }

    fn count(vm: &mut Vm, pool: usize, picks: usize) -> Res<BigInt> {
        let picks = picks.min(pool - picks);
        (0..picks).try_fold(BigInt::from(1), |count, taken| vm.tick().map(|()| count * (pool - taken) / (taken + 1)))
    }
}

impl Choice for RepeatedPermutation {
    const REPEATS: bool = true;

    fn first(_: usize, picks: usize) -> Vec<usize> {
        vec![0; picks]
    }

    fn advance(tuple: &mut [usize], pool: usize, _: usize) -> bool {
        turn_odometer(tuple, |_| pool)
    }

    fn count(vm: &mut Vm, pool: usize, picks: usize) -> Res<BigInt> {
        (0..picks).try_fold(BigInt::from(1), |count, _| vm.tick().map(|()| count * pool))
    }
}

impl Choice for RepeatedCombination {
    const REPEATS: bool = true;

    fn first(_: usize, picks: usize) -> Vec<usize> {
        vec![0; picks]
    }

    fn advance(tuple: &mut [usize], pool: usize, _: usize) -> bool {
        let Some(place) = tuple.iter().rposition(|&index| index + 1 < pool) else { return false };
        let lowest = tuple[place] + 1;
        tuple[place..].fill(lowest);
        true
    }

    fn count(vm: &mut Vm, pool: usize, picks: usize) -> Res<BigInt> {
        Combination::count(vm, (pool + picks).saturating_sub(1), picks)
    }
}

/// Steps the last wheel, and carries. False when all have gone round.
fn turn_odometer(wheels: &mut [usize], size: impl Fn(usize) -> usize) -> bool {
    let Some(place) = (0..wheels.len()).rfind(|&place| wheels[place] + 1 < size(place)) else { return false };
    wheels[place] += 1;
    wheels[place + 1..].fill(0);
    true
}

/// How many to pick, if that can be done at all.
fn picks<C: Choice>(vm: &mut Vm, call: &Call, pool: usize) -> Res<Option<usize>> {
    let wanted = match call.arg(0) {
        Some(count) if !(count.is_nil() && call.name == sym!("permutation")) => vm.to_int(count)?,
        _ => pool as i64,
    };
    Ok(usize::try_from(wanted).ok().filter(|&picks| picks <= pool || (C::REPEATS && pool > 0)))
}

fn size<C: Choice>(vm: &mut Vm, call: &Call) -> Res {
    let pool = call.array(vm)?.len();
    picks::<C>(vm, call, pool)?.map_or(Ok(Value::int(0)), |picks| C::count(vm, pool, picks).map(Value::from))
}

fn choose<C: Choice>(vm: &mut Vm, call: &Call) -> Res {
    let (block, items) = (block_or_enumerator!(vm, call, Some(size::<C>)), call.array(vm)?.to_vec());
    if let Some(picks) = picks::<C>(vm, call, items.len())? {
        position::reserve(vm, picks)?;
        let mut tuple = C::first(items.len(), picks);
        loop {
            position::reserve(vm, picks)?;
            vm.yield_one(block, &Value::array(tuple[..picks].iter().map(|&index| items[index].clone()).collect()))?;
            if !C::advance(&mut tuple, items.len(), picks) {
                break;
            }
        }
    }
    Ok(call.this.clone())
}

fn product(vm: &mut Vm, call: &Call) -> Res {
    let factors = std::iter::once(call.this).chain(call.args).map(|factor| Ok(vm.to_ary(factor)?.to_vec()));
    let factors = factors.collect::<Res<Vec<_>>>()?;
    let Some(block) = call.block else { return all_products(vm, &factors) };
    yield_products(vm, &factors, block)?;
    Ok(call.this.clone())
}

fn products(factors: &[Vec<Value>]) -> impl Iterator<Item = Value> {
    let mut wheels = vec![0; factors.len()];
    let mut more = factors.iter().all(|factor| !factor.is_empty());
    std::iter::from_fn(move || {
        let tuple =
            more.then(|| factors.iter().zip(&wheels).map(|(factor, &index)| factor[index].clone()).collect())?;
        more = turn_odometer(&mut wheels, |place| factors[place].len());
        Some(Value::array(tuple))
    })
}

fn yield_products(vm: &mut Vm, factors: &[Vec<Value>], block: &Proc) -> Res<()> {
    products(factors).try_for_each(|tuple| vm.yield_one(block, &tuple).map(drop))
}

fn all_products(vm: &mut Vm, factors: &[Vec<Value>]) -> Res {
    let count = factors.iter().fold(1_usize, |count, factor| count.saturating_mul(factor.len()));
    if i64::try_from(count).is_err() {
        return Err(vm.error(class::RANGE_ERROR, "too big to product"));
    }
    position::reserve(vm, count.saturating_mul(factors.len() + 1))?;
    products(factors).map(|tuple| vm.tick().map(|()| tuple)).collect::<Res<_>>().map(Value::array)
}
