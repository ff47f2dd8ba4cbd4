//! The first screen when no snippet is named: the samples, and the pad.

use super::canvas::Canvas;
use super::view::{Row, View};
use super::{Layout, Slot, layout, pad};
use crate::debugger::{SAMPLES, Sample};
use crate::tui::look::Role;
use crate::tui::state::App;
use crate::tui::text;

/// The least that the pad is left with.
const PAD_ROWS: u16 = 3;

/// The list's slot and the pad's.
pub fn slots(app: &App) -> (Slot, Slot) {
    let body = Layout::of(app).body;
    let whole = Slot::new(body, app.area);
    let rows: usize = (0..SAMPLES.len()).map(|item| rows_of(app, item, whole.inner.width).len()).sum();
    let wanted = rows as u16 + (body.height - whole.inner.height);
    let (list, pad) = layout::cut(body, wanted.min(body.height.saturating_sub(PAD_ROWS).max(body.height / 2)));
    (Slot::new(list, app.area), Slot::new(pad, app.area))
}

pub fn samples(app: &App) -> View {
    let area = slots(app).0.inner;
    let view = View::flow(app.sample, SAMPLES.len(), usize::from(area.height), |item| rows_of(app, item, area.width));
    view.titled("Samples", "each shows one thing")
}

/// In a narrow window the lesson stands without the name.
fn rows_of(app: &App, item: usize, width: u16) -> Vec<Row> {
    let stem = |sample: &Sample| sample.name.trim_end_matches(".rb");
    let names = SAMPLES.iter().map(|sample| stem(sample).len()).max().unwrap_or(0);
    let (sample, width) = (&SAMPLES[item], usize::from(width));
    let lessons = SAMPLES.iter().map(|sample| text::width(sample.lesson())).max().unwrap_or(0);
    let name = (width >= names + lessons + 4).then(|| app.look.span(format!("{:names$}  ", stem(sample)), Role::Name));
    let label = std::iter::once(text::spaces(2)).chain(name).collect();
    let lines = text::hang(label, &app.look.prose(sample.lesson(), Role::Plain), width);
    lines.into_iter().map(|line| Row::item(item, line)).collect()
}

pub(super) fn draw(canvas: &mut Canvas, app: &App) {
    let (list, below) = slots(app);
    canvas.pane(list, &samples(app), true);
    canvas.pane(below, &pad::view(app, below.inner, 0), false);
}
