//! Cutting a sequence into runs of neighbours: `chunk`, `chunk_while` and the `slice_` methods.

use super::each::{Item, Source};
use crate::builtins::enumerator::{block_or_enumerator, generated, receiver_size};
use crate::runtime::{Call, Proc, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERABLE)
        .method("chunk", 0, chunk)
        .method("chunk_while", 0, |vm, call| between_neighbours(vm, call, false))
        .method("slice_when", 0, |vm, call| between_neighbours(vm, call, true))
        .method("slice_before", 0.., slice_before)
        .method("slice_after", 0.., slice_after);
}

/// The run that is being gathered, and the block that gets it when it ends.
struct Run {
    elements: Vec<Value>,
    /// What `chunk` gives with the run.
    key: Option<Value>,
    consumer: Proc,
}

impl Run {
    fn end(&mut self, vm: &mut Vm) -> Res<()> {
        if !self.elements.is_empty() {
            let run = Value::array(std::mem::take(&mut self.elements));
            let run = if let Some(key) = self.key.take() { Value::pair(key, run) } else { run };
            vm.yield_one(&self.consumer, &run)?;
        }
        Ok(())
    }
}

/// An Enumerator of the runs that `place` makes by adding each element to the run, ending it, or both.
fn runs(vm: &mut Vm, call: &Call, place: impl Fn(&mut Vm, &mut Run, Item) -> Res<()> + Clone + 'static) -> Res {
    let receiver = call.this.clone();
    generated(vm, move |vm, consumer| {
        let run = Run { elements: Vec::new(), key: None, consumer: consumer.clone() };
        Source::new(vm, &receiver).each(vm, run, place.clone())?.end(vm)?;
        Ok(Value::NIL)
    })
}

fn chunk(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(receiver_size)).clone();
    runs(vm, call, move |vm, run, item| {
        let element = item.value();
        let key = vm.yield_one(&block, &element)?;
        let alone = key.as_sym() == Some(sym!("_alone"));
        if key.is_nil() || key.as_sym() == Some(sym!("_separator")) {
            return run.end(vm);
        }
        if !alone && key.as_sym().is_some_and(|name| name.as_str().starts_with('_')) {
            return Err(vm.error(class::RUNTIME_ERROR, "symbols beginning with an underscore are reserved"));
        }
        let continues =
            if let Some(current) = run.key.as_ref().filter(|_| !alone) { vm.equal(current, &key)? } else { false };
        if !continues {
            run.end(vm)?;
            run.key = Some(key);
        }
        run.elements.push(element);
        Ok(())
    })
}

/// Cuts wherever the block's verdict on two neighbours is `cuts_when`.
fn between_neighbours(vm: &mut Vm, call: &Call, cuts_when: bool) -> Res {
    let block = call.block.cloned().ok_or_else(|| vm.argument_error("tried to create Proc object without a block"))?;
    runs(vm, call, move |vm, run, item| {
        let element = item.value();
        if let Some(previous) = run.elements.last().cloned()
            && vm.call_block(&block, &[previous, element.clone()])?.truthy() == cuts_when
        {
            run.end(vm)?;
        }
        run.elements.push(element);
        Ok(())
    })
}

/// The pattern or block that picks the elements to cut at.
#[derive(Clone)]
enum Marker {
    Pattern(Value),
    Block(Proc),
}

impl Marker {
    fn of(vm: &Vm, call: &Call) -> Res<Marker> {
        match (call.args, call.block) {
            ([], Some(block)) => Ok(Marker::Block(block.clone())),
            ([pattern], None) => Ok(Marker::Pattern(pattern.clone())),
            (_, Some(_)) => Err(vm.argument_error("both pattern and block are given")),
            (args, None) => Err(vm.arity_error(args.len(), 1)),
        }
    }

    fn marks(&self, vm: &mut Vm, element: &Value) -> Res<bool> {
        match self {
            // CRuby takes a nil pattern for a missing one, and calls the block that is missing too.
            Marker::Pattern(nil @ Value::Nil(_)) => {
                Ok(vm.send(nil, sym!("call"), std::slice::from_ref(element))?.truthy())
            }
            Marker::Pattern(pattern) => vm.matches(pattern, element),
            Marker::Block(block) => Ok(vm.yield_one(block, element)?.truthy()),
        }
    }
}

fn slice_before(vm: &mut Vm, call: &Call) -> Res {
    if call.block.is_some() && !call.args.is_empty() {
        return Err(vm.arity_error(call.args.len(), 0));
    }
    let marker = Marker::of(vm, call)?;
    runs(vm, call, move |vm, run, item| {
        let element = item.value();
        if marker.marks(vm, &element)? {
            run.end(vm)?;
        }
        run.elements.push(element);
        Ok(())
    })
}

fn slice_after(vm: &mut Vm, call: &Call) -> Res {
    let marker = Marker::of(vm, call)?;
    runs(vm, call, move |vm, run, item| {
        let element = item.value();
        run.elements.push(element.clone());
        if marker.marks(vm, &element)? { run.end(vm) } else { Ok(()) }
    })
}
