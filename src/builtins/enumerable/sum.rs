//! `sum`: exact while it can be, compensated for floats, and by `+` for anything else.

use num_bigint::BigInt;

use super::each::{Cursor, Source, own_array};
use super::share_with_array;
use crate::builtins::range;
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::MemoSource;

/// Ruby sums a Range of Integers by formula. One that is no longer than this is walked while recording, to show it.
const LONGEST_RANGE_SHOWN: u32 = 1000;

pub fn install(vm: &mut Vm) {
    share_with_array(vm, "sum", 0..=1, sum);
}

fn sum(vm: &mut Vm, call: &Call) -> Res {
    let fold = vm.begin_fold(None);
    let mut seed = call.arg(0).cloned().unwrap_or(Value::int(0));
    let mut source = Source::of(vm, call);
    if let Some(ends) = call.this.as_range().filter(|_| call.block.is_none() && seed.is_integer())
        && let (Some(seed), Some((first, last))) = (seed.to_big(), range::big_ends(ends))
    {
        match range::integers(ends).filter(|_| fold.is_recorded() && &last - &first < LONGEST_RANGE_SHOWN.into()) {
            Some(integers) => source = Source::Direct(Cursor::Integers(integers), None),
            None => return Ok((seed + series(first, last)).into()),
        }
    }
    vm.memo(fold, if call.args.is_empty() { MemoSource::DefaultSeed } else { MemoSource::Seed }, &mut seed, None);
    let (block, total) = (call.block.cloned(), Total::new(seed, own_array(vm, call).is_some()));
    let total = source.each(vm, total, move |vm, total, item| {
        let element = item.value();
        let addend = if let Some(block) = &block { vm.yield_one(block, &element)? } else { element };
        total.add(vm, &addend)?;
        vm.memo(fold, MemoSource::Sum, &mut total.value, Some(&addend));
        Ok(())
    })?;
    Ok(total.value)
}

fn series(first: BigInt, last: BigInt) -> BigInt {
    if last < first { BigInt::ZERO } else { (&last - &first + 1) * (last + first) / 2 }
}

struct Total {
    value: Value,
    phase: Phase,
}

/// A sum only ever moves down this list.
enum Phase {
    /// Integers and Rationals.
    Exact,
    /// An Array adds its leading exact elements to each other before it adds them to a Float seed.
    FloatSeed {
        seed: f64,
        exact: Value,
    },
    Float(Compensated),
    General,
}

fn is_exact(value: &Value) -> bool {
    matches!(value.lookup_class(), class::INTEGER | class::RATIONAL)
}

#[inline]
fn add_exactly(vm: &mut Vm, left: &Value, right: &Value) -> Res {
    if let Some(total) = left.as_int().zip(right.as_int()).and_then(|(a, b)| a.checked_add(b)) {
        return Ok(total.into());
    }
    match left.to_big().zip(right.to_big()) {
        Some((a, b)) => Ok((a + b).into()),
        None => vm.send(left, sym!("+"), std::slice::from_ref(right)),
    }
}

impl Total {
    fn new(seed: Value, array: bool) -> Total {
        let phase = match seed.as_float() {
            Some(seed) if array => Phase::FloatSeed { seed, exact: Value::int(0) },
            Some(seed) => Phase::Float(Compensated::new(seed)),
            None if is_exact(&seed) => Phase::Exact,
            None => Phase::General,
        };
        Total { value: seed, phase }
    }

    #[inline]
    fn add(&mut self, vm: &mut Vm, addend: &Value) -> Res<()> {
        let (exact, float) = (is_exact(addend), addend.as_float());
        self.value = match (&mut self.phase, float) {
            (Phase::Exact, _) if exact => add_exactly(vm, &self.value, addend)?,
            (Phase::FloatSeed { seed, exact: so_far }, _) if exact => {
                *so_far = add_exactly(vm, so_far, addend)?;
                (*seed + vm.to_float(so_far)?).into()
            }
            (Phase::Exact | Phase::FloatSeed { .. }, Some(x)) => {
                let mut sum = Compensated::new(vm.to_float(&self.value)?);
                let value = sum.add(x);
                self.phase = Phase::Float(sum);
                value.into()
            }
            (Phase::Float(sum), _) if exact || float.is_some() => sum.add(vm.to_float(addend)?).into(),
            (phase, _) => {
                if let Phase::Float(sum) = std::mem::replace(phase, Phase::General) {
                    self.value = sum.rough.into();
                }
                vm.send(&self.value, sym!("+"), std::slice::from_ref(addend))?
            }
        };
        Ok(())
    }
}

/// Kahan-Babuska summation.
struct Compensated {
    rough: f64,
    error: f64,
}

impl Compensated {
    fn new(start: f64) -> Compensated {
        Compensated { rough: start, error: 0.0 }
    }

    /// Gives the sum so far.
    fn add(&mut self, x: f64) -> f64 {
        let next = self.rough + x;
        if self.rough.is_finite() && x.is_finite() {
            self.error += if self.rough.abs() >= x.abs() { (self.rough - next) + x } else { (x - next) + self.rough };
        }
        self.rough = next;
        self.rough + self.error
    }
}
