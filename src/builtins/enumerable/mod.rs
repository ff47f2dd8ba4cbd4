//! Enumerable, written once on `each`. Array declares some of the same builtins as its own, as it does in CRuby.

mod arguments;
mod each;
mod extremes;
mod filter;
mod fold;
mod group;
mod iterate;
mod order;
mod runs;
mod search;
mod sum;
mod transform;
mod zip;

pub use arguments::count_argument;
pub use each::{Cursor, Item, Reply, Source, consume};
pub use filter::first_few;
pub use fold::keep_memo;
pub use order::{sort, sort_by_keys};
pub use transform::to_vec;
pub use zip::Companions;

use crate::runtime::{Arity, BuiltinFn, Vm, class};

pub fn install(vm: &mut Vm) {
    extremes::install(vm);
    filter::install(vm);
    fold::install(vm);
    group::install(vm);
    iterate::install(vm);
    order::install(vm);
    runs::install(vm);
    search::install(vm);
    sum::install(vm);
    transform::install(vm);
    zip::install(vm);
}

/// Declares a method of Enumerable that Array has too.
fn share_with_array(vm: &mut Vm, names: &str, arity: impl Into<Arity>, run: BuiltinFn) {
    let arity = arity.into();
    for owner in [class::ENUMERABLE, class::ARRAY] {
        vm.define(owner).method(names, arity, run);
    }
}
