//! Source text cut into rows that fit a pane.

use unicode_segmentation::UnicodeSegmentation;

use crate::source::{Source, Span};
use crate::tui::text;

/// How far the later rows of a long line are indented.
pub const CONTINUATION: usize = 4;

pub struct Listing {
    pub rows: Vec<ListingRow>,
}

#[derive(Clone, Copy)]
pub struct ListingRow {
    pub line: u32,
    pub span: Span,
    pub continues: bool,
}

impl Listing {
    /// `reserved` gives the cells that a line needs after its code. Where they do not fit, it gets a row for them.
    pub fn new(source: &Source, lines: u32, width: usize, reserved: impl Fn(u32) -> usize) -> Listing {
        let mut rows = Vec::new();
        for line in 1..=lines.max(1) {
            let mut rest = source.line_span(line);
            rest.end -= u32::from(source.slice(rest).ends_with('\r'));
            for continues in std::iter::once(false).chain(std::iter::repeat(true)) {
                let (bytes, used) = first_row(source.slice(rest), if continues { CONTINUATION } else { 0 }, width);
                let end = rest.start + bytes as u32;
                rows.push(ListingRow { line, span: Span { start: rest.start, end }, continues });
                rest.start = end;
                if end >= rest.end && (bytes == 0 || reserved(line) <= width.saturating_sub(used)) {
                    break;
                }
            }
        }
        Listing { rows }
    }

    /// The row that shows a byte of the text.
    pub fn row_of(&self, offset: u32) -> usize {
        self.rows.partition_point(|row| row.span.start <= offset).saturating_sub(1)
    }

    pub fn ends_its_line(&self, row: usize) -> bool {
        self.rows.get(row + 1).is_none_or(|next| !next.continues)
    }
}

/// The bytes of the text that go on one row, and the column that they reach. It breaks after a space if it can.
fn first_row(code: &str, indent: usize, width: usize) -> (usize, usize) {
    let (mut column, mut after_space) = (indent, None);
    for (at, grapheme) in code.grapheme_indices(true) {
        let next = column + text::width(&text::drawn(grapheme, column));
        if next > width && at > 0 {
            return after_space.unwrap_or((at, column));
        }
        column = next;
        if grapheme == " " && column > width / 2 {
            after_space = Some((at + 1, column));
        }
    }
    (code.len(), column)
}
