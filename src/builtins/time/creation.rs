//! Making a Time: now, from seconds since the epoch, or from a date.

use num_rational::BigRational;

use super::calendar::Reading;
use super::moment::{Moment, Time, exact, power_of_ten};
use super::parse;
use super::zone::Zone;
use crate::builtins::kernel;
use crate::runtime::{Arity, Call, Definer, Res, Value, Vm};

/// `Time.utc` also takes what `Time#to_a` gives.
const TO_A_LENGTH: usize = 10;
const NANOSECOND_PLACES: usize = 9;

pub fn install(time: &mut Definer) {
    time.allocator(|_, class| Ok(Value::wrap(class, Time::default())))
        .class_method("now", 0.., now)
        .class_method("at", 1.., at)
        .class_method("utc gm", 0.., |vm, call| on_date(vm, call, Zone::Utc))
        .class_method("local mktime", 0.., |vm, call| Zone::local(vm).and_then(|zone| on_date(vm, call, zone)))
        .method("initialize", 0.., initialize)
        .method("initialize_copy", 1, initialize_copy);
}

fn positional<'a>(vm: &Vm, call: &Call<'a>, arity: impl Into<Arity>) -> Res<&'a [Value]> {
    let (args, arity) = (call.positional(), arity.into());
    if (arity.min..=arity.max).contains(&args.len()) { Ok(args) } else { Err(vm.arity_error(args.len(), arity)) }
}

fn present_moment(vm: &mut Vm, zone: Option<&Value>) -> Res<Moment> {
    let (zone, nanoseconds) = (Zone::given(vm, zone)?, kernel::now(vm));
    Moment::new(vm, BigRational::new(nanoseconds.into(), power_of_ten(NANOSECOND_PLACES)), zone)
}

fn now(vm: &mut Vm, call: &Call) -> Res {
    positional(vm, call, 0)?;
    let [zone] = call.options(vm, ["in"])?;
    Ok(present_moment(vm, zone.as_ref())?.into_value(call.module(vm)?))
}

fn at(vm: &mut Vm, call: &Call) -> Res {
    let (args, [zone]) = (positional(vm, call, 1..=3)?, call.options(vm, ["in"])?);
    let original = Moment::of(&args[0]).filter(|_| args.len() == 1);
    let mut instant = original.as_ref().map_or_else(|| exact(vm, &args[0]), |time| Ok(time.instant.clone()))?;
    if let Some(extra) = args.get(1) {
        instant += exact(vm, extra)? / power_of_ten(args.get(2).map_or(Ok(6), |unit| places_of(vm, unit))?);
    }
    let zone = match (original, zone.as_ref().and_then(Value::present)) {
        (Some(original), None) => original.zone.clone(),
        (_, zone) => Zone::given(vm, zone)?,
    };
    Ok(Moment::new(vm, instant, zone)?.into_value(call.module(vm)?))
}

fn places_of(vm: &mut Vm, unit: &Value) -> Res<usize> {
    match unit.as_sym().map(|unit| unit.as_str()) {
        Some("millisecond") => Ok(3),
        Some("usec" | "microsecond") => Ok(6),
        Some("nsec" | "nanosecond") => Ok(NANOSECOND_PLACES),
        _ => {
            let unit = vm.to_s(unit)?.text();
            Err(vm.argument_error(format!("unexpected unit: {unit}")))
        }
    }
}

fn on_date(vm: &mut Vm, call: &Call, zone: Zone) -> Res {
    let moment = if call.args.len() == TO_A_LENGTH {
        let fields: Vec<Value> = call.args[..6].iter().rev().cloned().collect();
        Reading::from_arguments(vm, &fields)?.in_zone(vm, zone, call.args[8].truthy())?
    } else {
        let mut reading = Reading::from_arguments(vm, positional(vm, call, 1..=8)?)?;
        if let Some(microseconds) = call.arg(6).and_then(Value::present).filter(|_| call.args.len() == 7) {
            reading.set_microseconds(vm, microseconds)?;
        }
        reading.in_zone(vm, zone, false)?
    };
    Ok(moment.into_value(call.module(vm)?))
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let (args, [keyword_zone, precision]) = (positional(vm, call, 0..=7)?, call.options(vm, ["in", "precision"])?);
    let zone = match (args.get(6).and_then(Value::present), keyword_zone.as_ref().and_then(Value::present)) {
        (Some(_), Some(_)) => {
            return Err(vm.argument_error("timezone argument given as positional and keyword arguments"));
        }
        (positional, keyword) => positional.or(keyword),
    };
    let moment = match (args, args.first().and_then(Value::as_str)) {
        ([], _) => present_moment(vm, zone)?,
        ([_], Some(text)) => {
            let places = precision.map_or(Ok(NANOSECOND_PLACES), |precision| places_kept(vm, &precision))?;
            let (reading, written) = parse::reading_and_zone(vm, &text.text(), places)?;
            let zone = written.map_or_else(|| Zone::given(vm, zone), Ok)?;
            reading.in_zone(vm, zone, false)?
        }
        _ => {
            let season =
                zone.and_then(Value::as_sym).map(|name| name.as_str()).filter(|name| ["std", "dst"].contains(name));
            let zone = Zone::given(vm, zone.filter(|_| season.is_none()))?;
            Reading::from_arguments(vm, args)?.in_zone(vm, zone, season == Some("dst"))?
        }
    };
    Time::store(vm, call, moment)
}

/// Nil or a negative precision keeps them all.
fn places_kept(vm: &mut Vm, precision: &Value) -> Res<usize> {
    Ok(usize::try_from(precision.present().map_or(Ok(-1), |places| vm.to_int(places))?).unwrap_or(usize::MAX))
}

fn initialize_copy(vm: &mut Vm, call: &Call) -> Res {
    let original = Moment::receiver(vm, &call.to(&call.args[0], call.name))?;
    let copy = Moment::new(vm, original.instant.clone(), original.zone.clone())?;
    Time::store(vm, call, copy)
}
