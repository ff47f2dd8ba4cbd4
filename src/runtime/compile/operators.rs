//! Calls with one argument, among them Integer and Float operators, which are computed in place while nobody has
//! redefined one. They record the step that the builtin would.

use super::call_site::{CallSite, Receiver};
use super::{Code, Operand};
use crate::runtime::env::Env;
use crate::runtime::{Res, Value, Vm};
use crate::syntax::Sym;
use crate::trace::{Made, Site};

pub(super) struct Operator {
    op: Option<Op>,
    target: CallSite,
}

macro_rules! operators {
    ($($op:ident $text:literal),*) => {
        #[derive(Clone, Copy)]
        enum Op {
            $($op),*
        }

        impl Op {
            fn named(name: Sym) -> Option<Op> {
                match name.as_str() {
                    $($text => Some(Op::$op),)*
                    _ => None,
                }
            }
        }

        impl Operator {
            /// Each operator gets a closure of its own, so that nothing is decided at run time.
            pub(super) fn compile(self, left: Operand, right: Operand) -> Code {
                let target = self.target;
                match self.op {
                    $(Some(Op::$op) => Box::new(move |vm, env| {
                        let (left, right) = (left.eval(vm, env)?, right.eval(vm, env)?);
                        apply(Op::$op, &target, vm, env, &left, right)
                    }),)*
                    None => Box::new(move |vm, env| {
                        let (this, arg) = (left.eval(vm, env)?, right.eval(vm, env)?);
                        target.call(vm, env, &this, &[arg])
                    }),
                }
            }
        }
    };
}

operators!(Add "+", Subtract "-", Multiply "*", Divide "/", Modulo "%", Less "<", AtMost "<=", Greater ">", AtLeast ">=",
    Equal "==", Unequal "!=", BitAnd "&");

impl Operator {
    pub(super) fn new(site: Site, name: Sym, receiver: Receiver) -> Operator {
        Operator { op: Op::named(name), target: CallSite::new(site, name, receiver) }
    }

    #[inline]
    pub(super) fn apply(&self, vm: &mut Vm, env: &Env, left: &Value, right: Value) -> Res {
        match self.op {
            Some(op) => apply(op, &self.target, vm, env, left, right),
            None => self.target.call(vm, env, left, &[right]),
        }
    }
}

#[inline(always)]
fn apply(op: Op, target: &CallSite, vm: &mut Vm, env: &Env, left: &Value, right: Value) -> Res {
    let result = match (left, &right) {
        (Value::Int(_, a), Value::Int(_, b)) => on_integers(op, *a, *b),
        (Value::Float(_, a), Value::Float(_, b)) => on_floats(op, *a, *b),
        _ => None,
    };
    match result {
        Some(mut value) if !vm.classes.operators_changed => {
            if vm.records(target.site) {
                vm.record_value(Made::Call, target.site, &mut value, Some(left), &[right]);
            }
            Ok(value)
        }
        _ => target.call(vm, env, left, &[right]),
    }
}

/// `None` leaves it to the builtin: overflow, and division by zero or by a negative number.
#[inline(always)]
fn on_integers(op: Op, a: i64, b: i64) -> Option<Value> {
    Some(match op {
        Op::Add => a.checked_add(b)?.into(),
        Op::Subtract => a.checked_sub(b)?.into(),
        Op::Multiply => a.checked_mul(b)?.into(),
        Op::Divide => (b > 0).then(|| a.div_euclid(b))?.into(),
        Op::Modulo => (b > 0).then(|| a.rem_euclid(b))?.into(),
        Op::BitAnd => (a & b).into(),
        _ => compare(op, a, b)?.into(),
    })
}

#[inline(always)]
fn on_floats(op: Op, a: f64, b: f64) -> Option<Value> {
    Some(match op {
        Op::Add => (a + b).into(),
        Op::Subtract => (a - b).into(),
        Op::Multiply => (a * b).into(),
        Op::Divide => (a / b).into(),
        _ => compare(op, a, b)?.into(),
    })
}

#[inline(always)]
fn compare<T: PartialOrd>(op: Op, a: T, b: T) -> Option<bool> {
    match op {
        Op::Less => Some(a < b),
        Op::AtMost => Some(a <= b),
        Op::Greater => Some(a > b),
        Op::AtLeast => Some(a >= b),
        Op::Equal => Some(a == b),
        Op::Unequal => Some(a != b),
        _ => None,
    }
}
