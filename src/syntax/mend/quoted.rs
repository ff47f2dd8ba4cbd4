//! Strings, symbols, regexps and `%` literals.

use super::headers::method_name_length;
use super::literal::{append, group_names};
use super::nesting::Nest;
use super::scanner::{Scanner, State, is_space};
use super::words::sigil_variable_length;
use super::{Literal, Part, Quoted, escape};
use crate::source::Span;
use crate::syntax::SyntaxError;
use crate::syntax::highlight::Token;

/// tree-sitter's scanner forgets its place among more than about 200 open strings.
const MAX_INTERPOLATION_DEPTH: usize = 100;

struct Quoting {
    kind: Quoted,
    open: u8,
    close: u8,
    interpolates: bool,
}

impl Quoting {
    fn new(kind: Quoted, open: u8, interpolates: bool) -> Quoting {
        let close = b"([{<".iter().position(|&bracket| bracket == open).map_or(open, |index| b")]}>"[index]);
        Quoting { kind, open, close, interpolates }
    }

    fn is_list(&self) -> bool {
        matches!(self.kind, Quoted::Words | Quoted::Symbols)
    }

    fn token(&self) -> Token {
        match self.kind {
            Quoted::Symbol | Quoted::Symbols => Token::Symbol,
            Quoted::Regexp { .. } => Token::Regexp,
            _ => Token::String,
        }
    }
}

impl<'a> Scanner<'a> {
    pub(super) fn string(&mut self) {
        let (quote, may_be_label) = (self.peek(0), self.allows_label());
        self.quoted(1, Quoting::new(if quote == b'`' { Quoted::Shell } else { Quoted::String }, quote, quote != b'\''));
        if quote != b'`' && may_be_label && self.is_single_colon(0) {
            self.scan.skeleton.glue();
            self.emit(":", 1, Token::Symbol);
            self.state = State::Label;
        }
    }

    pub(super) fn quoted_symbol(&mut self) {
        self.quoted(2, Quoting::new(Quoted::Symbol, self.peek(1), self.peek(1) == b'"'));
    }

    pub(super) fn regexp(&mut self) {
        self.quoted(1, Quoting::new(Quoted::Regexp { flags: String::new() }, b'/', true));
    }

    pub(super) fn percent_literal(&mut self) {
        let letter = Some(self.peek(1)).filter(u8::is_ascii_alphanumeric);
        let length = 2 + usize::from(letter.is_some());
        let open = self.peek(length - 1);
        let kind = match letter {
            _ if open == 0 || open.is_ascii_alphanumeric() || !open.is_ascii() => None,
            None | Some(b'q' | b'Q') => Some(Quoted::String),
            Some(b'w' | b'W') => Some(Quoted::Words),
            Some(b'i' | b'I') => Some(Quoted::Symbols),
            Some(b'r') => Some(Quoted::Regexp { flags: String::new() }),
            Some(b's') => Some(Quoted::Symbol),
            Some(b'x') => Some(Quoted::Shell),
            _ => None,
        };
        let Some(kind) = kind else {
            let span = self.take(1);
            return self.fail(SyntaxError::new("unknown type of %string", span));
        };
        self.quoted(length, Quoting::new(kind, open, !matches!(letter, Some(b'q' | b'w' | b'i' | b's'))));
    }

    /// Reads a symbol without quotes.
    pub(super) fn symbol(&mut self, spelling: &str) {
        let start = self.at;
        self.at += 1;
        let rest = self.rest();
        let name = &rest[..sigil_variable_length(rest).unwrap_or_else(|| method_name_length(rest, true))];
        if name.is_empty() {
            self.fail(SyntaxError::unexpected(":", self.span_from(start)));
        } else if rest.starts_with("&&") || rest.starts_with("||") {
            let error = SyntaxError::new(format!("`:{}` is not a symbol", &rest[..2]), Span::new(start, start + 3));
            self.fail(error.with_help("`&&` and `||` are not methods; use `all?`, `any?`, or a block"));
        }
        let span = self.take(name.len());
        let name = if matches!(name, "!@" | "~@") { &name[..1] } else { name };
        let literal = Literal::Quoted(Quoted::Symbol, vec![Part::Text(name.into(), span)]);
        self.emit_literal(spelling, start, literal, Token::Symbol);
    }

