//! A named text and positions in it.

use std::sync::Arc;

/// A range of bytes in a [`Source`]'s text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// Ruby text, ready to parse. Its lines are numbered as in the user's file.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    label: String,
    text: String,
    saved: Option<Arc<[u8]>>,
    line_starts: Vec<u32>,
    transcript: bool,
    raw_bytes: bool,
}

impl Source {
    /// Takes `text` as it is.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let text: String = text.into();
        let breaks = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let name = name.into();
        Source { label: name.clone(), name, text, saved: None, line_starts, transcript: false, raw_bytes: false }
    }

    pub fn labelled(self, label: &str) -> Source {
        Source { label: label.into(), ..self }
    }

    /// Keeps the bytes that the text was read from.
    pub fn saved_as(self, bytes: &[u8]) -> Source {
        Source { saved: Some(bytes.into()), ..self }
    }

    pub(super) fn read_as(self, transcript: bool, raw_bytes: bool) -> Source {
        Source { transcript, raw_bytes, ..self }
    }

    /// An edited copy.
    pub fn with_text(&self, text: impl Into<String>) -> Source {
        let edited = Source::new(&self.name, text).labelled(&self.label).read_as(self.transcript, self.raw_bytes);
        Source { saved: self.saved.clone(), ..edited }
    }

    /// Whether this was an irb or pry session, where an error in one top-level statement does not stop the next.
    pub fn is_transcript(&self) -> bool {
        self.transcript
    }

    /// Whether each character stands for the byte of its number, in a `# encoding: binary` file that is not UTF-8.
    pub fn has_raw_bytes(&self) -> bool {
        self.raw_bytes
    }

    /// What Ruby calls it: `__FILE__`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What the user is shown: the path within the project, or `-e`, `-` and the like.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The file as it is on disk, before any decoding, repair or edit.
    pub fn saved(&self) -> &[u8] {
        self.saved.as_deref().unwrap_or(self.text.as_bytes())
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or("")
    }

    /// A final newline does not begin a line.
    pub fn line_count(&self) -> u32 {
        (self.line_starts.len() - usize::from(self.text.ends_with('\n'))) as u32
    }

    pub fn line_of(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The span of a line without its newline; empty past the end.
    pub fn line_span(&self, line: u32) -> Span {
        let length = self.text.len() as u32;
        let start = self.line_starts.get(line.saturating_sub(1) as usize).copied().unwrap_or(length);
        let end = self.line_starts.get(line.max(1) as usize).map_or(length, |next| next - 1);
        Span { start, end }
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_of(offset);
        let before = self.slice(Span { start: self.line_span(line).start, end: offset });
        Position { line, column: before.chars().count() as u32 + 1 }
    }
}
