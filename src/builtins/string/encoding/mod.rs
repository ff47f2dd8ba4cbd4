//! Encodings. Every one of Ruby's has its name and constant, but strings can be in three only.

mod catalog;
mod transcode;

pub use catalog::{encoding_object, is_known, name, position, usable};

use crate::runtime::{Call, Encoding, Flow, Res, Str, Value, Vm, class};

pub fn install(vm: &mut Vm) {
    catalog::install(vm);
    for error in
        ["CompatibilityError", "UndefinedConversionError", "InvalidByteSequenceError", "ConverterNotFoundError"]
    {
        vm.define_class(&format!("Encoding::{error}"), class::ENCODING_ERROR);
    }
    vm.define(class::ENCODING).class_method("compatible?", 2, ask_compatible);
    let string = &mut vm.define(class::STRING);
    string
        .method("encoding", 0, of_string)
        .method("force_encoding", 1, force_encoding)
        .method("b", 0, |vm, call| Ok(Str::new(call.str(vm)?.to_vec(), Encoding::Binary).into()))
        .method("ascii_only?", 0, |vm, call| Ok(call.str(vm)?.is_ascii().into()))
        .method("valid_encoding?", 0, |vm, call| Ok(call.str(vm)?.is_valid().into()));
    transcode::install(string);
}

pub fn of_string(vm: &mut Vm, call: &Call) -> Res {
    Ok(encoding_object(vm, call.str(vm)?.encoding()))
}

fn force_encoding(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    text.check_unfrozen(vm)?;
    usable(vm, &call.args[0]).and_then(|encoding| text.set_encoding(vm, encoding))?;
    Ok(call.this.clone())
}

/// The name that `inspect` and messages use.
pub fn encoding_label(encoding: Encoding) -> &'static str {
    if encoding == Encoding::Binary { "BINARY (ASCII-8BIT)" } else { name(encoding) }
}

/// The encoding that two strings would have when joined.
#[inline]
pub fn compatible(left: &Str, right: &Str) -> Option<Encoding> {
    if left.encoding() == right.encoding() || right.is_ascii() {
        Some(left.encoding())
    } else {
        left.is_ascii().then(|| right.encoding())
    }
}

#[inline]
pub fn common_encoding(vm: &Vm, left: &Str, right: &Str) -> Res<Encoding> {
    compatible(left, right).ok_or_else(|| incompatible(vm, left.encoding(), right.encoding()))
}

pub fn incompatible(vm: &Vm, left: Encoding, right: Encoding) -> Flow {
    let message = format!("incompatible character encodings: {} and {}", encoding_label(left), encoding_label(right));
    compatibility_error(vm, message)
}

pub fn compatibility_error(vm: &Vm, message: String) -> Flow {
    vm.error(vm.class_named("Encoding::CompatibilityError"), message)
}

#[inline]
pub fn check_valid(vm: &Vm, text: &Str) -> Res<()> {
    if text.is_valid() {
        Ok(())
    } else {
        Err(vm.argument_error(format!("invalid byte sequence in {}", name(text.encoding()))))
    }
}

fn ask_compatible(vm: &mut Vm, call: &Call) -> Res {
    let Some((left, right)) = call.args[0].as_str().zip(call.args[1].as_str()) else {
        return Err(vm.unsupported("Encoding.compatible? on anything but strings"));
    };
    Ok(compatible(&left, &right).map_or(Value::NIL, |encoding| encoding_object(vm, encoding)))
}
