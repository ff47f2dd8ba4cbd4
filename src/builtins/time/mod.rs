//! Time.

mod arithmetic;
mod calendar;
mod creation;
mod moment;
mod parse;
mod parts;
mod strftime;
mod text;
mod zone;

use crate::runtime::{Vm, class};

pub fn install(vm: &mut Vm) {
    let time = &mut vm.define(class::TIME);
    time.include(class::COMPARABLE);
    creation::install(time);
    parts::install(time);
    arithmetic::install(time);
    zone::install(time);
    text::install(time);
}
