//! Exception and its subclasses, `raise`, and backtraces.

mod backtrace;
mod base;
mod errno;
mod raise;
mod subclasses;

pub use errno::{Errno, system_call_error};
pub use raise::exception_from;
pub use subclasses::exit_status;

use crate::runtime::{Call, Exception, Res, Vm};

pub fn install(vm: &mut Vm) {
    base::install(vm);
    subclasses::install(vm);
    errno::install(vm);
    raise::install(vm);
    backtrace::install(vm);
}

fn receiver(vm: &Vm, call: &Call) -> Res<Exception> {
    call.this.as_exception().ok_or_else(|| call.wrong_receiver(vm))
}

/// A reader of the hidden instance variable that has the method's name.
pub fn detail(_: &mut Vm, call: &Call) -> Res {
    Ok(call.this.ivar(call.name).into())
}
