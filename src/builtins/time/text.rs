//! A Time as text.

use super::arithmetic::checked_places;
use super::moment::{Moment, power_of_ten};
use super::strftime::{Fault, strftime};
use crate::runtime::{Call, Definer, Encoding, Res, Str, Value, Vm};

pub fn install(time: &mut Definer) {
    time.method("strftime", 1, format)
        .method("inspect", 0, |vm, call| Ok(ascii(inspect(&*Moment::receiver(vm, call)?))))
        .method("to_s", 0, to_s)
        .method("ctime asctime", 0, |vm, call| Ok(ascii(show(&*Moment::receiver(vm, call)?, "%c"))))
        .method("iso8601 xmlschema", 0..=1, iso8601);
}

fn ascii(text: String) -> Value {
    Str::new(text.into(), Encoding::UsAscii).into()
}

/// For a format that is known to be sound.
fn show(moment: &Moment, format: &str) -> String {
    strftime(moment, format.as_bytes()).ok().and_then(|text| String::from_utf8(text).ok()).unwrap_or_default()
}

fn format(vm: &mut Vm, call: &Call) -> Res {
    let (moment, format) = (Moment::receiver(vm, call)?, vm.to_str(&call.args[0])?);
    match strftime(&moment, &format.to_vec()) {
        Ok(text) => Ok(Str::new(text, format.encoding()).into()),
        Err(Fault::Unfinished) => Err(vm.argument_error(format!("invalid format: {}", format.text()))),
        Err(Fault::TooWide) => Err(vm.unsupported("so wide a field in strftime")),
    }
}

fn to_s(vm: &mut Vm, call: &Call) -> Res {
    let moment = Moment::receiver(vm, call)?;
    Ok(ascii(show(&moment, if moment.zone.is_utc() { "%F %T UTC" } else { "%F %T %z" })))
}

/// A fraction of a second that nine places cannot hold is shown as a ratio.
pub fn inspect(moment: &Moment) -> String {
    let fraction = match moment.fraction() {
        fraction if fraction.is_integer() => String::new(),
        fraction if (&fraction * power_of_ten(9)).is_integer() => show(moment, ".%N").trim_end_matches('0').into(),
        fraction => format!(" {fraction}"),
    };
    let zone = match moment.offset() % 60 {
        _ if moment.zone.is_utc() => "UTC".into(),
        0 => show(moment, "%z"),
        _ => show(moment, "%::z").replace(':', ""),
    };
    format!("{}{fraction} {zone}", show(moment, "%F %T"))
}

fn iso8601(vm: &mut Vm, call: &Call) -> Res {
    let (moment, places) = (Moment::receiver(vm, call)?, call.arg(0).map_or(Ok(0), |places| vm.to_int(places))?);
    let fraction = if places > 0 { format!(".%{}N", checked_places(vm, places as usize)?) } else { String::new() };
    Ok(show(&moment, &format!("%FT%T{fraction}{}", if moment.zone.is_utc() { "Z" } else { "%:z" })).into())
}
