//! String, Symbol and Encoding.

mod builder;
mod bytes;
mod case;
mod chars;
mod comparison;
mod concat;
mod creation;
mod dump;
mod edit;
mod encoding;
mod format;
mod iterate;
mod normalize;
mod pad;
mod search;
mod selector;
mod slice;
mod split;
mod substitute;
mod succ;
mod symbol;
mod translate;
mod trim;

pub use builder::Builder;
pub use chars::Chars;
pub use dump::inspect;
pub use encoding::{check_valid, common_encoding, compatibility_error, encoding_label, encoding_object, incompatible};
pub use format::format;

use crate::runtime::{Vm, class};

pub fn install(vm: &mut Vm) {
    let string = &mut vm.define(class::STRING);
    string.include(class::COMPARABLE);
    creation::install(string);
    comparison::install(string);
    concat::install(string);
    slice::install(string);
    bytes::install(string);
    search::install(string);
    substitute::install(string);
    split::install(string);
    iterate::install(string);
    trim::install(string);
    pad::install(string);
    normalize::install(string);
    case::install(string);
    translate::install(string);
    succ::install(string);
    dump::install(string);
    format::install(vm);
    encoding::install(vm);
    symbol::install(vm);
}
