//! From a year, month, day and time of day to an instant.

use std::ops::RangeInclusive;

use jiff::SignedDuration;
use jiff::civil::DateTime;
use jiff::tz::Disambiguation;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::moment::{Moment, SECONDS_PER_ERA, YEARS_PER_ERA, exact, power_of_ten, too_far};
use super::strftime::MONTHS;
use super::zone::Zone;
use crate::runtime::{Res, Value, Vm, class};
use crate::syntax::sym;

/// What a clock and a calendar show. As in Ruby, 31 February and 24:00 run over into what follows.
pub struct Reading {
    year: i64,
    month: i64,
    day: i64,
    hour: i64,
    minute: i64,
    second: BigRational,
}

impl Reading {
    /// The year and as many of the finer fields as are given, down to the second.
    pub fn from_arguments(vm: &mut Vm, args: &[Value]) -> Res<Reading> {
        let given = |index: usize| args.get(index).and_then(Value::present);
        let field = |vm: &mut Vm, index, lowest| given(index).map_or(Ok(lowest), |value| whole(vm, value));
        let year = whole(vm, args.first().unwrap_or(&Value::NIL))?;
        let month = given(1).and_then(month_named).map_or_else(|| field(vm, 1, 1), Ok)?;
        let (day, hour, minute) = (field(vm, 2, 1)?, field(vm, 3, 0)?, field(vm, 4, 0)?);
        let second = match given(5) {
            Some(second) if second.as_str().is_none() => exact(vm, second)?,
            _ => BigInt::from(field(vm, 5, 0)?).into(),
        };
        Ok(Reading { year, month, day, hour, minute, second })
    }

    /// In place of the second's own fraction.
    pub fn set_microseconds(&mut self, vm: &mut Vm, given: &Value) -> Res<()> {
        let count = if given.as_str().is_some() { BigInt::from(whole(vm, given)?).into() } else { exact(vm, given)? };
        let fraction = count / power_of_ten(6);
        if fraction.floor().to_integer() != BigInt::ZERO {
            return Err(vm.argument_error("subsecx out of range"));
        }
        self.second = self.second.floor() + fraction;
        Ok(())
    }

    pub fn add_to_second(&mut self, fraction: BigRational) {
        self.second += fraction;
    }

    /// A time of day that a zone has twice is the one in standard time, unless `dst`.
    pub fn in_zone(self, vm: &Vm, zone: Zone, dst: bool) -> Res<Moment> {
        let second = self.second.floor().to_integer().to_i64().unwrap_or(i64::MAX);
        self.check(vm, second)?;
        let eras = (self.year - self.year.clamp(-8000, 8000)) / YEARS_PER_ERA;
        let elapsed = SignedDuration::from_secs((((self.day - 1) * 24 + self.hour) * 60 + self.minute) * 60 + second);
        let choice = if dst { Disambiguation::Compatible } else { Disambiguation::Later };
        let timestamp = DateTime::new((self.year - eras * YEARS_PER_ERA) as i16, self.month as i8, 1, 0, 0, 0, 0)
            .and_then(|first| first.checked_add(elapsed))
            .and_then(|clock| zone.rules().to_ambiguous_timestamp(clock).disambiguate(choice))
            .map_err(|_| too_far(vm))?;
        Moment::new(vm, self.second.fract() + (BigInt::from(eras) * SECONDS_PER_ERA + timestamp.as_second()), zone)
    }

    /// CRuby names the field only if its value fits the bits that it is kept in.
    fn check(&self, vm: &Vm, second: i64) -> Res<()> {
        let (last_minute, last_second) = if self.hour == 24 { (0, 0) } else { (59, 60) };
        let fields: [(&str, i64, u32, RangeInclusive<i64>); 5] = [
            ("mon", self.month, 4, 1..=12),
            ("mday", self.day, 5, 1..=31),
            ("hour", self.hour, 5, 0..=24),
            ("min", self.minute, 6, 0..=last_minute),
            ("sec", second, 6, 0..=last_second),
        ];
        let unfit = fields.iter().any(|(_, value, bits, _)| value >> bits != 0);
        match fields.iter().find(|(_, value, _, valid)| !valid.contains(value)) {
            Some((name, ..)) => {
                Err(vm.argument_error(format!("{} out of range", if unfit { "argument" } else { name })))
            }
            None => Ok(()),
        }
    }
}

fn month_named(value: &Value) -> Option<i64> {
    let name = value.as_str()?.text();
    MONTHS.iter().zip(1..).find(|(month, _)| month[..3].eq_ignore_ascii_case(&name)).map(|(_, number)| number)
}

/// A field may be given as decimal text.
fn whole(vm: &mut Vm, value: &Value) -> Res<i64> {
    let integer = match value.as_str() {
        Some(_) => vm.send(&vm.module_value(class::KERNEL), sym!("Integer"), &[value.clone(), Value::int(10)])?,
        None => vm.to_integer(value)?,
    };
    Ok(integer.as_int().unwrap_or(i64::MAX))
}
