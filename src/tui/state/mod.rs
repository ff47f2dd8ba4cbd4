//! All that the interface knows. Only `update` changes it.

mod document;
mod field;
mod listing;
mod panel;
mod replay;
mod run;
mod subject;
mod tree;
mod variables;
mod watches;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;

pub use document::Document;
pub use field::{Field, Pad};
pub use listing::{CONTINUATION, Listing, ListingRow};
pub use panel::{Entry, Mended, Panel, Sheet};
pub use replay::{Cursor, Pane, Replay};
pub use run::Run;
pub use subject::Subject;
pub use tree::{Branch, Content, Tree};
pub use watches::{Answer, Watches};

use super::action::Effect;
use super::job::Job;
use super::keys::{Command, Keymap};
use super::look::{Look, Role};
use crate::debugger::{Debugger, LoadError};

const PLAY_PULSE: Duration = Duration::from_millis(450);
const PROGRESS_PULSE: Duration = Duration::from_millis(100);

pub struct App {
    pub debugger: Debugger,
    pub look: Look,
    pub keymap: Keymap,
    pub area: Rect,
    pub screen: Screen,
    /// The cursor in the list of samples.
    pub sample: Cursor,
    pub pad: Pad,
    pub document: Option<Document>,
    /// The files whose saves are noticed.
    pub followed: BTreeSet<PathBuf>,
    /// The run on screen: the last that had any steps.
    pub replay: Option<Replay>,
    /// The other of the original run and the one with the fix.
    pub aside: Option<Replay>,
    /// Why the document's latest text has no run to show.
    pub trouble: Option<Trouble>,
    pub watches: Watches,
    pub prompt: Option<Prompt>,
    pub history: Vec<(Asking, String)>,
    pub question: Option<Question>,
    /// How far the help is scrolled, if it is open.
    pub help: Option<usize>,
    /// It stands in for the narration until the next key.
    pub message: Option<Message>,
    pub busy: Option<Busy>,
    pub search: Option<Search>,
    /// The mouse button went down on the timeline and is still held.
    pub dragging: bool,
    pub effects: Vec<Effect>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Start,
    Pad,
    Debugger,
}

pub enum Trouble {
    NotLoaded(LoadError),
    NoSteps(Arc<Run>),
}

pub struct Prompt {
    pub asking: Asking,
    pub field: Field,
    /// How many entries back in the history its text came from.
    pub recalled: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Asking {
    Step,
    Search,
    Expression,
    Watch,
    FileName,
    /// For a snippet that only defines methods.
    Call,
}

pub enum Question {
    /// The pad has unsaved text, and this would lose it.
    Discard(Leaving),
    Replace(PathBuf),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaving {
    Quit,
    /// The pad takes the text of the snippet on screen.
    Refill,
}

pub enum Message {
    Note(Role, String),
    Answer {
        expression: String,
        answer: Answer,
    },
    /// A search arrived here. It comes with the narration rather than in its place.
    Match {
        sought: String,
        wrapped: bool,
    },
}

pub struct Busy {
    pub activity: &'static str,
    /// A recording that is stopped still has something to show, so it is waited for.
    pub recording: bool,
    pub steps: u64,
    pub stopping: bool,
}

/// The search for causes and fixes, which goes on behind the run on screen.
#[derive(Default)]
pub struct Search {
    /// How many it has tried.
    pub edits: u64,
    /// The user has asked for the fix already.
    pub is_awaited: bool,
}

impl App {
    pub fn new(debugger: Debugger, look: Look, keymap: Keymap) -> App {
        App {
            debugger,
            look,
            keymap,
            area: Rect::ZERO,
            screen: Screen::Start,
            sample: Cursor::default(),
            pad: Pad::default(),
            document: None,
            followed: BTreeSet::new(),
            replay: None,
            aside: None,
            trouble: None,
            watches: Watches::default(),
            prompt: None,
            history: Vec::new(),
            question: None,
            help: None,
            message: None,
            busy: None,
            search: None,
            dragging: false,
            effects: Vec::new(),
        }
    }

    /// How soon the next [`Action::Tick`](super::action::Action::Tick) is wanted, if one is.
    pub fn pulse(&self) -> Option<Duration> {
        if self.busy.is_some() {
            return Some(PROGRESS_PULSE);
        }
        let playing = self.replay.as_ref().filter(|replay| replay.playing).map(|_| PLAY_PULSE);
        playing.or(self.search.as_ref().map(|_| PROGRESS_PULSE))
    }

    pub fn shown_replay(&self) -> Option<&Replay> {
        self.replay.as_ref().filter(|_| self.screen == Screen::Debugger)
    }

    /// A command's first key, as it is written in a sentence.
    pub fn key(&self, command: Command) -> String {
        let label = self.keymap.chords(command).next().map(|chord| chord.label(self.look.ascii));
        format!("`{}`", label.as_deref().unwrap_or("(no key)"))
    }

    pub fn start(&mut self, job: Job) {
        let recording = matches!(job, Job::Load(..) | Job::Record(..));
        if !recording && self.busy.as_ref().is_some_and(|busy| busy.recording) {
            return;
        }
        self.busy = Some(Busy { activity: job.activity(), recording, steps: 0, stopping: false });
        self.effects.push(Effect::Start(job));
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Note(Role::Strong, text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Note(Role::Warning, text.into()));
    }

    pub fn ask(&mut self, asking: Asking, start: &str) {
        self.prompt = Some(Prompt { asking, field: Field::ending_in(start), recalled: 0 });
    }

    /// What the user has entered at a kind of prompt, latest first.
    pub fn entered(&self, asking: Asking) -> impl Iterator<Item = &str> {
        self.history.iter().rev().filter(move |(kind, _)| *kind == asking).map(|(_, text)| text.as_str())
    }
}
