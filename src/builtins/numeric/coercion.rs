//! Operators between a number and something that it does not know: the `coerce` protocol.

use crate::runtime::{Call, Flow, Res, Value, Vm};
use crate::syntax::{Sym, sym};

/// What `right.coerce(left)` gives, if `right` has it and it does not give nil.
pub(super) fn try_coerce(vm: &mut Vm, left: &Value, right: &Value, lenient: bool) -> Res<Option<(Value, Value)>> {
    let answer = vm.try_send(right, sym!("coerce"), std::slice::from_ref(left))?;
    let Some(answer) = answer.filter(|answer| !lenient || !answer.is_nil()) else { return Ok(None) };
    match answer.as_array().map(|pair| pair.to_vec()).as_deref() {
        Some([left, right]) => Ok(Some((left.clone(), right.clone()))),
        _ => Err(vm.type_error("coerce must return [x, y]")),
    }
}

pub(super) fn cannot_coerce(vm: &mut Vm, left: &Value, right: &Value) -> Flow {
    let shown = if right.as_obj().is_none() { vm.inspect(right) } else { Ok(vm.class_name(right)) };
    shown.map_or_else(
        |flow| flow,
        |shown| vm.type_error(format!("{shown} can't be coerced into {}", vm.class_name(left))),
    )
}

/// The call's receiver and argument, coerced, with `operator` between them.
pub(super) fn coerced(vm: &mut Vm, call: &Call, operator: Sym) -> Res {
    match try_coerce(vm, call.this, &call.args[0], false)? {
        Some((left, right)) => vm.send(&left, operator, &[right]),
        None => Err(cannot_coerce(vm, call.this, &call.args[0])),
    }
}

/// For comparisons, where what cannot be coerced gives nil.
pub(super) fn coerced_or_nil(vm: &mut Vm, call: &Call, operator: Sym) -> Res {
    try_coerce(vm, call.this, &call.args[0], true)?
        .map_or(Ok(Value::NIL), |(left, right)| vm.send(&left, operator, &[right]))
}

/// `left operator right`, by sending.
pub(super) fn apply(vm: &mut Vm, left: &Value, operator: Sym, right: &Value) -> Res {
    vm.send(left, operator, std::slice::from_ref(right))
}

/// `value operator 0`
pub(super) fn against_zero(vm: &mut Vm, value: &Value, operator: Sym) -> Res<bool> {
    match vm.try_send(value, operator, &[Value::int(0)])? {
        Some(answer) => Ok(answer.truthy()),
        None => Err(vm.comparison_error(value, &Value::int(0))),
    }
}
