//! Integer and Float operators, which are computed in place while nobody has redefined one. They record the step
//! that the builtin would.

use std::rc::Rc;

use super::call_site::CallSite;
use super::{Code, Operand};
use crate::runtime::env::Env;
use crate::runtime::{Res, Value, Vm};
use crate::syntax::Sym;
use crate::trace::{Datum, Made, Stamp};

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
                match self.op {
                    $(Some(Op::$op) => Box::new(move |vm, env| self.eval(Op::$op, vm, env, &left, &right)),)*
                    None => self.target.compile(left, [right]),
                }
            }
        }
    };
}

operators!(Add "+", Subtract "-", Multiply "*", Divide "/", Modulo "%", Less "<", AtMost "<=", Greater ">", AtLeast ">=",
    Equal "==", Unequal "!=", BitAnd "&");

impl Operand {
    /// A small Integer stays in registers; anything else is the `Err`.
    #[inline(always)]
    fn integer(&self, vm: &mut Vm, env: &Rc<Env>) -> Result<(i64, Stamp), Res> {
        let local = |scope: &Env, slot: u32| match scope.locals.borrow()[slot as usize] {
            Value::Int(stamp, n) => Some((n, stamp)),
            _ => None,
        };
        let known = match self {
            Operand::Local(slot, _) => local(env, *slot),
            Operand::Outer(depth, slot, _) => local(env.outer(*depth), *slot),
            Operand::Int(n) => Some((*n, Stamp::NONE)),
            Operand::SelfRef => None,
            Operand::Code(code) => {
                return match code(vm, env) {
                    Ok(Value::Int(stamp, n)) => Ok((n, stamp)),
                    other => Err(other),
                };
            }
        };
        known.ok_or_else(|| self.eval_apart(vm, env))
    }

    #[inline(never)]
    fn eval_apart(&self, vm: &mut Vm, env: &Rc<Env>) -> Res {
        self.eval(vm, env)
    }
}

impl Operator {
    pub(super) fn new(target: CallSite) -> Operator {
        Operator { op: Op::named(target.name), target }
    }

    #[inline(always)]
    fn eval(&self, op: Op, vm: &mut Vm, env: &Rc<Env>, left: &Operand, right: &Operand) -> Res {
        let a = match left.integer(vm, env) {
            Ok(a) => a,
            Err(left) => return self.eval_after(vm, env, left, right),
        };
        match right.integer(vm, env) {
            Ok(b) => self.on_small(op, vm, env, a, b),
            Err(right) => self.apply(vm, env, &Value::Int(a.1, a.0), right?),
        }
    }

    #[inline(never)]
    fn eval_after(&self, vm: &mut Vm, env: &Rc<Env>, left: Res, right: &Operand) -> Res {
        let (left, right) = (left?, right.eval(vm, env)?);
        self.apply(vm, env, &left, right)
    }

    #[inline(always)]
    fn on_small(&self, op: Op, vm: &mut Vm, env: &Env, a: (i64, Stamp), b: (i64, Stamp)) -> Res {
        let Some(result) = on_integers(op, a.0, b.0).filter(|_| !vm.classes.operators_changed) else {
            return self.target.call(vm, env, &Value::Int(a.1, a.0), &[Value::Int(b.1, b.0)]);
        };
        let site = self.target.site;
        let stamp = if vm.records(site) { vm.record_arithmetic(site, result, a, b) } else { Stamp::NONE };
        Ok(match result {
            Datum::Int(n) => Value::Int(stamp, n),
            Datum::Bool(true) => Value::True(stamp),
            _ => Value::False(stamp),
        })
    }

    #[inline(never)]
    pub(super) fn apply(&self, vm: &mut Vm, env: &Env, left: &Value, right: Value) -> Res {
        let result = match (self.op, left, &right) {
            (Some(op), &Value::Int(from_a, a), &Value::Int(from_b, b)) => {
                return self.on_small(op, vm, env, (a, from_a), (b, from_b));
            }
            (Some(op), Value::Float(_, a), Value::Float(_, b)) if !vm.classes.operators_changed => {
                on_floats(op, *a, *b)
            }
            _ => None,
        };
        let Some(mut value) = result else { return self.target.call(vm, env, left, &[right]) };
        if vm.records(self.target.site) {
            vm.record_value(Made::Call, self.target.site, &mut value, Some(left), &[right]);
        }
        Ok(value)
    }
}

/// `None` leaves it to the builtin: overflow, and division by zero or by a negative number.
#[inline(always)]
fn on_integers(op: Op, a: i64, b: i64) -> Option<Datum> {
    Some(Datum::Int(match op {
        Op::Add => a.checked_add(b)?,
        Op::Subtract => a.checked_sub(b)?,
        Op::Multiply => a.checked_mul(b)?,
        Op::Divide => (b > 0).then(|| a.div_euclid(b))?,
        Op::Modulo => (b > 0).then(|| a.rem_euclid(b))?,
        Op::BitAnd => a & b,
        _ => return compare(op, a, b).map(Datum::Bool),
    }))
}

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
