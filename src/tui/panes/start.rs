//! The first screen when no snippet is named: the samples, and the pad.

use super::canvas::Canvas;
use super::view::{Row, View};
use super::{Layout, Slot, layout, pad};
use crate::debugger::SAMPLES;
use crate::tui::look::Role;
use crate::tui::state::App;
use crate::tui::text;

/// The list's slot and the pad's.
pub fn slots(app: &App) -> (Slot, Slot) {
    let body = Layout::of(app).body;
    let frame = 1 + u16::from(Slot::new(body, app.area).boxed);
    let (list, pad) =
        layout::cut(body, (SAMPLES.len() as u16 + frame).min(body.height.saturating_sub(4).max(body.height / 2)));
    (Slot::new(list, app.area), Slot::new(pad, app.area))
}

pub fn samples(app: &App) -> View {
    let stem = |item: usize| SAMPLES[item].name.trim_end_matches(".rb");
    let names = (0..SAMPLES.len()).map(|item| stem(item).len()).max().unwrap_or(0);
    let row = |item: usize| {
        let name = app.look.span(format!("{:names$}  ", stem(item)), Role::Name);
        let lesson = app.look.prose(SAMPLES[item].lesson(), Role::Plain).spans;
        Row::item(item, [text::spaces(2), name].into_iter().chain(lesson).collect::<Vec<_>>())
    };
    View::list(app.sample, SAMPLES.len(), usize::from(slots(app).0.inner.height), row)
        .titled("Samples", "each shows one thing")
}

pub(super) fn draw(canvas: &mut Canvas, app: &App) {
    let (list, below) = slots(app);
    canvas.pane(list, &samples(app), true);
    canvas.pane(below, &pad::view(app, below.inner, 0), false);
}
