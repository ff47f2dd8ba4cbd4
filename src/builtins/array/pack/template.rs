//! Reading a template such as `"C2 n*"` into directives, for a 64-bit little-endian machine.

use crate::runtime::{Flow, Res, Vm, class};

#[derive(Clone, Copy)]
pub struct Directive {
    pub format: Format,
    pub count: Count,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Count {
    Unstated,
    Exactly(usize),
    Star,
}

impl Count {
    /// `all` is what `*` means here.
    pub fn or_all(self, all: usize) -> usize {
        match self {
            Count::Unstated => 1,
            Count::Exactly(count) => count,
            Count::Star => all,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Number(Number),
    /// `a`
    Bytes,
    /// `A`
    SpacePadded,
    /// `Z`
    NullTerminated,
    Digits(Digits),
    /// `U`
    CodePoint,
    /// `w`
    Compressed,
    /// `m`
    Base64,
    /// `x`
    Skip,
    /// `X`
    Back,
    /// `@`
    Seek,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Number {
    pub kind: NumberKind,
    /// In bytes.
    pub size: usize,
    pub big_endian: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NumberKind {
    Signed,
    Unsigned,
    Float,
}

/// A String of binary or hexadecimal digits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Digits {
    pub bits: usize,
    high_first: bool,
}

impl Digits {
    pub fn per_byte(self) -> usize {
        8 / self.bits
    }

    /// How far up its byte the digit at this index lies.
    pub fn shift(self, index: usize) -> usize {
        let rising = index % self.per_byte() * self.bits;
        if self.high_first { 8 - self.bits - rising } else { rising }
    }
}

const TAKE_MODIFIERS: &str = "sSiIlLqQjJ";

/// `operation` is "pack" or "unpack".
pub fn parse(vm: &Vm, template: &[u8], operation: &str) -> Res<Vec<Directive>> {
    let (mut rest, mut directives) = (template, Vec::new());
    while let Some(&letter) = rest.split_off_first() {
        if letter == b'#' {
            take_while(&mut rest, |byte| byte != b'\n');
        } else if !letter.is_ascii_whitespace() && letter != b'\x0b' {
            let modifiers = take_while(&mut rest, |byte| b"_!<>".contains(&byte));
            check_modifiers(vm, letter, modifiers)?;
            let format = format(letter, modifiers).ok_or_else(|| refusal(vm, letter, template, operation))?;
            directives.push(Directive { format, count: count(vm, &mut rest)? });
        }
    }
    Ok(directives)
}

fn take_while<'a>(rest: &mut &'a [u8], fits: impl Fn(u8) -> bool) -> &'a [u8] {
    let (taken, others) = rest.split_at(rest.iter().take_while(|&&byte| fits(byte)).count());
    *rest = others;
    taken
}

fn check_modifiers(vm: &Vm, letter: u8, modifiers: &[u8]) -> Res<()> {
    if let Some(&modifier) = modifiers.first().filter(|_| !TAKE_MODIFIERS.contains(char::from(letter))) {
        return Err(vm.argument_error(format!("'{}' allowed only after types {TAKE_MODIFIERS}", char::from(modifier))));
    }
    if modifiers.iter().filter(|modifier| b"<>".contains(modifier)).count() > 1 {
        return Err(vm.error(class::RANGE_ERROR, "Can't use both '<' and '>'"));
    }
    Ok(())
}

fn count(vm: &Vm, rest: &mut &[u8]) -> Res<Count> {
    if let Some(others) = rest.strip_prefix(b"*") {
        *rest = others;
        return Ok(Count::Star);
    }
    match String::from_utf8_lossy(take_while(rest, |byte| byte.is_ascii_digit())).as_ref() {
        "" => Ok(Count::Unstated),
        digits => match digits.parse::<isize>() {
            Ok(count) => Ok(Count::Exactly(count.unsigned_abs())),
            Err(_) => Err(vm.error(class::RANGE_ERROR, "pack length too big")),
        },
    }
}

fn format(letter: u8, modifiers: &[u8]) -> Option<Format> {
    let number = |kind, size, big_endian| Format::Number(Number { kind, size, big_endian });
    let sign = if letter.is_ascii_lowercase() { NumberKind::Signed } else { NumberKind::Unsigned };
    let integer = |size| number(sign, size, modifiers.contains(&b'>'));
    let digits = |bits| Format::Digits(Digits { bits, high_first: letter.is_ascii_uppercase() });
    Some(match letter {
        b'c' | b'C' => integer(1),
        b's' | b'S' => integer(2),
        b'l' | b'L' if modifiers.iter().any(|modifier| b"_!".contains(modifier)) => integer(8),
        b'i' | b'I' | b'l' | b'L' => integer(4),
        b'q' | b'Q' | b'j' | b'J' => integer(8),
        b'n' | b'v' => number(NumberKind::Unsigned, 2, letter == b'n'),
        b'N' | b'V' => number(NumberKind::Unsigned, 4, letter == b'N'),
        b'f' | b'F' | b'e' | b'g' => number(NumberKind::Float, 4, letter == b'g'),
        b'd' | b'D' | b'E' | b'G' => number(NumberKind::Float, 8, letter == b'G'),
        b'b' | b'B' => digits(1),
        b'h' | b'H' => digits(4),
        b'a' => Format::Bytes,
        b'A' => Format::SpacePadded,
        b'Z' => Format::NullTerminated,
        b'U' => Format::CodePoint,
        b'w' => Format::Compressed,
        b'm' => Format::Base64,
        b'x' => Format::Skip,
        b'X' => Format::Back,
        b'@' => Format::Seek,
        _ => return None,
    })
}

fn refusal(vm: &Vm, letter: u8, template: &[u8], operation: &str) -> Flow {
    let shown = |&byte: &u8| if byte.is_ascii_control() { format!("\\x{byte:02X}") } else { char::from(byte).into() };
    match letter {
        b'M' | b'u' | b'p' | b'P' => vm.unsupported(format!("the {operation} directive '{}'", shown(&letter))),
        b'%' => vm.argument_error("% is not supported"),
        _ => {
            let template = template.iter().map(shown).collect::<String>().replace("\\x00", "\\0");
            vm.argument_error(format!("unknown {operation} directive '{}' in '{template}'", shown(&letter)))
        }
    }
}
