//! IO and File, and the Kernel methods that print and read.

use crate::runtime::Vm;

pub fn install(_vm: &mut Vm) {}
