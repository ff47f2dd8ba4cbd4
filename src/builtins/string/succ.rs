//! The string after a string, and the run of them from one to another.

use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::chars::{Chars, decode, encode};
use super::common_encoding;
use super::comparison::same_text;
use super::edit::{Edit, on_copy, on_self};
use crate::builtins::enumerator::block_or_enumerator;
use crate::runtime::{Call, Definer, Encoding, Proc, Res, Str, Value, Vm};
use crate::syntax::regexp::unicode;
use crate::syntax::sym;

pub fn install(string: &mut Definer) {
    string
        .method("succ next", 0, |vm, call| on_copy(vm, call, succ))
        .method("succ! next!", 0, |vm, call| on_self(vm, call, succ))
        .method("upto", 1..=2, upto);
}

/// One character moved on, like a wheel of an odometer.
struct Turn {
    code: u32,
    /// What goes in front, if it went round and there is nothing further left to turn.
    carry: Option<u32>,
}

/// Turns a letter or a digit within its run of like characters. `None` for anything else.
fn turn_alphanumeric(code: u32, encoding: Encoding) -> Option<Turn> {
    let member = |code: u32, kind: fn(char) -> bool| {
        char::from_u32(code).is_some_and(|c| (c.is_ascii() || encoding == Encoding::Utf8) && kind(c))
    };
    let digit = member(code, unicode::is_digit);
    let kind: fn(char) -> bool = if digit { unicode::is_digit } else { char::is_alphabetic };
    let width = width_range(code, encoding);
    let fits = |code: &u32| width.contains(code) && member(*code, kind);
    if !fits(&code) {
        return None;
    }
    // A run of letters may have gaps of one, as `÷` is among the accented ones.
    if let Some(code) = (code + 1..=code + 2).find(fits) {
        return Some(Turn { code, carry: None });
    }
    let first = (0..code).rev().take_while(fits).last()?;
    Some(Turn { code: first, carry: Some(first + u32::from(digit)) })
}

/// The codes that take as many bytes as this one.
fn width_range(code: u32, encoding: Encoding) -> RangeInclusive<u32> {
    match (encoding, code) {
        (Encoding::Binary, _) => 0..=0xff,
        (_, ..0x80) => 0..=0x7f,
        (_, ..0x800) => 0x80..=0x7ff,
        (_, ..0x10000) => 0x800..=0xffff,
        _ => 0x10000..=char::MAX.into(),
    }
}

fn turn_any(code: u32, encoding: Encoding) -> Option<Turn> {
    let width = width_range(code, encoding);
    Some(match (code + 1..=*width.end()).find(|&next| char::from_u32(next).is_some()) {
        Some(code) => Turn { code, carry: None },
        None => Turn { code: *width.start(), carry: Some(1) },
    })
}

/// Turns characters from the right until one does not go round. `None` if none of them turns.
fn advance(text: &Str, turn: fn(u32, Encoding) -> Option<Turn>) -> Option<Vec<u8>> {
    let (chars, encoding, mut bytes) = (Chars::of(text), text.encoding(), text.to_vec());
    let mut write = |at: usize, replaced: usize, code: u32| {
        let mut character = Vec::with_capacity(4);
        encode(code, encoding, &mut character);
        bytes.splice(at..at + replaced, character);
    };
    let (mut end, mut pending) = (text.len(), None::<(usize, u32)>);
    while let Some(at) = chars.previous(end) {
        let valid = encoding == Encoding::Binary || decode(&chars.bytes[at..end]).is_some();
        // A carry does not leap a gap from digits to letters, or back: "a-9" becomes "a-10".
        if pending.is_some_and(|(last, _)| last > end && differ_in_kind(chars.bytes[at], chars.bytes[last])) {
            break;
        }
        if let Some(Turn { code, carry }) = turn(chars.code(at), encoding).filter(|_| valid) {
            write(at, end - at, code);
            let Some(carry) = carry else { return Some(bytes) };
            pending = Some((at, carry));
        }
        end = at;
    }
    let (at, carry) = pending?;
    write(at, 0, carry);
    Some(bytes)
}

fn differ_in_kind(a: u8, b: u8) -> bool {
    a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && a.is_ascii_digit() != b.is_ascii_digit()
}

fn successor(text: &Str) -> Vec<u8> {
    let turned = advance(text, turn_alphanumeric).or_else(|| advance(text, turn_any));
    turned.unwrap_or_else(|| if text.is_empty() { Vec::new() } else { [&[1], &*text.bytes()].concat() })
}

pub fn succ(_: &mut Vm, text: &Str, _: &Call) -> Res<Edit> {
    Ok(Edit::Become(successor(text), text.encoding()))
}

/// Digits with no leading zero count as a number.
fn number(text: &Str) -> Option<BigInt> {
    let bytes = text.bytes();
    let plain = bytes.iter().all(u8::is_ascii_digit) && !matches!(*bytes, [b'0', _, ..]);
    plain.then(|| BigInt::parse_bytes(&bytes, 10))?
}

fn upto(vm: &mut Vm, call: &Call) -> Res {
    let block = block_or_enumerator!(vm, call, None);
    let (first, last) = (call.str(vm)?, vm.to_str(&call.args[0])?);
    let (encoding, exclusive) = (common_encoding(vm, &first, &last)?, call.arg(1).is_some_and(Value::truthy));
    if let ([from @ ..0x80], [to @ ..0x80]) = (&*first.to_vec(), &*last.to_vec()) {
        for byte in *from..to + u8::from(!exclusive) {
            vm.yield_one(block, &Str::new(vec![byte], encoding).into())?;
        }
    } else if let (Some(mut next), Some(to)) = (number(&first), number(&last)) {
        while next < to || (next == to && !exclusive) {
            vm.yield_one(block, &Str::new(next.to_string().into(), encoding).into())?;
            next += 1;
        }
    } else {
        follow_successors(vm, block, first.copy(), &last.copy(), exclusive)?;
    }
    Ok(call.this.clone())
}

fn follow_successors(vm: &mut Vm, block: &Proc, mut current: Str, last: &Str, exclusive: bool) -> Res<()> {
    if *current.bytes() > *last.bytes() {
        return Ok(());
    }
    let after_last = last.with_bytes(successor(last));
    while !(same_text(&current, &after_last) || (exclusive && same_text(&current, last))) {
        let next =
            if same_text(&current, last) { None } else { Some(vm.send(&current.clone().into(), sym!("succ"), &[])?) };
        vm.yield_one(block, &current.into())?;
        let Some(next) = next else { break };
        current = vm.to_str(&next)?;
        if current.len() > last.len() || current.is_empty() {
            break;
        }
    }
    Ok(())
}
