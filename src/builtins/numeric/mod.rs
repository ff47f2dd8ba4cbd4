//! Numeric, Integer, Float, Rational, Complex and Math.

use crate::runtime::Vm;

pub fn install(_vm: &mut Vm) {}
