//! Making a new collection from every element: `map`, `flat_map`, `to_a`, `to_h` and their kin.

use super::each::{Source, each, own_array};
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Hash, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::ENUMERABLE)
        .method("map collect", 0, map)
        .method("flat_map collect_concat", 0, flat_map)
        .method("filter_map", 0, filter_map)
        .method("to_a entries", 0.., |vm, call| Ok(gather(vm, Source::passing_arguments(vm, call))?.into()))
        .method("to_h", 0.., to_h)
        .method("to_set", 0.., to_set);
    vm.define(class::ARRAY).method("to_h", 0, to_h);
}

/// Everything that a value's `each` yields.
pub fn to_vec(vm: &mut Vm, collection: &Value) -> Res<Vec<Value>> {
    gather(vm, Source::new(vm, collection))
}

pub fn gather(vm: &mut Vm, source: Source) -> Res<Vec<Value>> {
    source.each(vm, Vec::new(), |_, all, item| {
        all.push(item.value());
        Ok(())
    })
}

fn map(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let results = Source::showing_arity(vm, call).each(vm, Vec::new(), move |vm, results, item| {
        results.push(item.spread(vm, &block)?);
        Ok(())
    })?;
    Ok(results.into())
}

fn flat_map(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let results = each(vm, call, Vec::new(), move |vm, results, item| {
        let result = item.spread(vm, &block)?;
        match vm.try_to_ary(&result)? {
            Some(array) => {
                vm.reserve(array.len() * size_of::<Value>())?;
                results.extend_from_slice(&array.items());
            }
            None => results.push(result),
        }
        Ok(())
    })?;
    Ok(results.into())
}

fn filter_map(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call).clone();
    let results = each(vm, call, Vec::new(), move |vm, results, item| {
        results.extend(Some(item.spread(vm, &block)?).filter(Value::truthy));
        Ok(())
    })?;
    Ok(results.into())
}

fn to_h(vm: &mut Vm, call: &Call) -> Res {
    let (block, of_array) = (call.block.cloned(), own_array(vm, call).is_some());
    let source = if of_array { Source::of(vm, call) } else { Source::passing_arguments(vm, call) };
    let (hash, _) = source.each(vm, (Hash::new(), 0), move |vm, (hash, index), item| {
        let pair = if let Some(block) = &block { item.spread(vm, block)? } else { item.value() };
        let (key, value) = key_and_value(vm, &pair, of_array.then_some(*index))?;
        *index += 1;
        hash.set(vm, key, value)
    })?;
    Ok(hash.into())
}

/// An Array's errors say which element was at fault.
fn key_and_value(vm: &mut Vm, pair: &Value, index: Option<usize>) -> Res<(Value, Value)> {
    let place = || index.map(|index| format!(" at {index}")).unwrap_or_default();
    let Some(array) = vm.try_to_ary(pair)? else {
        let kind = if index.is_some() { vm.class_name(pair) } else { vm.describe_class(pair) };
        return Err(vm.type_error(format!("wrong element type {kind}{} (expected array)", place())));
    };
    if let [key, value] = &*array.items() {
        return Ok((key.clone(), value.clone()));
    }
    let lead = if index.is_some() { "" } else { "element has " };
    Err(vm.argument_error(format!("{lead}wrong array length{} (expected 2, was {})", place(), array.len())))
}

fn to_set(vm: &mut Vm, call: &Call) -> Res {
    if !call.args.is_empty() {
        vm.warn("passing arguments to Enumerable#to_set is deprecated")?;
    }
    let set = call.arg(0).cloned().unwrap_or_else(|| vm.module_value(class::SET));
    let args: Vec<Value> = std::iter::once(call.this).chain(call.skip(1).args).cloned().collect();
    vm.send_block(&set, sym!("new"), &args, call.block)
}
