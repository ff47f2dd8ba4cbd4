//! The pad: a small editor to type or paste a snippet into.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::canvas::Canvas;
use super::code::{self, Painter};
use super::view::{self, Row, View};
use super::{Layout, Slot};
use crate::source::Source;
use crate::syntax;
use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::state::{App, Cursor, Listing, Screen};
use crate::tui::text;

/// The pad's text as rows of a given width.
struct Page {
    source: Source,
    listing: Listing,
    gutter: usize,
}

impl Page {
    fn new(app: &App, area: Rect) -> Page {
        // The extra newline makes an empty last line count, since the caret can be on it.
        let source = Source::new("", app.pad.field.text() + "\n");
        let gutter = code::digits(&source) + 3;
        let width = usize::from(area.width).saturating_sub(gutter + 1).max(12);
        Page { listing: Listing::new(&source, source.line_count(), width, |_| 0), source, gutter }
    }

    fn plain<'a>(&'a self, app: &'a App) -> Painter<'a> {
        Painter { look: &app.look, source: &self.source, tokens: &[], marks: Vec::new() }
    }
}

fn slot(app: &App) -> Slot {
    Slot::new(Layout::of(app).body, app.area)
}

/// The first row to show so that the caret is in view.
pub fn top(app: &App) -> usize {
    let area = slot(app).inner;
    let listing = Page::new(app, area).listing;
    let wanted = Cursor { item: listing.row_of(app.pad.field.cursor() as u32), top: app.pad.top };
    view::window(wanted, listing.rows.len(), usize::from(area.height)).0.top
}

/// The line and the character, both from 0, that a click is on.
pub fn place_at(app: &App, at: Position) -> Option<(usize, usize)> {
    let area = Some(slot(app).inner).filter(|area| area.contains(at))?;
    let page = Page::new(app, area);
    let row = *page.listing.rows.get(app.pad.top + usize::from(at.y - area.y)).or(page.listing.rows.last())?;
    let wanted = usize::from(at.x - area.x).saturating_sub(page.gutter);
    let mut offsets = page.source.slice(row.span).char_indices().map(|(at, _)| row.span.start + at as u32);
    let offset = offsets.find(|&offset| page.plain(app).column(row, offset) >= wanted).unwrap_or(row.span.end);
    Some((row.line as usize - 1, page.source.position(offset).column as usize - 1))
}

pub(super) fn view(app: &App, area: Rect, top: usize) -> View {
    let page = Page::new(app, area);
    let tokens = syntax::highlight(page.source.text());
    let marks = Vec::from_iter(app.pad.field.selection().map(|span| (span, Role::CursorCell)));
    let painter = Painter { tokens: &tokens, marks, ..page.plain(app) };
    let rows = page.listing.rows.iter().skip(top).take(usize::from(area.height)).map(|&row| {
        let start = [text::spaces(1), painter.number(row, Role::LineNumber), text::spaces(2)];
        let code = if page.source.text() == "\n" { invitation(app) } else { painter.code(row) };
        Row::plain(start.into_iter().chain(code.spans).collect::<Line>())
    });
    View { rows: rows.collect(), ..View::default() }.titled("Pad", if app.pad.is_unsaved() { "not saved" } else { "" })
}

fn invitation(app: &App) -> Line<'static> {
    let words = match app.screen {
        Screen::Pad => format!("Type or paste Ruby, then press {} to step through it.", app.key(Command::Run)),
        _ => format!("Paste your own Ruby, or press {} to type it.", app.key(Command::Focus)),
    };
    app.look.prose(&words, Role::Muted)
}

pub(super) fn draw(canvas: &mut Canvas, app: &App) {
    let slot = slot(app);
    canvas.pane(slot, &view(app, slot.inner, app.pad.top), true);
    let (page, caret) = (Page::new(app, slot.inner), app.pad.field.cursor() as u32);
    let row = page.listing.row_of(caret);
    let (x, y) = (page.gutter + page.plain(app).column(page.listing.rows[row], caret), row.saturating_sub(app.pad.top));
    let fits = x < usize::from(slot.inner.width) && y < usize::from(slot.inner.height);
    canvas.caret = fits.then(|| Position::new(slot.inner.x + x as u16, slot.inner.y + y as u16));
}
