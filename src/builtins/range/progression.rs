//! Numbers at equal steps, as `Numeric#step`, `Range#step` and arithmetic sequences go through them.

use std::cmp::Ordering::{Equal, Less};

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use crate::runtime::{Proc, Res, Value, Vm};
use crate::syntax::{Sym, sym};

#[derive(Clone)]
pub struct Progression {
    pub from: Value,
    /// Nil if it has no end.
    pub to: Value,
    pub step: Value,
    pub exclusive: bool,
}

/// Whether to go on after a term.
type Visit<'a> = &'a mut dyn FnMut(&mut Vm, Value) -> Res<bool>;

fn operate(vm: &mut Vm, left: &Value, operator: Sym, right: &Value) -> Res {
    vm.send(left, operator, std::slice::from_ref(right))
}

impl Progression {
    pub fn each(&self, vm: &mut Vm, block: &Proc) -> Res<()> {
        self.walk(vm, &mut |vm, term| vm.yield_one(block, &term).map(|_| true))
    }

    /// At most `count` terms from the start.
    pub fn first(&self, vm: &mut Vm, count: usize) -> Res<Vec<Value>> {
        let mut terms = Vec::new();
        if count > 0 {
            self.walk(vm, &mut |vm, term| {
                terms.push(term);
                vm.tick().map(|()| terms.len() < count)
            })?;
        }
        Ok(terms)
    }

    /// At most `count` terms from the end, in order.
    pub fn last(&self, vm: &mut Vm, count: usize) -> Res<Vec<Value>> {
        let (mut term, length) = self.last_and_length(vm)?;
        let count = length.as_int().map_or(count, |length| count.min(length as usize));
        vm.reserve(count.saturating_mul(size_of::<Value>()))?;
        let back = operate(vm, &self.step, sym!("*"), &count.into())?;
        term = operate(vm, &term, sym!("-"), &back)?;
        let mut next = || {
            term = operate(vm, &term, sym!("+"), &self.step)?;
            Ok(term.clone())
        };
        (0..count).map(|_| next()).collect()
    }

    /// The last term, which means nothing if the length is 0. Floats get no allowance for rounding here.
    pub fn last_and_length(&self, vm: &mut Vm) -> Res<(Value, Value)> {
        let distance = operate(vm, &self.to, sym!("-"), &self.from)?;
        let steps = operate(vm, &distance, sym!("div"), &self.step)?;
        let covered = operate(vm, &self.step, sym!("*"), &steps)?;
        let last = operate(vm, &self.from, sym!("+"), &covered)?;
        if vm.compare(&steps, &Value::int(0))? == Less {
            Ok((last, Value::int(0)))
        } else if self.exclusive && vm.equal(&last, &self.to)? {
            Ok((operate(vm, &last, sym!("-"), &self.step)?, steps))
        } else {
            Ok((last, operate(vm, &steps, sym!("+"), &Value::int(1))?))
        }
    }

    fn walk(&self, vm: &mut Vm, visit: Visit) -> Res<()> {
        if self.from.is_nil() {
            return Err(vm.type_error("nil can't be coerced into Integer"));
        }
        if let (Some(from), Some(to), Some(step)) = (self.from.as_int(), self.to.as_int(), self.step.as_int()) {
            let (direction, slack) = (i128::from(step.signum()), i128::from(self.exclusive));
            let within = |term: &i64| (i128::from(to) - i128::from(*term)) * direction >= slack;
            for term in std::iter::successors(Some(from), |term| term.checked_add(step)).take_while(within) {
                if !visit(vm, term.into())? {
                    break;
                }
            }
            return Ok(());
        }
        match self.floats(vm)? {
            Some(floats) => floats.walk(vm, visit),
            None => self.walk_by_adding(vm, visit),
        }
    }

    fn walk_by_adding(&self, vm: &mut Vm, visit: Visit) -> Res<()> {
        let (past, mut term) =
            (if self.to.is_nil() || ascends(vm, &self.step)? { sym!(">") } else { sym!("<") }, self.from.clone());
        loop {
            let ended = !self.to.is_nil()
                && (operate(vm, &term, past, &self.to)?.truthy() || (self.exclusive && vm.equal(&term, &self.to)?));
            if ended || !visit(vm, term.clone())? {
                return Ok(());
            }
            let small = term.as_int().zip(self.step.as_int()).and_then(|(term, step)| term.checked_add(step));
            term = small.map_or_else(|| operate(vm, &term, sym!("+"), &self.step), |sum| Ok(sum.into()))?;
        }
    }

    /// If any of the three numbers is a Float, every term is.
    fn floats(&self, vm: &mut Vm) -> Res<Option<Floats>> {
        if [&self.from, &self.to, &self.step].iter().all(|number| number.as_float().is_none()) {
            return Ok(None);
        }
        let (from, step) = (vm.to_float(&self.from)?, vm.to_float(&self.step)?);
        let to = self.to.present().map_or(Ok(f64::INFINITY.copysign(step)), |to| vm.to_float(to))?;
        Ok(Some(Floats { from, to, step, exclusive: self.exclusive }))
    }

    pub fn size(&self, vm: &mut Vm) -> Res {
        if let Some(floats) = self.floats(vm)? {
            let count = floats.count();
            return Ok(BigInt::from_f64(count).map_or(count.into(), Value::from));
        }
        if self.to.is_nil() || vm.compare(&self.step, &Value::int(0))? == Equal {
            return Ok(f64::INFINITY.into());
        }
        Ok(self.last_and_length(vm)?.1)
    }
}

pub fn ascends(vm: &mut Vm, step: &Value) -> Res<bool> {
    match step.as_int() {
        Some(step) => Ok(step > 0),
        None => match vm.try_send(step, sym!(">"), &[Value::int(0)])? {
            Some(verdict) => Ok(verdict.truthy()),
            None => Err(vm.type_error(format!("0 can't be coerced into {}", vm.class_name(step)))),
        },
    }
}

/// Each term is computed from its index, so that rounding errors do not add up.
struct Floats {
    from: f64,
    to: f64,
    step: f64,
    exclusive: bool,
}

impl Floats {
    fn count(&self) -> f64 {
        let Floats { from, to, step, exclusive } = *self;
        if step.is_infinite() {
            return f64::from(if step > 0.0 { from <= to } else { from >= to });
        }
        let steps = (to - from) / step;
        if steps < 0.0 || (exclusive && steps == 0.0) {
            return 0.0;
        }
        let error = ((from.abs() + to.abs() + (to - from).abs()) / step.abs() * f64::EPSILON).min(0.5);
        let whole = if exclusive { (steps - error).floor().max(0.0) } else { (steps + error).floor() };
        let next = (whole + 1.0) * step + from;
        let fits = from != to && if next == to { !exclusive } else { (next < to) == (from < to) };
        whole + 1.0 + f64::from(fits)
    }

    fn walk(&self, vm: &mut Vm, visit: Visit) -> Res<()> {
        let count = self.count();
        for index in (0_u64..).map(|index| index as f64).take_while(|&index| index < count) {
            let term = if self.step.is_infinite() { self.from } else { index * self.step + self.from };
            let overshoots = !self.exclusive && if self.step >= 0.0 { term > self.to } else { term < self.to };
            if !visit(vm, if overshoots { self.to } else { term }.into())? {
                break;
            }
        }
        Ok(())
    }
}
