//! `Enumerator::ArithmeticSequence`, which `step` and `%` give for numbers.

use std::rc::Rc;

use super::methods;
use super::recipe::{Enumerator, Recipe, describe_call, recipe_as, text};
use crate::builtins::enumerable::count_argument;
use crate::builtins::range::{Progression, last_count};
use crate::runtime::{Call, Piece, Proc, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::ARITHMETIC_SEQUENCE)
        .without_new()
        .method("begin", 0, |vm, call| Ok(sequence(vm, call)?.terms.from.clone()))
        .method("end", 0, |vm, call| Ok(sequence(vm, call)?.terms.to.clone()))
        .method("step", 0, |vm, call| Ok(sequence(vm, call)?.terms.step.clone()))
        .method("exclude_end?", 0, |vm, call| Ok(sequence(vm, call)?.terms.exclusive.into()))
        .method("each", 0, |vm, call| methods::each(vm, call).map(|_| call.this.clone()))
        .method("size", 0, methods::size)
        .method("inspect", 0, methods::inspect)
        .method("first", 0..=1, first)
        .method("last", 0..=1, last)
        .method("== === eql?", 1, equal)
        .method("hash", 0, hash);
}

/// The sequence that `call` gives when it has no block.
pub fn arithmetic_sequence(vm: &Vm, call: &Call, terms: Progression) -> Value {
    let sequence = Sequence { terms, receiver: call.this.clone(), method: call.name, args: call.args.to_vec() };
    Enumerator::make(vm, class::ARITHMETIC_SEQUENCE, sequence)
}

struct Sequence {
    terms: Progression,
    /// The call that made it, which is how it is shown.
    receiver: Value,
    method: Sym,
    args: Vec<Value>,
}

impl Sequence {
    fn parts(&self) -> Value {
        let Progression { from, to, step, exclusive } = self.terms.clone();
        Value::array(vec![from, to, step, exclusive.into()])
    }
}

impl Recipe for Sequence {
    fn run(&self, vm: &mut Vm, _: &[Value], block: &Proc) -> Res {
        self.terms.each(vm, block).map(|()| Value::NIL)
    }

    fn size(&self, vm: &mut Vm) -> Res {
        self.terms.size(vm)
    }

    fn describe(&self, _: &str) -> Vec<Piece> {
        let (open, close) = if self.receiver.as_range().is_some() { ("((", ").") } else { ("(", ".") };
        let receiver = [text(open), Piece::Value(self.receiver.clone()), text(close)];
        receiver.into_iter().chain(describe_call(self.method, &self.args)).chain([text(")")]).collect()
    }
}

fn sequence(vm: &Vm, call: &Call) -> Res<Rc<Sequence>> {
    recipe_as(call.this).ok_or_else(|| call.wrong_receiver(vm))
}

fn first(vm: &mut Vm, call: &Call) -> Res {
    let sequence = sequence(vm, call)?;
    let Some(count) = call.arg(0) else {
        let Progression { from, to, step, .. } = &sequence.terms;
        let overshoots = !from.is_nil() && !to.is_nil() && vm.compare(from, to)? == vm.compare(step, &Value::int(0))?;
        return Ok(if overshoots { vm.nil_because(NilReason::Empty, &[]) } else { from.clone() });
    };
    let count = count_argument(vm, count, "take")?;
    Ok(sequence.terms.first(vm, count)?.into())
}

fn last(vm: &mut Vm, call: &Call) -> Res {
    let terms = &sequence(vm, call)?.terms;
    if terms.to.is_nil() {
        return Err(vm.error(class::RANGE_ERROR, "cannot get the last element of endless arithmetic sequence"));
    }
    if let Some(count) = call.arg(0) {
        let count = last_count(vm, count)?;
        return Ok(terms.last(vm, count)?.into());
    }
    let (last, length) = terms.last_and_length(vm)?;
    Ok(if length.as_int() == Some(0) { vm.nil_because(NilReason::Empty, &[]) } else { last })
}

fn equal(vm: &mut Vm, call: &Call) -> Res {
    let Some(other) = recipe_as::<Sequence>(&call.args[0]) else { return Ok(Value::FALSE) };
    Ok(vm.equal(&sequence(vm, call)?.parts(), &other.parts())?.into())
}

fn hash(vm: &mut Vm, call: &Call) -> Res {
    vm.send(&sequence(vm, call)?.parts(), sym!("hash"), &[])
}
