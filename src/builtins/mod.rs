//! Ruby's core and library methods.

pub fn install(_vm: &mut crate::runtime::Vm) {}
