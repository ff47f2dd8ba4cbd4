//! Reading a Time's fields.

use jiff::civil::Weekday;
use num_traits::{ToPrimitive, Zero};

use super::moment::{Moment, rational};
use crate::runtime::{Call, Definer, Encoding, Hash, Res, Str, Value, Vm};
use crate::syntax::Sym;

/// What a pattern can match, in the order of `deconstruct_keys`.
const KEYS: [&str; 11] = ["year", "month", "day", "yday", "wday", "hour", "min", "sec", "subsec", "dst", "zone"];
const TO_A: [&str; 10] = ["sec", "min", "hour", "day", "month", "year", "wday", "yday", "dst", "zone"];

pub fn install(time: &mut Definer) {
    time.method("year", 0, |vm, call| read(vm, call, "year"))
        .method("month mon", 0, |vm, call| read(vm, call, "month"))
        .method("day mday", 0, |vm, call| read(vm, call, "day"))
        .method("yday", 0, |vm, call| read(vm, call, "yday"))
        .method("wday", 0, |vm, call| read(vm, call, "wday"))
        .method("hour", 0, |vm, call| read(vm, call, "hour"))
        .method("min", 0, |vm, call| read(vm, call, "min"))
        .method("sec", 0, |vm, call| read(vm, call, "sec"))
        .method("subsec", 0, |vm, call| read(vm, call, "subsec"))
        .method("dst? isdst", 0, |vm, call| read(vm, call, "dst"))
        .method("zone", 0, |vm, call| read(vm, call, "zone"))
        .method("usec tv_usec", 0, |vm, call| Ok(Moment::receiver(vm, call)?.decimals(6).into()))
        .method("nsec tv_nsec", 0, |vm, call| Ok(Moment::receiver(vm, call)?.decimals(9).into()))
        .method(
            "utc_offset gmt_offset gmtoff",
            0,
            |vm, call| Ok(i64::from(Moment::receiver(vm, call)?.offset()).into()),
        )
        .method("to_i tv_sec", 0, |vm, call| Ok(Moment::receiver(vm, call)?.seconds.into()))
        .method("to_f", 0, |vm, call| Ok(Moment::receiver(vm, call)?.instant.to_f64().into()))
        .method("to_r", 0, |vm, call| rational(vm, Moment::receiver(vm, call)?.instant.clone()))
        .method("to_a", 0, |vm, call| TO_A.iter().map(|key| read(vm, call, key)).collect::<Res<_>>().map(Value::array))
        .method("deconstruct_keys", 1, deconstruct_keys)
        .method("sunday?", 0, |vm, call| falls_on(vm, call, Weekday::Sunday))
        .method("monday?", 0, |vm, call| falls_on(vm, call, Weekday::Monday))
        .method("tuesday?", 0, |vm, call| falls_on(vm, call, Weekday::Tuesday))
        .method("wednesday?", 0, |vm, call| falls_on(vm, call, Weekday::Wednesday))
        .method("thursday?", 0, |vm, call| falls_on(vm, call, Weekday::Thursday))
        .method("friday?", 0, |vm, call| falls_on(vm, call, Weekday::Friday))
        .method("saturday?", 0, |vm, call| falls_on(vm, call, Weekday::Saturday));
}

/// `key` is one of [`KEYS`].
fn read(vm: &mut Vm, call: &Call, key: &str) -> Res {
    let moment = Moment::receiver(vm, call)?;
    let clock = moment.clock;
    Ok(match key {
        "year" => moment.year().into(),
        "month" => Value::int(clock.month().into()),
        "day" => Value::int(clock.day().into()),
        "yday" => Value::int(clock.day_of_year().into()),
        "wday" => Value::int(clock.weekday().to_sunday_zero_offset().into()),
        "hour" => Value::int(clock.hour().into()),
        "min" => Value::int(clock.minute().into()),
        "sec" => Value::int(clock.second().into()),
        "subsec" if moment.fraction().is_zero() => Value::int(0),
        "subsec" => rational(vm, moment.fraction())?,
        "dst" => moment.is_dst().into(),
        _ => moment.zone_name().map(|name| Str::new(name.into(), Encoding::UsAscii)).into(),
    })
}

fn falls_on(vm: &Vm, call: &Call, weekday: Weekday) -> Res {
    Ok((Moment::receiver(vm, call)?.clock.weekday() == weekday).into())
}

fn deconstruct_keys(vm: &mut Vm, call: &Call) -> Res {
    let keys = match (&call.args[0], call.args[0].as_array()) {
        (_, Some(keys)) => keys.iter().filter_map(|key| key.as_sym()).collect(),
        (Value::Nil(_), _) => KEYS.map(Sym::new).to_vec(),
        (other, _) => {
            return Err(vm.type_error(format!("wrong argument type {} (expected Array or nil)", vm.class_name(other))));
        }
    };
    let found = Hash::new();
    for key in keys {
        let name = if key.as_str() == "mon" { "month" } else { key.as_str() };
        if KEYS.contains(&name) {
            let value = read(vm, call, name)?;
            found.set(vm, key.into(), value)?;
        }
    }
    Ok(found.into())
}
