//! BasicObject, Kernel, Comparable, nil, true and false, and what a program may ask of its process.

mod basic_object;
mod breakpoints;
mod clock;
mod comparable;
mod control;
mod conversion;
mod copying;
mod environment;
mod ivars;
mod layout;
mod object;
mod pretty;
mod process;
mod scope;
mod threads;
mod truth;

pub use clock::now;
pub use environment::environment_variable;
pub use pretty::install_library as install_pp;
pub use scope::{binding_of, eval_place};

use crate::runtime::{Call, Proc, Res, Value, Vm};
use crate::syntax::{Sym, sym};

pub fn install(vm: &mut Vm) {
    basic_object::install(vm);
    object::install(vm);
    copying::install(vm);
    ivars::install(vm);
    comparable::install(vm);
    truth::install(vm);
    control::install(vm);
    conversion::install(vm);
    scope::install(vm);
    process::install(vm);
    breakpoints::install(vm);
    clock::install(vm);
    environment::install(vm);
    pretty::install(vm);
    threads::install(vm);
}

pub fn itself(_: &mut Vm, call: &Call) -> Res {
    Ok(call.this.clone())
}

/// The body of a hook that is there to be overridden.
pub fn nothing(_: &mut Vm, _: &Call) -> Res {
    Ok(Value::NIL)
}

/// As [`Call::need_block`], for the few methods whose complaint does not mention `yield`.
fn given_block<'a>(vm: &Vm, call: &Call<'a>) -> Res<&'a Proc> {
    call.block.ok_or_else(|| vm.local_jump_error("no block given", sym!("noreason"), Value::NIL))
}

/// An Array of Symbols.
pub fn symbols(names: impl IntoIterator<Item = Sym>) -> Value {
    Value::array(names.into_iter().map(Value::from).collect())
}
