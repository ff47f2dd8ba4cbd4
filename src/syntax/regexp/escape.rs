//! Everything that opens with a backslash.

use super::parse::{Parser, Reach};
use super::tree::{Anchor, Node, Set, Target};
use super::unicode::{Named, Posix};
use super::{Parsed, invalid};

const CUT_SHORT: &str = "too short escape sequence";

/// The escapes that mean the same inside brackets and out.
pub(super) enum Escape {
    /// More than one only from `\u{61 62}`.
    Chars(Vec<char>),
    Set(Set),
}

impl Parser {
    /// After a backslash outside brackets.
    pub fn escape(&mut self, nodes: &mut Vec<Node>) -> Parsed<()> {
        let start = self.at;
        if let Some(node) = self.operator()? {
            nodes.push(node);
            return Ok(());
        }
        self.at = start;
        match self.plain_escape()? {
            Escape::Chars(chars) => nodes.extend(chars.into_iter().map(|value| self.literal(value))),
            Escape::Set(set) => nodes.push(self.one_of(set)),
        }
        Ok(())
    }

    /// Anchors, references and the others that only exist outside brackets.
    fn operator(&mut self) -> Parsed<Option<Node>> {
        let letter = self.next();
        let bracket_follows = matches!(self.peek(), Some('<' | '\''));
        Ok(Some(match letter {
            Some('A') => Node::Anchor(Anchor::TextStart),
            Some('z') => Node::Anchor(Anchor::TextEnd),
            Some('Z') => Node::Anchor(Anchor::LastLineEnd),
            Some('G') => Node::Anchor(Anchor::SearchStart),
            Some('K') => Node::Anchor(Anchor::Keep),
            Some(b @ ('b' | 'B')) => {
                Node::Anchor(Anchor::Word { negated: b == 'B', ascii: self.reach == Reach::Ascii })
            }
            Some('R') => Node::LineBreak,
            Some('X') => Node::Grapheme,
            Some('k') if bracket_follows => self.named_backreference()?,
            Some('g') if bracket_follows => self.call()?,
            Some('1'..='9') => return Ok(self.numbered_backreference()),
            _ => return Ok(None),
        }))
    }

    /// `\12` is octal unless there have been twelve groups.
    fn numbered_backreference(&mut self) -> Option<Node> {
        self.at -= 1;
        let number = self.number(10, usize::MAX).filter(|&number| number <= self.groups.clamp(9, 1000))?;
        Some(Node::Backreference { target: Target::Number(number), ignore_case: self.options.ignore_case })
    }

    /// After a backslash.
    pub fn plain_escape(&mut self) -> Parsed<Escape> {
        let Some(letter) = self.next() else { return invalid(CUT_SHORT) };
        let shorthand = |class: Posix, ascii: bool| {
            Ok(Escape::Set(Set::Named(Named::Posix { class, ascii }).negated_if(letter.is_ascii_uppercase())))
        };
        match letter {
            'd' | 'D' => shorthand(Posix::Digit, self.reach != Reach::Unicode),
            's' | 'S' => shorthand(Posix::Space, self.reach != Reach::Unicode),
            'w' | 'W' => shorthand(Posix::Word, self.reach != Reach::Unicode),
            'h' | 'H' => shorthand(Posix::XDigit, true),
            'p' | 'P' if self.eat("{") => self.property(letter == 'P').map(Escape::Set),
            'u' => self.code_points().map(Escape::Chars),
            _ => {
                let character = self.byte_escape(letter)?.map_or(Ok(letter), |byte| self.multibyte(byte))?;
                self.fixes_encoding |= !character.is_ascii();
                Ok(Escape::Chars(vec![character]))
            }
        }
    }

    fn property(&mut self, negated: bool) -> Parsed<Set> {
        let negated = negated != self.eat("^");
        let name = self.take_while(|c| !"(){}|".contains(c));
        self.fixes_encoding |= !self.options.binary;
        match Named::property(&name).filter(|_| self.eat("}")) {
            Some(named) => Ok(Set::Named(named).negated_if(negated)),
            None => invalid(format!("invalid character property name {{{name}}}")),
        }
    }

    fn code_points(&mut self) -> Parsed<Vec<char>> {
        let (start, mut codes) = (self.at, Vec::new());
        if self.eat("{") {
            self.take_while(|c| c.is_ascii_whitespace());
            while let Some(code) = self.number(16, usize::MAX) {
                codes.push(code);
                self.take_while(|c| c.is_ascii_whitespace());
            }
            if codes.is_empty() || !self.eat("}") {
                return invalid("invalid Unicode list");
            }
        } else if self.peek().is_none() {
            return invalid(CUT_SHORT);
        } else {
            codes.extend(self.number(16, 4));
            if self.at < start + 4 {
                return invalid("invalid Unicode escape");
            }
        }
        let chars: Option<Vec<char>> = codes.into_iter().map(|code| char::from_u32(code.try_into().ok()?)).collect();
        let Some(chars) = chars else { return invalid("invalid Unicode range") };
        let wide = !chars.iter().all(char::is_ascii);
        self.fixes_encoding |= wide;
        if wide && self.options.binary { super::unsupported("`\\u` among binary bytes") } else { Ok(chars) }
    }

    /// `None` if the letter stands for itself.
    fn byte_escape(&mut self, letter: char) -> Parsed<Option<u8>> {
        let code = match letter {
            'a' | 'b' | 't' | 'n' | 'v' | 'f' | 'r' => "abtnvfr".find(letter).map(|position| position + 7),
            'e' => Some(0x1b),
            'x' => Some(self.number(16, 2).map_or(invalid("invalid hex escape"), Ok)?),
            '0'..='7' => {
                self.at -= 1;
                self.number(8, 3)
            }
            'c' | 'C' => Some(usize::from(self.modified(letter, "too short control escape")? & 0x9f)),
            'M' => Some(usize::from(self.modified(letter, "too short meta escape")? | 0x80)),
            _ => None,
        };
        code.map(|code| u8::try_from(code).or_else(|_| invalid("invalid escape code"))).transpose()
    }

    /// The character after `\c`, `\C-` or `\M-`.
    fn modified(&mut self, letter: char, problem: &str) -> Parsed<u8> {
        let introduced = letter == 'c' || self.eat("-");
        let escaped = self.eat("\\");
        match self.next().filter(|c| introduced && c.is_ascii()) {
            Some(c) if escaped && c != '\\' => {
                self.nested(|parser| parser.byte_escape(c))?.map_or(invalid("unexpected escape sequence"), Ok)
            }
            Some(c) => Ok(c as u8),
            None => invalid(problem),
        }
    }

    /// In UTF-8, escaped bytes above 127 must spell a character together.
    fn multibyte(&mut self, first: u8) -> Parsed<char> {
        if first.is_ascii() || self.options.binary {
            return Ok(first.into());
        }
        let mut bytes = vec![first];
        loop {
            match str::from_utf8(&bytes) {
                Ok(text) => return Ok(text.chars().next().unwrap_or_default()),
                Err(error) if error.error_len().is_some() => return invalid("invalid multibyte escape"),
                Err(_) => {}
            }
            let letter = if self.eat("\\") { self.next() } else { None };
            match letter.map_or(Ok(None), |letter| self.byte_escape(letter))? {
                Some(byte) => bytes.push(byte),
                None => return invalid("too short escaped multibyte character"),
            }
        }
    }
}
