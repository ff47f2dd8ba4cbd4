//! Making, copying and converting arrays.

use super::position::{self, MAX_LENGTH, counted};
use crate::runtime::{Array, Call, ClassId, Definer, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(array: &mut Definer) {
    array
        .allocator(|_, class| Ok(instance(class, Vec::new())))
        .class_method("new", 0.., new)
        .class_method("[]", 0.., |vm, call| Ok(instance(call.module(vm)?, call.args.to_vec())))
        .class_method("try_convert", 1, |vm, call| Ok(vm.try_to_ary(&call.args[0])?.into()))
        .method("initialize", 0..=2, initialize)
        .method("replace initialize_copy", 1, replace)
        .method("to_a", 0, to_a)
        .method("to_ary deconstruct", 0, |_, call| Ok(call.this.clone()));
}

fn instance(class: ClassId, items: Vec<Value>) -> Value {
    let array = Array::new(items);
    array.set_class(class);
    array.into()
}

fn new(vm: &mut Vm, call: &Call) -> Res {
    let array = instance(call.module(vm)?, Vec::new());
    vm.dispatch(&call.to(&array, sym!("initialize")))?;
    Ok(array)
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    array.check_unfrozen(vm)?;
    let original = match call.args {
        [only] if only.as_int().is_none() => vm.try_to_ary(only)?,
        _ => None,
    };
    match (original, call.arg(0)) {
        (Some(original), _) => array.replace(vm, original.to_vec())?,
        (None, Some(size)) => fill_new(vm, call, &array, size)?,
        (None, None) => array.replace(vm, Vec::new())?,
    }
    Ok(call.this.clone())
}

fn fill_new(vm: &mut Vm, call: &Call, array: &Array, size: &Value) -> Res<()> {
    let size = position::count(vm, size, "negative array size")?;
    if size > MAX_LENGTH {
        return Err(vm.argument_error("array size too big"));
    }
    position::reserve(vm, size)?;
    let Some(block) = call.block else {
        let filler = call.arg(1).cloned().unwrap_or_else(|| vm.nil_because(NilReason::Padding, &[]));
        return array.replace(vm, vec![filler; size]);
    };
    if call.args.len() == 2 {
        vm.warn("block supersedes default value argument")?;
    }
    array.replace(vm, Vec::new())?;
    (0..size).try_for_each(|index| {
        let item = vm.yield_one(block, &index.into())?;
        array.set(vm, index, item)
    })
}

fn replace(vm: &mut Vm, call: &Call) -> Res {
    let array = call.array(vm)?;
    array.check_unfrozen(vm)?;
    let items = vm.to_ary(&call.args[0])?.to_vec();
    array.replace(vm, items)?;
    Ok(call.this.clone())
}

fn to_a(vm: &mut Vm, call: &Call) -> Res {
    if vm.class_of(call.this) == class::ARRAY { Ok(call.this.clone()) } else { counted(vm, call.array(vm)?.to_vec()) }
}
