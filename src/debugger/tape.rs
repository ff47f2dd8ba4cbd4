//! Keeps what the outside world told a run, so that a re-run retraces the same steps.

use std::cell::Cell;
use std::io;
use std::rc::Rc;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::machine::Machine;
use crate::runtime::{Entry, Host};
use crate::source::Source;
use crate::trace::Stream;

/// Answers that depend on how many were asked for before.
#[derive(Default)]
struct Sequences {
    times: Vec<i128>,
    entropy: Vec<u64>,
    lines: Vec<Vec<u8>>,
}

/// Answers that depend on a path.
#[derive(Default)]
struct Files {
    contents: FxHashMap<String, Result<Vec<u8>, io::ErrorKind>>,
    entries: FxHashMap<String, Option<Entry>>,
    listings: FxHashMap<String, Result<Vec<String>, io::ErrorKind>>,
}

#[derive(Clone, Default)]
pub struct SharedTape {
    sequences: Arc<Mutex<Sequences>>,
    files: Arc<Mutex<Files>>,
}

impl SharedTape {
    pub fn without_files(&self) -> SharedTape {
        SharedTape { sequences: self.sequences.clone(), files: Arc::default() }
    }
}

/// One run's way through a tape. Past the end, it asks the machine and extends the tape.
pub struct Player {
    tape: SharedTape,
    machine: Machine,
    /// The files that this run has edited copies of.
    edited: Vec<Arc<Source>>,
    times: usize,
    entropy: usize,
    lines: usize,
    starved: Rc<Cell<bool>>,
}

impl Player {
    pub fn new(tape: SharedTape, machine: Machine, edited: Vec<Arc<Source>>) -> Player {
        Player { tape, machine, edited, times: 0, entropy: 0, lines: 0, starved: Rc::default() }
    }

    /// Becomes true if the run asks for input when it may read none.
    pub fn starved(&self) -> Rc<Cell<bool>> {
        self.starved.clone()
    }
}

impl Host for Player {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        self.machine.write(stream, bytes)
    }

    fn read_line(&mut self) -> Vec<u8> {
        let known = lock(&self.tape.sequences).lines.get(self.lines).cloned();
        // The tape is not held during the read, which may wait for ever.
        let line = known.unwrap_or_else(|| {
            let line = self.machine.read_line();
            if !line.is_empty() {
                lock(&self.tape.sequences).lines.push(line.clone());
            }
            line
        });
        self.starved.set(self.lines == 0 && line.is_empty() && !self.machine.reads_stdin);
        self.lines += usize::from(!line.is_empty());
        line
    }

    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let read = || self.machine.read_file(path).map_err(|error| error.kind());
        let bytes = lock(&self.tape.files).contents.entry(path.into()).or_insert_with(read).clone()?;
        // Some specs read the source that they test.
        let edited = self.edited.iter().find(|source| source.saved() == bytes);
        Ok(edited.map_or(bytes, |source| source.text().into()))
    }

    fn list_folder(&mut self, path: &str) -> io::Result<Vec<String>> {
        let list = || self.machine.list_folder(path).map_err(|error| error.kind());
        Ok(lock(&self.tape.files).listings.entry(path.into()).or_insert_with(list).clone()?)
    }

    fn entry(&mut self, path: &str) -> Option<Entry> {
        *lock(&self.tape.files).entries.entry(path.into()).or_insert_with(|| self.machine.entry(path))
    }

    fn working_folder(&mut self) -> String {
        self.machine.working_folder()
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        self.machine.environment()
    }

    fn now(&mut self) -> i128 {
        next(&mut lock(&self.tape.sequences).times, &mut self.times, || self.machine.now())
    }

    fn entropy(&mut self) -> u64 {
        next(&mut lock(&self.tape.sequences).entropy, &mut self.entropy, || self.machine.entropy())
    }
}

fn next<T: Copy>(kept: &mut Vec<T>, position: &mut usize, ask: impl FnOnce() -> T) -> T {
    if *position == kept.len() {
        kept.push(ask());
    }
    *position += 1;
    kept[*position - 1]
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
