//! Regexp and MatchData, and the searching that String's methods share with them.

mod compiled;
mod creation;
mod match_data;
mod matching;
mod pattern;
mod source;

pub use creation::from_source;
pub use matching::{first_match, has_match, match_position};
pub use pattern::{Found, Pattern, snapshot};

use crate::runtime::{Vm, class};

pub fn install(vm: &mut Vm) {
    vm.literals.regexp = creation::literal;
    let regexp = &mut vm.define(class::REGEXP);
    creation::install(regexp);
    matching::install(regexp);
    source::install(regexp);
    match_data::install(vm);
    vm.define_class("Regexp::TimeoutError", class::REGEXP_ERROR);
}
