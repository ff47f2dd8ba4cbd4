//! The iteration table: a row for each run of the block, with the memo going in and what came back.

use ratatui::text::Line;

use super::grid::{self, GridRow};
use super::view::{self, Row, View};
use super::{Scene, timeline, value};
use crate::insight::table::{self, Cell, Table};
use crate::tui::look::Role;
use crate::tui::state::Run;
use crate::tui::text;

const LONGEST_SPARKLINE: usize = 24;

/// How many of the tables around this one are named in its title.
const OUTER_SHOWN: usize = 2;

pub(super) fn view(scene: &Scene) -> View {
    let Some(table) = scene.replay.table() else { return View::default() };
    let notes = notes(scene, &table);
    let height = scene.height.saturating_sub(1 + notes.len());
    let (step, len) = (scene.replay.step, table.len());
    let (here, bad) = (table.row_at(step), bad_row(&scene.replay.run, &table));
    let home = table.rows_begun(step).saturating_sub(1);
    let (cursor, shown) = view::window(scene.cursor_or(home, height), len, height);
    let rows = shown.map(|item| {
        let row = table.row(item);
        let cells = row.cells.iter().zip(&table.columns).map(|(it, column)| cell(scene, it, column.role)).collect();
        let fault = if bad == Some(item) { Some("went wrong") } else { row.raised.then_some("raised") };
        GridRow { item, is_here: here == Some(item), cells, fault }
    });
    let titles: Vec<String> = table.columns.iter().map(|column| column.title.clone()).collect();
    let mut grid = grid::lay_out(scene, &titles, rows.collect(), len, cursor.item);
    grid.rows.truncate(if len == 0 { 0 } else { scene.height });
    grid.rows.extend(notes.into_iter().map(Row::plain));
    let view = View { rows: grid.rows, columns: grid.columns, len, cursor, ..View::default() };
    view.titled(table.title(), progress(&table, step) + &within(scene, &table))
}

/// The first iteration that a finding blames.
pub fn bad_row(run: &Run, table: &Table) -> Option<usize> {
    run.findings().iter().filter_map(|finding| table.row_of_frame(finding.iteration?)).min()
}

fn cell(scene: &Scene, cell: &Cell, role: table::Role) -> Line<'static> {
    let words = cell.text(scene.replay.trace(), scene.width);
    match role {
        _ if cell.at > scene.replay.step => scene.span(words, Role::Future).into(),
        table::Role::Added => scene.span(words, Role::Changed).into(),
        _ => value::coloured(&scene.app.look, &words),
    }
}

fn progress(table: &Table, step: u32) -> String {
    match table.row_at(step) {
        Some(row) => format!("iteration {} of {}", text::grouped(row + 1), text::grouped(table.len())),
        None if step >= table.last => format!("{}, done", text::counted(table.len(), "iteration")),
        None => format!("{} to come", text::counted(table.len(), "iteration")),
    }
}

/// The path to a nested table, from the inside out, so that a narrow title loses the least.
fn within(scene: &Scene, table: &Table) -> String {
    let (tables, step) = (scene.replay.run.recording.tables(), scene.replay.step);
    let path = tables.path(step);
    let outer = path.iter().rev().skip_while(|&&id| id != table.id).skip(1);
    let named = outer.clone().take(OUTER_SHOWN).map(|&id| {
        let outer = tables.get(id);
        format!(" · in {} {}/{}", outer.name, outer.rows_begun(step), outer.len())
    });
    named.collect::<String>() + if outer.count() > OUTER_SHOWN { " · …" } else { "" }
}

/// Where the first memo came from, what the call returned, and the shape of a numeric memo.
fn notes(scene: &Scene, table: &Table) -> Vec<Line<'static>> {
    let room = scene.width.saturating_sub(2);
    let start = table.start_note().map(|note| scene.app.look.prose(&note, Role::Muted));
    let result = table.result().map(|result| {
        let mut line = Line::from(
            scene.span(if result.at > scene.replay.step { "Will return " } else { "Returned " }, Role::Muted),
        );
        line.extend(cell(scene, &result, table::Role::Returned).spans);
        line
    });
    let parts: Vec<Line> = [start, sparkline(scene, table), result].into_iter().flatten().collect();
    let spare = scene.height.saturating_sub(1 + table.len().min(6)).max(usize::from(scene.height >= 4));
    let mut lines: Vec<Line> = Vec::new();
    for part in parts {
        let is_last_line = lines.len() >= spare;
        match lines.last_mut() {
            Some(line) if is_last_line || text::line_width(line) + 2 + text::line_width(&part) <= room => {
                line.extend(std::iter::once(text::spaces(2)).chain(part.spans));
            }
            _ => lines.push(std::iter::once(text::spaces(1)).chain(part.spans).collect()),
        }
    }
    lines.truncate(spare);
    lines
}

fn sparkline(scene: &Scene, table: &Table) -> Option<Line<'static>> {
    let (len, begun) = (table.len(), table.rows_begun(scene.replay.step));
    let bars = Some(len.min(LONGEST_SPARKLINE).min(scene.width / 4)).filter(|&bars| bars >= 3)?;
    let rows = (0..bars).map(|bar| bar * (len - 1) / (bars - 1));
    let samples: Vec<(usize, f64)> = rows.map(|row| Some((row, table.memo_number(row)?))).collect::<Option<_>>()?;
    let (low, high) = samples.iter().fold((f64::MAX, f64::MIN), |(low, high), &(_, x)| (low.min(x), high.max(x)));
    let bar = |&(row, x): &(usize, f64)| {
        let role = if row < begun { Role::TimelinePast } else { Role::TimelineFuture };
        scene.span(timeline::bar((x - low) / (high - low)), role)
    };
    Some(samples.iter().map(bar).collect())
}
