//! Punctuation, much of which is an operator or the start of a value depending on what came before.

use super::nesting::Nest;
use super::scanner::{Scanner, State, is_name_byte, is_space};
use crate::syntax::SyntaxError;
use crate::syntax::highlight::Token;

const ASSIGNMENTS: [&str; 13] = ["**=", "<<=", ">>=", "&&=", "||=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^="];

/// Longest first.
const OPERATORS: [&str; 29] = [
    "<=>", "===", "...", "**", "==", "=~", "=>", "!=", "!~", "<<", ">>", "<=", ">=", "&&", "||", "..", "+", "-", "*",
    "/", "%", "&", "|", "^", "<", ">", "=", "!", "~",
];

pub(super) fn starts_with_assignment(text: &str) -> bool {
    operator_at(text).is_some_and(|operator| operator == "=" || ASSIGNMENTS.contains(&operator))
}

fn operator_at(text: &str) -> Option<&'static str> {
    let first = *text.as_bytes().first()?;
    let mut operators = ASSIGNMENTS.iter().chain(&OPERATORS).copied();
    operators.find(|operator| operator.as_bytes()[0] == first && text.starts_with(operator))
}

impl Scanner<'_> {
    pub(super) fn punctuation(&mut self) {
        let next = self.peek(1);
        match (self.peek(0), next) {
            (b',', _) => {
                self.frame.assigns = false;
                self.frame.has_comma |= !self.frame.binds;
                self.infix(",", Token::Punctuation);
            }
            (b';', _) => self.semicolon(),
            (b'-', b'>') => self.lambda(),
            (b'&', b'.') => self.dot("&."),
            (b'.', _) if next != b'.' => self.dot("."),
            (b':', b':') => self.double_colon(),
            (b':', _) => self.colon(),
            (b'?', _) => self.question_mark(),
            (b'|', _) if self.frame.nest == Nest::Pipes => {
                self.pop();
                self.infix("|", Token::Punctuation);
            }
            (b'/', _) if self.starts_value(!is_space(next) && next != b'=') => self.regexp(),
            (b'%', _) if self.starts_value(!is_space(next) && next != b'=') => self.percent_literal(),
            (b'<', b'<') if self.heredoc_tag().is_some() && self.starts_value(true) => self.heredoc(),
            _ => match operator_at(self.rest()) {
                Some(operator) => self.operator(operator),
                None => self.stray_character(),
            },
        }
    }

    fn infix(&mut self, spelling: &str, token: Token) {
        self.emit(spelling, spelling.len(), token);
        self.state = State::Begin;
    }

    fn operator(&mut self, operator: &str) {
        let hugs = !is_space(self.peek(operator.len()));
        match operator {
            "!" | "~" => self.prefix(operator),
            "!~" if self.expects_value() => self.prefix("!"),
            "+" | "-" if self.starts_value(hugs) => self.sign(operator),
            "*" | "**" | "&" if self.starts_value(hugs) => self.prefix(operator),
            ".." | "..." if self.expects_value() => {
                self.prefix(operator);
                if self.frame.nest == Nest::BareParameters {
                    self.state = State::End;
                }
            }
            "=>" if self.in_argument_list() => {
                self.insert(",");
                self.emit("v:", 2, Token::Operator);
                self.state = State::Begin;
            }
            _ => {
                self.frame.assigns |= starts_with_assignment(operator);
                self.frame.binds |= operator == "=>" && self.frame.nest.holds_statements();
                if operator == "<" && self.frame.nest == Nest::ClassHead {
                    self.frame.nest = Nest::Body;
                }
                self.infix(operator, Token::Operator);
            }
        }
    }

    /// There the grammar would read the `=>` of `f(-a => b)` as a pattern match.
    fn in_argument_list(&self) -> bool {
        matches!(self.frame.nest, Nest::Arguments | Nest::Brackets | Nest::Command | Nest::JumpValue)
            && !self.frame.binds
    }

    fn prefix(&mut self, spelling: &str) {
        self.begin_value();
        self.infix(spelling, Token::Operator);
        if spelling == "&" {
            self.scan.skeleton.glue();
        }
    }

    fn sign(&mut self, sign: &str) {
        if self.peek(1).is_ascii_digit() && (sign == "+" || !self.is_base_of_power()) {
            self.number();
        } else {
            self.prefix(if sign == "+" { "~" } else { "-" });
        }
    }

    fn semicolon(&mut self) {
        match self.frame.nest {
            Nest::Parameters if self.nests().nth(1) == Some(Nest::LambdaHead) => self.lambda_locals(),
            Nest::Pipes => self.infix(";", Token::Punctuation),
            _ => {
                let span = self.take(1);
                self.end_statement(span);
            }
        }
    }

    fn dot(&mut self, spelling: &str) {
        if self.peek(spelling.len()).is_ascii_digit() && self.expects_value() {
            let span = self.span_from(self.at);
            self.fail(SyntaxError::new("a number cannot start with `.`", span).with_help("put a 0 before the dot"));
        }
        self.infix(spelling, Token::Punctuation);
        self.member(false);
    }

    fn double_colon(&mut self) {
        if self.starts_value(true) {
            self.begin_value();
        } else {
            self.scan.skeleton.glue();
        }
        self.infix("::", Token::Punctuation);
        self.member(true);
    }

    fn colon(&mut self) {
        if is_space(self.peek(1)) || self.peek(1) == b'#' || !self.starts_literal() {
            self.frame.ternaries = self.frame.ternaries.saturating_sub(1);
            return self.infix(":", Token::Operator);
        }
        self.begin_value();
        if matches!(self.peek(1), b'"' | b'\'') { self.quoted_symbol() } else { self.symbol("nil") }
    }

    fn question_mark(&mut self) {
        let mut following = self.rest()[1..].chars();
        let (first, second) = (following.next(), following.next());
        let in_name = |c: char| !c.is_ascii() || is_name_byte(c as u8);
        let is_word = first.is_some_and(in_name) && second.is_some_and(in_name);
        let one_character = first.is_some() && !is_space(self.peek(1)) && !is_word;
        if one_character && self.starts_literal() {
            return self.character();
        }
        self.frame.ternaries += 1;
        self.infix("?", Token::Operator);
        self.frame.last_question_mark = self.span_from(self.at - 1);
    }

    fn stray_character(&mut self) {
        let span = self.take(self.character_length().max(1));
        let character: String = self.text[span.range()].chars().filter(|c| !c.is_control()).collect();
        self.fail(match character.as_str() {
            "" => SyntaxError::new("unexpected control character", span),
            character => SyntaxError::unexpected(character, span),
        });
    }
}
