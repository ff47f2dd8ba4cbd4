//! The real world, as far as a snippet may see it: it can read, and can write only to the console.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use super::console::Console;
use crate::runtime::{Entry, Host};
use crate::trace::Stream;

pub struct Machine {
    /// A recorded run has none: its output is in the trace.
    console: Option<Console>,
    pub reads_stdin: bool,
    /// The memory limit. A read stops just past it, so that an endless source cannot exhaust the machine.
    memory: u64,
    /// The working folder.
    folder: PathBuf,
}

impl Machine {
    /// `root` is the working folder, or is empty for the process's own.
    pub fn new(console: Option<Console>, reads_stdin: bool, memory: u64, root: &Path) -> Machine {
        let folder = if root.as_os_str().is_empty() { std::env::current_dir() } else { root.canonicalize() };
        Machine { console, reads_stdin, memory, folder: folder.unwrap_or_else(|_| ".".into()) }
    }

    /// An empty path names nothing, rather than the folder.
    fn resolve(&self, path: &str) -> PathBuf {
        if path.is_empty() { PathBuf::new() } else { self.folder.join(path) }
    }
}

impl Host for Machine {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        self.console.as_ref().map_or(Ok(()), |console| console.write(stream, bytes))
    }

    fn read_line(&mut self) -> Vec<u8> {
        let mut line = Vec::new();
        if !self.reads_stdin {
            return line;
        }
        match &self.console {
            // A prompt must show before the wait. If the reader has gone, the next write finds out.
            Some(console) => _ = console.flush(),
            None if io::stdin().is_terminal() => eprint!("foldstep: the snippet asks for a line of input: "),
            None => {}
        }
        // Input that cannot be read has ended.
        _ = io::stdin().lock().take(self.memory.saturating_add(1)).read_until(b'\n', &mut line);
        line
    }

    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let path = &self.resolve(path);
        let metadata = fs::metadata(path)?;
        if metadata.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if !metadata.is_file() {
            return Err(io::ErrorKind::Unsupported.into());
        }
        let mut bytes = Vec::new();
        if metadata.len() > self.memory
            || File::open(path)?.take(self.memory.saturating_add(1)).read_to_end(&mut bytes)? as u64 > self.memory
        {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        Ok(bytes)
    }

    fn entry(&mut self, path: &str) -> Option<Entry> {
        Some(match fs::metadata(self.resolve(path)).ok()? {
            file if file.is_file() => Entry::File { size: file.len() },
            folder if folder.is_dir() => Entry::Folder,
            _ => Entry::Other,
        })
    }

    fn list_folder(&mut self, path: &str) -> io::Result<Vec<String>> {
        let name = |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
        let mut names = fs::read_dir(self.resolve(path))?.map(name).collect::<io::Result<Vec<_>>>()?;
        names.sort();
        Ok(names)
    }

    fn working_folder(&mut self) -> String {
        self.folder.to_string_lossy().into_owned()
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        let text = |text: std::ffi::OsString| text.to_string_lossy().into_owned();
        std::env::vars_os().map(|(name, value)| (text(name), text(value))).collect()
    }

    fn now(&mut self) -> i128 {
        SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |elapsed| elapsed.as_nanos() as i128)
    }

    fn entropy(&mut self) -> u64 {
        RandomState::new().hash_one(0)
    }
}
