//! The Math module.

use std::f64::consts::{E, LN_2, PI};
use std::ops::RangeBounds;

use num_traits::{Signed, ToPrimitive};

use super::integer::domain_error;
use crate::runtime::{Call, Res, Value, Vm, class};

pub(super) fn install(vm: &mut Vm) {
    vm.define_module("Math")
        .constant("PI", PI)
        .constant("E", E)
        .function("sqrt", 1, |vm, call| unary(vm, call, 0.0.., |x| (x + 0.0).sqrt()))
        .function("cbrt", 1, |vm, call| unary(vm, call, .., f64::cbrt))
        .function("sin", 1, |vm, call| unary(vm, call, .., f64::sin))
        .function("cos", 1, |vm, call| unary(vm, call, .., f64::cos))
        .function("tan", 1, |vm, call| unary(vm, call, .., f64::tan))
        .function("asin", 1, |vm, call| unary(vm, call, -1.0..=1.0, f64::asin))
        .function("acos", 1, |vm, call| unary(vm, call, -1.0..=1.0, f64::acos))
        .function("atan", 1, |vm, call| unary(vm, call, .., f64::atan))
        .function("sinh", 1, |vm, call| unary(vm, call, .., f64::sinh))
        .function("cosh", 1, |vm, call| unary(vm, call, .., f64::cosh))
        .function("tanh", 1, |vm, call| unary(vm, call, .., f64::tanh))
        .function("asinh", 1, |vm, call| unary(vm, call, .., libm::asinh))
        .function("acosh", 1, |vm, call| unary(vm, call, 1.0.., libm::acosh))
        .function("atanh", 1, |vm, call| unary(vm, call, -1.0..=1.0, libm::atanh))
        .function("exp", 1, |vm, call| unary(vm, call, .., f64::exp))
        .function("expm1", 1, |vm, call| unary(vm, call, .., f64::exp_m1))
        .function("log1p", 1, |vm, call| unary(vm, call, -1.0.., f64::ln_1p))
        .function("erf", 1, |vm, call| unary(vm, call, .., libm::erf))
        .function("erfc", 1, |vm, call| unary(vm, call, .., libm::erfc))
        .function("log", 1..=2, log)
        .function("log2", 1, |vm, call| logarithm(vm, call, 0, f64::log2, 1.0).map(Value::from))
        .function("log10", 1, |vm, call| logarithm(vm, call, 0, f64::log10, 2_f64.log10()).map(Value::from))
        .function("atan2", 2, |vm, call| Ok(number(vm, call, 0)?.atan2(number(vm, call, 1)?).into()))
        .function("hypot", 2, |vm, call| Ok(number(vm, call, 0)?.hypot(number(vm, call, 1)?).into()))
        .function("ldexp", 2, ldexp)
        .function("frexp", 1, |vm, call| number(vm, call, 0).map(libm::frexp).map(with_integer))
        .function("lgamma", 1, |vm, call| within(vm, call, 0, f64::MIN..).map(libm::lgamma_r).map(with_integer))
        .function("gamma", 1, gamma);
    vm.define_class("Math::DomainError", class::ARGUMENT_ERROR);
}

fn with_integer((x, n): (f64, i32)) -> Value {
    Value::pair(x.into(), i64::from(n).into())
}

fn number(vm: &mut Vm, call: &Call, index: usize) -> Res<f64> {
    let value = &call.args[index];
    if value.as_float().is_none() && !vm.is_a(value, class::NUMERIC) {
        return Err(vm.type_error(format!("can't convert {} into Float", vm.describe_class(value))));
    }
    vm.to_float(value)
}

fn out_of_domain<T>(vm: &Vm, call: &Call) -> Res<T> {
    Err(domain_error(vm, format!("Numerical argument is out of domain - {}", call.name)))
}

fn within(vm: &mut Vm, call: &Call, index: usize, domain: impl RangeBounds<f64>) -> Res<f64> {
    let x = number(vm, call, index)?;
    if domain.contains(&x) || x.is_nan() { Ok(x) } else { out_of_domain(vm, call) }
}

fn unary(vm: &mut Vm, call: &Call, domain: impl RangeBounds<f64>, function: fn(f64) -> f64) -> Res {
    within(vm, call, 0, domain).map(|x| function(x).into())
}

/// An Integer too large for a Float is scaled down first; each bit that it loses adds `of_two`.
fn logarithm(vm: &mut Vm, call: &Call, index: usize, function: fn(f64) -> f64, of_two: f64) -> Res<f64> {
    match call.args[index].as_big().filter(|n| n.is_positive() && n.bits() >= f64::MAX_EXP as u64 - 1) {
        Some(n) => {
            let lost = n.bits() - u64::from(f64::MANTISSA_DIGITS);
            Ok(function((n >> lost).to_f64().unwrap_or(f64::MAX)) + lost as f64 * of_two)
        }
        None => within(vm, call, index, 0.0..).map(function),
    }
}

fn log(vm: &mut Vm, call: &Call) -> Res {
    let natural = logarithm(vm, call, 0, f64::ln, LN_2)?;
    Ok(Value::from(if call.args.len() == 2 { natural / logarithm(vm, call, 1, f64::ln, LN_2)? } else { natural }))
}

fn ldexp(vm: &mut Vm, call: &Call) -> Res {
    let (x, exponent) = (number(vm, call, 0)?, vm.to_int(&call.args[1])?);
    Ok(libm::ldexp(x, exponent.clamp(i32::MIN.into(), i32::MAX.into()) as i32).into())
}

fn gamma(vm: &mut Vm, call: &Call) -> Res {
    /// The last whose factorial a Float holds exactly.
    const EXACT_UP_TO: f64 = 23.0;
    match number(vm, call, 0)? {
        x if x < 0.0 && x == x.floor() => out_of_domain(vm, call),
        x if x == x.floor() && (1.0..=EXACT_UP_TO).contains(&x) => {
            Ok((1..x as u32).map(f64::from).product::<f64>().into())
        }
        x => Ok(libm::tgamma(x).into()),
    }
}
