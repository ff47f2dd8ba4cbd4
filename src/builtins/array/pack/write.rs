//! Packing values into bytes.

use base64::prelude::{BASE64_STANDARD, Engine};
use num_bigint::{BigInt, Sign};

use super::template::{Count, Digits, Directive, Format, Number, NumberKind};
use crate::runtime::{Array, Encoding, Res, Value, Vm, class};

/// How many bytes go on a line of Base64 unless the count says otherwise.
const BASE64_LINE: usize = 45;

/// Adds to `bytes`.
pub fn pack(vm: &mut Vm, array: &Array, directives: &[Directive], bytes: Vec<u8>) -> Res<Vec<u8>> {
    let mut writer = Writer { array, used: 0, bytes };
    directives.iter().try_for_each(|&directive| writer.write(vm, directive))?;
    Ok(writer.bytes)
}

pub fn encoding(directives: &[Directive]) -> Encoding {
    directives.iter().fold(Encoding::UsAscii, |encoding, directive| match (encoding, directive.format) {
        (Encoding::UsAscii, Format::CodePoint) => Encoding::Utf8,
        (_, Format::CodePoint | Format::Base64) => encoding,
        _ => Encoding::Binary,
    })
}

struct Writer<'a> {
    array: &'a Array,
    used: usize,
    bytes: Vec<u8>,
}

impl Writer<'_> {
    fn write(&mut self, vm: &mut Vm, Directive { format, count }: Directive) -> Res<()> {
        match format {
            Format::Number(number) => self.repeat(vm, count, |vm, value| fixed_size(vm, value, number)),
            Format::CodePoint => self.repeat(vm, count, code_point),
            Format::Compressed => self.repeat(vm, count, compressed),
            Format::Bytes | Format::SpacePadded | Format::NullTerminated => self.text(vm, format, count),
            Format::Digits(digits) => self.digits(vm, digits, count),
            Format::Base64 => self.base64(vm, count),
            Format::Skip => self.resize(vm, self.bytes.len() + count.or_all(0), 0),
            Format::Seek => self.resize(vm, count.or_all(0), 0),
            Format::Back => match self.bytes.len().checked_sub(count.or_all(0)) {
                Some(length) => self.resize(vm, length, 0),
                None => Err(vm.argument_error("X outside of string")),
            },
        }
    }

    fn next(&mut self, vm: &Vm) -> Res {
        self.used += 1;
        self.array.get(self.used - 1).ok_or_else(|| vm.argument_error("too few arguments"))
    }

    /// Nil counts as an empty String.
    fn next_text(&mut self, vm: &mut Vm) -> Res<Vec<u8>> {
        self.next(vm)?.present().map_or(Ok(Vec::new()), |text| Ok(vm.to_str(text)?.to_vec()))
    }

    fn resize(&mut self, vm: &mut Vm, length: usize, filler: u8) -> Res<()> {
        vm.reserve(length.saturating_sub(self.bytes.len()))?;
        self.bytes.resize(length, filler);
        Ok(())
    }

    fn repeat(&mut self, vm: &mut Vm, count: Count, encode: impl Fn(&mut Vm, &Value) -> Res<Vec<u8>>) -> Res<()> {
        for _ in 0..count.or_all(self.array.len().saturating_sub(self.used)) {
            let value = self.next(vm)?;
            self.bytes.extend(encode(vm, &value)?);
        }
        Ok(())
    }

    fn text(&mut self, vm: &mut Vm, format: Format, count: Count) -> Res<()> {
        let text = self.next_text(vm)?;
        let end = self.bytes.len() + count.or_all(text.len() + usize::from(format == Format::NullTerminated));
        self.bytes.extend(text);
        self.resize(vm, end, if format == Format::SpacePadded { b' ' } else { 0 })
    }

    fn digits(&mut self, vm: &mut Vm, digits: Digits, count: Count) -> Res<()> {
        let (text, start) = (self.next_text(vm)?, self.bytes.len());
        let wanted = count.or_all(text.len());
        let text = &text[..wanted.min(text.len())];
        // CRuby pads a String of bits that is too short as if they were hexadecimal digits.
        let padding = if digits.bits == 1 {
            (wanted - text.len()).div_ceil(2)
        } else {
            wanted.div_ceil(2) - text.len().div_ceil(2)
        };
        self.resize(vm, start + text.len().div_ceil(digits.per_byte()) + padding, 0)?;
        for (index, &digit) in text.iter().enumerate() {
            let value = if digits.bits == 4 && digit.is_ascii_alphabetic() { (digit & 7) + 9 } else { digit };
            self.bytes[start + index / digits.per_byte()] |= (value % (1 << digits.bits)) << digits.shift(index);
        }
        Ok(())
    }

    fn base64(&mut self, vm: &mut Vm, count: Count) -> Res<()> {
        let value = self.next(vm)?;
        let text = vm.to_str(&value)?.to_vec();
        match count.or_all(1) {
            0 => self.bytes.extend(BASE64_STANDARD.encode(text).bytes()),
            width => {
                for line in text.chunks(if width < 3 { BASE64_LINE } else { width / 3 * 3 }) {
                    self.bytes.extend(BASE64_STANDARD.encode(line).bytes().chain([b'\n']));
                }
            }
        }
        Ok(())
    }
}

fn integer(vm: &mut Vm, value: &Value) -> Res<BigInt> {
    Ok(vm.to_integer(value)?.to_big().unwrap_or_default())
}

fn fixed_size(vm: &mut Vm, value: &Value, number: Number) -> Res<Vec<u8>> {
    let mut bytes = if number.kind != NumberKind::Float {
        let integer = integer(vm, value)?;
        let extension = if integer.sign() == Sign::Minus { 0xff } else { 0 };
        integer.to_signed_bytes_le().into_iter().chain(std::iter::repeat(extension)).take(number.size).collect()
    } else if !vm.is_a(value, class::NUMERIC) {
        return Err(vm.type_error(format!("can't convert {} into Float", vm.describe_class(value))));
    } else if number.size == 4 {
        (vm.to_float(value)? as f32).to_le_bytes().to_vec()
    } else {
        vm.to_float(value)?.to_le_bytes().to_vec()
    };
    if number.big_endian {
        bytes.reverse();
    }
    Ok(bytes)
}

/// UTF-8 as first defined, with up to six bytes.
fn code_point(vm: &mut Vm, value: &Value) -> Res<Vec<u8>> {
    let code = i32::try_from(integer(vm, value)?).ok().filter(|&code| code >= 0);
    let code = code.ok_or_else(|| vm.error(class::RANGE_ERROR, "pack(U): value out of range"))?;
    if code < 0x80 {
        return Ok(vec![code as u8]);
    }
    let followers = (code.ilog2() - 1) / 5;
    let lead = !(0x7f >> followers) | (code >> (6 * followers)) as u8;
    Ok(std::iter::once(lead)
        .chain((0..followers).rev().map(|place| 0x80 | (code >> (6 * place)) as u8 & 0x3f))
        .collect())
}

/// Base 128, with the top bit set on all but the last byte.
fn compressed(vm: &mut Vm, value: &Value) -> Res<Vec<u8>> {
    let (sign, mut digits) = integer(vm, value)?.to_radix_be(128);
    if sign == Sign::Minus {
        return Err(vm.argument_error("can't compress negative numbers"));
    }
    digits.iter_mut().rev().skip(1).for_each(|digit| *digit |= 0x80);
    Ok(digits)
}
