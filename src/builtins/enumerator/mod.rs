//! Enumerator and its subclasses.

use crate::runtime::{BuiltinFn, Call, Res, Vm};

pub fn install(_vm: &mut Vm) {}

/// The Enumerator that a method gives when it has no block. `size` gets the same receiver and arguments.
pub fn enumerator(vm: &mut Vm, _call: &Call, _size: Option<BuiltinFn>) -> Res {
    Err(vm.unsupported("Enumerator"))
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
