//! `Range#bsearch`, over Integers of any size and over Floats.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{is_numeric, receiver};
use crate::builtins::enumerator::enumerator;
use crate::runtime::{Call, Proc, Range, Res, Value, Vm, class};
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::RANGE).method("bsearch", 0, bsearch);
}

fn bsearch(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    let floats = range.from.as_float().is_some() || range.to.as_float().is_some();
    let open_or_integer = |end: &Value| end.is_nil() || end.is_integer();
    if !(floats
        || (open_or_integer(&range.from) && open_or_integer(&range.to) && !(range.from.is_nil() && range.to.is_nil())))
    {
        return Err(vm.type_error(format!("can't do binary search for {}", vm.class_name(&range.from))));
    }
    let Some(block) = call.block else { return enumerator(vm, call, None) };
    let mut search = Search { block, floats, found: None };
    let (first, last) = if floats { float_bounds(vm, &range)? } else { search.integer_bounds(vm, &range)? };
    search.bisect(vm, first, last)?;
    Ok(search.found.unwrap_or_else(|| vm.nil_because(NilReason::NotFound, &[call.this])))
}

/// Floats are searched by their place in the order of all Floats.
fn float_bounds(vm: &mut Vm, range: &Range) -> Res<(BigInt, BigInt)> {
    let mut place = |end: &Value, missing: f64| {
        let x = end.present().map_or(Ok(missing), |end| vm.to_float(end))?;
        Ok(BigInt::from(x.abs().to_bits()) * if x < 0.0 { -1 } else { 1 })
    };
    Ok((place(&range.from, f64::NEG_INFINITY)?, place(&range.to, f64::INFINITY)? - u8::from(range.exclusive)))
}

/// Where the block says that the answer is.
#[derive(PartialEq)]
enum Direction {
    Here,
    Lower,
    Higher,
}

struct Search<'a> {
    block: &'a Proc,
    floats: bool,
    found: Option<Value>,
}

impl Search<'_> {
    fn probe(&mut self, vm: &mut Vm, place: &BigInt) -> Res<Direction> {
        let candidate = match place.to_i64().filter(|_| self.floats) {
            Some(place) => f64::from_bits(place.unsigned_abs()).copysign(place as f64).into(),
            None => Value::from(place.clone()),
        };
        let verdict = vm.yield_one(self.block, &candidate)?;
        let direction = match &verdict {
            Value::True(_) => Direction::Lower,
            Value::False(_) | Value::Nil(_) => Direction::Higher,
            number if is_numeric(vm, number) => match vm.compare(number, &Value::int(0))? {
                Ordering::Equal => Direction::Here,
                Ordering::Less => Direction::Lower,
                Ordering::Greater => Direction::Higher,
            },
            other => {
                let class = vm.class_name(other);
                return Err(vm.type_error(format!("wrong argument type {class} (must be numeric, true, false or nil)")));
            }
        };
        if direction == Direction::Here || matches!(verdict, Value::True(_)) {
            self.found = Some(candidate);
        }
        Ok(direction)
    }

    /// A missing end is found by ever longer strides from the other. An exact hit on the way gives empty bounds.
    fn integer_bounds(&mut self, vm: &mut Vm, range: &Range) -> Res<(BigInt, BigInt)> {
        let (mut anchor, mut distance, turn) = match (range.from.to_big(), range.to.to_big()) {
            (Some(first), Some(end)) => return Ok((first, end - u8::from(range.exclusive))),
            (Some(first), None) => (first, BigInt::from(1), Direction::Lower),
            (None, end) => (end.unwrap_or_default(), BigInt::from(-1), Direction::Higher),
        };
        loop {
            let place = &anchor + &distance;
            match self.probe(vm, &place)? {
                Direction::Here => return Ok((&place + 1, place)),
                Direction::Lower if turn == Direction::Lower => return Ok((anchor, place)),
                Direction::Higher if turn == Direction::Higher => {
                    return Ok((place, anchor - u8::from(range.exclusive)));
                }
                _ => (anchor, distance) = (place, distance * 2),
            }
        }
    }

    fn bisect(&mut self, vm: &mut Vm, first: BigInt, last: BigInt) -> Res<()> {
        let (mut below, mut above): (BigInt, BigInt) = (first - 1, last + 1);
        while &above - &below > BigInt::from(1) {
            let sum = &below + &above;
            // CRuby halves with C's division, which rounds towards zero, unless the ends have the same sign.
            let middle = if below.sign() == above.sign() { sum >> 1 } else { sum / 2 };
            match self.probe(vm, &middle)? {
                Direction::Here => break,
                Direction::Lower => above = middle,
                Direction::Higher => below = middle,
            }
        }
        Ok(())
    }
}
