//! The methods that count in bytes.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::chars::Chars;
use super::concat::put;
use super::slice::outside;
use crate::builtins::range;
use crate::runtime::{Call, Definer, Res, Str, Value, Vm, class};
use crate::trace::NilReason;

pub fn install(string: &mut Definer) {
    string
        .method("bytesize", 0, bytesize)
        .method("getbyte", 1, getbyte)
        .method("setbyte", 2, setbyte)
        .method("byteslice", 1..=2, byteslice)
        .method("bytesplice", 0.., bytesplice)
        .method("append_as_bytes", 0.., append_as_bytes)
        .method("sum", 0..=1, checksum);
}

pub fn bytesize(vm: &mut Vm, call: &Call) -> Res {
    Ok(call.str(vm)?.len().into())
}

/// An offset, counted from the end if negative. The end itself is one.
pub fn offset(text: &Str, index: i64) -> Option<usize> {
    let at = if index < 0 { index + text.len() as i64 } else { index };
    usize::try_from(at).ok().filter(|&at| at <= text.len())
}

pub fn check_boundary(vm: &Vm, text: &Str, at: usize) -> Res<()> {
    if Chars::of(text).is_boundary(at) {
        return Ok(());
    }
    Err(vm.error(class::INDEX_ERROR, format!("offset {at} does not land on character boundary")))
}

fn low_byte(integer: &Value) -> u8 {
    let low = |big: &BigInt| (big & BigInt::from(0xff)).to_u8();
    integer.as_int().map(|n| n as u8).or_else(|| low(integer.as_big()?)).unwrap_or(0)
}

fn getbyte(vm: &mut Vm, call: &Call) -> Res {
    let (text, index) = (call.str(vm)?, vm.to_int(&call.args[0])?);
    let byte = offset(&text, index).and_then(|at| text.bytes().get(at).copied());
    Ok(byte.map_or_else(|| vm.nil_because(NilReason::OutOfRange, &[]), |byte| Value::int(byte.into())))
}

fn setbyte(vm: &mut Vm, call: &Call) -> Res {
    let (text, index, byte) = (call.str(vm)?, vm.to_int(&call.args[0])?, vm.to_integer(&call.args[1])?);
    let at = offset(&text, index).filter(|&at| at < text.len()).ok_or_else(|| outside(vm, index))?;
    text.splice(vm, at..at + 1, &[low_byte(&byte)])?;
    Ok(call.args[1].clone())
}

fn stretch(text: &Str, index: i64, length: i64) -> Option<Range<usize>> {
    let (start, length) = (offset(text, index)?, usize::try_from(length).ok()?);
    Some(start..start + length.min(text.len() - start))
}

fn byteslice(vm: &mut Vm, call: &Call) -> Res {
    let (text, first) = (call.str(vm)?, &call.args[0]);
    let part = match (call.arg(1), first.as_range()) {
        (Some(length), _) => stretch(&text, vm.to_int(first)?, vm.to_int(length)?),
        (None, Some(range)) => range::slice(vm, range, text.len())?.map(|(start, length)| start..start + length),
        (None, None) => stretch(&text, vm.to_int(first)?, 1).filter(|part| !part.is_empty()),
    };
    Ok(part.map_or_else(|| vm.nil_because(NilReason::OutOfRange, &[]), |part| text.part(part).into()))
}

/// The whole characters that a Range, or an offset and a length, name. With neither, all of them.
fn spliced_part(vm: &mut Vm, text: &Str, place: &[Value]) -> Res<Range<usize>> {
    let (index, length) = match place {
        [] => return Ok(0..text.len()),
        [range] => {
            let wrong = || vm.type_error(format!("wrong argument type {} (expected Range)", vm.class_name(range)));
            let bounds = range.as_range().ok_or_else(wrong)?;
            let Some((start, length)) = range::slice(vm, bounds, text.len())? else {
                let shown = vm.inspect(range)?;
                return Err(vm.error(class::RANGE_ERROR, format!("{shown} out of range")));
            };
            (start as i64, length as i64)
        }
        [index, length, ..] => (vm.to_int(index)?, vm.to_int(length)?),
    };
    if length < 0 {
        return Err(vm.error(class::INDEX_ERROR, format!("negative length {length}")));
    }
    let part = stretch(text, index, length).ok_or_else(|| outside(vm, index))?;
    check_boundary(vm, text, part.start)?;
    check_boundary(vm, text, part.end)?;
    Ok(part)
}

fn bytesplice(vm: &mut Vm, call: &Call) -> Res {
    let source_at = match call.args.len() {
        2 => 1,
        3 if !call.args[0].is_integer() => 1,
        3 | 5 => 2,
        given => {
            return Err(vm.argument_error(format!("wrong number of arguments (given {given}, expected 2, 3, or 5)")));
        }
    };
    let text = call.str(vm)?;
    let target = spliced_part(vm, &text, &call.args[..source_at])?;
    let source = vm.to_str(&call.args[source_at])?;
    let part = spliced_part(vm, &source, &call.args[source_at + 1..])?;
    put(vm, &text, target, &source.part(part))?;
    Ok(call.this.clone())
}

fn append_as_bytes(vm: &mut Vm, call: &Call) -> Res {
    let mut bytes = Vec::new();
    for value in call.args {
        match value.as_str() {
            Some(text) => vm.reserve(text.len()).map(|()| bytes.extend_from_slice(&text.bytes()))?,
            None if value.is_integer() => bytes.push(low_byte(value)),
            None => {
                let class = vm.class_name(value);
                return Err(vm.type_error(format!("wrong argument type {class} (expected String or Integer)")));
            }
        }
    }
    call.str(vm)?.append(vm, &bytes)?;
    Ok(call.this.clone())
}

fn checksum(vm: &mut Vm, call: &Call) -> Res {
    let bits = call.arg(0).map_or(Ok(16), |bits| vm.to_int(bits))?;
    let sum: i64 = call.str(vm)?.bytes().iter().map(|&byte| i64::from(byte)).sum();
    Ok(Value::int(if (1..63).contains(&bits) { sum & ((1 << bits) - 1) } else { sum }))
}
