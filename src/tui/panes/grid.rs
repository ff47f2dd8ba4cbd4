//! Cells in aligned columns, for the iteration table and the pipeline.

use std::ops::Range;

use ratatui::text::{Line, Span};

use super::Scene;
use super::view::Row;
use crate::tui::look::Role;
use crate::tui::text;

const GAP: usize = 2;

pub struct GridRow {
    pub item: usize,
    /// The step is in this row.
    pub is_here: bool,
    pub cells: Vec<Line<'static>>,
    /// A few words on what went wrong in it.
    pub fault: Option<&'static str>,
}

pub struct Grid {
    pub rows: Vec<Row>,
    pub widths: Vec<usize>,
    /// Where each column is, with the gap before it.
    pub columns: Vec<Range<usize>>,
}

/// A row of titles and then the rows, each numbered from 1. `selected` is the cursor's item.
pub fn lay_out(scene: &Scene, titles: &[String], rows: Vec<GridRow>, len: usize, selected: usize) -> Grid {
    let digits = text::grouped(len).len();
    let titles: Vec<Line> = titles.iter().map(|title| scene.span(title, Role::Title).into()).collect();
    // A column with nothing in it gives up its title too.
    let wanted_by = |(column, title): (usize, &Line)| {
        let widest = rows.iter().filter_map(|row| row.cells.get(column)).map(text::line_width).max();
        widest.filter(|&widest| widest > 0).map_or(0, |widest| widest.max(text::line_width(title)))
    };
    let wanted: Vec<usize> = titles.iter().enumerate().map(wanted_by).collect();
    let start = digits + 3;
    let room = scene.width.saturating_sub(start + GAP * titles.len() + 1);
    let longest_fault = rows.iter().filter_map(|row| row.fault).map(|fault| fault.len() + GAP + 2).max().unwrap_or(0);
    let is_roomy = wanted.iter().sum::<usize>() + longest_fault <= room;
    let widths = text::share_out(&wanted, room.saturating_sub(longest_fault.min(GAP + 1)));
    let chosen = scene.replay.column.filter(|_| scene.is_active());

    let mut header = vec![text::spaces(start)];
    header.extend(cells(scene, titles, &widths, None));
    let body = rows.into_iter().map(|row| {
        let number = format!(" {:>digits$}", text::grouped(row.item + 1));
        let mut spans = vec![
            scene.pointer(row.is_here),
            scene.span(number, if row.is_here { Role::Step } else { Role::LineNumber }),
        ];
        spans.extend(cells(scene, row.cells, &widths, chosen.filter(|_| row.item == selected)));
        spans.extend(
            row.fault
                .map(|fault| scene.span(format!("  ✗ {}", if is_roomy { fault } else { "" }).trim_end(), Role::Bad)),
        );
        let fill = row.fault.map(|_| Role::BadRow).or(row.is_here.then_some(Role::StepLine));
        Row { line: spans.into(), item: Some(row.item), fill }
    });
    let columns = widths.iter().scan(start, |end, width| Some(std::mem::replace(end, *end + GAP + width)..*end));
    let (rows, columns) = (std::iter::once(Row::plain(header)).chain(body).collect(), columns.collect());
    Grid { rows, widths, columns }
}

fn cells(scene: &Scene, cells: Vec<Line<'static>>, widths: &[usize], chosen: Option<usize>) -> Vec<Span<'static>> {
    let mut spans = Vec::new();
    for (column, (cell, &width)) in cells.into_iter().zip(widths).enumerate() {
        let fitted = text::fit(cell, width).into_iter();
        if chosen == Some(column) {
            spans.push(scene.span(" ›", Role::Key));
            spans.extend(fitted.map(|span| span.style(scene.app.look.style(Role::CursorCell))));
        } else {
            spans.extend(std::iter::once(text::spaces(GAP)).chain(fitted));
        }
    }
    spans
}
