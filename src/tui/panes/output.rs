//! The output pane: what had been printed by this step, and at the end how the run ended.

use ratatui::text::Line;

use super::view::{Row, View};
use super::{Scene, value};
use crate::trace::{Ending, Stream};
use crate::tui::look::Role;
use crate::tui::state::Cursor;
use crate::tui::text;

pub(super) fn view(scene: &Scene) -> View {
    let (trace, step) = (scene.replay.trace(), scene.replay.step);
    let (printed, epilogue) = (trace.output_line_count(step), epilogue(scene));
    let len = printed + usize::from(epilogue.is_some());
    let rows_of = |item: usize| {
        let line = if item < printed { printed_line(scene, item) } else { epilogue.clone().unwrap_or_default() };
        let lines = text::hang(vec![text::spaces(2)], &line, scene.width);
        lines.into_iter().map(|line| Row::item(item, line)).collect()
    };
    let cursor = scene.replay.cursor(scene.pane).unwrap_or(Cursor { item: len, top: 0 });
    let mut view = View::flow(cursor, len, scene.height, rows_of);
    if len == 0 {
        let nothing = if step == scene.replay.last_step() { "  nothing printed" } else { "  nothing yet" };
        view.rows.push(Row::plain(scene.span(nothing, Role::Muted)));
    }
    view.titled("Output", "")
}

fn printed_line(scene: &Scene, index: usize) -> Line<'static> {
    let (trace, step) = (scene.replay.trace(), scene.replay.step);
    let Some((bytes, write)) = trace.output_line(index, step) else { return Line::default() };
    let role = match write.stream {
        _ if write.step == step => Role::Changed,
        Stream::Stderr => Role::Warning,
        Stream::Stdout => Role::Plain,
    };
    let most_that_can_show = 4 * scene.width * scene.height;
    scene.span(String::from_utf8_lossy(&bytes[..bytes.len().min(most_that_can_show)]), role).into()
}

/// The uncaught exception, once the run has got that far, or the last value of a snippet that prints nothing.
fn epilogue(scene: &Scene) -> Option<Line<'static>> {
    let (replay, trace) = (scene.replay, scene.replay.trace());
    if let Ending::Raised(uncaught) = &trace.ending {
        let has_happened = replay.step >= replay.run.crash().unwrap_or(replay.last_step());
        let message: String = uncaught.message.lines().next().unwrap_or("").chars().take(500).collect();
        return has_happened.then(|| scene.span(format!("✗ {}: {message}", uncaught.class), Role::Bad).into());
    }
    let last = trace.val(trace.last_value.filter(|_| trace.output().is_empty())?);
    let preview = trace.preview(last.datum, replay.last_step(), scene.width * scene.height / 2);
    let label = if replay.step == replay.last_step() { "⇒ " } else { "prints nothing; ends with ⇒ " };
    Some(
        std::iter::once(scene.span(label, Role::Muted))
            .chain(value::coloured(&scene.app.look, &preview).spans)
            .collect(),
    )
}
