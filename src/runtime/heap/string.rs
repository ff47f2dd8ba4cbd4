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
    /// Whether every byte is ASCII, once someone has looked.
    ascii: Cell<Option<bool>>,
}

impl Str {
    #[inline]
    pub fn new(bytes: Vec<u8>, encoding: Encoding) -> Str {
        Str(Obj::new(class::STRING, Body::Str(RefCell::new(Text { bytes, encoding, ascii: Cell::new(None) }))))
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
    pub fn is_ascii(&self) -> bool {
        let text = self.cell().borrow();
        let ascii = text.ascii.get().unwrap_or_else(|| text.bytes.is_ascii());
        text.ascii.set(Some(ascii));
        ascii
    }

    /// A new, unfrozen String with the same bytes and encoding.
    pub fn copy(&self) -> Str {
        Str::new(self.to_vec(), self.encoding())
    }

    pub fn set_encoding(&self, vm: &mut Vm, encoding: Encoding) -> Res<()> {
        self.check_unfrozen(vm)?;
        self.cell().borrow_mut().encoding = encoding;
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
        text.ascii.set(match text.ascii.get() {
            Some(true) => Some(bytes.is_ascii()),
            known => known.filter(|_| range.is_empty()),
        });
        if start == text.bytes.len() {
            text.bytes.extend_from_slice(bytes);
        } else {
            text.bytes.splice(range, bytes.iter().copied());
        }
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
