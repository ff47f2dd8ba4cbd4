//! `Array#pack` and `String#unpack`: values to bytes and back, by a template of directives.

mod read;
mod template;
mod write;

use self::read::Reader;
use crate::runtime::{Call, Res, Str, Value, Vm, class};
use crate::trace::NilReason;

pub fn install(vm: &mut Vm) {
    vm.define(class::ARRAY).method("pack", 1.., pack);
    vm.define(class::STRING).method("unpack", 1.., unpack).method("unpack1", 1.., unpack_first);
}

/// The template's bytes, and the value of the method's one keyword.
fn arguments(vm: &mut Vm, call: &Call, keyword: &str) -> Res<(Vec<u8>, Option<Value>)> {
    let [template] = call.positional() else { return Err(vm.arity_error(call.positional().len(), 1)) };
    let [option] = call.options(vm, [keyword])?;
    Ok((vm.to_str(template)?.to_vec(), option))
}

fn pack(vm: &mut Vm, call: &Call) -> Res {
    let (array, (template, buffer)) = (call.array(vm)?, arguments(vm, call, "buffer")?);
    let directives = template::parse(vm, &template, "pack")?;
    let Some(buffer) = buffer.filter(|buffer| !buffer.is_nil()) else {
        let bytes = write::pack(vm, &array, &directives, Vec::new())?;
        return Ok(Str::new(bytes, write::encoding(&directives)).into());
    };
    let not_a_string = || vm.type_error(format!("buffer must be String, not {}", vm.class_name(&buffer)));
    let text = buffer.as_str().ok_or_else(not_a_string)?;
    let bytes = write::pack(vm, &array, &directives, text.to_vec())?;
    text.replace(vm, &bytes)?;
    Ok(buffer)
}

/// At least `wanted` values, if the template gives that many. `pads` fills in nils for numbers that are not there.
fn unpacked(vm: &mut Vm, call: &Call, wanted: usize, pads: bool) -> Res<Vec<Value>> {
    let (template, offset) = arguments(vm, call, "offset")?;
    let (offset, bytes) = (offset.map_or(Ok(0), |offset| vm.to_int(&offset))?, call.str(vm)?.to_vec());
    let offset = usize::try_from(offset).map_err(|_| vm.argument_error("offset can't be negative"))?;
    if offset > bytes.len() {
        return Err(vm.argument_error("offset outside of string"));
    }
    let mut reader = Reader { bytes: &bytes, at: offset, pads, values: Vec::new() };
    for directive in template::parse(vm, &template, "unpack")? {
        if reader.values.len() < wanted {
            reader.read(vm, directive)?;
        }
    }
    Ok(reader.values)
}

fn unpack(vm: &mut Vm, call: &Call) -> Res {
    let values = unpacked(vm, call, usize::MAX, call.block.is_none())?;
    let Some(block) = call.block else { return Ok(values.into()) };
    values.iter().try_for_each(|value| vm.yield_one(block, value).map(drop))?;
    Ok(Value::NIL)
}

fn unpack_first(vm: &mut Vm, call: &Call) -> Res {
    let first = unpacked(vm, call, 1, false)?.into_iter().next();
    Ok(first.unwrap_or_else(|| vm.nil_because(NilReason::Empty, &[])))
}
