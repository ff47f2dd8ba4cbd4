//! Unpacking bytes into values.

use base64::alphabet::STANDARD;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use base64::prelude::{BASE64_STANDARD, Engine};
use num_bigint::{BigInt, Sign};

use super::template::{Count, Digits, Directive, Format, Number, NumberKind};
use crate::builtins::array::position;
use crate::runtime::{Encoding, Res, Str, Value, Vm};
use crate::trace::NilReason;

const LENIENT_BASE64: GeneralPurpose = GeneralPurpose::new(&STANDARD, NO_PAD.with_decode_allow_trailing_bits(true));

pub struct Reader<'a> {
    pub bytes: &'a [u8],
    pub at: usize,
    /// Whether a number that is not there gives nil.
    pub pads: bool,
    pub values: Vec<Value>,
}

impl<'a> Reader<'a> {
    pub fn read(&mut self, vm: &mut Vm, Directive { format, count }: Directive) -> Res<()> {
        let left = self.rest().len();
        match format {
            Format::Number(number) => self.numbers(vm, number, count),
            Format::CodePoint => self.repeat(vm, count, Reader::code_point),
            Format::Compressed => self.repeat(vm, count, Reader::compressed),
            Format::Bytes | Format::SpacePadded | Format::NullTerminated => {
                let text = self.text(format, count);
                self.push_text(text.to_vec(), Encoding::Binary)
            }
            Format::Digits(digits) => {
                let text = self.digits(digits, count);
                self.push_text(text, Encoding::UsAscii)
            }
            Format::Base64 => {
                let decoded = base64(self.take(left), count == Count::Exactly(0));
                self.push_text(decoded.ok_or_else(|| vm.argument_error("invalid base64"))?, Encoding::Binary)
            }
            Format::Skip => self.seek(vm, self.at.checked_add(count.or_all(left)), 'x'),
            Format::Back => self.seek(vm, self.at.checked_sub(count.or_all(left)), 'X'),
            Format::Seek if count == Count::Unstated => self.seek(vm, Some(0), '@'),
            Format::Seek => self.seek(vm, Some(count.or_all(left)), '@'),
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    /// As many of these bytes as are left.
    fn take(&mut self, count: usize) -> &'a [u8] {
        let taken = &self.rest()[..count.min(self.rest().len())];
        self.at += taken.len();
        taken
    }

    fn seek(&mut self, vm: &Vm, target: Option<usize>, letter: char) -> Res<()> {
        let target = target.filter(|&target| target <= self.bytes.len());
        self.at = target.ok_or_else(|| vm.argument_error(format!("{letter} outside of string")))?;
        Ok(())
    }

    fn push_text(&mut self, bytes: Vec<u8>, encoding: Encoding) -> Res<()> {
        self.values.push(Str::new(bytes, encoding).into());
        Ok(())
    }

    fn numbers(&mut self, vm: &mut Vm, number: Number, count: Count) -> Res<()> {
        let available = self.rest().len() / number.size;
        let wanted = count.or_all(available);
        let bytes = self.take(wanted.min(available) * number.size);
        position::reserve(vm, if self.pads { wanted } else { wanted.min(available) })?;
        self.values.extend(bytes.chunks(number.size).map(|bytes| fixed_size(bytes, number)));
        if self.pads && wanted > available {
            self.values.extend(std::iter::repeat_n(vm.nil_because(NilReason::Padding, &[]), wanted - available));
        }
        Ok(())
    }

    fn repeat(&mut self, vm: &mut Vm, count: Count, decode: fn(&mut Self, &Vm) -> Res<Option<Value>>) -> Res<()> {
        for _ in 0..count.or_all(usize::MAX) {
            let Some(value) = decode(self, vm)? else { break };
            self.values.push(value);
            vm.tick()?;
        }
        Ok(())
    }

    fn code_point(&mut self, vm: &Vm) -> Res<Option<Value>> {
        let Some(&lead) = self.rest().first() else { return Ok(None) };
        let length = lead.leading_ones() as usize;
        let bytes = self.take(length.max(1));
        if length == 0 {
            return Ok(Some(Value::int(lead.into())));
        }
        if length <= 6 && bytes.len() < length {
            let detail = format!("expected {length} bytes, given {} bytes", bytes.len());
            return Err(vm.argument_error(format!("malformed UTF-8 character ({detail})")));
        }
        if !(2..=6).contains(&length) || bytes[1..].iter().any(|byte| byte.leading_ones() != 1) {
            return Err(vm.argument_error("malformed UTF-8 character"));
        }
        let code =
            bytes[1..].iter().fold(i64::from(lead & 0x7f >> length), |code, byte| code << 6 | i64::from(byte & 0x3f));
        if code < 1 << (5 * length - 4).max(7) {
            return Err(vm.argument_error("redundant UTF-8 sequence"));
        }
        Ok(Some(code.into()))
    }

    fn compressed(&mut self, _: &Vm) -> Res<Option<Value>> {
        let last = self.rest().iter().position(u8::is_ascii);
        let digits: Vec<u8> =
            self.take(last.map_or(usize::MAX, |last| last + 1)).iter().map(|byte| byte & 0x7f).collect();
        Ok(last.and_then(|_| BigInt::from_radix_be(Sign::Plus, &digits, 128)).map(Value::from))
    }

    fn text(&mut self, format: Format, count: Count) -> &'a [u8] {
        let before_null = |bytes: &[u8]| bytes.iter().take_while(|&&byte| byte != 0).count();
        let all = if format == Format::NullTerminated { before_null(self.rest()) + 1 } else { usize::MAX };
        let field = self.take(count.or_all(all));
        &field[..match format {
            Format::NullTerminated => before_null(field),
            Format::SpacePadded => field.iter().rposition(|byte| !b" \0".contains(byte)).map_or(0, |last| last + 1),
            _ => field.len(),
        }]
    }

    fn digits(&mut self, digits: Digits, count: Count) -> Vec<u8> {
        let wanted = count.or_all(usize::MAX).min(self.rest().len() * digits.per_byte());
        let bytes = self.take(wanted.div_ceil(digits.per_byte()));
        let value = |index: usize| (bytes[index / digits.per_byte()] >> digits.shift(index)) % (1 << digits.bits);
        (0..wanted).map(|index| b"0123456789abcdef"[usize::from(value(index))]).collect()
    }
}

fn fixed_size(bytes: &[u8], number: Number) -> Value {
    let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
    let bits = if number.big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) };
    let unused = 64 - 8 * number.size;
    match number.kind {
        NumberKind::Signed => Value::int((bits << unused) as i64 >> unused),
        NumberKind::Unsigned => i64::try_from(bits).map_or_else(|_| BigInt::from(bits).into(), Value::int),
        NumberKind::Float if number.size == 4 => f64::from(f32::from_bits(bits as u32)).into(),
        NumberKind::Float => f64::from_bits(bits).into(),
    }
}

/// Unless it is `strict`, what is not of the alphabet is passed over, and padding ends the text.
fn base64(text: &[u8], strict: bool) -> Option<Vec<u8>> {
    if strict {
        return BASE64_STANDARD.decode(text).ok();
    }
    let mut letters = Vec::new();
    for &byte in text {
        if byte == b'=' && letters.len() % 4 >= 2 {
            break;
        }
        letters.extend(STANDARD.as_str().contains(char::from(byte)).then_some(byte));
    }
    letters.truncate(letters.len() - usize::from(letters.len() % 4 == 1));
    LENIENT_BASE64.decode(letters).ok()
}
