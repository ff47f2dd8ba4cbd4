//! The pipeline view: a row for each element and a column for each stage of a chain.

use ratatui::text::Line;

use super::grid::{self, GridRow};
use super::view::{self, Row, View};
use super::{Scene, value};
use crate::insight::pipeline::{Fate, Passage, Pipeline};
use crate::insight::table::Cell;
use crate::tui::look::Role;
use crate::tui::text;

pub(super) fn view(scene: &Scene, pipeline: &Pipeline) -> View {
    let (tables, step) = (scene.replay.run.recording.tables(), scene.replay.step);
    let (len, height) = (pipeline.len(), scene.height.saturating_sub(3));
    let here = pipeline.element_at(tables, step);
    let (cursor, shown) = view::window(scene.cursor_or(here.unwrap_or(0), height), len, height);
    let rows = shown.map(|item| {
        let journey = pipeline.journey(tables, item);
        let mut cells = vec![coloured(scene, &pipeline.source(item))];
        cells.extend(journey.iter().map(|it| passage(scene, it, pipeline.lazy)));
        let fault = journey.iter().any(|it| it.fate == Fate::Raised).then_some("raised");
        GridRow { item, is_here: here == Some(item), cells, fault }
    });
    let stages = pipeline.stages.iter().map(|stage| format!("→ {}", stage.name));
    let titles: Vec<String> = std::iter::once("element".into()).chain(stages).collect();
    let mut grid = grid::lay_out(scene, &titles, rows.collect(), len, cursor.item);
    if len > 0 {
        grid.rows.push(Row::plain(story(scene, pipeline, cursor.item)));
    }
    if let Some(result) = pipeline.stages.last().and_then(|stage| stage.result.as_ref()) {
        let mut line = Line::from(scene.span(" Result: ", Role::Muted));
        line.extend(coloured(scene, result).spans);
        grid.rows.push(Row::plain(line));
    }
    let order =
        if pipeline.lazy { "lazy: one element at a time, in the order #1, #2, #3" } else { "one stage at a time" };
    View { rows: grid.rows, columns: grid.columns, len, cursor, ..View::default() }.titled("Pipeline", order)
}

fn coloured(scene: &Scene, cell: &Cell) -> Line<'static> {
    value::coloured(&scene.app.look, &cell.text(scene.replay.trace(), scene.width))
}

fn passage(scene: &Scene, passage: &Passage, lazy: bool) -> Line<'static> {
    let order = passage.order.filter(|_| lazy).map(|order| scene.span(format!("#{order} "), Role::Muted));
    let shown = passage.cell.as_ref().map(|cell| coloured(scene, cell));
    let outcome = match passage.fate {
        Fate::Dropped => scene.span("× dropped", Role::Warning).into(),
        Fate::Kept => scene.span("✓ kept", Role::Good).into(),
        Fate::NotReached => scene.span("·", Role::Future).into(),
        Fate::Became | Fate::Folded | Fate::Raised => {
            shown.unwrap_or_else(|| scene.span("(merged)", Role::Muted).into())
        }
    };
    let is_to_come = passage.step.is_some_and(|step| step > scene.replay.step);
    let spans = order.into_iter().chain(outcome.spans);
    spans.map(|span| if is_to_come { span.style(scene.app.look.style(Role::Future)) } else { span }).collect()
}

/// What became of the selected element, in words.
fn story(scene: &Scene, pipeline: &Pipeline, element: usize) -> Line<'static> {
    let (trace, tables) = (scene.replay.trace(), scene.replay.run.recording.tables());
    let journey = pipeline.journey(tables, element);
    let mut told: Vec<String> = Vec::new();
    for (passage, stage) in journey.iter().zip(&pipeline.stages) {
        let value = passage.cell.as_ref().map_or_else(String::new, |cell| cell.text(trace, 16));
        told.push(match passage.fate {
            Fate::Became => format!("{} made it {value}", stage.name),
            Fate::Kept => format!("{} kept it", stage.name),
            Fate::Dropped => format!("{} dropped it", stage.name),
            Fate::Folded => format!("{} took it in", stage.name),
            Fate::Raised => format!("{} raised on it", stage.name),
            Fate::NotReached => format!("it never reached {}", stage.name),
        });
        if !matches!(passage.fate, Fate::Became | Fate::Kept) {
            break;
        }
    }
    let subject = pipeline.source(element).text(trace, 20);
    vec![text::spaces(1), scene.span(format!("{subject}: {}.", told.join(", ")), Role::Strong)].into()
}
