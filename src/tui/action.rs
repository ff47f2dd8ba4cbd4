//! What can happen to the interface, and what it can ask the outside world to do.

use std::io;
use std::path::PathBuf;

use crossterm::event::MouseEvent;

use super::job::{Job, Report};
use super::keys::Chord;
use super::state::Document;
use crate::debugger::{LoadError, Snippet};

pub enum Action {
    /// The command line named a snippet, and it has been read.
    Open(Document, Result<Snippet, LoadError>),
    Key(Chord),
    Mouse(MouseEvent),
    Paste(String),
    Resize(u16, u16),
    /// [`App::pulse`](super::state::App::pulse) has passed, and the running jobs have got this far.
    Tick {
        steps: u64,
        edits: u64,
    },
    FileChanged,
    Finished(Report),
    Saved(io::Result<()>, PathBuf),
    Failed(String),
}

pub enum Effect {
    Start(Job),
    /// Ends the running job early.
    Stop,
    StopWatches,
    StopSearch,
    /// From now on, saves of these files are reported.
    Follow(Vec<PathBuf>),
    Save {
        path: PathBuf,
        text: String,
        replace: bool,
    },
    Copy(String),
    Edit {
        path: PathBuf,
        line: u32,
    },
    Suspend,
    Quit,
}
