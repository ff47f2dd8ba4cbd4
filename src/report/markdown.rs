//! A table as Markdown, with the user's text escaped.

use super::sheet::{Extent, Line, Sheet};
use crate::insight::diagnosis::Finding;
use crate::insight::table::Table;

pub const CELL_WIDTH: usize = 120;

/// At most about `rows` rows; the middle of a longer table is left out.
pub fn table(table: &Table, findings: &[Finding], rows: usize) -> String {
    let sheet = Sheet::new(table, findings, Extent { rows, cell_width: CELL_WIDTH });
    let mut parts = vec![format!("### {}", escape(&sheet.title))];
    parts.extend(sheet.start_note.as_deref().map(escape));
    parts.extend((!sheet.lines.is_empty()).then(|| grid(&sheet)));
    parts.extend(sheet.result.as_deref().map(escape));
    parts.join("\n\n") + "\n"
}

fn grid(sheet: &Sheet) -> String {
    let has_fault = sheet.lines.iter().any(|line| matches!(line, Line::Row { fault: Some(_), .. }));
    let row = |first: &str, cells: Vec<String>, fault: &str| {
        let all = std::iter::once(first.to_owned()).chain(cells).chain(has_fault.then(|| escape(fault)));
        format!("| {} |", all.collect::<Vec<_>>().join(" | "))
    };
    let escaped = |cells: &[String]| cells.iter().map(|cell| escape(cell)).collect();
    let filled = |text: &str| vec![text.to_owned(); sheet.headings.len()];
    let mut lines = vec![row("#", escaped(&sheet.headings), "finding"), row("---", filled("---"), "---")];
    lines.extend(sheet.lines.iter().map(|line| match line {
        Line::Row { number, cells, fault } => row(&number.to_string(), escaped(cells), fault.as_deref().unwrap_or("")),
        Line::Gap(count) => row(&format!("{count} more"), filled("…"), ""),
    }));
    lines.join("\n")
}

/// Every piece of text follows something else on its line, so only inline syntax needs escaping.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if "\\`*_[]<>|&~$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
