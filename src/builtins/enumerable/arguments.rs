//! The arguments that several of Enumerable's methods take: counts, and patterns in place of a block.

use crate::runtime::{Call, Res, Value, Vm};

/// How many to `take` or `drop`; `verb` names which, for the error.
pub fn count_argument(vm: &mut Vm, count: &Value, verb: &str) -> Res<usize> {
    let count = vm.to_int(count)?;
    usize::try_from(count).map_err(|_| vm.argument_error(format!("attempt to {verb} negative size")))
}

/// The argument of a method such as `count`, which takes the place of its block.
pub fn instead_of_block<'a>(vm: &mut Vm, call: &Call<'a>) -> Res<Option<&'a Value>> {
    if call.block.is_some() && !call.args.is_empty() {
        vm.warn("given block not used")?;
    }
    Ok(call.arg(0))
}
