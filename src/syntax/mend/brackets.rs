//! Parentheses, brackets and braces, and the start of a block.

use super::nesting::{Frame, Nest};
use super::scanner::{Scanner, State};
use crate::source::Span;
use crate::syntax::SyntaxError;
use crate::syntax::highlight::Token;

impl Scanner<'_> {
    pub(super) fn bracket(&mut self) {
        match self.peek(0) {
            b'(' => self.open_parenthesis(),
            b'[' => self.open_bracket(),
            b'{' => self.open_brace(),
            b')' => self.close_bracket(")"),
            b']' => self.close_bracket("]"),
            _ => self.close_bracket("}"),
        }
    }

    pub(super) fn emit_opener(&mut self, spelling: &str, nest: Nest) {
        self.open(nest, Span::new(self.at, self.at + 1));
        self.emit(spelling, 1, Token::Punctuation);
        self.state = State::Begin;
    }

    fn open_parenthesis(&mut self) {
        let after_name = matches!(self.state, State::Method | State::Name(_));
        if after_name && !self.spaced {
            self.scan.skeleton.glue();
            return self.emit_opener("(", Nest::Arguments);
        }
        self.begin_value();
        self.emit_opener("(", if after_name { Nest::FirstArgument } else { Nest::Group });
    }

    fn open_bracket(&mut self) {
        if self.starts_value(true) {
            self.begin_value();
        } else {
            self.scan.skeleton.glue();
        }
        self.emit_opener("[", Nest::Brackets);
    }

    fn open_brace(&mut self) {
        if self.awaits_lambda_body() {
            return self.open_lambda_body("{", Nest::BraceBlock);
        }
        if self.expects_value() {
            self.begin_value();
            return self.emit_opener("{", Nest::Hash);
        }
        if self.frame.nest == Nest::Command && self.lone_group_end == Some(self.scan.skeleton.end().end) {
            self.pop();
        }
        self.open_block(Nest::BraceBlock, Span::new(self.at, self.at + 1));
        self.emit("{", 1, Token::Punctuation);
        self.block_parameters();
    }

    fn close_bracket(&mut self, closer: &str) {
        self.refuse_spaced_arguments();
        let closed = self.close(closer);
        self.emit(closer, 1, Token::Punctuation);
        self.state = State::End;
        match closed {
            Some(Nest::FirstArgument) => self.lone_group_end = Some(self.at as u32),
            Some(Nest::Group) if self.frame.nest == Nest::Singleton => self.def_after_singleton(),
            Some(Nest::Parameters) if self.frame.nest != Nest::LambdaHead => {
                self.skip_blanks();
                self.method_body();
            }
            _ => {}
        }
    }

    /// In `foo (1, 2)` the parentheses are a group, which can hold commas only in a multiple assignment.
    fn refuse_spaced_arguments(&mut self) {
        let Frame { nest, opener, has_comma, .. } = self.frame;
        if nest == Nest::FirstArgument && has_comma && !self.text[opener.start as usize..self.at].contains('=') {
            let error = SyntaxError::new("a space before `(` keeps it from holding several arguments", opener);
            self.fail(error.with_help("remove the space: `name(a, b)`"));
        }
    }

    /// Reads the bar that opens a block's parameters. Without one, a `;` keeps the block from looking like a hash.
    pub(super) fn block_parameters(&mut self) {
        self.state = State::Begin;
        let after_opener = self.scan.skeleton.end();
        self.skip_blanks();
        if self.peek(0) == b'|' {
            self.emit_opener("|", Nest::Pipes);
        } else {
            self.scan.skeleton.push(";", after_opener);
        }
    }

    pub(super) fn awaits_lambda_body(&self) -> bool {
        self.nests().find(|&nest| nest != Nest::BareParameters) == Some(Nest::LambdaHead)
    }

    pub(super) fn open_lambda_body(&mut self, opener: &str, nest: Nest) {
        if self.frame.nest == Nest::BareParameters {
            self.pop();
        }
        self.frame.nest = nest;
        self.frame.opener = Span::new(self.at, self.at + opener.len());
        self.emit(opener, opener.len(), if nest == Nest::Body { Token::Keyword } else { Token::Punctuation });
        self.state = State::Begin;
    }
}
