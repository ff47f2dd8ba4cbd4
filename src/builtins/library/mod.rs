//! `require` and `load`, and the libraries that are built in.

mod absent;
mod bridge;
mod embedded;
mod json;
mod loading;

pub use bridge::define_lacking;
pub use embedded::require_embedded;

use crate::runtime::Vm;

pub fn install(vm: &mut Vm) {
    loading::install(vm);
    vm.literals.provide = embedded::provide;
}
