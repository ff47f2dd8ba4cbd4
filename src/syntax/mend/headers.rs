//! Places where a method's name is expected, and the heads of `def`, `class` and `->`.

use super::nesting::Nest;
use super::scanner::{Scanner, State, is_name_start, name_length};
use crate::source::Span;
use crate::syntax::highlight::Token;

/// Longest first.
const OPERATOR_METHODS: [&str; 30] = [
    "[]=", "<=>", "===", "[]", "==", "=~", "!=", "!~", "!@", "~@", "+@", "-@", "**", "<<", ">>", "<=", ">=", "+", "-",
    "*", "/", "%", "&", "|", "^", "<", ">", "!", "~", "`",
];

/// The length of the name that `text` starts with, a final `?` or `!` included.
pub(super) fn suffixed_name_length(text: &str) -> usize {
    let length = name_length(text);
    match text.as_bytes()[length..] {
        [_, b'=', ..] => length,
        [b'?' | b'!', ..] => length + 1,
        _ => length,
    }
}

/// The length of the method name that `text` starts with: an operator, or a name that may be a `setter=`.
pub(super) fn method_name_length(text: &str, setter: bool) -> usize {
    if !text.bytes().next().is_some_and(is_name_start) {
        let operator = OPERATOR_METHODS.iter().find(|operator| text.starts_with(**operator));
        return if text.starts_with("[]=>") { 2 } else { operator.map_or(0, |operator| operator.len()) };
    }
    let length = suffixed_name_length(text);
    let assigns = match text.as_bytes()[length..] {
        [b'=', b'=', b'>', ..] => true,
        [b'=', b'=' | b'~' | b'>', ..] => false,
        [b'=', ..] => true,
        _ => false,
    };
    length + usize::from(setter && assigns && length == name_length(text))
}

impl Scanner<'_> {
    /// Reads what follows `.`, `&.` or `::`, where keywords and operators are plain names.
    pub(super) fn member(&mut self, may_be_constant: bool) {
        self.skip_blanks();
        let rest = self.rest();
        let length = method_name_length(rest, false);
        if may_be_constant && super::words::is_constant(&rest[..length]) {
            return self.constant(length);
        }
        if length > 0 {
            self.emit("v", length, Token::Method);
        }
        self.state = if length > 0 || self.peek(0) == b'(' { State::Method } else { State::End };
    }

    pub(super) fn def(&mut self, keyword: Span) {
        self.skip_blanks();
        if self.peek(0) == b'(' {
            self.open(Nest::Singleton, keyword);
            self.emit_opener("(", Nest::Group);
            return;
        }
        let rest = self.rest();
        let sigils = rest.bytes().take_while(|byte| matches!(byte, b'@' | b'$')).count();
        let owner = sigils + name_length(&rest[sigils..]);
        let after = rest[owner..].trim_start_matches([' ', '\t']);
        if owner > 0 && (after.starts_with("::") || (after.starts_with('.') && !after.starts_with(".."))) {
            self.emit("v", owner, if &rest[..owner] == "self" { Token::Keyword } else { Token::Variable });
            self.singleton_dot();
        }
        self.defined_name(keyword);
    }

    /// Carries on after `def (object)`.
    pub(super) fn def_after_singleton(&mut self) {
        let keyword = self.frame.opener;
        self.pop();
        self.singleton_dot();
        self.defined_name(keyword);
    }

    fn singleton_dot(&mut self) {
        self.skip_spaces();
        if let Some(dot) = [".", "::"].iter().find(|dot| self.rest().starts_with(**dot)) {
            self.emit(".", dot.len(), Token::Punctuation);
            self.skip_blanks();
        }
    }

    fn defined_name(&mut self, keyword: Span) {
        self.open_definition(Nest::Body, keyword);
        let length = method_name_length(self.rest(), true);
        if length == 0 {
            return self.expected("a method name after `def`");
        }
        self.emit("v", length, Token::Definition);
        self.skip_spaces();
        if matches!(self.peek(0), b'=' | b';' | b'\n' | b'#' | 0) {
            self.method_body();
        } else {
            self.parameters();
        }
    }

    fn parameters(&mut self) {
        if self.peek(0) == b'(' {
            return self.emit_opener("(", Nest::Parameters);
        }
        self.insert("(");
        self.open(Nest::BareParameters, self.frame.opener);
        self.state = State::Begin;
    }

    /// Reads the `=` of an endless method, or ends the head of an ordinary one.
    pub(super) fn method_body(&mut self) {
        self.skip_spaces();
        if self.peek(0) == b'=' {
            self.frame.nest = Nest::EndlessBody;
            self.emit("=", 1, Token::Operator);
            self.state = State::Begin;
        } else {
            self.end_statement(self.scan.skeleton.end());
        }
    }

    pub(super) fn lambda(&mut self) {
        self.begin_value();
        self.open_block(Nest::LambdaHead, Span::new(self.at, self.at + 2));
        self.emit("->", 2, Token::Keyword);
        self.skip_spaces();
        self.state = State::End;
        if self.peek(0) != b'{' && &self.rest()[..name_length(self.rest())] != "do" {
            self.parameters();
        }
    }

    /// The grammar has no `->(a; b)`, so the `;` is written as the one parameter that needs no name.
    pub(super) fn lambda_locals(&mut self) {
        if !self.scan.skeleton.text().ends_with('(') {
            self.insert(",");
        }
        self.emit("** nil ,", 1, Token::Punctuation);
        self.state = State::Begin;
    }

    pub(super) fn class(&mut self, keyword: Span) {
        self.skip_blanks();
        if self.rest().starts_with("<<") {
            self.open_definition(Nest::Body, keyword);
            self.emit("<<", 2, Token::Operator);
        } else {
            self.open_definition(Nest::ClassHead, keyword);
        }
    }

    pub(super) fn alias(&mut self) {
        self.named_method();
        self.named_method();
    }

    pub(super) fn undef(&mut self) {
        loop {
            self.named_method();
            self.skip_spaces();
            if self.peek(0) != b',' {
                return;
            }
            self.emit(",", 1, Token::Punctuation);
        }
    }

    /// An operand of `alias` or `undef`.
    fn named_method(&mut self) {
        self.skip_blanks();
        self.state = State::Begin;
        match (self.peek(0), self.peek(1)) {
            (b'$', _) => self.sigil_variable(),
            (b':', b'"' | b'\'') | (b'%', b's') => {
                self.insert(":");
                self.scan.skeleton.glue();
                if self.peek(0) == b'%' { self.percent_literal() } else { self.quoted_symbol() }
            }
            (b':', _) => self.symbol("v"),
            _ => match method_name_length(self.rest(), true) {
                0 => self.expected("a method name"),
                length => drop(self.emit("v", length, Token::Method)),
            },
        }
        self.state = State::End;
    }
}