    /// Reads `?a`.
    pub(super) fn character(&mut self) {
        self.begin_value();
        let (start, mut parts) = (self.at, Vec::new());
        self.at += 1;
        if self.peek(0) == b'\\' {
            self.escape(&mut parts)
        } else {
            self.copy_character(&mut parts)
        }
        self.paint_text(start, Token::String);
        self.emit_literal("\"\"", start, Literal::Quoted(Quoted::String, parts), Token::String);
    }

    fn quoted(&mut self, opener_length: usize, mut quoting: Quoting) {
        self.begin_value();
        let opener = Span::new(self.at, self.at + opener_length);
        let index = self.emit("\"", opener_length, quoting.token());
        let parts = self.contents(&quoting);
        if self.at >= self.text.len() {
            self.report_unterminated(&quoting, opener);
        } else if opener_length == 1 && self.text[opener.end as usize..self.at].contains('\n') {
            self.long_string.get_or_insert(opener);
        }
        let mut closer_length = self.character_length();
        if let Quoted::Regexp { flags } = &mut quoting.kind {
            flags.extend(self.rest().chars().skip(1).take_while(char::is_ascii_alphabetic));
            closer_length += flags.len();
            let after = self.rest()[closer_length..].trim_start_matches(' ');
            if after.starts_with("=~") {
                self.bind_groups(&self.text[opener.end as usize..self.at], flags);
            }
        }
        self.scan.skeleton.glue();
        self.emit("\"", closer_length, quoting.token());
        self.scan.skeleton.token_mut(index).literal = Some(Box::new(Literal::Quoted(quoting.kind, parts)));
        self.state = State::End;
    }

    fn bind_groups(&mut self, pattern: &'a str, flags: &str) {
        for name in group_names(pattern.as_bytes(), flags) {
            if let Some(written) = pattern.matches(&name).next() {
                self.bound.push(written);
            }
        }
    }

    fn report_unterminated(&mut self, quoting: &Quoting, opener: Span) {
        let what = match quoting.kind {
            Quoted::Regexp { .. } => "regexp",
            Quoted::Words | Quoted::Symbols => "list",
            _ => "string",
        };
        let message = format!("this {what} is missing its closing `{}`", char::from(quoting.close));
        // One missing quote turns everything after it inside out, so this explains any fault since.
        let opener =
            self.long_string.filter(|long| self.text[long.range()] == self.text[opener.range()]).unwrap_or(opener);
        self.scan.error.take_if(|error| !error.is_limit && error.span.start > opener.start);
        self.fail(SyntaxError::new(message, opener));
    }

    /// Reads up to the closing delimiter.
    fn contents(&mut self, quoting: &Quoting) -> Vec<Part> {
        let (mut parts, mut depth) = (Vec::new(), 0_usize);
        while self.at < self.text.len() {
            let (start, byte) = (self.at, self.peek(0));
            if byte == quoting.close && depth == 0 {
                break;
            } else if quoting.interpolates && self.interpolation(&mut parts) {
                continue;
            } else if byte == b'\\' {
                self.backslash(quoting, &mut parts);
            } else if quoting.is_list() && is_space(byte) {
                self.copy_character(&mut Vec::new());
                parts.push(Part::Gap);
            } else {
                depth = depth + usize::from(byte == quoting.open) - usize::from(byte == quoting.close);
                self.copy_character(&mut parts);
            }
            self.paint_text(start, quoting.token());
        }
        parts
    }

    /// Notes the text read since `start` as a literal's, unless that leapt over a heredoc's body.
    pub(super) fn paint_text(&mut self, start: usize, token: Token) {
        let span = self.span_from(start);
        if !self.highlighting || self.text[span.range()].trim_end_matches('\n').contains('\n') {
            return;
        }
        self.paint(span, token);
        match self.scan.quoted.last_mut() {
            Some(last) if last.end == span.start => last.end = span.end,
            _ => self.scan.quoted.push(span),
        }
    }

