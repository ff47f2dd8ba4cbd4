//! Adding to, rounding and comparing times.

use std::hash::BuildHasher;

use num_rational::BigRational;
use num_traits::ToPrimitive;
use rustc_hash::FxBuildHasher;

use super::moment::{Moment, exact, power_of_ten};
use crate::runtime::{Call, Definer, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

/// Arithmetic on more decimal places than this takes too long to be interrupted.
const MOST_PLACES: usize = 10_000;

pub fn install(time: &mut Definer) {
    time.method("+", 1, plus)
        .method("-", 1, minus)
        .method("round", 0..=1, |vm, call| {
            round(vm, call, |scaled| (scaled + BigRational::new(1.into(), 2.into())).floor())
        })
        .method("floor", 0..=1, |vm, call| round(vm, call, |scaled| scaled.floor()))
        .method("ceil", 0..=1, |vm, call| round(vm, call, |scaled| scaled.ceil()))
        .method("<=>", 1, compare)
        .method("eql?", 1, eql)
        .method("hash", 0, |vm, call| {
            Ok(Value::int(FxBuildHasher.hash_one(&Moment::receiver(vm, call)?.instant) as i64 >> 2))
        });
}

/// Another Time in the same zone.
fn changed(vm: &Vm, call: &Call, change: impl FnOnce(&BigRational) -> BigRational) -> Res {
    let moment = Moment::receiver(vm, call)?;
    Ok(Moment::new(vm, change(&moment.instant), moment.zone.clone())?.into_value(class::TIME))
}

fn plus(vm: &mut Vm, call: &Call) -> Res {
    if Moment::of(&call.args[0]).is_some() {
        return Err(vm.type_error("time + time?"));
    }
    let seconds = exact(vm, &call.args[0])?;
    changed(vm, call, |instant| instant + seconds)
}

fn minus(vm: &mut Vm, call: &Call) -> Res {
    if let Some(other) = Moment::of(&call.args[0]) {
        return Ok((&Moment::receiver(vm, call)?.instant - &other.instant).to_f64().into());
    }
    let seconds = exact(vm, &call.args[0])?;
    changed(vm, call, |instant| instant - seconds)
}

pub fn checked_places(vm: &Vm, places: usize) -> Res<usize> {
    if places > MOST_PLACES { Err(vm.unsupported(format!("a Time to {places} decimal places"))) } else { Ok(places) }
}

fn round(vm: &mut Vm, call: &Call, to_whole: fn(BigRational) -> BigRational) -> Res {
    let places = call.arg(0).and_then(Value::present).map_or(Ok(0), |places| vm.to_int(places))?;
    let places = usize::try_from(places).map_err(|_| vm.argument_error("negative ndigits given"))?;
    let scale = power_of_ten(checked_places(vm, places)?);
    changed(vm, call, |instant| to_whole(instant * &scale) / &scale)
}

/// Anything that is not a Time is asked the other way round.
fn compare(vm: &mut Vm, call: &Call) -> Res {
    let (moment, other) = (Moment::receiver(vm, call)?, &call.args[0]);
    if let Some(other) = Moment::of(other) {
        return Ok(Value::int(moment.instant.cmp(&other.instant) as i64));
    }
    let ask = |vm: &mut Vm| vm.try_send(other, sym!("<=>"), std::slice::from_ref(call.this));
    match vm.guard_recursion(sym!("<=>"), call.this, other, ask)?.flatten().as_ref().and_then(Value::present) {
        Some(verdict) => Ok(Value::int(vm.ordering(verdict, other, call.this)?.reverse() as i64)),
        None => Ok(vm.nil_because(NilReason::Incomparable, &[])),
    }
}

fn eql(vm: &mut Vm, call: &Call) -> Res {
    let moment = Moment::receiver(vm, call)?;
    Ok(Moment::of(&call.args[0]).is_some_and(|other| other.instant == moment.instant).into())
}
