//! The list of every fold, iterator call and loop in the run.

use super::grid::{self, GridRow};
use super::view::{self, View};
use super::{Scene, table, value};
use crate::tui::look::Role;
use crate::tui::text;

pub(super) fn view(scene: &Scene) -> View {
    let (replay, tables) = (scene.replay, scene.replay.run.recording.tables());
    let (all, height) = (tables.all(), scene.height.saturating_sub(1));
    let current = tables.near(replay.step);
    let begun = current.map_or(0, |id| tables.first_step(id));
    let first = all.partition_point(|&id| tables.first_step(id) < begun);
    let home = first + all[first..].iter().position(|&id| Some(id) == current).unwrap_or(0);
    let (cursor, shown) = view::window(scene.cursor_or(home, height), all.len(), height);
    let rows = shown.map(|item| {
        let table = tables.get(all[item]);
        let depth = tables.path(table.first).iter().take_while(|&&id| id != table.id).count().min(6);
        let result = table.result().map_or_else(String::new, |result| result.text(replay.trace(), scene.width));
        let cells = vec![
            vec![text::spaces(2 * depth), scene.span(table.title(), Role::Name)].into(),
            scene.span(text::grouped(table.first + 1), Role::Muted).into(),
            scene.span(text::grouped(table.len()), Role::Plain).into(),
            value::coloured(&scene.app.look, &result),
        ];
        let fault = table::bad_row(&replay.run, &table).map(|(_, words)| words);
        GridRow { item, is_here: item == home, cells, fault }
    });
    let titles = ["call", "step", "iterations", "result"].map(String::from);
    let grid = grid::lay_out(scene, &titles, rows.collect(), all.len(), cursor.item);
    let view = View { rows: grid.rows, len: all.len(), cursor, ..View::default() };
    view.titled("Folds and iterators", format!("{} in this run", text::grouped(all.len())))
}
