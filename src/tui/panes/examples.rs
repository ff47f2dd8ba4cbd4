//! The list of a suite's examples, each with its verdict.

use ratatui::text::Line;

use super::Scene;
use super::view::{self, Row, View};
use crate::trace::{Example, Verdict};
use crate::tui::look::Role;
use crate::tui::text;

pub(super) fn view(scene: &Scene) -> View {
    let examples = &scene.replay.trace().examples;
    let runs_now = |example: &Example| example.runs(scene.replay.step);
    let failing_now = examples.iter().position(|example| example.verdict == Verdict::Failed && runs_now(example));
    let current = failing_now.or_else(|| examples.iter().position(runs_now));
    let cursor = scene.cursor_or(current.unwrap_or(0), scene.height);
    let (cursor, shown) = view::window(cursor, examples.len(), scene.height);
    let row = |item| Row { line: line(scene, &examples[item], current == Some(item)), item: Some(item), fill: None };
    let tally = format!("{} of {} failing", scene.replay.run.failing_examples(), examples.len());
    View { rows: shown.map(row).collect(), len: examples.len(), cursor, ..View::default() }.titled("Examples", tally)
}

fn line(scene: &Scene, example: &Example, is_current: bool) -> Line<'static> {
    let (mark, role) = match example.verdict {
        Verdict::Passed => (" ✓ ", Role::Good),
        Verdict::Failed => (" ✗ ", Role::Bad),
        Verdict::Skipped => (" - (skipped) ", Role::Muted),
        Verdict::Unfinished => (" ! (stopped) ", Role::Warning),
    };
    // Examples differ at the end of their names, so it is the start that is cut.
    let name = text::visible(&example.name);
    let shown = text::tail(&name, scene.width.saturating_sub(text::width(mark) + 4));
    let cut = if shown.len() < name.len() { "…" } else { "" };
    vec![scene.pointer(is_current), scene.span(mark, role), scene.span(format!("{cut}{shown}"), Role::Plain)].into()
}
