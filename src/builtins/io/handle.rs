//! An open stream: where its bytes are, how far it has been read, and what it allows.

use std::cell::{Cell, RefCell};

use crate::runtime::{Appearance, Call, ClassId, Encoding, Native, Piece, Res, Str, Value, Vm, class};
use crate::trace::Stream;

#[derive(Clone)]
pub enum Device {
    Console(Stream),
    /// Its text grows by a line whenever a reader needs more.
    Keyboard,
    File(String),
    /// A StringIO.
    Text,
}

#[derive(Clone, Copy, Default)]
pub struct Access {
    pub read: bool,
    pub write: bool,
    pub append: bool,
    pub binary: bool,
}

impl Access {
    pub const READ: Access = Access { read: true, write: false, append: false, binary: false };
    pub const WRITE: Access = Access { read: false, write: true, ..Access::READ };

    pub fn is_closed(self) -> bool {
        !self.read && !self.write
    }
}

pub struct Io {
    pub device: RefCell<Device>,
    text: RefCell<Str>,
    pub access: Cell<Access>,
    pub position: Cell<usize>,
    pub line_number: Cell<i64>,
    pub sync: Cell<bool>,
}

impl Native for Io {
    fn appearance(&self) -> Appearance {
        match self.label() {
            Some(label) => Appearance::Text(label),
            None => Appearance::Template(vec![
                Piece::Text("#<StringIO ".into()),
                Piece::Value(self.text().into()),
                Piece::Text(">".into()),
            ]),
        }
    }
}

pub fn empty_text() -> Str {
    Str::new(Vec::new(), Encoding::Utf8)
}

impl Io {
    pub fn open(class: ClassId, device: Device, text: Str, access: Access) -> Value {
        let sync = Cell::new(matches!(device, Device::Console(Stream::Stderr)));
        let (device, text, access) = (RefCell::new(device), RefCell::new(text), Cell::new(access));
        Value::wrap(class, Io { device, text, access, position: Cell::new(0), line_number: Cell::new(0), sync })
    }

    /// What `allocate` gives.
    pub fn closed(class: ClassId) -> Value {
        Io::open(class, Device::Text, empty_text(), Access::default())
    }

    pub fn reopen(&self, device: Device, text: Str, access: Access) {
        self.device.replace(device);
        self.text.replace(text);
        self.access.set(access);
        self.rewind();
    }

    pub fn rewind(&self) {
        self.position.set(0);
        self.line_number.set(0);
    }

    pub fn text(&self) -> Str {
        self.text.borrow().clone()
    }

    /// `inspect`, except for a StringIO.
    pub fn label(&self) -> Option<String> {
        let closed = if self.access.get().is_closed() { " (closed)" } else { "" };
        Some(match &*self.device.borrow() {
            Device::Console(Stream::Stdout) => format!("#<IO:<STDOUT>{closed}>"),
            Device::Console(Stream::Stderr) => format!("#<IO:<STDERR>{closed}>"),
            Device::Keyboard => format!("#<IO:<STDIN>{closed}>"),
            Device::File(path) => format!("#<File:{path}{closed}>"),
            Device::Text => return None,
        })
    }

    /// The receiver, unless it is a closed file.
    pub fn unclosed<'a>(vm: &Vm, call: &Call<'a>) -> Res<&'a Io> {
        let io: &Io = call.native(vm)?;
        let refused = io.access.get().is_closed() && !matches!(*io.device.borrow(), Device::Text);
        if refused { Err(vm.error(class::IO_ERROR, "closed stream")) } else { Ok(io) }
    }

    pub fn readable<'a>(vm: &Vm, call: &Call<'a>) -> Res<&'a Io> {
        let io = Io::unclosed(vm, call)?;
        if io.access.get().read { Ok(io) } else { Err(vm.error(class::IO_ERROR, "not opened for reading")) }
    }

    pub fn writable<'a>(vm: &Vm, call: &Call<'a>) -> Res<&'a Io> {
        let io = Io::unclosed(vm, call)?;
        if io.access.get().write { Ok(io) } else { Err(vm.error(class::IO_ERROR, "not opened for writing")) }
    }

    pub fn write(&self, vm: &mut Vm, written: &Str) -> Res<()> {
        if let Device::Console(stream) = *self.device.borrow() {
            return vm.write(stream, &written.bytes());
        }
        let (text, bytes) = (self.text(), written.to_vec());
        let start = if self.access.get().append { text.len() } else { self.position.get() };
        if let Some(gap @ 1..) = start.checked_sub(text.len()) {
            vm.reserve(gap)?;
            text.append(vm, &vec![0; gap])?;
        }
        self.position.set(start + bytes.len());
        text.splice(vm, start..self.position.get(), &bytes)
    }

    /// False when there is no more input.
    fn fill(&self, vm: &mut Vm) -> Res<bool> {
        if !matches!(*self.device.borrow(), Device::Keyboard) {
            return Ok(false);
        }
        let line = vm.host().read_line();
        vm.tick()?;
        self.text().append(vm, &line)?;
        Ok(!line.is_empty())
    }

    /// How many unread bytes there are, up to `wanted`.
    pub fn available(&self, vm: &mut Vm, wanted: usize) -> Res<usize> {
        let unread = || self.text().len().saturating_sub(self.position.get());
        while unread() < wanted && self.fill(vm)? {}
        Ok(unread().min(wanted))
    }

    /// How many unread bytes there are up to the end of the next `separator`, or else to the end of the input.
    pub fn span_through(&self, vm: &mut Vm, separator: &[u8]) -> Res<usize> {
        let mut searched = 0;
        loop {
            let found = self.peek(|unread| memchr::memmem::find(&unread[searched..], separator).ok_or(unread.len()));
            match found {
                Ok(at) => return Ok(searched + at + separator.len()),
                Err(length) if !self.fill(vm)? => return Ok(length),
                Err(length) => searched = length.saturating_sub(separator.len()),
            }
        }
    }

    pub fn peek<T>(&self, look: impl FnOnce(&[u8]) -> T) -> T {
        look(self.text().bytes().get(self.position.get()..).unwrap_or_default())
    }

    /// Reads up to `count` of the bytes that are there.
    pub fn take(&self, count: usize) -> Vec<u8> {
        let bytes = self.peek(|unread| unread[..count.min(unread.len())].to_vec());
        self.position.set(self.position.get() + bytes.len());
        bytes
    }

    pub fn encoding(&self) -> Encoding {
        if self.access.get().binary { Encoding::Binary } else { self.text().encoding() }
    }
}
