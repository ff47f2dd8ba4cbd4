//! Ruby's core and library methods, a folder for each class or family.

mod array;
mod callable;
mod enumerable;
mod enumerator;
mod exception;
mod hash;
mod io;
mod kernel;
mod library;
mod module;
mod numeric;
mod random;
mod range;
mod record;
mod regexp;
mod set;
mod string;
mod time;

pub use library::rspec_options;

use crate::runtime::Vm;

pub fn install(vm: &mut Vm) {
    kernel::install(vm);
    module::install(vm);
    exception::install(vm);
    enumerable::install(vm);
    enumerator::install(vm);
    range::install(vm);
    callable::install(vm);
    numeric::install(vm);
    random::install(vm);
    time::install(vm);
    string::install(vm);
    regexp::install(vm);
    array::install(vm);
    hash::install(vm);
    set::install(vm);
    record::install(vm);
    io::install(vm);
    library::install(vm);
}