    /// Takes one character as it stands, except that CRLF is a newline.
    pub(super) fn copy_character(&mut self, parts: &mut Vec<Part>) {
        if self.is_newline(0) {
            append(parts, b"\n", Span::new(self.at, self.at + 1));
            self.take_newline();
        } else {
            let span = self.take(self.character_length());
            let character = &self.text[span.range()];
            let raw = character.chars().next().and_then(|c| u8::try_from(c).ok()).filter(|_| self.raw_bytes);
            append(parts, raw.as_ref().map_or(character.as_bytes(), std::slice::from_ref), span);
        }
    }

    fn backslash(&mut self, quoting: &Quoting, parts: &mut Vec<Part>) {
        let next = self.peek(1);
        let delimits = next == quoting.open || next == quoting.close;
        let keeps_backslash = match quoting.kind {
            Quoted::Regexp { .. } if self.is_newline(1) => return self.escape(parts),
            Quoted::Regexp { .. } if b"cCM".contains(&next) => return self.control_escape_as_hex(parts),
            Quoted::Regexp { .. } => next != quoting.close || b"$*+.?^|)]}>".contains(&next),
            _ if delimits || (quoting.is_list() && is_space(next)) => false,
            _ if quoting.interpolates => return self.escape(parts),
            _ => next != b'\\',
        };
        let span = self.take(1);
        append(parts, if keeps_backslash { b"\\" } else { b"" }, span);
        self.copy_character(parts);
    }

    /// Ruby respells `\ca` in a regexp as `\x01`.
    fn control_escape_as_hex(&mut self, parts: &mut Vec<Part>) {
        let mut decoded = Vec::new();
        self.escape(&mut decoded);
        if let [Part::Text(bytes, span)] = &decoded[..] {
            bytes.iter().for_each(|byte| append(parts, format!("\\x{byte:02X}").as_bytes(), *span));
        }
    }

    /// Reads a backslash and what it escapes, by the rules of double quotes.
    pub(super) fn escape(&mut self, parts: &mut Vec<Part>) {
        let start = self.at;
        self.at += 1;
        if self.is_newline(0) {
            return self.take_newline();
        }
        if !self.peek(0).is_ascii() {
            return self.copy_character(parts);
        }
        let mut bytes = Vec::new();
        match escape::decode(self.rest(), &mut bytes) {
            Ok(length) => self.at += length,
            Err(message) => self.fail(SyntaxError::new(message, Span::new(start, self.at + self.character_length()))),
        }
        append(parts, &bytes, self.span_from(start));
    }

    /// Reads `#{code}` or `#@variable`, if one starts here.
    pub(super) fn interpolation(&mut self, parts: &mut Vec<Part>) -> bool {
        if self.peek(0) != b'#' {
            return false;
        }
        let braced = self.peek(1) == b'{';
        if !braced && sigil_variable_length(&self.rest()[1..]).is_none() {
            return false;
        }
        let opener = Span::new(self.at, self.at + 1 + usize::from(braced));
        if self.nests().filter(|&nest| nest == Nest::Interpolation).count() >= MAX_INTERPOLATION_DEPTH {
            self.fail(SyntaxError::limit(format!("strings nested over {MAX_INTERPOLATION_DEPTH} deep"), opener));
            return false;
        }
        self.scan.skeleton.glue();
        self.emit("#{", opener.range().len(), Token::Interpolation);
        self.state = State::Begin;
        if braced {
            self.interpolated_code(opener)
        } else {
            self.sigil_variable()
        }
        self.emit("}", usize::from(braced && self.peek(0) == b'}'), Token::Interpolation);
        parts.push(Part::Code);
        true
    }

    fn interpolated_code(&mut self, opener: Span) {
        let depth = self.outer.len();
        self.open(Nest::Interpolation, opener);
        self.code();
        if self.peek(0) != b'}' {
            self.fail(SyntaxError::new("this `#{` is missing its `}`", opener));
        }
        while self.outer.len() > depth {
            self.pop();
        }
    }
}
