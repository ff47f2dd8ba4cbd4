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
    let mut source = Source::of(vm, call).without_frame_for(class::HASH);
    if let Some(ends) = call.this.as_range().filter(|_| call.block.is_none() && seed.as_float().is_none())
        && let Some((first, last)) = range::big_ends(ends)
    {
        let shown = fold.is_recorded() && seed.is_integer() && &last - &first < LONGEST_RANGE_SHOWN.into();
        match range::integers(ends).filter(|_| shown) {
            Some(integers) => source = Source::Direct(Cursor::Integers(integers), None),
            None => return sum_by_formula(vm, seed, first, last),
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
    // Even with nothing to add, compensation turns a seed of -0.0 into 0.0.
    let negative_zero = matches!(total.phase, Phase::Float(_)) && total.value.same(&(-0.0).into());
    Ok(if negative_zero { 0.0.into() } else { total.value })
}

fn sum_by_formula(vm: &mut Vm, seed: Value, first: BigInt, last: BigInt) -> Res {
    if last < first {
        return Ok(seed);
    }
    let total = Value::from((&last - &first + 1_u8) * (last + first) / 2_u8);
    if seed.is_integer() {
        return add_exactly(vm, &seed, &total);
    }
    // CRuby coerces any other seed, so a Rational gives a Float.
    let coerced = vm.send(&total, sym!("coerce"), &[seed])?;
    let pair = vm.to_ary(&coerced)?;
    vm.send(&pair.get(0).into(), sym!("+"), &[pair.get(1).into()])
}

struct Total {
    value: Value,
    phase: Phase,
}

/// A sum only ever moves down this list.
enum Phase {
    /// Integers and Rationals.
    Exact,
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
            // From a Float seed, CRuby's Array adds without compensating.
            Some(_) if array => Phase::General,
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
            (Phase::Exact, Some(x)) => {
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
