//! Joining and repeating strings, and adding to one.

use std::ops::Range;

use super::chars::{Chars, encode};
use super::{Builder, common_encoding, encoding, slice};
use crate::runtime::{Call, Definer, Encoding, Res, Str, Value, Vm, class};

pub fn install(string: &mut Definer) {
    string
        .method("+", 1, plus)
        .method("*", 1, times)
        .method("<<", 1, |vm, call| append(vm, &call.str(vm)?, &call.args[0]).map(|()| call.this.clone()))
        .method("concat", 0.., concat)
        .method("prepend", 0.., prepend)
        .method("insert", 2, insert);
}

fn plus(vm: &mut Vm, call: &Call) -> Res {
    let (text, other) = (call.str(vm)?, vm.to_str(&call.args[0])?);
    let encoding = common_encoding(vm, &text, &other)?;
    vm.reserve(text.len() + other.len())?;
    let bytes = [&*text.bytes(), &*other.bytes()].concat();
    Ok(Str::new(bytes, encoding).into())
}

fn times(vm: &mut Vm, call: &Call) -> Res {
    let (text, count) = (call.str(vm)?, vm.to_int(&call.args[0])?);
    if count < 0 {
        return Err(vm.argument_error("negative argument"));
    }
    let length = count.checked_mul(text.len() as i64).ok_or_else(|| vm.argument_error("argument too big"))?;
    vm.reserve(length as usize)?;
    let bytes = text.bytes().repeat(count as usize);
    Ok(text.with_bytes(bytes).into())
}

/// Puts another string, or this one, in place of a range of bytes.
pub fn put(vm: &mut Vm, text: &Str, range: Range<usize>, other: &Str) -> Res<()> {
    text.check_unfrozen(vm)?;
    let encoding = common_encoding(vm, text, other)?;
    if text.same(other) {
        vm.reserve(other.len() * 2)?;
        text.splice(vm, range, &other.to_vec())?;
    } else {
        text.splice(vm, range, &other.bytes())?;
    }
    if encoding == text.encoding() { Ok(()) } else { text.set_encoding(vm, encoding) }
}

fn append(vm: &mut Vm, text: &Str, value: &Value) -> Res<()> {
    let other = if value.is_integer() { character(vm, value, text.encoding())? } else { vm.to_str(value)? };
    put(vm, text, usize::MAX..usize::MAX, &other)
}

/// The character that an Integer stands for. A byte above 127 turns US-ASCII into binary.
pub fn character(vm: &Vm, code: &Value, encoding: Encoding) -> Res<Str> {
    let refusal = |message: String| Err(vm.error(class::RANGE_ERROR, message));
    let Some(code) = code.as_int() else { return refusal("bignum out of char range".into()) };
    let last = if encoding == Encoding::Utf8 { char::MAX as i64 } else { 0xff };
    if !(0..=last).contains(&code) {
        return refusal(format!("{code} out of char range"));
    }
    if char::from_u32(code as u32).is_none() {
        return refusal(format!("invalid codepoint 0x{code:X} in {}", encoding::name(encoding)));
    }
    let mut bytes = Vec::new();
    encode(code as u32, encoding, &mut bytes);
    Ok(Str::new(bytes, if encoding == Encoding::UsAscii && code > 0x7f { Encoding::Binary } else { encoding }))
}

fn concat(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    text.check_unfrozen(vm)?;
    let addition = text.with_bytes(Vec::new());
    call.args.iter().try_for_each(|value| append(vm, &addition, value))?;
    append(vm, &text, &addition.into())?;
    Ok(call.this.clone())
}

fn prepend(vm: &mut Vm, call: &Call) -> Res {
    let text = call.str(vm)?;
    text.check_unfrozen(vm)?;
    let mut addition = Builder::new(text.encoding());
    for value in call.args {
        let piece = vm.to_str(value)?;
        addition.push(vm, &piece)?;
    }
    put(vm, &text, 0..0, &addition.finish())?;
    Ok(call.this.clone())
}

fn insert(vm: &mut Vm, call: &Call) -> Res {
    let (text, index, other) = (call.str(vm)?, vm.to_int(&call.args[0])?, vm.to_str(&call.args[1])?);
    let before = if index < 0 { index + 1 } else { index };
    let at = if index == -1 { Some(text.len()) } else { Chars::of(&text).offset(before) };
    let at = at.ok_or_else(|| slice::outside(vm, before))?;
    put(vm, &text, at..at, &other)?;
    Ok(call.this.clone())
}
