//! Hash.

mod access;
mod compare;
mod construct;
mod default;
mod edit;
mod filter;
mod iterate;
mod text;
mod transform;

pub use compare::unordered_hash;
pub use edit::{compare_by_identity, modifiable, not_while_iterating};
pub use iterate::{PairYielder, each_half};
pub use transform::pairs_to_hash;

use crate::runtime::{Vm, class};

pub fn install(vm: &mut Vm) {
    let hash = &mut vm.define(class::HASH);
    hash.include(class::ENUMERABLE);
    construct::install(hash);
    default::install(hash);
    access::install(hash);
    edit::install(hash);
    iterate::install(hash);
    filter::install(hash);
    transform::install(hash);
    compare::install(hash);
    text::install(hash);
}
