//! A string put together from pieces, within the memory limit and Ruby's rules for mixing encodings.

use std::ops::Range;

use super::incompatible;
use crate::runtime::{Encoding, Res, Str, Vm};

pub struct Builder {
    pub bytes: Vec<u8>,
    pub encoding: Encoding,
}

impl Builder {
    pub fn new(encoding: Encoding) -> Builder {
        Builder { bytes: Vec::new(), encoding }
    }

    pub fn push(&mut self, vm: &mut Vm, text: &Str) -> Res<()> {
        self.push_part(vm, text, 0..text.len())
    }

    pub fn push_part(&mut self, vm: &mut Vm, text: &Str, range: Range<usize>) -> Res<()> {
        vm.reserve(range.len())?;
        let bytes = text.bytes();
        let piece = bytes.get(range).unwrap_or_default();
        if text.encoding() != self.encoding && !piece.is_ascii() {
            if !self.bytes.is_ascii() {
                return Err(incompatible(vm, self.encoding, text.encoding()));
            }
            self.encoding = text.encoding();
        }
        self.bytes.extend_from_slice(piece);
        Ok(())
    }

    pub fn push_ascii(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    pub fn fill(&mut self, vm: &mut Vm, byte: u8, count: usize) -> Res<()> {
        vm.reserve(count)?;
        self.bytes.resize(self.bytes.len() + count, byte);
        Ok(())
    }

    pub fn finish(self) -> Str {
        Str::new(self.bytes, self.encoding)
    }
}
