//! Numeric, Integer, Float, Rational, Complex and Math.

mod arithmetic;
mod base;
mod bits;
mod coercion;
mod comparison;
mod complex;
mod complex_arithmetic;
mod conversion;
mod counting;
mod float;
mod integer;
mod math;
mod parse;
mod power;
mod rational;
mod rounding;
mod tower;

pub use conversion::{float_from, integer_from};

use crate::runtime::Vm;

pub fn install(vm: &mut Vm) {
    base::install(vm);
    arithmetic::install(vm);
    power::install(vm);
    comparison::install(vm);
    rounding::install(vm);
    integer::install(vm);
    bits::install(vm);
    counting::install(vm);
    float::install(vm);
    rational::install(vm);
    complex::install(vm);
    complex_arithmetic::install(vm);
    conversion::install(vm);
    math::install(vm);
}
