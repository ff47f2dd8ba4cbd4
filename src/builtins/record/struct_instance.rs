//! Filling, indexing and walking a Struct.

use super::contents::{pairs, values};
use super::layout::{name_in, position_of};
use crate::builtins::array::{dig_further, values_in_range};
use crate::builtins::enumerator::block_or_enumerator;
use crate::builtins::hash::PairYielder;
use crate::runtime::{Array, Call, Definer, Fields, Hash, Res, Value, Vm, class};
use crate::syntax::sym;
use crate::trace::NilReason;

pub fn install(structs: &mut Definer) {
    structs
        .method("initialize", 0.., initialize)
        .method("[]", 1, read)
        .method("[]=", 2, write)
        .method("dig", 1.., dig)
        .method("values_at", 0.., values_at)
        .method("to_a values", 0, values)
        .method("size length", 0, size)
        .method("each", 0, each)
        .method("each_pair", 0, each_pair)
        .method("select filter", 0, select);
}

fn initialize(vm: &mut Vm, call: &Call) -> Res {
    let fields = call.fields(vm)?;
    fields.check_unfrozen(vm)?;
    let by_name = fields.members().keyword_init.unwrap_or(call.keywords && call.args.len() == 1);
    if by_name && !call.args.is_empty() {
        let given = call.args[0].as_hash().filter(|_| call.args.len() == 1);
        let given = values_by_name(vm, &fields, &given.ok_or_else(|| vm.arity_error(call.args.len(), 0))?)?;
        fill(vm, &fields, |index| given[index].clone())?;
    } else if call.args.len() > fields.len() {
        return Err(vm.argument_error("struct size differs"));
    } else {
        fill(vm, &fields, |index| call.arg(index).cloned())?;
    }
    Ok(Value::NIL)
}

fn fill(vm: &mut Vm, fields: &Fields, given: impl Fn(usize) -> Option<Value>) -> Res<()> {
    let mut padding = None;
    (0..fields.len()).try_for_each(|index| {
        let pad = || padding.get_or_insert_with(|| vm.nil_because(NilReason::Padding, &[])).clone();
        let value = given(index).unwrap_or_else(pad);
        fields.set(vm, index, value)
    })
}

fn values_by_name(vm: &mut Vm, fields: &Fields, given: &Hash) -> Res<Vec<Option<Value>>> {
    let (mut values, mut unknown) = (vec![None; fields.len()], Vec::new());
    for (key, value) in given.iter() {
        match position_of(vm, fields.members(), &key)? {
            Some(position) => values[position] = Some(value),
            None => unknown.push(vm.to_s(&key)?.text()),
        }
    }
    if unknown.is_empty() {
        Ok(values)
    } else {
        Err(vm.argument_error(format!("unknown keywords: {}", unknown.join(", "))))
    }
}

fn existing_position(vm: &mut Vm, fields: &Fields, key: &Value) -> Res<usize> {
    let Some(name) = name_in(key) else { return existing_offset(vm, fields, key) };
    position_of(vm, fields.members(), key)?.ok_or_else(|| {
        vm.name_error(format!("no member '{name}' in struct"), name, fields.clone().into())
            .with(sym!("name"), key.clone())
    })
}

fn existing_offset(vm: &mut Vm, fields: &Fields, key: &Value) -> Res<usize> {
    let offset = vm.to_int(key)?;
    position_of(vm, fields.members(), &offset.into())?.ok_or_else(|| {
        let fault = if offset < 0 { "small" } else { "large" };
        vm.error(class::INDEX_ERROR, format!("offset {offset} too {fault} for struct(size:{})", fields.len()))
    })
}

fn read(vm: &mut Vm, call: &Call) -> Res {
    let fields = call.fields(vm)?;
    Ok(fields.get(existing_position(vm, &fields, &call.args[0])?))
}

fn write(vm: &mut Vm, call: &Call) -> Res {
    let fields = call.fields(vm)?;
    let position = existing_position(vm, &fields, &call.args[0])?;
    fields.set(vm, position, call.args[1].clone())?;
    Ok(call.args[1].clone())
}

fn dig(vm: &mut Vm, call: &Call) -> Res {
    let (fields, key) = (call.fields(vm)?, &call.args[0]);
    let found = match position_of(vm, fields.members(), key)? {
        Some(position) => fields.get(position),
        None if name_in(key).is_some() => vm.nil_because(NilReason::KeyMissing, &[call.this, key]),
        None => vm.nil_because(NilReason::OutOfRange, &[call.this, key]),
    };
    dig_further(vm, found, &call.args[1..])
}

fn values_at(vm: &mut Vm, call: &Call) -> Res {
    let (fields, mut found) = (call.fields(vm)?, Vec::new());
    for offset in call.args {
        match offset.as_range() {
            Some(range) => found.extend(values_in_range(vm, call.this, &Array::new(fields.to_vec()), range)?),
            None => found.push(fields.get(existing_offset(vm, &fields, offset)?)),
        }
    }
    Ok(found.into())
}

fn size(vm: &mut Vm, call: &Call) -> Res {
    Ok(call.fields(vm)?.len().into())
}

fn each(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, Some(size));
    for value in call.fields(vm)?.iter() {
        vm.yield_one(block, &value)?;
    }
    Ok(call.this.clone())
}

fn each_pair(vm: &mut Vm, call: &Call) -> Res {
    let yielder = PairYielder::new(block_or_enumerator!(vm, call, Some(size)));
    for (name, value) in pairs(&call.fields(vm)?) {
        yielder.give(vm, name, value)?;
    }
    Ok(call.this.clone())
}

fn select(vm: &mut Vm, call: &Call) -> Res {
    let (block, mut kept) = (block_or_enumerator!(vm, call, Some(size)), Vec::new());
    for value in call.fields(vm)?.iter() {
        if vm.yield_one(block, &value)?.truthy() {
            kept.push(value);
        }
    }
    Ok(kept.into())
}
