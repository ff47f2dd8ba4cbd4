//! A string's bytes seen as characters. A byte that is not part of a valid character counts as one by itself.

use std::cell::Ref;
use std::ops::Range;

use crate::runtime::{Encoding, Str};

/// Bytes are counted this many at a time, which the compiler turns into vector instructions.
const STRIDE: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    /// Each byte is a character.
    Narrow,
    Utf8,
    BrokenUtf8,
}

/// It borrows the string: let go of it before anything that can run Ruby code.
pub struct Chars<'a> {
    pub bytes: Ref<'a, [u8]>,
    layout: Layout,
}

fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

fn count_starts(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| starts_character(byte)).count()
}

/// The UTF-8 character that these bytes begin with, if it is valid.
#[inline]
pub fn decode(bytes: &[u8]) -> Option<char> {
    match *bytes.first()? {
        byte @ ..0x80 => Some(byte.into()),
        byte => str::from_utf8(bytes.get(..byte.leading_ones() as usize)?).ok()?.chars().next(),
    }
}

/// Writes a character, given as its code in `encoding`.
#[inline]
pub fn encode(code: u32, encoding: Encoding, out: &mut Vec<u8>) {
    match char::from_u32(code).filter(|c| !c.is_ascii() && encoding == Encoding::Utf8) {
        Some(c) => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        None => out.push(code as u8),
    }
}

/// Ruby's whitespace, which unlike Rust's has the vertical tab.
#[inline]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

impl<'a> Chars<'a> {
    #[inline]
    pub fn of(text: &'a Str) -> Chars<'a> {
        let layout = if text.encoding() != Encoding::Utf8 || text.is_ascii() {
            Layout::Narrow
        } else if text.is_valid() {
            Layout::Utf8
        } else {
            Layout::BrokenUtf8
        };
        Chars { bytes: text.bytes(), layout }
    }

    pub fn is_narrow(&self) -> bool {
        self.layout == Layout::Narrow
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.index(self.bytes.len())
    }

    /// How many characters come before a byte offset.
    #[inline]
    pub fn index(&self, offset: usize) -> usize {
        match self.layout {
            Layout::Narrow => offset,
            Layout::Utf8 => count_starts(self.bytes.get(..offset).unwrap_or(&self.bytes)),
            Layout::BrokenUtf8 => self.spans().take_while(|span| span.start < offset).count(),
        }
    }

    /// The offset `count` characters after `from`; `None` past the end.
    #[inline]
    pub fn skip(&self, from: usize, count: usize) -> Option<usize> {
        let length = self.bytes.len();
        if self.is_narrow() {
            return from.checked_add(count).filter(|&at| at <= length);
        }
        let (mut at, mut left) = (from, count);
        while self.layout == Layout::Utf8 && left > STRIDE && at + STRIDE < length {
            let end = (at + STRIDE..length).find(|&end| self.is_boundary(end)).unwrap_or(length);
            (left, at) = (left - count_starts(&self.bytes[at..end]), end);
        }
        (0..left).try_fold(at, |at, _| (at < length).then(|| self.next(at)))
    }

    /// The offset of a character, counted from the end if negative. The end itself has one.
    #[inline]
    pub fn offset(&self, index: i64) -> Option<usize> {
        let count = usize::try_from(index.unsigned_abs()).ok()?;
        match index {
            0.. => self.skip(0, count),
            _ if self.is_narrow() => self.bytes.len().checked_sub(count),
            _ => (0..count).try_fold(self.bytes.len(), |at, _| self.previous(at)),
        }
    }

    /// The offset after the character at `at`. At the end, one past it.
    #[inline]
    pub fn next(&self, at: usize) -> usize {
        if self.is_narrow() { at + 1 } else { at + self.bytes.get(at..).and_then(decode).map_or(1, char::len_utf8) }
    }

    /// The offset of the character that ends at `at`.
    pub fn previous(&self, at: usize) -> Option<usize> {
        (0..at).rfind(|&start| self.is_boundary(start))
    }

    #[inline]
    pub fn is_boundary(&self, at: usize) -> bool {
        if self.is_narrow() || self.bytes.get(at).is_none_or(|&byte| starts_character(byte)) {
            return true;
        }
        self.layout == Layout::BrokenUtf8 && (at.saturating_sub(3)..at).all(|start| self.next(start) <= at)
    }

    /// The code point at an offset, or the byte where there is none.
    #[inline]
    pub fn code(&self, at: usize) -> u32 {
        let rest = self.bytes.get(at..).unwrap_or_default();
        let wide = if self.is_narrow() { None } else { decode(rest) };
        wide.map_or_else(|| rest.first().copied().unwrap_or(0).into(), u32::from)
    }

    pub fn spans(&self) -> impl Iterator<Item = Range<usize>> {
        let mut at = 0;
        std::iter::from_fn(move || {
            let start = at;
            at = self.next(at);
            (start < self.bytes.len()).then_some(start..at)
        })
    }

    pub fn codes(&self) -> impl Iterator<Item = u32> {
        self.spans().map(|span| self.code(span.start))
    }
}
