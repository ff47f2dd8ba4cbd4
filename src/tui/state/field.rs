//! Text that the user edits: a prompt's line, and the pad.

use crossterm::event::KeyEvent;
use ratatui_textarea::{CursorMove, TextArea};

use super::{Document, Leaving};
use crate::source::Span;
use crate::tui::keys::Chord;

/// The editing is the text area's. The drawing is ours, for highlighting and to show control characters.
#[derive(Clone, Default)]
pub struct Field(TextArea<'static>);

impl Field {
    pub fn new(text: &str) -> Field {
        let mut area = TextArea::from(with_plain_newlines(text).lines());
        area.set_tab_length(2);
        Field(area)
    }

    /// With the cursor after the text.
    pub fn ending_in(text: &str) -> Field {
        let mut field = Field::new(text);
        field.0.move_cursor(CursorMove::End);
        field
    }

    pub fn text(&self) -> String {
        self.0.lines().join("\n")
    }

    pub fn press(&mut self, chord: Chord) {
        self.0.input(KeyEvent::from(chord));
    }

    pub fn paste(&mut self, text: &str) {
        self.0.insert_str(with_plain_newlines(text));
    }

    pub fn undo(&mut self) {
        self.0.undo();
    }

    /// Both count from 0, and the column is in characters.
    pub fn move_to(&mut self, line: usize, column: usize) {
        let narrow = |number: usize| u16::try_from(number).unwrap_or(u16::MAX);
        self.0.cancel_selection();
        self.0.move_cursor(CursorMove::Jump(narrow(line), narrow(column)));
    }

    pub fn line(&self) -> usize {
        self.0.cursor().0
    }

    /// As a byte of [`Field::text`].
    pub fn cursor(&self) -> usize {
        let cursor = self.0.cursor();
        self.offset((cursor.0, cursor.1))
    }

    pub fn selection(&self) -> Option<Span> {
        self.0.selection_range().map(|(from, to)| Span::new(self.offset(from), self.offset(to)))
    }

    fn offset(&self, (line, column): (usize, usize)) -> usize {
        let lines = self.0.lines();
        let earlier: usize = lines.iter().take(line).map(|line| line.len() + 1).sum();
        earlier + lines.get(line).map_or(0, |line| line.chars().take(column).map(char::len_utf8).sum())
    }
}

/// Terminals paste a newline as a carriage return.
fn with_plain_newlines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

#[derive(Clone)]
pub struct Pad {
    pub field: Field,
    /// The snippet that its text came from, or was last run or saved as.
    pub document: Option<Document>,
    /// The first row that shows.
    pub top: usize,
    /// What the user was doing when asked to save first.
    pub after_saving: Option<Leaving>,
    /// The text as it was opened or last saved.
    kept: String,
}

impl Default for Pad {
    fn default() -> Pad {
        Pad::holding("", None)
    }
}

impl Pad {
    pub fn holding(text: &str, document: Option<Document>) -> Pad {
        let field = Field::new(text);
        Pad { kept: field.text(), field, document, top: 0, after_saving: None }
    }

    /// As a file has it, with one final newline.
    pub fn text(&self) -> String {
        self.field.text().trim_end_matches('\n').to_owned() + "\n"
    }

    pub fn is_blank(&self) -> bool {
        self.field.text().trim().is_empty()
    }

    pub fn is_unsaved(&self) -> bool {
        !self.is_blank() && self.field.text() != self.kept
    }

    pub fn mark_saved(&mut self) {
        self.kept = self.field.text();
    }
}
