//! A hand-written iterator's yields, side by side with those of the builtin.

use unicode_width::UnicodeWidthStr;

use crate::insight::diagnosis::Imitation;
use crate::report::visible;

/// The lines of the table, each with whether it is the first that differs.
pub fn imitation_lines(imitation: &Imitation) -> Vec<(String, bool)> {
    let heading = (["".into(), imitation.method.into(), format!("Ruby's {}", imitation.builtin)], false);
    let rows = imitation.rows.iter().map(|row| {
        let cells = [&row.label, &row.own, &row.builtin].map(|cell| visible::line(cell).into_owned());
        (cells, row.is_first_difference)
    });
    let rows: Vec<([String; 3], bool)> = [heading].into_iter().chain(rows).collect();
    let width = |column: usize| rows.iter().map(|(cells, _)| cells[column].width()).max().unwrap_or(0);
    let padded = |cells: &[String; 3], column: usize| {
        format!("{}{}", cells[column], " ".repeat(width(column) - cells[column].width()))
    };
    let line = |(cells, differs): &([String; 3], bool)| {
        let mark = if *differs { "✗" } else { " " };
        (format!("{mark} {}  {} │ {}", padded(cells, 0), padded(cells, 1), cells[2]), *differs)
    };
    rows.iter().map(line).collect()
}
