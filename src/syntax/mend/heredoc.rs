//! Heredocs. A body is read as soon as its tag is, and the line break after the tag then leaps over it.

use super::literal::append;
use super::scanner::{Scanner, State, name_length};
use super::{Literal, Part, Quoted};
use crate::source::Span;
use crate::syntax::SyntaxError;
use crate::syntax::highlight::Token;

const TAB_WIDTH: usize = 8;

pub(super) struct Tag<'a> {
    word: &'a str,
    /// `-` or `~`.
    style: Option<u8>,
    quote: Option<u8>,
    length: usize,
}

struct Line<'a> {
    indentation: &'a str,
    start: usize,
    blank: bool,
    /// It ends in a backslash, so the next line cannot be the terminator.
    continued: bool,
    parts: Vec<Part>,
}

impl<'a> Scanner<'a> {
    /// The tag that starts here, at `<<`, if there is one.
    pub(super) fn heredoc_tag(&self) -> Option<Tag<'a>> {
        let style = Some(self.peek(2)).filter(|byte| b"-~".contains(byte));
        let before = 2 + usize::from(style.is_some());
        let quote = Some(self.peek(before)).filter(|byte| b"'\"`".contains(byte));
        let rest = &self.rest()[before..];
        let word = match quote {
            Some(quote) => {
                rest[1..].split_once(char::from(quote)).map(|(word, _)| word).filter(|w| !w.contains('\n'))?
            }
            None => Some(&rest[..name_length(rest)]).filter(|word| !word.is_empty())?,
        };
        Some(Tag { word, style, quote, length: before + word.len() + 2 * usize::from(quote.is_some()) })
    }

    pub(super) fn heredoc(&mut self) {
        let Some(tag) = self.heredoc_tag() else { return };
        self.begin_value();
        let span = Span::new(self.at, self.at + tag.length);
        let index = self.emit("\"", tag.length, Token::String);
        let next_line = || self.rest().find('\n').map_or(self.text.len(), |length| self.at + length + 1);
        self.at = self.after_heredocs.unwrap_or_else(next_line);
        self.after_heredocs = None;
        let lines = self.heredoc_lines(&tag, span);
        self.after_heredocs = Some(self.at);
        self.at = span.end as usize;

        let kind = if tag.quote == Some(b'`') { Quoted::Shell } else { Quoted::String };
        let parts = join(lines, tag.style == Some(b'~'));
        self.scan.skeleton.token_mut(index).literal = Some(Box::new(Literal::Quoted(kind, parts)));
        self.scan.skeleton.glue();
        self.scan.skeleton.push("\"", span);
        self.state = State::End;
    }

    /// Reads the body and the terminator.
    fn heredoc_lines(&mut self, tag: &Tag, span: Span) -> Vec<Line<'a>> {
        let mut lines: Vec<Line> = Vec::new();
        while self.at < self.text.len() {
            let (start, line) = (self.at, self.rest_of_line());
            let content = line.trim_start_matches([' ', '\t']);
            let (ends, blank) = (tag.word == if tag.style.is_some() { content } else { line }, content.is_empty());
            let indentation = &self.text[start..start + line.len() - content.len()];
            if ends && !lines.last().is_some_and(|line| line.continued) {
                self.at = self.rest().find('\n').map_or(self.text.len(), |length| start + length + 1);
                self.paint_text(start, Token::String);
                return lines;
            }
            self.at += indentation.len();
            let (parts, continued) = self.heredoc_line(tag.quote != Some(b'\''));
            lines.push(Line { indentation, start, blank, continued, parts });
        }
        let error = SyntaxError::new(format!("this heredoc is missing its closing `{}`", tag.word), span);
        self.fail(error.with_help(match tag.style {
            Some(_) => "the closing word must be alone on its line",
            None => "the closing word must be alone on its line and not indented; `<<~` allows indentation",
        }));
        lines
    }

    /// A line's parts, and whether a backslash joins it to the next.
    fn heredoc_line(&mut self, interpolates: bool) -> (Vec<Part>, bool) {
        let mut parts = Vec::new();
        while self.at < self.text.len() {
            if interpolates && self.interpolation(&mut parts) {
                continue;
            }
            let (start, escapes) = (self.at, interpolates && self.peek(0) == b'\\');
            let last = self.is_newline(usize::from(escapes));
            if escapes {
                self.escape(&mut parts)
            } else {
                self.copy_character(&mut parts)
            }
            self.paint_text(start, Token::String);
            if last {
                return (parts, escapes);
            }
        }
        (parts, false)
    }
}

fn join(lines: Vec<Line>, dedents: bool) -> Vec<Part> {
    let widths = lines.iter().filter(|line| !line.blank).map(|line| columns(line.indentation).last().unwrap_or(0));
    let margin = widths.min().filter(|_| dedents).unwrap_or(0);
    let mut parts = Vec::new();
    for line in lines {
        let kept = &line.indentation[columns(line.indentation).take_while(|&column| column <= margin).count()..];
        if !kept.is_empty() {
            append(&mut parts, kept.as_bytes(), Span::new(line.start, line.start + line.indentation.len()));
        }
        for part in line.parts {
            match part {
                Part::Text(bytes, span) => append(&mut parts, &bytes, span),
                other => parts.push(other),
            }
        }
    }
    parts
}

/// The column reached after each blank.
fn columns(indentation: &str) -> impl Iterator<Item = usize> {
    indentation.bytes().scan(0, |column, blank| {
        *column = if blank == b'\t' { (*column / TAB_WIDTH + 1) * TAB_WIDTH } else { *column + 1 };
        Some(*column)
    })
}
