//! Numeric: what any number can do, given its operators.

use std::f64::consts::PI;

use super::coercion::{against_zero, apply, cannot_coerce, try_coerce};
use super::complex::complex;
use super::conversion::float_from;
use super::tower::zero_division;
use crate::runtime::{Call, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};

pub(super) fn install(vm: &mut Vm) {
    vm.define(class::NUMERIC)
        .include(class::COMPARABLE)
        .method("+@ dup real conj conjugate", 0, |_, call| Ok(call.this.clone()))
        .method("clone", 0..=1, clone)
        .method("integer?", 0, |_, _| Ok(Value::FALSE))
        .method("finite? real?", 0, |_, _| Ok(Value::TRUE))
        .method("infinite?", 0, |_, _| Ok(Value::NIL))
        .method("imaginary imag", 0, |_, _| Ok(Value::int(0)))
        .method("<=>", 1, |vm, call| Ok(vm.equal(call.this, &call.args[0])?.then_some(0_i64).into()))
        .method("eql?", 1, |vm, call| {
            Ok((vm.class_of(call.this) == vm.class_of(&call.args[0]) && vm.equal(call.this, &call.args[0])?).into())
        })
        .method("zero?", 0, |vm, call| against_zero(vm, call.this, sym!("==")).map(Value::from))
        .method("positive?", 0, |vm, call| against_zero(vm, call.this, sym!(">")).map(Value::from))
        .method("negative?", 0, |vm, call| against_zero(vm, call.this, sym!("<")).map(Value::from))
        .method("nonzero?", 0, |vm, call| {
            Ok((!vm.send(call.this, sym!("zero?"), &[])?.truthy()).then(|| call.this.clone()).into())
        })
        .method("coerce", 1, coerce)
        .method("-@", 0, negate)
        .method("abs magnitude", 0, absolute)
        .method("abs2", 0, |vm, call| apply(vm, call.this, sym!("*"), call.this))
        .method("div", 1, floored)
        .method("% modulo", 1, modulo)
        .method("divmod", 1, |vm, call| Ok(Value::pair(floored(vm, call)?, modulo(vm, call)?)))
        .method("remainder", 1, remainder)
        .method("quo", 1, quotient)
        .method("fdiv", 1, |vm, call| as_float(vm, call, sym!("/")))
        .method("floor", 0..=1, |vm, call| as_float(vm, call, sym!("floor")))
        .method("ceil", 0..=1, |vm, call| as_float(vm, call, sym!("ceil")))
        .method("round", 0..=1, |vm, call| as_float(vm, call, sym!("round")))
        .method("truncate", 0..=1, |vm, call| as_float(vm, call, sym!("truncate")))
        .method("to_int", 0, |vm, call| vm.send(call.this, sym!("to_i"), &[]))
        .method("numerator", 0, |vm, call| as_rational(vm, call, sym!("numerator")))
        .method("denominator", 0, |vm, call| as_rational(vm, call, sym!("denominator")))
        .method("to_c", 0, |_, call| Ok(complex(call.this.clone(), Value::int(0))))
        .method("i", 0, |_, call| Ok(complex(Value::int(0), call.this.clone())))
        .method("rectangular rect", 0, |_, call| Ok(Value::pair(call.this.clone(), Value::int(0))))
        .method("arg angle phase", 0, angle)
        .method("polar", 0, |vm, call| Ok(Value::pair(vm.send(call.this, sym!("abs"), &[])?, angle(vm, call)?)));
}

fn clone(vm: &mut Vm, call: &Call) -> Res {
    match call.options(vm, ["freeze"])? {
        [Some(Value::False(_))] => Err(vm.argument_error(format!("can't unfreeze {}", vm.class_name(call.this)))),
        [None | Some(Value::Nil(_) | Value::True(_))] => Ok(call.this.clone()),
        [Some(other)] => Err(vm.argument_error(format!("unexpected value for freeze: {}", vm.class_name(&other)))),
    }
}

fn coerce(vm: &mut Vm, call: &Call) -> Res {
    if vm.class_of(call.this) == vm.class_of(&call.args[0]) {
        return Ok(Value::pair(call.args[0].clone(), call.this.clone()));
    }
    let own = float_from(vm, call.this)?;
    Ok(Value::pair(float_from(vm, &call.args[0])?.into(), own.into()))
}

fn negate(vm: &mut Vm, call: &Call) -> Res {
    match try_coerce(vm, &Value::int(0), call.this, false)? {
        Some((zero, own)) => apply(vm, &zero, sym!("-"), &own),
        None => Err(cannot_coerce(vm, &Value::int(0), call.this)),
    }
}

fn absolute(vm: &mut Vm, call: &Call) -> Res {
    if against_zero(vm, call.this, sym!("<"))? { vm.send(call.this, sym!("-@"), &[]) } else { Ok(call.this.clone()) }
}

fn floored(vm: &mut Vm, call: &Call) -> Res {
    if vm.equal(&Value::int(0), &call.args[0])? {
        return Err(zero_division(vm));
    }
    vm.send(call.this, sym!("/"), call.args).and_then(|quotient| vm.send(&quotient, sym!("floor"), &[]))
}

fn modulo(vm: &mut Vm, call: &Call) -> Res {
    let quotient = vm.send(call.this, sym!("div"), call.args)?;
    let whole = apply(vm, &call.args[0], sym!("*"), &quotient)?;
    apply(vm, call.this, sym!("-"), &whole)
}

/// With the sign of the receiver.
pub(super) fn remainder(vm: &mut Vm, call: &Call) -> Res {
    let (rest, divisor) = (vm.send(call.this, sym!("%"), call.args)?, &call.args[0]);
    let mut signs_are =
        |own: Sym, other: Sym| Ok(against_zero(vm, call.this, own)? && against_zero(vm, divisor, other)?);
    let opposed = signs_are(sym!("<"), sym!(">"))? || signs_are(sym!(">"), sym!("<"))?;
    match divisor.as_float() {
        _ if !opposed || vm.equal(&rest, &Value::int(0))? => Ok(rest),
        Some(x) if x.is_infinite() => Ok(call.this.clone()),
        _ => apply(vm, &rest, sym!("-"), divisor),
    }
}

fn quotient(vm: &mut Vm, call: &Call) -> Res {
    if call.args[0].as_float().is_some() {
        return vm.send(call.this, sym!("fdiv"), call.args);
    }
    vm.convert(call.this, class::RATIONAL, sym!("to_r")).and_then(|ratio| vm.send(&ratio, sym!("/"), call.args))
}

fn as_float(vm: &mut Vm, call: &Call, method: Sym) -> Res {
    float_from(vm, call.this).and_then(|x| vm.send(&x.into(), method, call.args))
}

fn as_rational(vm: &mut Vm, call: &Call, method: Sym) -> Res {
    vm.send(call.this, sym!("to_r"), &[]).and_then(|ratio| vm.send(&ratio, method, &[]))
}

fn angle(vm: &mut Vm, call: &Call) -> Res {
    Ok(if against_zero(vm, call.this, sym!("<"))? { PI.into() } else { Value::int(0) })
}
