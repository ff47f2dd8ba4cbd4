//! `Range#step` and `Numeric#step`.

use std::cell::Cell;
use std::cmp::Ordering::Equal;

use super::iterate::yield_elements;
use super::progression::ascends;
use super::{Progression, is_numeric, order, receiver};
use crate::builtins::enumerator::{arithmetic_sequence, enumerator};
use crate::runtime::{Call, Proc, Range, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::RANGE).method("step", 0..=1, range_step).method("%", 1, range_step);
    vm.define(class::NUMERIC).method("step", 0.., numeric_step);
}

fn refuse_zero(vm: &mut Vm, step: &Value) -> Res<()> {
    if is_numeric(vm, step) && vm.equal(step, &Value::int(0))? {
        Err(vm.argument_error("step can't be 0"))
    } else {
        Ok(())
    }
}

fn range_step(vm: &mut Vm, call: &Call) -> Res {
    let range = receiver(call);
    let Range { from, to, exclusive } = range.clone();
    let numbers = is_numeric(vm, from.present().unwrap_or(&to));
    let text = from.as_str().is_some() || from.as_sym().is_some();
    let step = call.arg(0).cloned().or((numbers || text).then_some(Value::int(1)));
    let step = step.ok_or_else(|| vm.argument_error("step is required for non-numeric ranges"))?;
    if numbers {
        refuse_zero(vm, &step)?;
    }
    let arithmetic = numbers && is_numeric(vm, &step) && (to.is_nil() || is_numeric(vm, &to));
    let terms = Progression { from, to, step, exclusive };
    match (call.block, terms.step.as_int()) {
        (None, _) if arithmetic => return Ok(arithmetic_sequence(vm, call, terms)),
        (block, _) if terms.from.is_nil() => {
            let what = if block.is_some() { "iteration for" } else { "for non-numeric" };
            return Err(vm.argument_error(format!("#step {what} beginless ranges is meaningless")));
        }
        (None, _) => return enumerator(vm, call, None),
        (Some(block), _) if arithmetic => terms.each(vm, block)?,
        (Some(block), Some(stride)) if text => yield_every(vm, &range, stride, block.clone())?,
        (Some(block), _) => yield_sums(vm, &terms, block)?,
    }
    Ok(call.this.clone())
}

/// Every so many of a Range's Strings or Symbols.
fn yield_every(vm: &mut Vm, range: &Range, stride: i64, block: Proc) -> Res<()> {
    let until_next = Cell::new(1_i64);
    let thinning = Proc::internal(move |vm, item| {
        let due = until_next.get() == 1;
        until_next.set(if due { stride } else { until_next.get().saturating_sub(1) });
        if due { vm.call_block(&block, item.args) } else { Ok(Value::NIL) }
    });
    yield_elements(vm, range, &thinning)
}

/// Anything with `+` and `<=>`, such as Times. A step that leads away from the end yields nothing.
fn yield_sums(vm: &mut Vm, terms: &Progression, block: &Proc) -> Res<()> {
    let add = |vm: &mut Vm, term: &Value| vm.send(term, sym!("+"), std::slice::from_ref(&terms.step));
    let place = |vm: &mut Vm, term: &Value| terms.to.present().map(|to| order(vm, term, to)).transpose();
    let (mut term, direction) = (terms.from.clone(), place(vm, &terms.from)?);
    if let Some(direction) = direction.filter(|&direction| direction != Equal) {
        let second = add(vm, &term)?;
        if order(vm, &term, &second)? != direction {
            return Ok(());
        }
    }
    loop {
        match if direction == Some(Equal) { direction } else { place(vm, &term)? } {
            Some(Equal) if !terms.exclusive => return vm.yield_one(block, &term).map(drop),
            here if here == Some(Equal) || here != direction => return Ok(()),
            _ => vm.yield_one(block, &term)?,
        };
        term = add(vm, &term)?;
    }
}

/// The limit and the step, given by position or as `to:` and `by:`.
fn limit_and_step(vm: &mut Vm, call: &Call) -> Res<Progression> {
    let ([by, to], positional) = (call.options(vm, ["by", "to"])?, call.positional());
    match positional {
        [_, _, _, ..] => return Err(vm.arity_error(positional.len(), 0..=2)),
        [_, ..] if to.is_some() => return Err(vm.argument_error("to is given twice")),
        [_, _] if by.is_some() => return Err(vm.argument_error("step is given twice")),
        [_, Value::Nil(_)] if call.block.is_some() => return Err(vm.type_error("step must be numeric")),
        _ => {}
    }
    let step = by.or(positional.get(1).cloned()).filter(|step| !step.is_nil()).unwrap_or(Value::int(1));
    refuse_zero(vm, &step)?;
    Ok(Progression { from: call.this.clone(), to: to.or(positional.first().cloned()).into(), step, exclusive: false })
}

fn numeric_step(vm: &mut Vm, call: &Call) -> Res {
    let mut terms = limit_and_step(vm, call)?;
    let Some(block) = call.block else {
        let arithmetic = is_numeric(vm, &terms.step) && (terms.to.is_nil() || is_numeric(vm, &terms.to));
        return if arithmetic {
            Ok(arithmetic_sequence(vm, call, terms))
        } else {
            enumerator(vm, call, Some(step_count))
        };
    };
    let infinity = if ascends(vm, &terms.step)? { f64::INFINITY } else { f64::NEG_INFINITY };
    if terms.to.is_nil() || terms.to.as_float() == Some(infinity) {
        // With a block and no limit, only small Integers stay Integers.
        terms.to = terms.from.as_int().and(terms.step.as_int()).map_or(infinity.into(), |_| Value::NIL);
    }
    terms.each(vm, block)?;
    Ok(call.this.clone())
}

fn step_count(vm: &mut Vm, call: &Call) -> Res {
    let terms = limit_and_step(vm, call)?;
    ascends(vm, &terms.step)?;
    terms.size(vm)
}
