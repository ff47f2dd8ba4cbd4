//! Spaces, comments and line breaks, and which line breaks end a statement.

use super::nesting::Nest;
use super::scanner::{Scanner, State, is_space, name_length};
use crate::source::Span;
use crate::syntax::SyntaxError;
use crate::syntax::highlight::Token;

/// The line breaks among some blanks.
pub(super) struct Breaks {
    first: usize,
    empty_line: bool,
}

impl Scanner<'_> {
    pub(super) fn skip_to_token(&mut self) {
        let start = self.at;
        let breaks = self.skip_blanks();
        self.spaced = self.at > start;
        if let Some(breaks) = breaks.filter(|breaks| self.ends_statement(breaks)) {
            self.end_statement(Span::new(breaks.first, breaks.first));
        }
    }

    /// Skips blanks and comments over any number of lines.
    pub(super) fn skip_blanks(&mut self) -> Option<Breaks> {
        let mut breaks: Option<Breaks> = None;
        loop {
            if self.at == 0 || self.text.as_bytes().get(self.at - 1) == Some(&b'\n') {
                self.skip_line_markers();
            }
            self.skip_spaces();
            let commented = self.peek(0) == b'#';
            if commented {
                self.comment(self.rest_of_line().len());
                self.skip_spaces();
            }
            if self.peek(0) != b'\n' {
                return breaks;
            }
            match &mut breaks {
                Some(breaks) => breaks.empty_line |= !commented,
                None => breaks = Some(Breaks { first: self.at, empty_line: false }),
            }
            self.take_newline();
        }
    }

    /// Skips blanks within the line, which a backslash continues.
    pub(super) fn skip_spaces(&mut self) {
        loop {
            match self.peek(0) {
                b'\n' => return,
                b'\\' if self.is_newline(1) => {
                    self.at += 1;
                    self.take_newline();
                }
                byte if is_space(byte) => self.at += 1,
                _ => return,
            }
        }
    }

    pub(super) fn is_newline(&self, ahead: usize) -> bool {
        self.peek(ahead) == b'\n' || (self.peek(ahead) == b'\r' && self.peek(ahead + 1) == b'\n')
    }

    /// Moves past a line break, and past the bodies of the heredocs that its line opened.
    pub(super) fn take_newline(&mut self) {
        let next_line = self.at + if self.peek(0) == b'\r' { 2 } else { 1 };
        self.at = self.after_heredocs.take().map_or(next_line, |after| after.max(next_line));
    }

    pub(super) fn rest_of_line(&self) -> &str {
        let rest = self.rest();
        let line = &rest[..memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())];
        line.strip_suffix('\r').unwrap_or(line)
    }

    fn comment(&mut self, length: usize) {
        let span = self.take(length);
        self.scan.comments.push(span);
        self.paint(span, Token::Comment);
    }

    /// `=begin` and `__END__` count only at the start of a line.
    fn skip_line_markers(&mut self) {
        if starts_with_marker(self.rest(), "=begin") {
            self.block_comment();
        } else if self.peek(0) == b'_' && self.rest_of_line() == "__END__" {
            let rest = self.rest();
            self.scan.data_offset = Some(self.at + rest.find('\n').map_or(rest.len(), |end| end + 1));
            let span = self.take(rest.len());
            self.paint(span, Token::Comment);
        }
    }

    fn block_comment(&mut self) {
        let rest = self.rest();
        let mut ends = rest.match_indices("\n=end").map(|(at, _)| at + 1);
        let Some(end) = ends.find(|&at| starts_with_marker(&rest[at..], "=end")) else {
            let opener = Span::new(self.at, self.at + "=begin".len());
            let error = SyntaxError::new("this `=begin` comment is never closed", opener);
            self.fail(error.with_help("close it with `=end` at the very start of a line"));
            return self.comment(rest.len());
        };
        self.comment(rest[end..].find('\n').map_or(rest.len(), |length| end + length));
    }

    fn ends_statement(&self, breaks: &Breaks) -> bool {
        let may_end = match self.state {
            State::Begin => false,
            State::Label => self.frame.nest == Nest::BareParameters || self.in_bare_pattern(),
            _ => true,
        };
        let awaited = match self.peek(0) {
            b')' | b']' | b'}' => true,
            b':' => self.frame.ternaries > 0,
            b'|' => self.frame.nest == Nest::Pipes,
            b';' => matches!(self.frame.nest, Nest::Pipes | Nest::Parameters),
            _ => false,
        };
        may_end && !awaited && (breaks.empty_line || !continues_expression(self.rest()))
    }
}

fn starts_with_marker(text: &str, marker: &str) -> bool {
    text.strip_prefix(marker).is_some_and(|after| after.bytes().next().is_none_or(is_space))
}

/// Whether a line that starts with `text` belongs to the line before.
fn continues_expression(text: &str) -> bool {
    match text.as_bytes() {
        [b'.', b'.', ..] => false,
        [b'.', ..] | [b'&', b'.' | b'&', ..] | [b'|', b'|', ..] => true,
        [b'a' | b'o', ..] => {
            let (word, after) = text.split_at(name_length(text));
            matches!(word, "and" | "or") && !after.starts_with(['?', '!'])
        }
        _ => false,
    }
}
