//! Struct and Data: classes whose instances are a fixed list of named fields.

mod contents;
mod data;
mod layout;
mod struct_class;
mod struct_instance;

use crate::runtime::{Vm, class};

pub fn install(vm: &mut Vm) {
    let structs = &mut vm.define(class::STRUCT);
    structs.include(class::ENUMERABLE);
    struct_class::install(structs);
    struct_instance::install(structs);
    contents::install(structs);

    let data = &mut vm.define(class::DATA);
    data::install(data);
    contents::install(data);
}
