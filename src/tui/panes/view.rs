//! What a pane shows. Drawing paints it, and `update` reads it to move the cursor and to see what a click hit.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::state::Cursor;

#[derive(Default)]
pub struct View {
    pub title: String,
    /// It follows the title, where there is room.
    pub detail: String,
    /// They replace the title; the flag marks the one that shows.
    pub tabs: Vec<(&'static str, bool)>,
    pub rows: Vec<Row>,
    /// How many items the cursor can be on, shown or not.
    pub len: usize,
    pub cursor: Cursor,
    /// The cursor is not drawn, as when it only follows the step.
    pub hides_cursor: bool,
    /// Where the cells of a row are, if it has cells.
    pub columns: Vec<Range<usize>>,
}

/// Its first cell is left blank, for the cursor.
#[derive(Clone, Default)]
pub struct Row {
    pub line: Line<'static>,
    pub item: Option<usize>,
    pub fill: Option<Role>,
}

impl Row {
    pub fn plain(line: impl Into<Line<'static>>) -> Row {
        Row { line: line.into(), item: None, fill: None }
    }

    pub fn item(item: usize, line: impl Into<Line<'static>>) -> Row {
        Row { line: line.into(), item: Some(item), fill: None }
    }
}

/// Brings a cursor within a list of one-row items, and gives the items that then show.
pub fn window(wanted: Cursor, len: usize, height: usize) -> (Cursor, Range<usize>) {
    let item = wanted.item.min(len.saturating_sub(1));
    let top = wanted.top.min(item).max((item + 1).saturating_sub(height.max(1))).min(len.saturating_sub(height));
    (Cursor { item, top }, top..len.min(top + height))
}

impl View {
    /// A list of items that take one row each.
    pub fn list(wanted: Cursor, len: usize, height: usize, row: impl Fn(usize) -> Row) -> View {
        let (cursor, shown) = window(wanted, len, height);
        View { rows: shown.map(row).collect(), len, cursor, ..View::default() }
    }

    /// A list of items that may take several rows.
    pub fn flow(wanted: Cursor, len: usize, height: usize, rows_of: impl Fn(usize) -> Vec<Row>) -> View {
        let item = wanted.item.min(len.saturating_sub(1));
        let mut used = 0;
        let fitting = (wanted.top.min(item)..len.min(item + 1)).rev().take_while(|&earlier| {
            used += rows_of(earlier).len();
            used <= height
        });
        let top = fitting.last().unwrap_or(item);
        let rows = (top..len).flat_map(rows_of).take(height).collect();
        View { rows, len, cursor: Cursor { item, top }, ..View::default() }
    }

    pub fn titled(self, title: impl Into<String>, detail: impl Into<String>) -> View {
        View { title: title.into(), detail: detail.into(), ..self }
    }

    /// The items from the first that shows to the last.
    pub fn shown(&self) -> Range<usize> {
        let mut items = self.rows.iter().filter_map(|row| row.item);
        let first = items.next().unwrap_or(0);
        first..items.next_back().unwrap_or(first) + 1
    }

    /// Where a command takes the cursor, if it is one that moves it.
    pub fn moved(&self, command: Command) -> Option<Cursor> {
        let page = self.shown().len() as isize;
        match command {
            Command::Up => Some(self.shifted(-1, 0)),
            Command::Down => Some(self.shifted(1, 0)),
            Command::PageUp => Some(self.scrolled(-page)),
            Command::PageDown => Some(self.scrolled(page)),
            _ => None,
        }
    }

    pub fn scrolled(&self, items: isize) -> Cursor {
        self.shifted(items, items)
    }

    fn shifted(&self, item: isize, top: isize) -> Cursor {
        let item = self.cursor.item.saturating_add_signed(item).min(self.len.saturating_sub(1));
        Cursor { item, top: self.cursor.top.saturating_add_signed(top) }
    }

    pub fn item_at(&self, area: Rect, at: Position) -> Option<usize> {
        self.rows.get(usize::from(at.y.checked_sub(area.y)?)).filter(|_| area.contains(at))?.item
    }
}
