//! The scanner's state and its main loop.

use rustc_hash::FxHashMap;

use super::bound::BoundNames;
use super::nesting::{Frame, Nest};
use super::{Literal, Skeleton};
use crate::source::Span;
use crate::syntax::highlight::Token;
use crate::syntax::{MAX_DEPTH, SyntaxError};

/// Whether the name at an offset is a local, as an earlier attempt at lowering found.
pub type KnownNames = FxHashMap<u32, bool>;

/// What the last token allows next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// A value must follow, on this line or a later one.
    Begin,
    /// After `key:`.
    Label,
    /// After `rescue`: a value may follow on this line.
    Clause,
    /// After `return`, `break` or `next`.
    Jump,
    /// After a method's name: arguments may follow.
    Method,
    /// After a name that is either a method or a local, with the index of its token.
    Name(usize),
    /// After a whole value.
    End,
}

#[derive(Default)]
pub struct Scan {
    pub skeleton: Skeleton,
    pub comments: Vec<Span>,
    /// These two are filled only by [`Scanner::highlighting`]. `quoted` is the text inside literals.
    pub highlights: Vec<(Span, Token)>,
    pub quoted: Vec<Span>,
    /// Where the text after `__END__` starts.
    pub data_offset: Option<usize>,
    /// The first fault. Scanning carries on after one, for the sake of highlighting.
    pub error: Option<SyntaxError>,
}

