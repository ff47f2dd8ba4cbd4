//! An Integer as bits in two's complement.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::coercion::{cannot_coerce, try_coerce};
use super::tower::{Pair, allow_bits, this_integer};
use crate::runtime::{Call, Range, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

pub(super) fn install(vm: &mut Vm) {
    vm.define(class::INTEGER)
        .method("&", 1, |vm, call| bitwise(vm, call, sym!("&"), |a, b| a & b, |a, b| a & b))
        .method("|", 1, |vm, call| bitwise(vm, call, sym!("|"), |a, b| a | b, |a, b| a | b))
        .method("^", 1, |vm, call| bitwise(vm, call, sym!("^"), |a, b| a ^ b, |a, b| a ^ b))
        .method("~", 0, |vm, call| Ok((!this_integer(vm, call)?).into()))
        .method("<<", 1, |vm, call| shift(vm, call, 1))
        .method(">>", 1, |vm, call| shift(vm, call, -1))
        .method("[]", 1..=2, bits_at)
        .method("bit_length", 0, |vm, call| Ok((bit_length(this_integer(vm, call)?) as i64).into()))
        .method("size", 0, |vm, call| Ok((this_integer(vm, call)?.bits().div_ceil(8).max(8) as i64).into()))
        .method("allbits?", 1, |vm, call| masked(vm, call, |kept, mask| kept == mask))
        .method("anybits?", 1, |vm, call| masked(vm, call, |kept, _| !kept.is_zero()))
        .method("nobits?", 1, |vm, call| masked(vm, call, |kept, _| kept.is_zero()));
}

#[inline]
fn bitwise(
    vm: &mut Vm,
    call: &Call,
    operator: Sym,
    small: fn(i64, i64) -> i64,
    big: fn(BigInt, BigInt) -> BigInt,
) -> Res {
    let other = &call.args[0];
    match Pair::of(call.this, other) {
        Some(Pair::Small(a, b)) => return Ok(small(a, b).into()),
        Some(Pair::Big(a, b)) => return Ok(big(a, b).into()),
        _ => {}
    }
    let answer = match try_coerce(vm, call.this, other, false)? {
        Some((left, right)) => vm.try_send(&left, operator, &[right])?,
        None => None,
    };
    answer.ok_or_else(|| cannot_coerce(vm, call.this, other))
}

fn integer_argument(vm: &mut Vm, value: &Value) -> Res<BigInt> {
    Ok(vm.to_integer(value)?.to_big().unwrap_or_default())
}

fn shift(vm: &mut Vm, call: &Call, direction: i64) -> Res {
    if let (Some(n), Some(width @ -63..=63)) = (call.this.as_int(), call.args[0].as_int()) {
        let left = width * direction;
        if let Ok(result) = i64::try_from(if left < 0 { i128::from(n) >> -left } else { i128::from(n) << left }) {
            return Ok(result.into());
        }
    }
    let width = integer_argument(vm, &call.args[0])? * direction;
    shifted(vm, this_integer(vm, call)?, &width).map(Value::from)
}

/// To the left; a negative width goes to the right.
fn shifted(vm: &mut Vm, n: BigInt, width: &BigInt) -> Res<BigInt> {
    const CRUBY_MAX_WIDTH: u64 = 1 << 35;
    let distance = width.magnitude().to_u64().unwrap_or(u64::MAX);
    if width.is_negative() || n.is_zero() {
        return Ok(&n >> distance.min(n.bits() + 1));
    }
    if distance >= CRUBY_MAX_WIDTH {
        return Err(vm.error(class::RANGE_ERROR, "shift width too big"));
    }
    allow_bits(vm, n.bits() + distance)?;
    Ok(n << distance)
}

/// `length` bits from `start`, or all of them if that is negative.
fn field(vm: &mut Vm, n: BigInt, start: &BigInt, length: &BigInt) -> Res<BigInt> {
    let rest = shifted(vm, n, &-start)?;
    if length.is_negative() || (!rest.is_negative() && *length > rest.bits().into()) {
        return Ok(rest);
    }
    Ok(rest & (shifted(vm, BigInt::one(), length)? - 1))
}

fn bits_at(vm: &mut Vm, call: &Call) -> Res {
    let n = this_integer(vm, call)?;
    if let (Some(range), None) = (call.args[0].as_range(), call.arg(1)) {
        return bits_in(vm, n, range).map(Value::from);
    }
    let start = integer_argument(vm, &call.args[0])?;
    match call.arg(1) {
        Some(length) => integer_argument(vm, length).and_then(|length| field(vm, n, &start, &length)).map(Value::from),
        None if start.is_negative() => Ok(Value::int(0)),
        None => field(vm, n, &start, &BigInt::one()).map(Value::from),
    }
}

fn bits_in(vm: &mut Vm, n: BigInt, range: &Range) -> Res<BigInt> {
    let end = range.to.present().map(|to| integer_argument(vm, to)).transpose()?;
    let end = end.map(|end| end + i64::from(!range.exclusive));
    let Some(start) = range.from.present().map(|from| integer_argument(vm, from)).transpose()? else {
        let low = field(vm, n, &BigInt::zero(), &end.unwrap_or_default().max(BigInt::zero()))?;
        return if low.is_zero() {
            Ok(low)
        } else {
            Err(vm.argument_error("The beginless range for Integer#[] results in infinity"))
        };
    };
    let length = end.map(|end| end - &start).filter(|length| range.exclusive || !length.is_zero());
    field(vm, n, &start, &length.unwrap_or(BigInt::from(-1)))
}

fn bit_length(n: BigInt) -> u64 {
    if n.is_negative() { (!n).bits() } else { n.bits() }
}

fn masked(vm: &mut Vm, call: &Call, test: fn(&BigInt, &BigInt) -> bool) -> Res {
    let mask = integer_argument(vm, &call.args[0])?;
    Ok(test(&(this_integer(vm, call)? & &mask), &mask).into())
}
