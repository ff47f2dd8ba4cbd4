//! `Array()`, `String()` and `Hash()`.

use crate::runtime::{Call, Hash, Res, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    vm.define(class::KERNEL).function("Array", 1, array).function("String", 1, string).function("Hash", 1, hash);
}

fn array(vm: &mut Vm, call: &Call) -> Res {
    let value = &call.args[0];
    for method in [sym!("to_ary"), sym!("to_a")] {
        if let Some(array) = vm.try_convert(value, class::ARRAY, method)? {
            return Ok(array);
        }
    }
    Ok(Value::array(vec![value.clone()]))
}

fn string(vm: &mut Vm, call: &Call) -> Res {
    let value = &call.args[0];
    vm.try_convert(value, class::STRING, sym!("to_str"))?
        .map_or_else(|| vm.convert(value, class::STRING, sym!("to_s")), Ok)
}

fn hash(vm: &mut Vm, call: &Call) -> Res {
    let value = &call.args[0];
    if value.is_nil() || value.as_array().is_some_and(|array| array.is_empty()) {
        return Ok(Hash::new().into());
    }
    let converted = vm.try_convert(value, class::HASH, sym!("to_hash"))?;
    converted.ok_or_else(|| vm.type_error(format!("can't convert {} into Hash", vm.class_name(value))))
}
