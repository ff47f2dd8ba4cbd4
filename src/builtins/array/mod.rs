//! Array. The methods that it shares with Enumerable, such as `sum` and `find`, are declared there.

mod access;
mod combinatorics;
mod compare;
mod construct;
mod edit;
mod filter;
mod iterate;
mod order;
mod pack;
mod position;
mod reshape;
mod sampling;
mod search;
mod set_algebra;
mod text;

pub use access::{dig_further, values_in_range};
pub use compare::{Likeness, structural_hash};
pub use filter::self_if_changed;
pub use position::{counted, from_either_end};
pub use text::{join, listed};

use crate::runtime::{Vm, class};

pub fn install(vm: &mut Vm) {
    let array = &mut vm.define(class::ARRAY);
    array.include(class::ENUMERABLE);
    construct::install(array);
    access::install(array);
    edit::install(array);
    iterate::install(array);
    filter::install(array);
    search::install(array);
    order::install(array);
    sampling::install(array);
    reshape::install(array);
    set_algebra::install(array);
    combinatorics::install(array);
    compare::install(array);
    text::install(array);
    pack::install(vm);
}
