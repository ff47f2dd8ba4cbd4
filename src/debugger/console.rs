//! The process's own output streams, for a snippet that is run rather than recorded.

use std::cell::RefCell;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::rc::Rc;

use crate::trace::Stream;

/// Buffers standard output unless a person is watching, and keeps it in order with standard error.
#[derive(Clone)]
pub struct Console {
    stdout: Rc<RefCell<BufWriter<Stdout>>>,
    watched: bool,
}

impl Console {
    pub fn new() -> Console {
        Console { stdout: Rc::new(RefCell::new(BufWriter::new(io::stdout()))), watched: io::stdout().is_terminal() }
    }

    pub fn write(&self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        if stream == Stream::Stderr {
            self.flush()?;
            return io::stderr().write_all(bytes);
        }
        self.stdout.borrow_mut().write_all(bytes)?;
        if self.watched { self.flush() } else { Ok(()) }
    }

    pub fn flush(&self) -> io::Result<()> {
        self.stdout.borrow_mut().flush()
    }
}
