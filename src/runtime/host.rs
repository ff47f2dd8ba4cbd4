//! The evaluator's only way to the outside world, so that a run can be repeated and cannot harm the machine.

use std::io;

use crate::trace::Stream;

pub trait Host {
    /// An error stops the run quietly, as when the reader of a pipe has gone.
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()>;

    /// The next line of standard input with its newline; empty at the end.
    fn read_line(&mut self) -> Vec<u8>;

    /// The whole of a regular file. Devices, pipes and sockets are [`io::ErrorKind::Unsupported`].
    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>>;

    fn entry(&mut self, path: &str) -> Option<Entry>;

    /// The names in a folder, sorted, without `.` and `..`.
    fn list_folder(&mut self, path: &str) -> io::Result<Vec<String>>;

    fn working_folder(&mut self) -> String;

    fn environment(&mut self) -> Vec<(String, String)>;

    /// Nanoseconds since the Unix epoch.
    fn now(&mut self) -> i128;

    /// Unpredictable bits, for seeds.
    fn entropy(&mut self) -> u64;
}

/// What a path names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    File { size: u64 },
    Folder,
    Other,
}
