//! A table as words, before it is laid out as text or as Markdown.

use std::collections::BTreeSet;

use super::visible;
use crate::insight::diagnosis::Finding;
use crate::insight::table::Table;

/// How many rows are shown on each side of a bad one.
const AROUND_FAULT: usize = 2;

pub struct Sheet {
    pub title: String,
    pub start_note: Option<String>,
    pub headings: Vec<String>,
    pub lines: Vec<Line>,
    pub result: Option<String>,
}

pub enum Line {
    Row {
        number: usize,
        cells: Vec<String>,
        fault: Option<String>,
    },
    /// This many rows are left out.
    Gap(usize),
}

/// How much of a table to show.
#[derive(Clone, Copy)]
pub struct Extent {
    pub rows: usize,
    pub cell_width: usize,
}

impl Sheet {
    pub fn new(table: &Table, findings: &[Finding], extent: Extent) -> Sheet {
        let trace = table.trace();
        let safe = |text: &str| visible::line(text).into_owned();
        let fault = first_fault(table, findings);
        let mut lines = Vec::new();
        let mut next = 0;
        for row in shown_rows(table.len(), fault.map(|(row, _)| row), extent.rows) {
            lines.extend((row > next).then(|| Line::Gap(row - next)));
            let cells = table.row(row).cells.iter().map(|cell| safe(&cell.text(trace, extent.cell_width))).collect();
            let fault = fault.filter(|&(at, _)| at == row).map(|(_, title)| safe(title));
            lines.push(Line::Row { number: row + 1, cells, fault });
            next = row + 1;
        }
        let count = match table.len() {
            1 => "1 iteration".into(),
            count => format!("{count} iterations"),
        };
        let result = table.result().map(|result| {
            let label = if result.value().is_some() { "Result" } else { "No result" };
            safe(&format!("{label}: {}", result.text(trace, extent.cell_width * 2)))
        });
        Sheet {
            title: safe(&format!("{} · {count}", table.title())),
            start_note: table.start_note().as_deref().map(safe),
            headings: table.columns.iter().map(|column| safe(&column.title)).collect(),
            lines,
            result,
        }
    }
}

/// The first row that a finding blames, and what went wrong.
pub fn first_fault<'f>(table: &Table, findings: &'f [Finding]) -> Option<(usize, &'f str)> {
    findings.iter().filter_map(|finding| Some((table.row_of_frame(finding.iteration?)?, &*finding.title))).min()
}

/// The start, the end and the surroundings of a fault.
fn shown_rows(count: usize, fault: Option<usize>, most: usize) -> BTreeSet<usize> {
    if count <= most {
        return (0..count).collect();
    }
    let tail = most.div_ceil(4);
    let around = fault.into_iter().flat_map(|row| row.saturating_sub(AROUND_FAULT)..count.min(row + AROUND_FAULT + 1));
    (0..most - tail).chain(around).chain(count - tail..count).collect()
}
