//! Arithmetic on Complex numbers, through the operators of their parts.

use num_integer::Integer;

use super::coercion::{apply, cannot_coerce, coerced};
use super::complex::{Complex, complex, floats, is_real, polar};
use super::tower::{Rational, approximate};
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::NilReason;

pub(super) fn install(vm: &mut Vm) {
    vm.define(class::COMPLEX)
        .method("+", 1, |vm, call| partwise(vm, call, sym!("+")))
        .method("-", 1, |vm, call| partwise(vm, call, sym!("-")))
        .method("*", 1, multiply)
        .method("/ quo", 1, |vm, call| divide(vm, call, sym!("quo")))
        .method("fdiv", 1, |vm, call| divide(vm, call, sym!("fdiv")))
        .method("** pow", 1, power)
        .method("-@", 0, |vm, call| {
            call.native(vm).and_then(|Complex(a, b)| Ok(complex(negated(vm, a)?, negated(vm, b)?)))
        })
        .method("conjugate conj", 0, |vm, call| {
            call.native(vm).and_then(|Complex(a, b)| Ok(complex(a.clone(), negated(vm, b)?)))
        })
        .method("abs2", 0, |vm, call| call.native(vm).and_then(|Complex(a, b)| products(vm, [a, a], sym!("+"), [b, b])))
        .method("==", 1, equal)
        .method("<=>", 1, compare)
        .method("coerce", 1, coerce)
        .method("denominator", 0, denominator)
        .method("numerator", 0, numerator);
}

fn negated(vm: &mut Vm, value: &Value) -> Res {
    vm.send(value, sym!("-@"), &[])
}

/// `a * b operator c * d`
fn products(vm: &mut Vm, [a, b]: [&Value; 2], operator: Sym, [c, d]: [&Value; 2]) -> Res {
    let (left, right) = (apply(vm, a, sym!("*"), b)?, apply(vm, c, sym!("*"), d)?);
    apply(vm, &left, operator, &right)
}

fn partwise(vm: &mut Vm, call: &Call, operator: Sym) -> Res {
    let (Complex(a, b), other) = (call.native(vm)?, &call.args[0]);
    match other.native() {
        Some(Complex(c, d)) => Ok(complex(apply(vm, a, operator, c)?, apply(vm, b, operator, d)?)),
        None if is_real(vm, other)? => Ok(complex(apply(vm, a, operator, other)?, b.clone())),
        None => coerced(vm, call, operator),
    }
}

fn multiply(vm: &mut Vm, call: &Call) -> Res {
    let (Complex(a, b), other) = (call.native(vm)?, &call.args[0]);
    match other.native() {
        Some(Complex(c, d)) => {
            Ok(complex(products(vm, [a, c], sym!("-"), [b, d])?, products(vm, [a, d], sym!("+"), [b, c])?))
        }
        None if is_real(vm, other)? => Ok(complex(apply(vm, a, sym!("*"), other)?, apply(vm, b, sym!("*"), other)?)),
        None => coerced(vm, call, sym!("*")),
    }
}

/// A whole Rational becomes an Integer.
fn simplified(value: Value) -> Value {
    let whole = value.native::<Rational>().filter(|ratio| ratio.0.is_integer());
    whole.map(|ratio| ratio.0.to_integer().into()).unwrap_or(value)
}

/// Scales by the ratio of the divisor's parts, as CRuby does, which keeps Floats from overflowing.
fn divide(vm: &mut Vm, call: &Call, quotient: Sym) -> Res {
    let (Complex(a, b), other, one) = (call.native(vm)?, &call.args[0], &Value::int(1));
    let (real, imaginary, divisor) = match other.native() {
        Some(Complex(c, d)) if vm.to_float(c)?.abs() > vm.to_float(d)?.abs() => {
            let ratio = &apply(vm, d, quotient, c)?;
            let scale = products(vm, [one, one], sym!("+"), [ratio, ratio])?;
            let parts =
                (products(vm, [a, one], sym!("+"), [b, ratio])?, products(vm, [b, one], sym!("-"), [a, ratio])?);
            (parts.0, parts.1, apply(vm, c, sym!("*"), &scale)?)
        }
        Some(Complex(c, d)) => {
            let ratio = &apply(vm, c, quotient, d)?;
            let scale = products(vm, [one, one], sym!("+"), [ratio, ratio])?;
            let parts =
                (products(vm, [a, ratio], sym!("+"), [b, one])?, products(vm, [b, ratio], sym!("-"), [a, one])?);
            (parts.0, parts.1, apply(vm, d, sym!("*"), &scale)?)
        }
        None if is_real(vm, other)? => (a.clone(), b.clone(), other.clone()),
        None => return coerced(vm, call, quotient),
    };
    Ok(complex(
        simplified(apply(vm, &real, quotient, &divisor)?),
        simplified(apply(vm, &imaginary, quotient, &divisor)?),
    ))
}

