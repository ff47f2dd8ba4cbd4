//! Drawing. Each pane turns the state into a [`View`] of only the rows that show, and changes nothing.

mod banner;
mod canvas;
mod code;
mod examples;
mod folds;
mod footer;
mod frames;
mod grid;
mod header;
pub mod help;
mod hints;
mod layout;
mod marks;
mod narration;
mod output;
pub mod pad;
mod pipeline;
mod sheet;
pub mod source;
mod source_notes;
pub mod start;
mod table;
pub mod timeline;
mod trouble;
mod value;
mod variables;
mod view;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Span;

pub use layout::{Layout, Slot};

use super::look::{Role, ascii};
use super::state::{App, Cursor, Pane, Panel, Replay, Screen};
use canvas::Canvas;
use view::View;

pub fn draw(app: &App, frame: &mut Frame) {
    let mut canvas = Canvas::new(frame.buffer_mut(), &app.look);
    let layout = Layout::of(app);
    canvas.fill(app.area, Role::Screen);
    header::draw(&mut canvas, app, layout.header);
    match (app.screen, &app.replay) {
        _ if app.help.is_some() => canvas.pane(help::slot(app), &help::view(app), true),
        (Screen::Start, _) => start::draw(&mut canvas, app),
        (Screen::Pad, _) => pad::draw(&mut canvas, app),
        (Screen::Debugger, None) => trouble::draw(&mut canvas, app, layout.body),
        (Screen::Debugger, Some(replay)) => draw_replay(&mut canvas, app, replay, &layout),
    }
    narration::draw(&mut canvas, app, layout.narration);
    footer::draw(&mut canvas, app, layout.footer);
    if let Some(caret) = canvas.caret {
        frame.set_cursor_position(caret);
    }
    if app.look.ascii {
        ascii::reduce(frame.buffer_mut());
    }
}

fn draw_replay(canvas: &mut Canvas, app: &App, replay: &Replay, layout: &Layout) {
    canvas.lines(layout.banner, banner::lines(app, replay));
    for &(pane, slot) in &layout.panes {
        let mut view = view(app, replay, pane, slot.inner);
        if layout.tabbed == Some(pane) {
            view.tabs = layout.tabs(replay).map(|tab| (name(tab), tab == pane)).collect();
        }
        canvas.pane(slot, &view, pane == replay.active());
    }
    timeline::draw(canvas, replay, layout.timeline);
}

pub fn view(app: &App, replay: &Replay, pane: Pane, area: Rect) -> View {
    let scene = Scene { app, replay, pane, width: usize::from(area.width), height: usize::from(area.height) };
    match (pane, &replay.panel) {
        (Pane::Source, _) | (Pane::Panel, None) => source::view(&scene),
        (Pane::Table, _) => table::view(&scene),
        (Pane::Variables, _) => variables::view(&scene),
        (Pane::Frames, _) => frames::view(&scene),
        (Pane::Output, _) => output::view(&scene),
        (Pane::Panel, Some(Panel::Sheet(shown))) => sheet::view(&scene, shown),
        (Pane::Panel, Some(Panel::Folds)) => folds::view(&scene),
        (Pane::Panel, Some(Panel::Examples)) => examples::view(&scene),
        (Pane::Panel, Some(Panel::Pipeline(shown))) => pipeline::view(&scene, shown),
        (Pane::Panel, Some(Panel::Value(subject, tree))) => variables::of_value(&scene, subject, tree),
    }
}

/// The pane that has the keys, as it is on screen.
pub fn active_view(app: &App) -> Option<View> {
    let replay = app.replay.as_ref()?;
    Some(view(app, replay, replay.active(), Layout::of(app).inner(replay.active())))
}

/// The tab at a column of a pane's title, if its title is a row of tabs.
pub fn tab_at(replay: &Replay, layout: &Layout, pane: Pane, x: u16) -> Option<Pane> {
    let mut end = canvas::TITLE_INDENT;
    layout.tabs(replay).filter(|_| layout.tabbed == Some(pane)).find(|&tab| {
        end += name(tab).len() + 2;
        usize::from(x) < end
    })
}

fn name(pane: Pane) -> &'static str {
    match pane {
        Pane::Source => "Source",
        Pane::Table | Pane::Panel => "Table",
        Pane::Variables => "Variables",
        Pane::Frames => "Frames",
        Pane::Output => "Output",
    }
}

/// What a pane is drawn from, and the room that it has.
struct Scene<'a> {
    app: &'a App,
    replay: &'a Replay,
    pane: Pane,
    width: usize,
    height: usize,
}

impl Scene<'_> {
    fn span(&self, text: impl AsRef<str>, role: Role) -> Span<'static> {
        self.app.look.span(text, role)
    }

    fn is_active(&self) -> bool {
        self.replay.active() == self.pane
    }

    /// The user's cursor, or else one on `home` in the middle of the rows.
    fn cursor_or(&self, home: usize, rows: usize) -> Cursor {
        let centred = Cursor { item: home, top: home.saturating_sub(rows / 2) };
        self.replay.cursor(self.pane).unwrap_or(centred)
    }

    /// The mark for the row that the step is in, or a blank as wide.
    fn pointer(&self, is_here: bool) -> Span<'static> {
        self.span(if is_here { " ▶" } else { "  " }, Role::Step)
    }
}
