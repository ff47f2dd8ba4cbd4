//! The iteration table: a row for each run of the block, with the memo going in and what came back.

use ratatui::text::Line;

use super::grid::{self, GridRow};
use super::view::{self, Row, View};
use super::{Scene, timeline, value};
use crate::insight::diagnosis::FindingKind;
use crate::insight::table::{self, Cell, Table};
use crate::trace::StepId;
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
        let blame = bad.filter(|&(row, _)| row == item).map(|(_, words)| words);
        // The row at fault is the story, so all of it shows from the moment that it begins.
        let known = if blame.is_some() && here == Some(item) { StepId::MAX } else { step };
        let cells = row.cells.iter().zip(&table.columns).map(|(it, column)| cell(scene, it, column.role, known));
        GridRow {
            item,
            is_here: here == Some(item),
            cells: cells.collect(),
            fault: blame.or(row.raised.then_some("raised")),
        }
    });
    let rows: Vec<GridRow> = rows.collect();
    let selected = rows.iter().find(|row| row.item == cursor.item).map_or_else(Vec::new, |row| row.cells.clone());
    let titles: Vec<String> = table.columns.iter().map(|column| column.title.clone()).collect();
    let mut grid = grid::lay_out(scene, &titles, rows, len, cursor.item);
    grid.rows.truncate(if len == 0 { 0 } else { scene.height });
    grid.rows.extend(notes.into_iter().map(Row::plain));
    let details = in_full(scene, &titles, selected, &grid.widths);
    if grid.rows.len() + details.len() <= scene.height {
        grid.rows.extend(details);
    }
    let view = View { rows: grid.rows, columns: grid.columns, len, cursor, ..View::default() };
    view.titled(table.title(), progress(&table, step) + &within(scene, &table))
}

/// The first iteration that a finding blames, and the words to mark it with.
pub fn bad_row(run: &Run, table: &Table) -> Option<(usize, &'static str)> {
    let words = |kind| match kind {
        FindingKind::NilMemo => "memo lost",
        FindingKind::MemoReplaced => "memo replaced",
        _ => "went wrong",
    };
    run.findings()
        .iter()
        .filter_map(|finding| Some((table.row_of_frame(finding.iteration?)?, words(finding.kind))))
        .min()
}

/// The cells of the selected row that their columns cut short, for the rows that the table leaves free.
fn in_full(scene: &Scene, titles: &[String], cells: Vec<Line<'static>>, widths: &[usize]) -> Vec<Row> {
    let cut = titles.iter().zip(cells).zip(widths).filter(|((_, cell), width)| text::line_width(cell) > **width);
    let label = titles.iter().map(|title| text::width(title)).max().unwrap_or(0);
    let rows = cut.map(|((title, cell), _)| Row::plain(labelled(scene, &format!(" {title:label$}  "), cell)));
    std::iter::once(Row::default()).chain(rows).collect()
}

fn labelled(scene: &Scene, label: &str, line: Line<'static>) -> Line<'static> {
    std::iter::once(scene.span(label, Role::Muted)).chain(line.spans).collect()
}

/// It is dimmed if it comes after the step `known`.
fn cell(scene: &Scene, cell: &Cell, role: table::Role, known: StepId) -> Line<'static> {
    let words = cell.text(scene.replay.trace(), scene.width);
    match role {
        _ if cell.at > known => scene.span(words, Role::Future).into(),
        table::Role::Added => scene.span(words, Role::Changed).into(),
        _ => value::coloured(&scene.app.look, &words),
    }
}

fn progress(table: &Table, step: StepId) -> String {
    match table.row_at(step) {
        Some(row) => format!("iteration {} of {}", text::grouped(row + 1), text::grouped(table.len())),
        None if table.is_empty() => "no iterations".into(),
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
        let label = match result.value() {
            None => "Outcome: ",
            Some(_) if result.at > scene.replay.step => "Will return ",
            Some(_) => "Returned ",
        };
        labelled(scene, label, cell(scene, &result, table::Role::Returned, scene.replay.step))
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