pub struct Scanner<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) state: State,
    /// Whether blanks came before the token being read.
    pub(super) spaced: bool,
    /// The innermost open construct, and those around it.
    pub(super) frame: Frame,
    pub(super) outer: Vec<Frame>,
    pub(super) bound: BoundNames<'a>,
    /// Where the next line starts, when heredoc bodies lie in between.
    pub(super) after_heredocs: Option<usize>,
    /// The first construct whose closer was indented less than it, and the first closer that was indented more.
    pub(super) outdented: Option<Frame>,
    pub(super) overindented: Option<Span>,
    /// The first quote whose string ran past its line; if one is never closed, this is the likely culprit.
    pub(super) long_string: Option<Span>,
    /// Each character stands for one byte; see [`Source::has_raw_bytes`](crate::source::Source::has_raw_bytes).
    pub(super) raw_bytes: bool,
    /// The end of the last `(group)` that opened a call's arguments; a brace right after it is that call's block.
    pub(super) lone_group_end: Option<u32>,
    pub(super) scan: Scan,
    known: Option<&'a KnownNames>,
    pub(super) highlighting: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Scanner {
            text,
            at: 0,
            state: State::Begin,
            spaced: false,
            frame: Frame::default(),
            outer: Vec::new(),
            bound: BoundNames::default(),
            after_heredocs: None,
            outdented: None,
            overindented: None,
            long_string: None,
            raw_bytes: false,
            lone_group_end: None,
            scan: Scan::default(),
            known: None,
            highlighting: false,
        }
    }

    pub fn with_locals(mut self, locals: impl Iterator<Item = &'a str>, known: &'a KnownNames) -> Self {
        locals.for_each(|name| self.bound.push(name));
        Scanner { known: Some(known), ..self }
    }

    pub fn with_raw_bytes(self, raw_bytes: bool) -> Self {
        Scanner { raw_bytes, ..self }
    }

    pub fn highlighting(self) -> Self {
        Scanner { highlighting: true, ..self }
    }

    pub fn run(mut self) -> Scan {
        if self.text.starts_with('\u{feff}') {
            self.at = '\u{feff}'.len_utf8();
        }
        self.code();
        self.end_statement(self.scan.skeleton.end());
        if self.frame.nest != Nest::File {
            self.report_unclosed();
        }
        self.scan
    }

    /// Reads tokens up to the end of the text or of the current interpolation.
    pub(super) fn code(&mut self) {
        loop {
            self.skip_to_token();
            match self.peek(0) {
                _ if self.at >= self.text.len() || self.outer.len() > MAX_DEPTH => return,
                0 | 4 | 26 => return,
                b'}' if self.enclosing() == Nest::Interpolation => return,
                b'0'..=b'9' => self.number(),
                b'"' | b'\'' | b'`' => self.string(),
                b'@' | b'$' => self.sigil_variable(),
                b'(' | b')' | b'[' | b']' | b'{' | b'}' => self.bracket(),
                byte if is_name_byte(byte) => self.word(),
                _ => self.punctuation(),
            }
        }
    }

    /// The byte `ahead` of the current one, or 0 past the end.
    pub(super) fn peek(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.at + ahead).copied().unwrap_or(0)
    }

    pub(super) fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or("")
    }

    pub(super) fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.at.min(self.text.len()))
    }

    pub(super) fn take(&mut self, length: usize) -> Span {
        self.at += length;
        self.span_from(self.at - length)
    }

    /// The length of the character at the current position.
    pub(super) fn character_length(&self) -> usize {
        self.rest().chars().next().map_or(0, char::len_utf8)
    }

    /// Writes the next `length` bytes as `spelling`.
    pub(super) fn emit(&mut self, spelling: &str, length: usize, token: Token) -> usize {
        let span = self.take(length);
        self.paint(span, token);
        self.scan.skeleton.push(spelling, span)
    }

    /// Writes a token that the source lacks, before the next one.
    pub(super) fn insert(&mut self, spelling: &str) {
        self.scan.skeleton.push(spelling, self.span_from(self.at));
    }

    /// Writes a whole literal that has no interpolations.
    pub(super) fn emit_literal(&mut self, spelling: &str, start: usize, literal: Literal, token: Token) {
        let span = self.span_from(start);
        self.paint(span, token);
        let index = self.scan.skeleton.push(spelling, span);
        self.scan.skeleton.token_mut(index).literal = Some(Box::new(literal));
        self.state = State::End;
    }

    pub(super) fn paint(&mut self, span: Span, token: Token) {
        if self.highlighting && span.start < span.end {
            self.scan.highlights.push((span, token));
        }
    }

    pub(super) fn fail(&mut self, error: SyntaxError) {
        self.scan.error.get_or_insert(error);
    }

    /// Fails at the next character, which is not `what` Ruby needs there.
    pub(super) fn expected(&mut self, what: &str) {
        let span = Span::new(self.at, self.at + self.character_length());
        self.fail(SyntaxError::new(format!("expected {what}"), span));
    }

    pub(super) fn expects_value(&self) -> bool {
        matches!(self.state, State::Begin | State::Label | State::Clause | State::Jump)
    }

    /// Whether a token that could be an operator starts a value here. After a method's name it does when it has a
    /// space before it and `hugs` what follows: `puts -x`.
    pub(super) fn starts_value(&mut self, hugs: bool) -> bool {
        match self.state {
            State::Method => self.spaced && hugs,
            State::Name(index) => self.spaced && hugs && !self.assume_local(index),
            _ => self.expects_value(),
        }
    }

    /// As [`Self::starts_value`], for `?a` and `:a`, which need no space before them.
    pub(super) fn starts_literal(&mut self) -> bool {
        self.spaced = true;
        self.starts_value(true)
    }

    fn assume_local(&mut self, index: usize) -> bool {
        let token = self.scan.skeleton.token_mut(index);
        let name = &self.text[token.span.range()];
        let known = self.known.and_then(|known| known.get(&token.span.start).copied());
        let numbered = matches!(name.as_bytes(), [b'_', b'1'..=b'9']);
        let local = known.unwrap_or_else(|| numbered || self.bound.has_from(self.frame.first_visible, name));
        token.assumed_local = Some(local);
        local
    }

    /// Call before the first token of any value: after a name, it opens that call's arguments.
    pub(super) fn begin_value(&mut self) {
        let nest = match self.state {
            State::Method | State::Name(_) => Nest::Command,
            State::Jump => Nest::JumpValue,
            _ => return,
        };
        self.scan.skeleton.glue();
        self.insert("(");
        self.open(nest, self.span_from(self.at));
        self.state = State::Begin;
    }
}

pub(super) fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

pub(super) fn is_name_start(byte: u8) -> bool {
    is_name_byte(byte) && !byte.is_ascii_digit()
}

/// The length of the letters, digits and underscores that `text` starts with.
pub(super) fn name_length(text: &str) -> usize {
    text.bytes().take_while(|&byte| is_name_byte(byte)).count()
}

pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}
