//! The clock that a snippet sees: the host's, plus all that it has slept. `sleep` returns at once.

use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::sym;

const NANOS_PER_SECOND: f64 = 1e9;
const REALTIME: i64 = 0;
const MONOTONIC: i64 = 1;
const PROCESS_TIME: i64 = 2;

#[derive(Default)]
struct Clock {
    slept: i128,
    /// The host's time at the first reading.
    start: Option<i128>,
}

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL).function("sleep", 0..=1, sleep);
    vm.define(vm.class_named("Process"))
        .constant("CLOCK_REALTIME", REALTIME)
        .constant("CLOCK_MONOTONIC", MONOTONIC)
        .constant("CLOCK_PROCESS_CPUTIME_ID", PROCESS_TIME)
        .function("clock_gettime", 1..=2, clock_gettime);
}

/// Nanoseconds since the Unix epoch.
pub fn now(vm: &mut Vm) -> i128 {
    vm.host().now() + vm.state::<Clock>().slept
}

fn sleep(vm: &mut Vm, call: &Call) -> Res {
    let Some(interval) = call.arg(0).and_then(Value::present) else { return Err(vm.unsupported("sleeping for ever")) };
    if !vm.is_a(interval, class::NUMERIC) {
        return Err(vm.type_error(format!("can't convert {} into time interval", vm.class_name(interval))));
    }
    let seconds = vm.to_float(interval)?;
    if seconds < 0.0 {
        return Err(vm.argument_error("time interval must not be negative"));
    }
    vm.state::<Clock>().slept += i128::from((seconds * NANOS_PER_SECOND) as i64);
    Ok(Value::int(seconds.round() as i64))
}

fn clock_gettime(vm: &mut Vm, call: &Call) -> Res {
    let (id, real) = (vm.to_int(&call.args[0])?, vm.host().now());
    let clock = vm.state::<Clock>();
    let running = (real - *clock.start.get_or_insert(real - 1)).max(0);
    let nanos = match id {
        REALTIME => real + clock.slept,
        MONOTONIC => running + clock.slept,
        PROCESS_TIME => running,
        _ => return Err(vm.unsupported(format!("clock {id}"))),
    };
    let unit = call.arg(1).and_then(Value::present).map_or(Ok(sym!("float_second")), |unit| vm.to_sym(unit))?;
    let fractional = unit.as_str().strip_prefix("float_");
    let nanos_per_unit = match fractional.unwrap_or(unit.as_str()) {
        "second" => 1_000_000_000,
        "millisecond" => 1_000_000,
        "microsecond" => 1_000,
        "nanosecond" if fractional.is_none() => 1,
        _ => return Err(vm.argument_error(format!("unexpected unit: {unit}"))),
    };
    Ok(match fractional {
        Some(_) => (nanos as f64 / nanos_per_unit as f64).into(),
        None => num_bigint::BigInt::from(nanos / nanos_per_unit).into(),
    })
}