fn power(vm: &mut Vm, call: &Call) -> Res {
    let exponent = match call.args[0].native() {
        Some(Complex(real, Value::Int(_, 0))) => simplified(real.clone()),
        _ => simplified(call.args[0].clone()),
    };
    let (x, y) = floats(vm, call)?;
    let (length, angle) = (x.hypot(y), y.atan2(x));
    match (exponent.as_int(), exponent.native(), approximate(&exponent)) {
        (Some(times), ..) if times >= 0 => repeated(vm, call.this.clone(), times.unsigned_abs()),
        (Some(times), ..) => {
            let one = vm.send(&Value::int(1), sym!("to_r"), &[])?;
            apply(vm, &one, sym!("/"), call.this).and_then(|inverse| repeated(vm, inverse, times.unsigned_abs()))
        }
        (_, Some(Complex(..)), _) | (.., Some(_)) if length == 0.0 => Ok(complex(Value::int(0), Value::int(0))),
        (_, Some(Complex(c, d)), _) => {
            let (c, d) = (vm.to_float(c)?, vm.to_float(d)?);
            polar(vm, (c * length.ln() - d * angle).exp().into(), &(angle * c + d * length.ln()).into())
        }
        (.., Some(times)) => polar(vm, length.powf(times).into(), &(angle * times).into()),
        _ => coerced(vm, call, sym!("**")),
    }
}

fn repeated(vm: &mut Vm, mut base: Value, mut times: u64) -> Res {
    let mut result: Option<Value> = None;
    while times > 0 {
        if times.is_odd() {
            result = Some(result.map_or(Ok(base.clone()), |so_far| apply(vm, &so_far, sym!("*"), &base))?);
        }
        times /= 2;
        if times > 0 {
            base = apply(vm, &base, sym!("*"), &base)?;
        }
    }
    Ok(result.unwrap_or_else(|| complex(Value::int(1), Value::int(0))))
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let (Complex(a, b), other) = (call.native(vm)?, &call.args[0]);
    let same = |vm: &mut Vm, left: &Value, right: &Value| Ok(apply(vm, left, sym!("=="), right)?.truthy());
    Ok(Value::from(match other.native() {
        Some(Complex(c, d)) => same(vm, a, c)? && same(vm, b, d)?,
        None if is_real(vm, other)? => same(vm, a, other)? && same(vm, b, &Value::int(0))?,
        None => same(vm, other, call.this)?,
    }))
}

/// Only numbers on the real line have an order.
fn compare(vm: &mut Vm, call: &Call) -> Res {
    let on_line = |value: &Value| match value.native() {
        Some(Complex(real, imaginary)) => (approximate(imaginary) == Some(0.0)).then(|| real.clone()),
        None => vm.is_a(value, class::NUMERIC).then(|| value.clone()),
    };
    match (on_line(call.this), on_line(&call.args[0])) {
        (Some(left), Some(right)) => apply(vm, &left, sym!("<=>"), &right),
        _ => Ok(vm.nil_because(NilReason::Incomparable, &[])),
    }
}

fn coerce(vm: &mut Vm, call: &Call) -> Res {
    let other = &call.args[0];
    match other.native::<Complex>() {
        Some(_) => Ok(Value::pair(other.clone(), call.this.clone())),
        None if is_real(vm, other)? => Ok(Value::pair(complex(other.clone(), Value::int(0)), call.this.clone())),
        None => Err(cannot_coerce(vm, call.this, other)),
    }
}

fn denominator(vm: &mut Vm, call: &Call) -> Res {
    let Complex(a, b) = call.native(vm)?;
    let (first, second) = (vm.send(a, sym!("denominator"), &[])?, vm.send(b, sym!("denominator"), &[])?);
    apply(vm, &first, sym!("lcm"), &second)
}

fn numerator(vm: &mut Vm, call: &Call) -> Res {
    let (Complex(a, b), common) = (call.native(vm)?, denominator(vm, call)?);
    let mut scaled = |part: &Value| {
        let ratio = vm.send(part, sym!("to_r"), &[])?;
        apply(vm, &ratio, sym!("*"), &common).map(simplified)
    };
    Ok(complex(scaled(a)?, scaled(b)?))
}
