//! `foldstep folds`: a table for each fold, as text or Markdown.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::markdown;
use super::sheet::{Extent, Line, Sheet};
use crate::debugger::Recording;
use crate::insight::table::{Table, TableId};
use crate::trace::Site;

const CELL_WIDTH: usize = 44;

/// How many runs of one expression get a table, besides any that went wrong.
const RUNS_OF_ONE_SITE: usize = 3;

#[derive(Clone, Copy)]
pub struct Selection {
    /// Every iterator and loop, and every run of each.
    pub all: bool,
    pub rows: usize,
}

impl Default for Selection {
    fn default() -> Selection {
        Selection { all: false, rows: 40 }
    }
}

pub fn text(out: &mut dyn Write, recording: &Recording, selection: Selection, colour: bool) -> io::Result<()> {
    let extent = Extent { rows: selection.rows, cell_width: CELL_WIDTH };
    each_table(out, recording, selection, |out, table| {
        write_sheet(out, &Sheet::new(table, recording.findings(), extent), colour)
    })
}

pub fn markdown(out: &mut dyn Write, recording: &Recording, selection: Selection) -> io::Result<()> {
    each_table(out, recording, selection, |out, table| {
        out.write_all(markdown::table(table, recording.findings(), selection.rows).as_bytes())
    })
}

/// The folds, or if there are none, the other iterators and loops. Then a line on what was left out.
fn each_table(
    out: &mut dyn Write,
    recording: &Recording,
    selection: Selection,
    write: impl Fn(&mut dyn Write, &Table) -> io::Result<()>,
) -> io::Result<()> {
    let tables = recording.tables();
    let folds: Vec<TableId> = tables.folds().collect();
    let wanted = if selection.all || folds.is_empty() { tables.all() } else { &folds };
    let mut seen: FxHashMap<Site, usize> = FxHashMap::default();
    let mut shown = 0;
    for &id in wanted {
        let runs = seen.entry(tables.site(id)).or_default();
        *runs += 1;
        let blamed = || {
            let mut iterations = recording.findings().iter().filter_map(|finding| finding.iteration);
            iterations.any(|run| tables.iteration_of(run).is_some_and(|(call, _)| TableId::Call(call) == id))
        };
        if selection.all || *runs <= RUNS_OF_ONE_SITE || blamed() {
            out.write_all(if shown > 0 { b"\n" } else { b"" })?;
            write(out, &tables.get(id))?;
            shown += 1;
        }
    }
    match tables.all().len() - shown {
        0 if shown == 0 => writeln!(out, "This run has no folds, iterators or loops."),
        0 => Ok(()),
        1 => writeln!(out, "\n1 more table is left out; --all shows it."),
        more => writeln!(out, "\n{more} more tables are left out; --all shows them."),
    }
}

fn write_sheet(out: &mut dyn Write, sheet: &Sheet, colour: bool) -> io::Result<()> {
    let styled = |style: Style| if colour { style } else { Style::new() };
    let (bold, red) = (styled(Style::new().bold()), styled(AnsiColor::Red.on_default()));
    writeln!(out, "{bold}{}{bold:#}", sheet.title)?;
    sheet.start_note.iter().try_for_each(|note| writeln!(out, "{note}"))?;
    let rows = || {
        sheet
            .lines
            .iter()
            .filter_map(|line| if let Line::Row { number, cells, .. } = line { Some((number, cells)) } else { None })
    };
    let digits = rows().next_back().map_or(0, |(number, _)| number.to_string().len());
    let widest = |(column, heading): (usize, &String)| {
        rows().map(|(_, cells)| cells[column].width()).fold(heading.width(), usize::max)
    };
    let widths: Vec<usize> = sheet.headings.iter().enumerate().map(widest).collect();
    let aligned = |number: &str, cells: &[String]| {
        let padded =
            cells.iter().zip(&widths).map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.width())));
        format!("  {number:>digits$}{}", padded.collect::<String>())
    };
    if !sheet.lines.is_empty() {
        writeln!(out, "{}", aligned("#", &sheet.headings).trim_end())?;
    }
    for line in &sheet.lines {
        match line {
            Line::Row { number, cells, fault: Some(fault) } => {
                writeln!(out, "{red}{}  ✗ {fault}{red:#}", aligned(&number.to_string(), cells))?;
            }
            Line::Row { number, cells, fault: None } => {
                writeln!(out, "{}", aligned(&number.to_string(), cells).trim_end())?
            }
            Line::Gap(count) => writeln!(out, "  {:>digits$}  {count} more", "…")?,
        }
    }
    sheet.result.iter().try_for_each(|result| writeln!(out, "{result}"))
}
