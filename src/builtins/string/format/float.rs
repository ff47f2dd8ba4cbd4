//! `%f`, `%e`, `%g` and `%a`.

use num_bigint::{BigInt, BigUint, Sign};

use super::{Directive, Numeral};
use crate::builtins::numeric;
use crate::runtime::{Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::StopCause;

/// Past this many decimals every Float has only zeros.
const MAX_DECIMALS: usize = 1100;
/// The division cannot be interrupted, and past this it takes seconds.
const MAX_EXACT_DECIMALS: usize = 1_000_000;
/// Ruby works out up to this many digits in floating point.
const MAX_QUICK_DIGITS: i64 = 14;

pub(super) fn render(vm: &mut Vm, directive: &Directive, value: &Value) -> Res<Numeral> {
    let filler = directive.pads_with_zeros().then_some(b'0');
    if directive.kind == b'f' && (value.is_integer() || vm.is_a(value, class::RATIONAL)) {
        return Ok(Numeral { filler, ..exact(vm, directive, value)? });
    }
    let x = value.as_float().map_or_else(|| numeric::float_from(vm, value), Ok)?;
    let prefix = directive.sign(x.is_sign_negative() && !x.is_nan());
    if !x.is_finite() {
        return Ok(Numeral { prefix, digits: if x.is_nan() { "NaN" } else { "Inf" }.into(), ..Numeral::default() });
    }
    let precision = directive.precision.unwrap_or(6);
    let mut numeral = match directive.kind.to_ascii_lowercase() {
        b'f' => fixed(x.abs(), precision),
        b'e' => scientific(x.abs(), precision).0,
        b'g' => general(x.abs(), precision.max(1), directive.alternate),
        _ => hexadecimal(x.abs(), directive.precision),
    };
    if directive.alternate && !numeral.digits.contains('.') {
        numeral.digits.push('.');
    }
    if directive.kind.is_ascii_uppercase() {
        for part in [&mut numeral.prefix, &mut numeral.digits, &mut numeral.exponent] {
            part.make_ascii_uppercase();
        }
    }
    Ok(Numeral { prefix: prefix + &numeral.prefix, filler, ..numeral })
}

/// An Integer or a Rational loses nothing by way of a Float. Its halves round away from zero.
fn exact(vm: &mut Vm, directive: &Directive, value: &Value) -> Res<Numeral> {
    let precision = directive.precision.unwrap_or(6);
    let mut part = |name| vm.send(value, name, &[]).map(|part| part.to_big().unwrap_or(BigInt::from(1)));
    let (numerator, denominator) = (part(sym!("numerator"))?, part(sym!("denominator"))?);

    let decimals = if value.is_integer() { precision.min(1) } else { precision };
    if decimals > MAX_EXACT_DECIMALS {
        return Err(
            vm.stop(StopCause::Limit(format!("a Rational was formatted to over {MAX_EXACT_DECIMALS} decimals")))
        );
    }
    let (scaled, below) = (numerator.magnitude() * BigUint::from(10_u32).pow(decimals as u32), denominator.magnitude());
    let mut digits = ((scaled + below / 2_u32) / below).to_string();
    digits.insert_str(0, &"0".repeat((decimals + 1).saturating_sub(digits.len())));
    if decimals > 0 {
        digits.insert(digits.len() - decimals, '.');
    }
    let prefix = directive.sign(numerator.sign() == Sign::Minus);
    Ok(Numeral { prefix, digits, zeros: precision - decimals, ..Numeral::default() })
}

fn split_exponent(text: &str) -> (&str, i32) {
    text.split_once('e').map_or((text, 0), |(digits, exponent)| (digits, exponent.parse().unwrap_or(0)))
}

/// Ruby rounds to even whatever is within a rounding error of a half, so 2.675 becomes 2.68 where C gives 2.67.
/// This moves such a number to the side that it will round to. `digits` turns its exponent into how many are kept.
fn settled(x: f64, digits: impl Fn(i32) -> i64) -> f64 {
    let exponent = x.log10().floor() as i32;
    if !(-300..300).contains(&exponent) || !(1..=MAX_QUICK_DIGITS).contains(&digits(exponent)) {
        return x;
    }
    let (count, power) = (digits(exponent) as i32, 10_f64.powi(exponent.abs()));
    let scaled = if exponent < 0 { x * power } else { x / power };
    let last = (1..count).fold(scaled, |rest, _| rest.fract() * 10.0);
    let error = (2.0 * scaled + 7.0) * f64::EPSILON * 10_f64.powi(count - 1);
    if (last.fract() - 0.5).abs() > error {
        return x;
    }
    let nudge = 10_f64.powi(exponent + 1 - count) * 0.4;
    if last.trunc() % 2.0 == 0.0 { x - nudge } else { x + nudge }
}

fn fixed(x: f64, precision: usize) -> Numeral {
    let decimals = precision.min(MAX_DECIMALS);
    let x = settled(x, |exponent| i64::from(exponent) + 1 + decimals as i64);
    Numeral { digits: format!("{x:.decimals$}"), zeros: precision - decimals, ..Numeral::default() }
}

fn scientific(x: f64, precision: usize) -> (Numeral, i32) {
    let decimals = precision.min(MAX_DECIMALS);
    let text = format!("{:.decimals$e}", settled(x, |_| decimals as i64 + 1));
    let ((digits, power), zeros) = (split_exponent(&text), precision - decimals);
    (Numeral { digits: digits.into(), zeros, exponent: format!("e{power:+03}"), ..Numeral::default() }, power)
}

fn general(x: f64, precision: usize, keep_zeros: bool) -> Numeral {
    let (mut numeral, power) = scientific(x, precision - 1);
    if (-4..precision as i64).contains(&power.into()) {
        numeral = fixed(x, (precision as i64 - 1 - i64::from(power)) as usize);
    }
    if !keep_zeros && numeral.digits.contains('.') {
        numeral.digits.truncate(numeral.digits.trim_end_matches('0').trim_end_matches('.').len());
        numeral.zeros = 0;
    }
    numeral
}

fn hexadecimal(x: f64, precision: Option<usize>) -> Numeral {
    const PLACES: usize = 13;
    let ((fraction, power), places) = (libm::frexp(x), precision.map_or(PLACES, |wanted| wanted.min(PLACES)));
    let rounded = libm::ldexp(fraction, 1 + 4 * places as i32).round_ties_even() as u64;
    let carried = rounded >> (4 * places) == 2;
    let mut digits = format!("{:01$x}", if carried { rounded / 2 } else { rounded }, places + 1);
    if precision.is_none() {
        digits.truncate(digits.trim_end_matches('0').len().max(1));
    }
    if digits.len() > 1 {
        digits.insert(1, '.');
    }
    let power = if x == 0.0 { 0 } else { power - 1 + i32::from(carried) };
    let zeros = precision.map_or(0, |wanted| wanted - places);
    Numeral { prefix: "0x".into(), digits, zeros, exponent: format!("p{power:+}"), ..Numeral::default() }
}
