//! `require`, and the libraries that it can load.

use crate::runtime::Vm;

pub fn install(_vm: &mut Vm) {}
