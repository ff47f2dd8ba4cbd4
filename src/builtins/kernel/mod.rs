//! BasicObject, Kernel, Comparable, nil, true and false.

use crate::runtime::Vm;

pub fn install(_vm: &mut Vm) {}
