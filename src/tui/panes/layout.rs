//! Where everything goes. It depends on the window and the run but never on the step, so nothing jumps about.

use ratatui::layout::{Margin, Rect};

use super::{banner, canvas, source};
use crate::tui::state::{App, Pane, Panel, Replay};

/// From this width a long source stands beside the other panes.
const WIDE: u16 = 120;
/// From this height each pane can afford a whole box.
const TALL: u16 = 32;
const TALL_IF_WIDE: u16 = 26;
/// Below these the panes become tabs.
const NARROW: u16 = 72;
const SHORT: u16 = 14;

/// The rows that a table needs besides its own: borders, titles and notes.
const TABLE_TRIM: u16 = 4;
/// The rows in which a large window spells out the cells that were cut short.
const ROW_IN_FULL: u16 = 6;

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub outer: Rect,
    pub inner: Rect,
    pub boxed: bool,
}

impl Slot {
    /// Without a box, a pane has a rule above it and one between it and its left neighbour.
    pub fn new(outer: Rect, window: Rect) -> Slot {
        let boxed = window.width >= NARROW && window.height >= if window.width >= WIDE { TALL_IF_WIDE } else { TALL };
        let ruled = canvas::indented(cut(outer, 1).1, usize::from(outer.x > 0));
        Slot { outer, inner: if boxed { outer.inner(Margin::new(1, 1)) } else { ruled }, boxed }
    }
}

#[derive(Default)]
pub struct Layout {
    pub header: Rect,
    pub banner: Rect,
    pub body: Rect,
    pub panes: Vec<(Pane, Slot)>,
    /// The pane whose title is the row of tabs, if there are tabs.
    pub tabbed: Option<Pane>,
    /// Empty where nothing is narrated; a message then rises from here.
    pub narration: Rect,
    pub timeline: Rect,
    pub footer: Rect,
}

/// The first rows of an area, and the rest.
pub fn cut(area: Rect, rows: u16) -> (Rect, Rect) {
    let rows = rows.min(area.height);
    (Rect { height: rows, ..area }, Rect { y: area.y + rows, height: area.height - rows, ..area })
}

fn cut_last(area: Rect, rows: u16) -> (Rect, Rect) {
    cut(area, area.height.saturating_sub(rows))
}

fn cut_left(area: Rect, percent: u32) -> (Rect, Rect) {
    let width = share(area.width, percent);
    (Rect { width, ..area }, canvas::indented(area, usize::from(width)))
}

fn share(length: u16, percent: u32) -> u16 {
    (u32::from(length) * percent / 100) as u16
}

impl Layout {
    pub fn of(app: &App) -> Layout {
        let (header, rest) = cut(app.area, 1);
        let (rest, footer) = cut_last(rest, 1);
        let Some(replay) = app.shown_replay().filter(|_| app.help.is_none()) else {
            return Layout { header, body: rest, narration: cut_last(rest, 0).1, footer, ..Layout::default() };
        };
        let (rest, timeline) = cut_last(rest, 1);
        let (rest, narration) = cut_last(rest, if rest.height >= 8 { 2 } else { 1 });
        let (banner, body) = cut(rest, (banner::lines(app, replay).len() as u16).min(rest.height / 3));
        let (areas, tabbed) = Arrangement { replay, body, window: app.area }.areas();
        let panes = areas.into_iter().map(|(pane, area)| (pane, Slot::new(area, app.area))).collect();
        Layout { header, banner, body, panes, tabbed, narration, timeline, footer }
    }

    /// A pane that is hidden is measured as if it had the whole body.
    pub fn inner(&self, pane: Pane) -> Rect {
        self.panes.iter().find(|(shown, _)| *shown == pane).map_or(self.body, |(_, slot)| slot.inner)
    }

    pub fn tabs(&self, replay: &Replay) -> impl Iterator<Item = Pane> {
        let source_stands_alone = self.panes.len() > 1;
        replay.panes().into_iter().filter(move |&pane| pane != Pane::Source || !source_stands_alone)
    }
}

struct Arrangement<'a> {
    replay: &'a Replay,
    body: Rect,
    window: Rect,
}

