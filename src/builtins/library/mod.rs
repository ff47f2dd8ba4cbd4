//! `require` and `load`, and the libraries that are built in.

mod absent;
mod bridge;
mod embedded;
mod gemfile;
mod json;
mod launch;
mod loading;
pub mod rspec_options;
mod suite;
mod yaml;

pub use bridge::define_lacking;
pub use embedded::require_embedded;

use crate::runtime::Vm;

pub fn install(vm: &mut Vm) {
    loading::install(vm);
    vm.literals.provide = embedded::provide;
    vm.literals.before_main = launch::before_main;
    vm.literals.after_main = launch::after_main;
}
