//! nil, true and false.

use super::nothing;
use crate::runtime::{BuiltinFn, Call, Encoding, Hash, Res, Str, Value, Vm, class};
use crate::syntax::sym;

pub fn install(vm: &mut Vm) {
    let same: BuiltinFn = |vm, call| Ok(vm.equal(call.this, &call.args[0])?.into());
    for id in [class::NIL, class::FALSE] {
        vm.define(id).without_new().method("===", 1, same).method("&", 1, |_, _| Ok(Value::FALSE));
        vm.define(id).method("| ^", 1, truth_of_argument);
    }
    vm.define(class::FALSE).method("to_s inspect", 0, |vm, _| Ok(word(vm, 0, "false")));
    vm.define(class::TRUE)
        .without_new()
        .method("===", 1, same)
        .method("&", 1, truth_of_argument)
        .method("|", 1, |_, _| Ok(Value::TRUE))
        .method("^", 1, |_, call| Ok((!call.args[0].truthy()).into()))
        .method("to_s inspect", 0, |vm, _| Ok(word(vm, 1, "true")));
    vm.define(class::NIL)
        .method("nil?", 0, |_, _| Ok(Value::TRUE))
        .method("=~", 1, nothing)
        .method("to_s", 0, |vm, _| Ok(word(vm, 2, "")))
        .method("inspect", 0, |_, _| Ok(Str::new(b"nil".into(), Encoding::UsAscii).into()))
        .method("to_a", 0, |_, _| Ok(Value::array(Vec::new())))
        .method("to_h", 0, |_, _| Ok(Hash::new().into()))
        .method("to_i", 0, |_, _| Ok(Value::int(0)))
        .method("to_f", 0, |_, _| Ok(0.0.into()))
        .method("to_r", 0, zero_rational)
        .method("rationalize", 0..=1, zero_rational)
        .method("to_c", 0, |vm, _| vm.send(&Value::int(0), sym!("to_c"), &[]));
}

fn truth_of_argument(_: &mut Vm, call: &Call) -> Res {
    Ok(call.args[0].truthy().into())
}

fn zero_rational(vm: &mut Vm, _: &Call) -> Res {
    (vm.literals.rational)(vm, 0.into(), 1.into())
}

/// Each `to_s` here gives the same frozen String every time.
#[derive(Default)]
struct Words([Option<Value>; 3]);

fn word(vm: &mut Vm, slot: usize, text: &str) -> Value {
    let kept = vm.state::<Words>().0[slot].get_or_insert_with(|| Str::new(text.into(), Encoding::UsAscii).into());
    kept.freeze();
    kept.clone()
}
