//! Text on a grid of cells: making it safe to draw, measuring, clipping and wrapping it.

use std::borrow::Cow;

use ratatui::buffer::CellWidth;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_segmentation::UnicodeSegmentation;

pub use crate::insight::narration::grouped;

const TAB_STOP: usize = 4;

/// What is drawn for a grapheme at a column. Anything that could steer the terminal, reorder the line or hide is
/// spelt as Ruby would escape it.
pub fn drawn(grapheme: &str, column: usize) -> Cow<'_, str> {
    match grapheme.as_bytes() {
        [b' '..=b'~'] => grapheme.into(),
        b"\t" => " ".repeat(TAB_STOP - column % TAB_STOP).into(),
        _ if grapheme.contains(steers) || grapheme.cell_width() == 0 => {
            grapheme.chars().map(escape).collect::<String>().into()
        }
        _ => grapheme.into(),
    }
}

fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escape(c: char) -> String {
    match c {
        '\x1b' => "\\e".into(),
        '\n' | '\r' => c.escape_default().collect(),
        '\0'..='\x7f' => format!("\\x{:02X}", u32::from(c)),
        '\u{80}'..='\u{ffff}' => format!("\\u{:04X}", u32::from(c)),
        _ => format!("\\u{{{:X}}}", u32::from(c)),
    }
}

fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}

/// The text as it is drawn, on one line.
pub fn visible(text: &str) -> String {
    if is_plain(text) {
        return text.to_owned();
    }
    let (mut shown, mut column) = (String::new(), 0);
    for grapheme in text.graphemes(true) {
        let piece = drawn(grapheme, column);
        column += width(&piece);
        shown.push_str(&piece);
    }
    shown
}

/// The cells that [`visible`] text takes.
pub fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.graphemes(true).map(|piece| usize::from(piece.cell_width())).sum() }
}

pub fn line_width(line: &Line) -> usize {
    line.spans.iter().map(|span| width(&span.content)).sum()
}

pub fn spaces(count: usize) -> Span<'static> {
    Span::raw(" ".repeat(count))
}

/// The longest start of the text that fits.
fn head(text: &str, mut room: usize) -> &str {
    for (at, grapheme) in text.grapheme_indices(true) {
        let Some(left) = room.checked_sub(width(grapheme)) else { return &text[..at] };
        room = left;
    }
    text
}

/// The longest end of the text that fits.
pub fn tail(text: &str, mut room: usize) -> &str {
    for (at, grapheme) in text.grapheme_indices(true).rev() {
        let Some(left) = room.checked_sub(width(grapheme)) else { return &text[at + grapheme.len()..] };
        room = left;
    }
    text
}

/// Cuts a line to a width, with an ellipsis where something is lost.
pub fn clip(mut line: Line<'static>, room: usize) -> Line<'static> {
    if line_width(&line) <= room {
        return line;
    }
    let mut left = room.saturating_sub(1);
    for span in std::mem::take(&mut line.spans) {
        let Some(after) = left.checked_sub(width(&span.content)) else {
            let ellipsis = if room > 0 { "…" } else { "" };
            line.push_span(Span::styled(format!("{}{ellipsis}", head(&span.content, left)), span.style));
            break;
        };
        left = after;
        line.push_span(span);
    }
    line
}

/// Clips or pads a line to exactly this width.
pub fn fit(line: Line<'static>, room: usize) -> Vec<Span<'static>> {
    let mut line = clip(line, room);
    line.push_span(spaces(room.saturating_sub(line_width(&line))));
    line.spans
}

/// Wraps a line after a label, with its later rows indented as far.
pub fn hang(label: Vec<Span<'static>>, line: &Line, room: usize) -> Vec<Line<'static>> {
    let indent = label.iter().map(|span| width(&span.content)).sum();
    let starts = std::iter::once(label).chain(std::iter::repeat(vec![spaces(indent)]));
    let rows = starts.zip(wrap(line, room.saturating_sub(indent)));
    rows.map(|(start, row)| start.into_iter().chain(row.spans).collect()).collect()
}

/// Breaks a line at spaces, and inside a word only when the word alone is too long.
pub fn wrap(line: &Line, room: usize) -> Vec<Line<'static>> {
    let mut wrapper = Wrapper { room: room.max(2), full: Vec::new(), line: Line::default(), used: 0 };
    let mut word = Vec::new();
    for span in &line.spans {
        for piece in span.content.split_inclusive(' ') {
            word.push((piece, span.style));
            if piece.ends_with(' ') {
                wrapper.place(&std::mem::take(&mut word));
            }
        }
    }
    wrapper.place(&word);
    wrapper.full.push(wrapper.line);
    wrapper.full
}

struct Wrapper {
    room: usize,
    full: Vec<Line<'static>>,
    line: Line<'static>,
    used: usize,
}

impl Wrapper {
    fn place(&mut self, word: &[(&str, Style)]) {
        let length: usize = word.iter().map(|(piece, _)| width(piece.trim_end())).sum();
        if length > 0 && length <= self.room && self.used + length > self.room {
            self.break_line();
        }
        for &(mut piece, style) in word {
            loop {
                let fitting = head(piece, self.room - self.used);
                self.used += width(fitting);
                self.line.push_span(Span::styled(fitting.to_owned(), style));
                piece = &piece[fitting.len()..];
                if piece.trim_end().is_empty() || self.used == 0 {
                    break;
                }
                self.break_line();
            }
        }
    }

    fn break_line(&mut self) {
        self.full.push(std::mem::take(&mut self.line));
        self.used = 0;
    }
}

/// Shares a width out among columns: the narrow ones get what they want, and the wide ones split the rest evenly.
pub fn share_out(wanted: &[usize], mut room: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..wanted.len()).collect();
    order.sort_by_key(|&column| wanted[column]);
    let mut widths = vec![0; wanted.len()];
    for (served, column) in order.into_iter().enumerate() {
        widths[column] = wanted[column].min(room / (wanted.len() - served));
        room -= widths[column];
    }
    widths
}

pub fn capitalised(sentence: &str) -> String {
    let mut letters = sentence.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// `1 step`, `2 steps`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str, room: usize) -> Vec<String> {
        wrap(&Line::raw(text), room).iter().map(|line| line.to_string().trim_end().to_owned()).collect()
    }

    #[test]
    fn what_could_steer_the_terminal_is_spelt_out() {
        assert_eq!(visible("\x1b[2J\x07\r\n"), "\\e[2J\\x07\\r\\n");
        assert_eq!(visible("a\u{202e}b\u{9b}"), "a\\u202Eb\\u009B");
        assert_eq!(visible("日\tx"), "日  x");
    }

    #[test]
    fn clipping_never_splits_a_wide_character() {
        assert_eq!(clip(Line::raw("日本語です"), 6).to_string(), "日本…");
        assert_eq!(clip(Line::raw("abc"), 3).to_string(), "abc");
        assert_eq!(clip(Line::raw("abc"), 0).to_string(), "");
    }

    #[test]
    fn wrapping_prefers_spaces() {
        assert_eq!(wrapped("the memo became nil", 8), ["the memo", "became", "nil"]);
        assert_eq!(wrapped("a 0123456789", 5), ["a 012", "34567", "89"]);
    }
}
