//! Set.

mod algebra;
mod compare;
mod grouping;
mod members;
mod text;

use crate::runtime::{Vm, class};

pub fn install(vm: &mut Vm) {
    let set = &mut vm.define(class::SET);
    set.include(class::ENUMERABLE);
    members::install(set);
    algebra::install(set);
    compare::install(set);
    grouping::install(set);
    text::install(set);
    vm.define_class("Set::CoreSet", class::SET);
}
