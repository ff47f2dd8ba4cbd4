//! Painting lines and framed panes. Nothing is ever written outside the window, whatever its size.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::symbols::border;
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Clear, Widget};

use super::Slot;
use super::view::View;
use crate::tui::look::{Look, Role};
use crate::tui::text;

/// Where a title starts, from its pane's left edge.
pub const TITLE_INDENT: usize = 1;

pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub look: &'a Look,
    /// Where the user is typing.
    pub caret: Option<Position>,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, look: &'a Look) -> Canvas<'a> {
        Canvas { buffer, look, caret: None }
    }

    pub fn fill(&mut self, area: Rect, role: Role) {
        self.buffer.set_style(area, self.look.style(role));
    }

    /// Wipes an area and gives it a background.
    pub fn cover(&mut self, area: Rect, role: Role) {
        Clear.render(area.intersection(self.buffer.area), self.buffer);
        self.fill(area, Role::Screen);
        self.fill(area, role);
    }

    /// On the area's first row.
    pub fn line(&mut self, area: Rect, line: Line<'static>) {
        let area = area.intersection(self.buffer.area);
        if !area.is_empty() {
            self.buffer.set_line(area.x, area.y, &text::clip(line, usize::from(area.width)), area.width);
        }
    }

    pub fn line_at_right(&mut self, area: Rect, line: Line<'static>) {
        let spare = usize::from(area.width).saturating_sub(text::line_width(&line));
        self.line(indented(area, spare), line);
    }

    pub fn lines(&mut self, area: Rect, lines: Vec<Line<'static>>) {
        area.rows().zip(lines).for_each(|(row, line)| self.line(row, line));
    }

    pub fn pane(&mut self, slot: Slot, view: &View, focused: bool) {
        self.border(slot, focused);
        self.title(slot, view, focused);
        let mut marked = false;
        for (area, row) in slot.inner.rows().zip(&view.rows) {
            let selected = focused && !view.hides_cursor && row.item == Some(view.cursor.item);
            if let Some(role) = if selected { Some(Role::Cursor) } else { row.fill } {
                self.fill(area, role);
            }
            self.line(area, row.line.clone());
            if selected && !std::mem::replace(&mut marked, true) {
                self.line(area, self.look.span("›", Role::Key).into());
            }
        }
    }

    /// The focused pane's is heavier, so that focus shows without colour.
    fn border(&mut self, slot: Slot, focused: bool) {
        let (mut lines, role) =
            if focused { (border::THICK, Role::FocusedBorder) } else { (border::ROUNDED, Role::Border) };
        let sides = match (slot.boxed, slot.outer.x) {
            (true, _) => Borders::ALL,
            (false, 0) => Borders::TOP,
            (false, _) => {
                lines.top_left = if focused { "┏" } else { "┬" };
                Borders::TOP | Borders::LEFT
            }
        };
        let block = Block::new().borders(sides).border_set(lines).border_style(self.look.style(role));
        block.render(slot.outer.intersection(self.buffer.area), self.buffer);
    }

    fn title(&mut self, slot: Slot, view: &View, focused: bool) {
        let role = if focused { Role::FocusedTitle } else { Role::Title };
        let mut area = indented(slot.outer, TITLE_INDENT);
        area.width = area.width.saturating_sub(1);
        let tab = |&(name, shows): &(&str, bool)| match shows {
            true => self.look.span(format!("[{name}]"), role),
            false => self.look.span(format!(" {name} "), Role::Muted),
        };
        let mut line: Line = view.tabs.iter().map(tab).collect();
        if view.tabs.is_empty() {
            line.push_span(self.look.span(format!(" {} ", view.title), role));
        }
        if !view.detail.is_empty() && text::line_width(&line) + 8 < usize::from(area.width) {
            line.push_span(
                self.look.span(format!("{}{} ", if focused { " " } else { "· " }, view.detail), Role::Muted),
            );
        }
        let shown = view.shown();
        let more =
            format!(" {}{} ", if shown.start > 0 { "↑" } else { "" }, if shown.end < view.len { "↓" } else { "" });
        let has_more =
            !more.trim().is_empty() && text::line_width(&line) + more.chars().count() <= usize::from(area.width);
        let width = area.width.min(text::line_width(&line) as u16);
        self.cover(Rect { width, height: area.height.min(1), ..area }, Role::Screen);
        self.line(area, line);
        if has_more {
            self.line_at_right(area, self.look.span(more, Role::Muted).into());
        }
    }
}

/// An area without its first columns.
pub fn indented(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(usize::from(area.width)) as u16;
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}
