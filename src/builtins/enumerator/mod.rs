//! Enumerator and its subclasses. Each is a [`Recipe`] for running a block over some items.

mod chain;
mod external;
mod generator;
mod lazy;
mod method_call;
mod methods;
mod product;
mod recipe;
mod sequence;

pub use generator::generated;
use method_call::{MethodCall, Size};
pub use methods::inspect_pieces;
pub use sequence::arithmetic_sequence;

use crate::runtime::{BuiltinFn, Call, Res, Vm};

pub fn install(vm: &mut Vm) {
    methods::install(vm);
    external::install(vm);
    method_call::install(vm);
    generator::install(vm);
    chain::install(vm);
    product::install(vm);
    sequence::install(vm);
    lazy::install(vm);
}

/// The Enumerator that a method gives when it has no block. `size` gets the same receiver and arguments.
pub fn enumerator(vm: &mut Vm, call: &Call, size: Option<BuiltinFn>) -> Res {
    Ok(MethodCall::of(call, size.map_or(Size::Unknown, Size::Builtin)).into_enumerator(vm))
}

/// For an enumerator with as many items as its receiver's `size`.
pub fn receiver_size(vm: &mut Vm, call: &Call) -> Res {
    Ok(vm.try_send(call.this, crate::syntax::sym!("size"), &[])?.into())
}

/// The call's block; without one, returns an Enumerator from the enclosing builtin.
macro_rules! block_or_enumerator {
    ($vm:expr, $call:expr) => {
        $crate::builtins::enumerator::block_or_enumerator!(
            $vm,
            $call,
            Some($crate::builtins::enumerator::receiver_size)
        )
    };
    ($vm:expr, $call:expr, $size:expr) => {
        match $call.block {
            Some(block) => block,
            None => return $crate::builtins::enumerator::enumerator($vm, $call, $size),
        }
    };
}
pub(crate) use block_or_enumerator;
