//! Complex numbers: their parts, text and conversions.

use std::f64::consts::{FRAC_PI_2, PI};

use super::coercion::{against_zero, apply};
use super::rational;
use super::tower::{approximate, exact};
use crate::runtime::{Appearance, Call, MethodBody, Native, Res, Value, Visibility, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::notation;

/// The real part and the imaginary part.
pub(super) struct Complex(pub Value, pub Value);

impl Native for Complex {
    fn appearance(&self) -> Appearance {
        let part = |value: &Value| match (value.to_big(), exact(value), value.as_float()) {
            (Some(n), ..) => n.to_string(),
            (_, Some(ratio), _) => format!("({})", rational::text(&ratio)),
            (.., x) => x.map_or("?".into(), notation::float),
        };
        let imaginary = part(&self.1);
        Appearance::Text(format!("({})", joined(&part(&self.0), is_minus(&self.1), &imaginary)))
    }
}

pub(super) fn complex(real: Value, imaginary: Value) -> Value {
    let value = Value::wrap(class::COMPLEX, Complex(real, imaginary));
    value.freeze();
    value
}

pub(super) fn install(vm: &mut Vm) {
    vm.literals.imaginary = |_, number| Ok(complex(Value::int(0), number));
    vm.define(class::COMPLEX)
        .without_new()
        .constant("I", complex(Value::int(0), Value::int(1)))
        .class_method("rect rectangular", 1..=2, |vm, call| real_arguments(vm, call).map(|(a, b)| complex(a, b)))
        .class_method("polar", 1..=2, |vm, call| real_arguments(vm, call).and_then(|(a, b)| polar(vm, a, &b)))
        .method("real", 0, |vm, call| Ok(call.native::<Complex>(vm)?.0.clone()))
        .method("imaginary imag", 0, |vm, call| Ok(call.native::<Complex>(vm)?.1.clone()))
        .method("rectangular rect", 0, |vm, call| call.native(vm).map(|Complex(a, b)| Value::pair(a.clone(), b.clone())))
        .method("abs magnitude", 0, |vm, call| floats(vm, call).map(|(a, b)| a.hypot(b).into()))
        .method("arg angle phase", 0, |vm, call| floats(vm, call).map(|(a, b)| b.atan2(a).into()))
        .method("polar", 0, |vm, call| floats(vm, call).map(|(a, b)| Value::pair(a.hypot(b).into(), b.atan2(a).into())))
        .method("finite?", 0, |vm, call| floats(vm, call).map(|(a, b)| (a.is_finite() && b.is_finite()).into()))
        .method("infinite?", 0, |vm, call| floats(vm, call).map(|(a, b)| (a.is_infinite() || b.is_infinite()).then_some(1_i64).into()))
        .method("real?", 0, |_, _| Ok(Value::FALSE))
        .method("to_c", 0, |_, call| Ok(call.this.clone()))
        .method("to_i", 0, |vm, call| as_real(vm, call, sym!("to_i"), "Integer"))
        .method("to_f", 0, |vm, call| as_real(vm, call, sym!("to_f"), "Float"))
        .method("to_r", 0, |vm, call| as_real(vm, call, sym!("to_r"), "Rational"))
        .method("rationalize", 0..=1, |vm, call| as_real(vm, call, sym!("rationalize"), "Rational"))
        .method("to_s", 0, |vm, call| text(vm, call, sym!("to_s")).map(Value::from))
        .method("inspect", 0, |vm, call| Ok(format!("({})", text(vm, call, sym!("inspect"))?).into()))
        .method("hash", 0, hash)
        .method("eql?", 1, eql)
        .body(
            "% < <= > >= between? clamp div divmod floor ceil modulo remainder round step truncate i positive? negative?",
            Visibility::Public,
            MethodBody::Undefined,
        );
}

pub(super) fn is_real(vm: &mut Vm, value: &Value) -> Res<bool> {
    Ok(vm.is_a(value, class::NUMERIC) && vm.send(value, sym!("real?"), &[])?.truthy())
}

fn real_arguments(vm: &mut Vm, call: &Call) -> Res<(Value, Value)> {
    let mut real = |value: &Value| match value.native::<Complex>() {
        Some(Complex(real, imaginary)) if approximate(imaginary) == Some(0.0) => Ok(real.clone()),
        _ if is_real(vm, value)? => Ok(value.clone()),
        _ => Err(vm.type_error("not a real")),
    };
    Ok((real(&call.args[0])?, real(call.arg(1).unwrap_or(&Value::int(0)))?))
}

pub(super) fn polar(vm: &mut Vm, length: Value, angle: &Value) -> Res {
    if length.as_int() == Some(0) || angle.as_int() == Some(0) {
        return Ok(complex(length, Value::int(0)));
    }
    Ok(match vm.to_float(angle)? {
        PI => complex(vm.send(&length, sym!("-@"), &[])?, 0.0.into()),
        FRAC_PI_2 => complex(0.0.into(), length),
        angle => complex(
            apply(vm, &length, sym!("*"), &angle.cos().into())?,
            apply(vm, &length, sym!("*"), &angle.sin().into())?,
        ),
    })
}

pub(super) fn floats(vm: &mut Vm, call: &Call) -> Res<(f64, f64)> {
    let Complex(real, imaginary) = call.native(vm)?;
    Ok((vm.to_float(real)?, vm.to_float(imaginary)?))
}

fn as_real(vm: &mut Vm, call: &Call, conversion: Sym, target: &str) -> Res {
    let Complex(real, imaginary) = call.native(vm)?;
    let inexact = imaginary.as_float().is_some() && conversion != sym!("to_r");
    if inexact || !against_zero(vm, imaginary, sym!("=="))? {
        let shown = text(vm, call, sym!("to_s"))?;
        return Err(vm.error(class::RANGE_ERROR, format!("can't convert {shown} into {target}")));
    }
    vm.send(real, conversion, call.args)
}

fn is_minus(value: &Value) -> bool {
    approximate(value).is_some_and(|x| x.is_sign_negative() && !x.is_nan())
}

fn joined(real: &str, minus: bool, imaginary: &str) -> String {
    let (sign, size) = if minus { ('-', imaginary.replacen('-', "", 1)) } else { ('+', imaginary.into()) };
    format!("{real}{sign}{size}{}i", if size.ends_with(|c: char| c.is_ascii_digit()) { "" } else { "*" })
}

fn text(vm: &mut Vm, call: &Call, method: Sym) -> Res<String> {
    let Complex(real, imaginary) = call.native(vm)?;
    let mut part = |value: &Value| vm.send(value, method, &[]).and_then(|text| Ok(vm.to_s(&text)?.text()));
    Ok(joined(&part(real)?, is_minus(imaginary), &part(imaginary)?))
}

fn hash(vm: &mut Vm, call: &Call) -> Res {
    let Complex(real, imaginary) = call.native(vm)?;
    Ok(((vm.hash_code(real)?.rotate_left(17) ^ vm.hash_code(imaginary)?) as i64 >> 2).into())
}

fn eql(vm: &mut Vm, call: &Call) -> Res {
    let (Complex(a, b), Some(Complex(c, d))) = (call.native(vm)?, call.args[0].native()) else {
        return Ok(Value::FALSE);
    };
    Ok((vm.eql(a, c)? && vm.eql(b, d)?).into())
}