type Areas = Vec<(Pane, Rect)>;

impl Arrangement<'_> {
    fn areas(&self) -> (Areas, Option<Pane>) {
        let (replay, body) = (self.replay, self.body);
        let active = replay.active();
        if replay.zoomed || body.height < 10 {
            return (vec![(active, body)], (!replay.zoomed && active != Pane::Panel).then_some(active));
        }
        // A short source goes on top even in a wide window, which leaves the whole width to its values and its table.
        let is_wide = body.width >= WIDE && body.height >= SHORT && self.source_height(body) > self.top_band();
        match &replay.panel {
            Some(Panel::Pipeline(_)) => (self.under_the_source(Pane::Panel), None),
            Some(_) if is_wide => {
                let (left, right) = self.halves();
                ([self.source_and_output(left), vec![(Pane::Panel, right)]].concat(), None)
            }
            Some(_) => (self.under_the_source(Pane::Panel), None),
            None if is_wide => (self.side_by_side(), None),
            None if body.width >= NARROW && body.height >= SHORT => (self.stacked(), None),
            None => {
                let tab = if self.has_table() || replay.tab != Pane::Table { replay.tab } else { Pane::Variables };
                (self.under_the_source(tab), Some(tab))
            }
        }
    }

    fn has_table(&self) -> bool {
        self.replay.panes().contains(&Pane::Table)
    }

    /// The height at which a pane as wide as `area` would show the whole source, and a yield's arguments under it.
    fn source_height(&self, area: Rect) -> u16 {
        let slot = Slot::new(area, self.window);
        let rows = source::listing(self.replay, 0, usize::from(slot.inner.width)).rows.len();
        u16::try_from(rows).unwrap_or(u16::MAX).saturating_add(2 + u16::from(slot.boxed))
    }

    fn top_band(&self) -> u16 {
        share(self.body.height, 43)
    }

    fn under_the_source(&self, pane: Pane) -> Areas {
        let (top, rest) = cut(self.body, self.source_height(self.body).min(self.top_band()));
        vec![(Pane::Source, top), (pane, rest)]
    }

    /// Folds are long lines and their memos are long values, so both get the whole width.
    fn stacked(&self) -> Areas {
        let (body, most) = (self.body, if self.has_table() { self.replay.run.most_rows + TABLE_TRIM } else { 0 });
        let for_the_rest = most.min(share(body.height, 32)) + share(body.height, 27);
        let (top, rest) = cut(body, self.source_height(body).min(body.height - for_the_rest));
        let (table, bottom) = cut(rest, most.min(share(rest.height, 60)));
        let (variables, frames) = match self.replay.focus {
            Pane::Variables => (56, 50),
            Pane::Frames => (30, 68),
            Pane::Output => (25, 30),
            _ => (42, 48),
        };
        let (variables, rest) = cut_left(bottom, variables);
        let (frames, output) = cut_left(rest, frames);
        let all = [
            (Pane::Source, top),
            (Pane::Table, table),
            (Pane::Variables, variables),
            (Pane::Frames, frames),
            (Pane::Output, output),
        ];
        all.into_iter().filter(|(_, area)| !area.is_empty()).collect()
    }

    fn halves(&self) -> (Rect, Rect) {
        cut_left(self.body, 54)
    }

    fn source_and_output(&self, area: Rect) -> Areas {
        let (least, most) = (share(area.height, 66), share(area.height, 80));
        let (source, output) = cut(area, self.source_height(area).clamp(least, most));
        vec![(Pane::Source, source), (Pane::Output, output)]
    }

    fn side_by_side(&self) -> Areas {
        let ((left, right), most) = (self.halves(), self.replay.run.most_rows + TABLE_TRIM + ROW_IN_FULL);
        let (table, rest) = cut(right, if self.has_table() { share(right.height, 46).min(most) } else { 0 });
        let (variables, frames) = cut(rest, share(rest.height, 60));
        let others = [(Pane::Table, table), (Pane::Variables, variables), (Pane::Frames, frames)];
        self.source_and_output(left).into_iter().chain(others).filter(|(_, area)| !area.is_empty()).collect()
    }
}
