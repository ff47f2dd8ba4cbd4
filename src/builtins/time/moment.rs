//! What a Time holds: an exact instant, and how a zone's clock and calendar show it.

use std::cell::RefCell;
use std::rc::Rc;

use jiff::Timestamp;
use jiff::civil::DateTime;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::zone::Zone;
use crate::runtime::{Appearance, Call, ClassId, Flow, Native, Res, Value, Vm, class};
use crate::syntax::sym;

/// The calendar repeats every era, so a date that is out of `jiff`'s reach is worked out on its twin in a nearer one.
pub const YEARS_PER_ERA: i64 = 400;
pub const SECONDS_PER_ERA: i64 = 146_097 * 86_400;
const REACH: i64 = 15 * SECONDS_PER_ERA;

pub struct Moment {
    /// Seconds since the Unix epoch. A Time keeps any fraction, however fine.
    pub instant: BigRational,
    /// The instant, rounded down.
    pub seconds: i64,
    pub zone: Zone,
    /// Its year lacks `skipped_years`.
    pub clock: DateTime,
    pub skipped_years: i64,
    timestamp: Timestamp,
}

impl Moment {
    pub fn new(vm: &Vm, instant: BigRational, zone: Zone) -> Res<Moment> {
        let seconds = instant.floor().to_integer().to_i64().ok_or_else(|| too_far(vm))?;
        let eras = (seconds - seconds.clamp(-REACH, REACH)) / SECONDS_PER_ERA;
        let timestamp = Timestamp::from_second(seconds - eras * SECONDS_PER_ERA).map_err(|_| too_far(vm))?;
        let clock = zone.rules().to_datetime(timestamp);
        Ok(Moment { instant, seconds, zone, clock, skipped_years: eras * YEARS_PER_ERA, timestamp })
    }

    pub fn of(value: &Value) -> Option<Rc<Moment>> {
        value.native::<Time>()?.0.borrow().clone()
    }

    pub fn receiver(vm: &Vm, call: &Call) -> Res<Rc<Moment>> {
        Moment::of(call.this).ok_or_else(|| call.wrong_receiver(vm))
    }

    pub fn into_value(self, class: ClassId) -> Value {
        Value::wrap(class, Time(RefCell::new(Some(Rc::new(self)))))
    }

    pub fn year(&self) -> i64 {
        i64::from(self.clock.year()) + self.skipped_years
    }

    /// Seconds east of UTC.
    pub fn offset(&self) -> i32 {
        self.zone.rules().to_offset(self.timestamp).seconds()
    }

    pub fn is_dst(&self) -> bool {
        self.zone.rules().to_offset_info(self.timestamp).dst().is_dst()
    }

    /// A zone that is only an offset has none.
    pub fn zone_name(&self) -> Option<String> {
        let named = !matches!(self.zone, Zone::Fixed(_));
        named.then(|| self.zone.rules().to_offset_info(self.timestamp).abbreviation().into())
    }

    pub fn fraction(&self) -> BigRational {
        &self.instant - self.instant.floor()
    }

    /// The first `places` decimal places of the second, as a number.
    pub fn decimals(&self, places: usize) -> BigInt {
        (self.fraction() * power_of_ten(places)).to_integer()
    }
}

pub fn too_far(vm: &Vm) -> Flow {
    vm.unsupported("a Time hundreds of billions of years away")
}

pub fn power_of_ten(exponent: usize) -> BigInt {
    num_traits::pow(BigInt::from(10), exponent)
}

/// Empty until `initialize` has run.
#[derive(Default)]
pub struct Time(RefCell<Option<Rc<Moment>>>);

impl Time {
    pub fn store(vm: &mut Vm, call: &Call, moment: Moment) -> Res {
        if call.this.is_frozen() {
            return Err(vm.frozen_error(call.this));
        }
        call.native::<Time>(vm)?.0.replace(Some(Rc::new(moment)));
        Ok(call.this.clone())
    }
}

impl Native for Time {
    fn appearance(&self) -> Appearance {
        self.0.borrow().as_ref().map_or(Appearance::Plain, |moment| Appearance::Text(super::text::inspect(moment)))
    }
}

/// A number of seconds, without rounding.
pub fn exact(vm: &mut Vm, value: &Value) -> Res<BigRational> {
    if let Some(integer) = value.to_big() {
        return Ok(integer.into());
    }
    if !vm.responds_to(value, sym!("to_int"))? {
        return Err(vm.type_error(format!("can't convert {} into an exact number", vm.class_name(value))));
    }
    let number = match vm.try_convert(value, class::RATIONAL, sym!("to_r"))? {
        Some(rational) => rational,
        None => vm.to_integer(value)?,
    };
    let mut part = |name| vm.send(&number, name, &[]).map(|part| part.to_big());
    let (numerator, denominator) = (part(sym!("numerator"))?, part(sym!("denominator"))?);
    let parts = numerator.zip(denominator.filter(|denominator| *denominator != BigInt::ZERO));
    parts.map(BigRational::from).ok_or_else(|| vm.type_error("can't convert Rational into an exact number"))
}

pub fn rational(vm: &mut Vm, number: BigRational) -> Res {
    let (numerator, denominator) = number.into_raw();
    (vm.literals.rational)(vm, numerator, denominator)
}
