//! String storage, and the only ways to change it.

use std::cell::{Cell, Ref, RefCell};
use std::ops::Range;

use super::object::{Body, view};
use super::{Obj, Value};
use crate::runtime::{Res, Vm, class};

view!(Str, as_str, Body::Str(_));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    UsAscii,
    Binary,
}

pub(super) struct Text {
    pub(super) bytes: Vec<u8>,
    pub(super) encoding: Encoding,
    /// Known once someone has looked.
    content: Cell<Option<Content>>,
    revision: u32,
}

/// What the bytes are, whatever the encoding says, from the narrowest kind to the widest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    Ascii,
    Utf8,
    Other,
}

impl Content {
    #[inline]
    fn of(bytes: &[u8]) -> Content {
        if bytes.is_ascii() { Content::Ascii } else { str::from_utf8(bytes).map_or(Content::Other, |_| Content::Utf8) }
    }
}

impl Text {
    /// Keeps `content` without reading the whole string again, wherever whole characters change.
    fn splice(&mut self, range: Range<usize>, bytes: &[u8]) {
        let is_boundary = |at: usize| self.bytes.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
        let old = self
            .content
            .get()
            .filter(|&old| old != Content::Other && is_boundary(range.start) && is_boundary(range.end));
        let may_narrow = old == Some(Content::Utf8) && !self.bytes[range.clone()].is_ascii();
        if range.start == self.bytes.len() {
            self.bytes.extend_from_slice(bytes);
        } else {
            self.bytes.splice(range, bytes.iter().copied());
        }
        let narrowed = may_narrow && self.bytes.is_ascii();
        self.content.set(if narrowed { Some(Content::Ascii) } else { old.map(|old| old.max(Content::of(bytes))) });
        self.revision = self.revision.wrapping_add(1);
    }
}

impl Str {
    #[inline]
    pub fn new(bytes: Vec<u8>, encoding: Encoding) -> Str {
        let text = Text { bytes, encoding, content: Cell::new(None), revision: 0 };
        Str(Obj::new(class::STRING, Body::Str(RefCell::new(text))))
    }

    #[inline(always)]
    fn cell(&self) -> &RefCell<Text> {
        let Body::Str(text) = self.0.body() else { unreachable!("a Str view has a Str body") };
        text
    }

    /// Let go of this before anything that can run Ruby code or change a string.
    #[inline]
    pub fn bytes(&self) -> Ref<'_, [u8]> {
        Ref::map(self.cell().borrow(), |text| text.bytes.as_slice())
    }

    pub fn to_vec(&self) -> Vec<u8> {
        self.bytes().to_vec()
    }

    /// Invalid bytes become U+FFFD.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes()).into_owned()
    }

    /// In bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.bytes().len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn encoding(&self) -> Encoding {
        self.cell().borrow().encoding
    }

    /// Remembered, so that indexing an ASCII string is O(1).
    #[inline]
    fn content(&self) -> Content {
        let text = self.cell().borrow();
        let content = text.content.get().unwrap_or_else(|| Content::of(&text.bytes));
        text.content.set(Some(content));
        content
    }

    #[inline]
    pub fn is_ascii(&self) -> bool {
        self.content() == Content::Ascii
    }

    /// Ruby's `valid_encoding?`.
    #[inline]
    pub fn is_valid(&self) -> bool {
        match self.encoding() {
            Encoding::Utf8 => self.content() != Content::Other,
            Encoding::UsAscii => self.is_ascii(),
            Encoding::Binary => true,
        }
    }

    /// Differs after each change.
    pub fn revision(&self) -> u32 {
        self.cell().borrow().revision
    }

    /// A new String with these bytes and the same encoding.
    #[inline]
    pub fn with_bytes(&self, bytes: Vec<u8>) -> Str {
        Str::new(bytes, self.encoding())
    }

    /// A new String from a range of bytes, which is clamped to the string.
    #[inline]
    pub fn part(&self, range: Range<usize>) -> Str {
        let bytes = self.bytes();
        self.with_bytes(bytes.get(range.start..range.end.min(bytes.len())).unwrap_or_default().to_vec())
    }

    /// A new, unfrozen String with the same bytes and encoding.
    pub fn copy(&self) -> Str {
        self.with_bytes(self.to_vec())
    }

    pub fn set_encoding(&self, vm: &mut Vm, encoding: Encoding) -> Res<()> {
        self.check_unfrozen(vm)?;
        let text = &mut *self.cell().borrow_mut();
        (text.encoding, text.revision) = (encoding, text.revision.wrapping_add(1));
        Ok(())
    }

    #[inline]
    pub fn append(&self, vm: &mut Vm, bytes: &[u8]) -> Res<()> {
        self.splice(vm, usize::MAX..usize::MAX, bytes)
    }

    /// Appends another string's bytes; it may be this one.
    pub fn append_str(&self, vm: &mut Vm, other: &Str) -> Res<()> {
        if !self.same(other) && !self.is_frozen() {
            return self.append(vm, &other.bytes());
        }
        vm.reserve(other.len() * 2)?;
        self.append(vm, &other.to_vec())
    }

    /// Puts `bytes` in place of a range of bytes, which is clamped to the string.
    pub fn splice(&self, vm: &mut Vm, range: Range<usize>, bytes: &[u8]) -> Res<()> {
        self.check_unfrozen(vm)?;
        vm.reserve(bytes.len())?;
        let text = &mut *self.cell().borrow_mut();
        let start = range.start.min(text.bytes.len());
        let range = start..range.end.clamp(start, text.bytes.len());
        vm.record_text_change(self, start, range.len(), bytes);
        text.splice(range, bytes);
        Ok(())
    }

    /// Only the part that differs is recorded.
    pub fn replace(&self, vm: &mut Vm, bytes: &[u8]) -> Res<()> {
        let (head, tail) = {
            let old = self.bytes();
            let head = old.iter().zip(bytes).take_while(|(a, b)| a == b).count();
            (head, old[head..].iter().rev().zip(bytes[head..].iter().rev()).take_while(|(a, b)| a == b).count())
        };
        self.splice(vm, head..self.len() - tail, &bytes[head..bytes.len() - tail])
    }
}
