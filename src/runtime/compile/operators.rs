//! Integer and Float operators, which are computed in place while nobody has redefined one. They record the step
//! that the builtin would.

use std::rc::Rc;

use super::call_site::CallSite;
use super::{Code, Operand};
use crate::runtime::env::Env;
use crate::runtime::{Res, Value, Vm};
use crate::syntax::Sym;
use crate::trace::{Datum, Made, Site, Stamp};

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
            /// Each operator gets closures of its own, for the commonest operands too, so that little is decided at run time.
            pub(super) fn compile(self, left: Operand, right: Operand) -> Code {
                match (self.op, left, right) {
                    (None, left, right) => self.target.compile(left, [right]),
                    $(
                        (Some(Op::$op), Operand::Local(slot, site), Operand::Int(n)) => {
                            Box::new(move |vm, env| self.eval(Op::$op, vm, env, &Own(slot, site), &n))
                        }
                        (Some(Op::$op), left, Operand::Int(n)) => Box::new(move |vm, env| self.eval(Op::$op, vm, env, &left, &n)),
                        (Some(Op::$op), left, right) => Box::new(move |vm, env| self.eval(Op::$op, vm, env, &left, &right)),
                    )*
                }
            }
        }
    };
}

operators!(Add "+", Subtract "-", Multiply "*", Divide "/", Modulo "%", Less "<", AtMost "<=", Greater ">", AtLeast ">=",
    Equal "==", Unequal "!=", BitAnd "&");

/// One side of an operator.
trait Side {
    /// A small Integer stays in registers; anything else is the `Err`.
    fn integer(&self, vm: &mut Vm, env: &Rc<Env>) -> Result<(i64, Stamp), Res>;
    fn value(&self, vm: &mut Vm, env: &Rc<Env>) -> Res;
}

/// A local of the running scope.
struct Own(u32, Site);

#[inline(always)]
fn integer_in(scope: &Env, slot: u32) -> Option<(i64, Stamp)> {
    match scope.locals.borrow()[slot as usize] {
        Value::Int(stamp, n) => Some((n, stamp)),
        _ => None,
    }
}

impl Side for Own {
    #[inline(always)]
    fn integer(&self, vm: &mut Vm, env: &Rc<Env>) -> Result<(i64, Stamp), Res> {
        integer_in(env, self.0).ok_or_else(|| self.value(vm, env))
    }

    #[inline(never)]
    fn value(&self, vm: &mut Vm, env: &Rc<Env>) -> Res {
        Operand::Local(self.0, self.1).eval(vm, env)
    }
}

impl Side for i64 {
    #[inline(always)]
    fn integer(&self, _: &mut Vm, _: &Rc<Env>) -> Result<(i64, Stamp), Res> {
        Ok((*self, Stamp::NONE))
    }

    fn value(&self, _: &mut Vm, _: &Rc<Env>) -> Res {
        Ok(Value::int(*self))
    }
}

impl Side for Operand {
    #[inline(always)]
    fn integer(&self, vm: &mut Vm, env: &Rc<Env>) -> Result<(i64, Stamp), Res> {
        let known = match self {
            Operand::Local(slot, _) => integer_in(env, *slot),
            Operand::Outer(depth, slot, _) => integer_in(env.outer(*depth), *slot),
            Operand::Int(_) | Operand::Sym(_) | Operand::SelfRef => None,
            Operand::Code(code) => {
                return match code(vm, env) {
                    Ok(Value::Int(stamp, n)) => Ok((n, stamp)),
                    other => Err(other),
                };
            }
        };
        known.ok_or_else(|| self.value(vm, env))
    }

    #[inline(never)]
    fn value(&self, vm: &mut Vm, env: &Rc<Env>) -> Res {
        self.eval(vm, env)
    }
}

impl Operator {
    pub(super) fn new(target: CallSite) -> Operator {
        Operator { op: Op::named(target.name), target }
    }

    #[inline(always)]
    fn eval(&self, op: Op, vm: &mut Vm, env: &Rc<Env>, left: &impl Side, right: &impl Side) -> Res {
        let a = match left.integer(vm, env) {
            Ok(a) => a,
            Err(left) => return self.eval_after(vm, env, left, right),
        };
        match right.integer(vm, env) {
            Ok(b) => self.on_small(op, vm, env, a, b),
            Err(right) => self.apply_to(vm, env, a, right),
        }
    }

    #[inline(never)]
    fn eval_after(&self, vm: &mut Vm, env: &Rc<Env>, left: Res, right: &impl Side) -> Res {
        let (left, right) = (left?, right.value(vm, env)?);
        self.apply(vm, env, &left, right)
    }

    #[inline(never)]
    fn apply_to(&self, vm: &mut Vm, env: &Env, left: (i64, Stamp), right: Res) -> Res {
        self.apply(vm, env, &Value::Int(left.1, left.0), right?)
    }

    #[cold]
    fn call_method(&self, vm: &mut Vm, env: &Env, a: (i64, Stamp), b: (i64, Stamp)) -> Res {
        self.target.call(vm, env, &Value::Int(a.1, a.0), &[Value::Int(b.1, b.0)])
    }

    #[inline(always)]
    fn on_small(&self, op: Op, vm: &mut Vm, env: &Env, a: (i64, Stamp), b: (i64, Stamp)) -> Res {
        let Some(result) = on_integers(op, a.0, b.0).filter(|_| !vm.classes.operators_changed) else {
            return self.call_method(vm, env, a, b);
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
