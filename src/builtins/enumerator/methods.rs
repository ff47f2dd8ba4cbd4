//! Enumerator's own methods for internal iteration: `each`, `with_index`, `with_object`, `size` and `inspect`.

use std::cell::RefCell;
use std::rc::Rc;

use super::block_or_enumerator;
use super::method_call::{MethodCall, Size};
use super::recipe::{Enumerator, recipe_as, recipe_of};
use crate::builtins::enumerable::keep_memo;
use crate::runtime::{Call, Piece, Proc, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::MemoSource;

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERATOR)
        .include(class::ENUMERABLE)
        .allocator(Enumerator::allocate)
        .method("initialize_copy", 1, initialize_copy)
        .method("each", 0.., each)
        .method("with_index", 0..=1, with_index)
        .method("each_with_index", 0, with_index)
        .method("with_object each_with_object", 1, with_object)
        .method("size", 0, size)
        .method("inspect", 0, inspect);
}

pub fn initialize_copy(vm: &mut Vm, call: &Call) -> Res {
    let original = &call.args[0];
    if original.same(call.this) {
        return Ok(call.this.clone());
    }
    if vm.class_of(original) != vm.class_of(call.this) {
        return Err(vm.type_error("initialize_copy should take same class object"));
    }
    let recipe = recipe_of(vm, original)?;
    if original.native::<Enumerator>().is_some_and(|original| original.reader.has_begun()) {
        return Err(vm.type_error("can't copy execution context"));
    }
    Enumerator::initialize(vm, call, recipe)
}

pub fn each(vm: &mut Vm, call: &Call) -> Res {
    let recipe = recipe_of(vm, call.this)?;
    match (call.block, recipe_as::<MethodCall>(call.this).filter(|_| !call.args.is_empty())) {
        (Some(_), None) if recipe.wants_nothing() => Ok(Value::NIL),
        (Some(block), None) => recipe.run(vm, call.args, block),
        (None, None) if call.args.is_empty() => Ok(call.this.clone()),
        (None, None) => Ok(MethodCall::of(call, Size::Unknown).into_enumerator(vm)),
        (block, Some(shorter)) => {
            let longer = Enumerator::make(vm, vm.class_of(call.this), shorter.appending(call.args, call.keywords));
            block.map_or(Ok(longer.clone()), |block| recipe_of(vm, &longer)?.run(vm, &[], block))
        }
    }
}

pub fn size(vm: &mut Vm, call: &Call) -> Res {
    recipe_of(vm, call.this)?.size(vm)
}

/// Gives an index, and moves it on.
#[inline]
pub fn advance(vm: &mut Vm, index: &mut Value) -> Res {
    let current = vm.to_integer(index)?;
    let small = current.as_int().and_then(|n| n.checked_add(1));
    *index = small.map_or_else(|| vm.send(&current, sym!("+"), &[Value::int(1)]), |next| Ok(next.into()))?;
    Ok(current)
}

fn with_index(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let next = call.arg(0).and_then(Value::present).map_or(Ok(Value::int(0)), |offset| vm.to_integer(offset))?;
    let next = RefCell::new(next);
    let numbering = Proc::internal(move |vm, item| {
        let mut following = next.take();
        let index = advance(vm, &mut following)?;
        next.replace(following);
        vm.call_block(&block, &[item.packed(), index])
    });
    recipe_of(vm, call.this)?.run(vm, &[], &numbering)
}

fn with_object(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let (fold, mut memo) = (vm.begin_fold(None), call.args[0].clone());
    vm.memo(fold, MemoSource::Seed, &mut memo, None);
    let memo = Rc::new(RefCell::new(memo));
    let shared = memo.clone();
    let keeping = Proc::internal(move |vm, item| {
        let mut current = shared.borrow().clone();
        let result = keep_memo(vm, fold, &block, item.packed(), &mut current)?;
        shared.replace(current);
        Ok(result)
    });
    recipe_of(vm, call.this)?.run(vm, &[], &keeping)?;
    Ok(memo.borrow().clone())
}

pub fn inspect(vm: &mut Vm, call: &Call) -> Res {
    let class = vm.class_name(call.this);
    let Some(recipe) = call.native::<Enumerator>(vm)?.recipe() else {
        return Ok(format!("#<{class}: uninitialized>").into());
    };
    let pieces = recipe.describe(&class);
    let shown = vm.guard_recursion(sym!("inspect"), call.this, &Value::NIL, |vm| inspect_pieces(vm, pieces))?;
    Ok(shown.unwrap_or_else(|| format!("#<{class}: ...>")).into())
}

/// The text of a template, with each value's own `inspect`.
pub fn inspect_pieces(vm: &mut Vm, pieces: Vec<Piece>) -> Res<String> {
    let show = |piece| match piece {
        Piece::Text(text) => Ok(text),
        Piece::Value(value) => vm.inspect(&value),
    };
    pieces.into_iter().map(show).collect()
}
