//! Code as an object: Proc, Method, UnboundMethod and Fiber.

mod combine;
mod define;
mod fiber;
mod method;
mod method_text;
mod parameters;
mod proc;
mod reflect;

pub use proc::block_as_proc;
pub use reflect::method_proc;

use crate::runtime::{Call, Res, Value, Vm};
use crate::syntax::sym;
use crate::trace::Site;

pub fn install(vm: &mut Vm) {
    proc::install(vm);
    combine::install(vm);
    method::install(vm);
    reflect::install(vm);
    define::install(vm);
    fiber::install(vm);
}

fn source_location(vm: &Vm, site: Option<Site>) -> Value {
    site.map(|site| vm.file_and_line(site)).map(|(file, line)| Value::pair(Value::str(file), line.into())).into()
}

/// Completes `dup` or `clone` for a class that has no allocator; `copy` has the same contents as the receiver.
fn finish_copy(vm: &mut Vm, call: &Call, copy: Value, clone: bool) -> Res {
    copy.copy_ivars_from(vm, call.this)?;
    if clone {
        vm.copy_singleton(call.this, &copy);
    }
    let hook = if clone { sym!("initialize_clone") } else { sym!("initialize_dup") };
    vm.send(&copy, hook, std::slice::from_ref(call.this))?;
    if clone && call.this.is_frozen() {
        copy.freeze();
    }
    Ok(copy)
}
