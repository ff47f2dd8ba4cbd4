//! Time zones: UTC, a fixed offset or the machine's own, and moving a Time between them.

use jiff::tz::{Offset, TimeZone};

use super::moment::{Moment, Time, exact};
use crate::runtime::{Call, Definer, Res, Value, Vm, class};
use crate::syntax::sym;

const SECONDS_PER_DAY: i32 = 86_400;

pub fn install(time: &mut Definer) {
    time.method("getutc getgm", 0, |vm, call| Ok(moved(vm, call, Zone::Utc)?.into_value(vm.class_of(call.this))))
        .method("getlocal", 0..=1, getlocal)
        .method("utc gmtime", 0, |vm, call| move_in_place(vm, call, Zone::Utc))
        .method("localtime", 0..=1, localtime)
        .method("utc? gmt?", 0, |vm, call| Ok(Moment::receiver(vm, call)?.zone.is_utc().into()));
}

#[derive(Clone, PartialEq)]
pub enum Zone {
    Utc,
    Fixed(Offset),
    Local(TimeZone),
}

/// The local zone, with the value of `ENV["TZ"]` that it was found for.
#[derive(Default)]
struct LocalZone(Option<(Option<String>, TimeZone)>);

impl Zone {
    pub fn local(vm: &mut Vm) -> Res<Zone> {
        let environment = vm.own_constant(class::OBJECT, sym!("ENV")).map(|constant| constant.value.clone());
        let setting =
            environment.map(|environment| vm.send(&environment, sym!("[]"), &[Value::str("TZ")])).transpose()?;
        let setting = setting.and_then(|setting| setting.as_str()).map(|setting| setting.text());
        let LocalZone(known) = vm.state();
        known.take_if(|(found_for, _)| *found_for != setting);
        let (_, rules) = known.get_or_insert_with(|| (setting.clone(), rules_for(setting.as_deref())));
        Ok(Zone::Local(rules.clone()))
    }

    /// From seconds, or from text such as `"+09:00"`. Nothing, or nil, means the local zone.
    pub fn given(vm: &mut Vm, given: Option<&Value>) -> Res<Zone> {
        let Some(given) = given.and_then(Value::present) else { return Zone::local(vm) };
        if let Some(text) = vm.try_to_str(given)? {
            return Zone::written(vm, &text.text());
        }
        if vm.responds_to(given, sym!("utc_to_local"))? || vm.responds_to(given, sym!("local_to_utc"))? {
            return Err(vm.unsupported("time zone objects"));
        }
        let seconds = exact(vm, given)?;
        if !seconds.is_integer() {
            return Err(vm.unsupported("a UTC offset with a fraction of a second"));
        }
        Zone::fixed(vm, seconds.to_integer().try_into().unwrap_or(SECONDS_PER_DAY))
    }

    pub fn written(vm: &Vm, text: &str) -> Res<Zone> {
        if matches!(text, "Z" | "-00:00") || text.eq_ignore_ascii_case("UTC") {
            return Ok(Zone::Utc);
        }
        let forms = r#""+HH:MM", "-HH:MM", "UTC" or "A".."I","K".."Z""#;
        let invalid = || vm.argument_error(format!("{forms} expected for utc_offset: {text}"));
        Zone::fixed(vm, offset_in(text.as_bytes()).ok_or_else(invalid)?)
    }

    fn fixed(vm: &Vm, seconds: i32) -> Res<Zone> {
        let offset = Offset::from_seconds(seconds).ok().filter(|offset| offset.seconds().abs() < SECONDS_PER_DAY);
        offset.map(Zone::Fixed).ok_or_else(|| vm.argument_error("utc_offset out of range"))
    }

    pub fn is_utc(&self) -> bool {
        matches!(self, Zone::Utc)
    }

    pub fn rules(&self) -> TimeZone {
        match self {
            Zone::Utc => TimeZone::UTC,
            Zone::Fixed(offset) => TimeZone::fixed(*offset),
            Zone::Local(rules) => rules.clone(),
        }
    }
}

fn rules_for(setting: Option<&str>) -> TimeZone {
    let rules = match setting.map(|setting| setting.trim_start_matches(':')) {
        Some(name) => TimeZone::get(name).or_else(|_| TimeZone::posix(name)),
        None => TimeZone::try_system(),
    };
    rules.unwrap_or(TimeZone::UTC)
}

/// A military letter, or a sign with hours and perhaps minutes and seconds, with or without colons.
fn offset_in(text: &[u8]) -> Option<i32> {
    let hours = |letter: u8, zero: u8| Some((i32::from(letter) - i32::from(zero)) * 3600);
    let (sign, digits) = match *text {
        [letter @ b'A'..=b'I'] => return hours(letter, b'A' - 1),
        [letter @ b'K'..=b'M'] => return hours(letter, b'A'),
        [letter @ b'N'..=b'Y'] => return hours(b'M', letter),
        [b'+', ref digits @ ..] => (1, digits),
        [b'-', ref digits @ ..] => (-1, digits),
        _ => return None,
    };
    let fields: Vec<&[u8]> =
        if digits.contains(&b':') { digits.split(|&byte| byte == b':').collect() } else { digits.chunks(2).collect() };
    let seconds = fields.iter().zip([3600, 60, 1]).map(|(field, unit)| match **field {
        [tens @ b'0'..=b'9', ones @ b'0'..=b'9'] if unit == 3600 || tens < b'6' => {
            Some(i32::from((tens - b'0') * 10 + (ones - b'0')) * unit)
        }
        _ => None,
    });
    Some(sign * seconds.sum::<Option<i32>>().filter(|_| (1..=3).contains(&fields.len()))?)
}

fn moved(vm: &Vm, call: &Call, zone: Zone) -> Res<Moment> {
    Moment::new(vm, Moment::receiver(vm, call)?.instant.clone(), zone)
}

fn getlocal(vm: &mut Vm, call: &Call) -> Res {
    let zone = Zone::given(vm, call.arg(0))?;
    Ok(moved(vm, call, zone)?.into_value(vm.class_of(call.this)))
}

fn localtime(vm: &mut Vm, call: &Call) -> Res {
    if call.args.is_empty() && matches!(Moment::receiver(vm, call)?.zone, Zone::Local(_)) {
        return Ok(call.this.clone());
    }
    let zone = Zone::given(vm, call.arg(0))?;
    move_in_place(vm, call, zone)
}

fn move_in_place(vm: &mut Vm, call: &Call, zone: Zone) -> Res {
    if Moment::receiver(vm, call)?.zone == zone {
        return Ok(call.this.clone());
    }
    let moment = moved(vm, call, zone)?;
    Time::store(vm, call, moment)
}
