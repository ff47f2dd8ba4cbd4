//! Names, labels and keywords.

use super::headers::suffixed_name_length;
use super::nesting::Nest;
use super::scanner::{Scanner, State, is_name_byte, is_name_start, name_length};
use crate::source::Span;
use crate::syntax::SyntaxError;
use crate::syntax::highlight::Token;

pub fn is_constant(name: &str) -> bool {
    // A title-case letter is neither upper nor lower case, yet has a lower-case form.
    let is_capital = |c: char| c.is_uppercase() || (!c.is_lowercase() && c.to_lowercase().ne([c]));
    name.starts_with(is_capital) && !name.ends_with(['?', '!'])
}

/// The length of the instance, class or global variable that `text` starts with.
pub(super) fn sigil_variable_length(text: &str) -> Option<usize> {
    let sigils = match *text.as_bytes() {
        [b'@', b'@', first, ..] if is_name_start(first) => 2,
        [b'@', first, ..] if is_name_start(first) => 1,
        [b'$', b'1'..=b'9', ..] => return Some(1 + text[1..].bytes().take_while(u8::is_ascii_digit).count()),
        [b'$', first, ..] if is_name_byte(first) => 1,
        [b'$', b'-', first, ..] if is_name_byte(first) => return text[2..].chars().next().map(|c| 2 + c.len_utf8()),
        [b'$', mark, ..] if b"~*$?!@/\\;,.=:<>\"&`'+".contains(&mark) => return Some(2),
        _ => return None,
    };
    Some(sigils + name_length(&text[sigils..]))
}

impl Scanner<'_> {
    pub(super) fn word(&mut self) {
        let rest = self.rest();
        let word = &rest[..suffixed_name_length(rest)];
        if self.is_single_colon(word.len()) && self.allows_label() {
            self.label(word.len());
        } else if self.keyword(word) {
            // The keyword has set the state.
        } else if is_constant(word) {
            self.begin_value();
            self.constant(word.len());
        } else {
            self.name(word.len());
        }
    }

    /// Whether a `key:` can start here. Elsewhere its colon belongs to `a ? b:c` or to a symbol, as in `puts:a`.
    pub(super) fn allows_label(&self) -> bool {
        let starts_item = || self.scan.skeleton.text().ends_with(['(', '[', '{', ',', '|']);
        self.frame.ternaries == 0
            && match self.state {
                State::Method | State::Name(_) => true,
                State::Begin if self.frame.nest.holds_statements() => self.frame.binds,
                State::Begin => starts_item(),
                _ => false,
            }
    }

    pub(super) fn is_single_colon(&self, ahead: usize) -> bool {
        self.peek(ahead) == b':' && self.peek(ahead + 1) != b':'
    }

    fn label(&mut self, length: usize) {
        self.begin_value();
        if self.frame.binds {
            self.bound.push(&self.rest()[..length]);
        }
        self.emit("v:", length + 1, Token::Symbol);
        self.state = State::Label;
    }

    pub(super) fn constant(&mut self, length: usize) {
        self.emit("C", length, Token::Constant);
        self.state = if self.frame.nest == Nest::ClassHead { State::End } else { State::Method };
    }

    fn name(&mut self, length: usize) {
        self.begin_value();
        let (name, after) = self.rest().split_at(length);
        let after = after.trim_start_matches([' ', '\t']);
        let listed = after.starts_with([',', ')']) && self.frame.nest.holds_statements();
        if self.frame.binds || listed || super::operators::starts_with_assignment(after) {
            self.bound.push(name);
        }
        let suffixed = name.ends_with(['?', '!']);
        let called = suffixed || self.peek(length) == b'(';
        let index = self.emit("v", length, if called { Token::Method } else { Token::Name });
        self.state = if suffixed { State::Method } else { State::Name(index) };
    }

    pub(super) fn sigil_variable(&mut self) {
        self.begin_value();
        let length = sigil_variable_length(self.rest()).unwrap_or_else(|| {
            let sigil = Span::new(self.at, self.at + 1);
            self.fail(SyntaxError::new(format!("`{}` must be followed by a name", &self.text[sigil.range()]), sigil));
            1
        });
        self.emit("@v", length, Token::Variable);
        self.state = State::End;
    }

    /// Reads `word` if it is a keyword.
    fn keyword(&mut self, word: &str) -> bool {
        let span = Span::new(self.at, self.at + word.len());
        let modifies = match self.state {
            State::Begin => false,
            State::Label => self.in_bare_pattern(),
            _ => true,
        };
        match word {
            "rescue" if modifies && self.frame.assigns && self.frame.nest == Nest::Command => {
                self.emit(word, word.len(), Token::Keyword);
                self.state = State::Begin;
            }
            "if" | "unless" | "while" | "until" | "rescue" if modifies => self.separator(word),
            "if" | "unless" | "begin" | "case" => self.opener(word, Nest::Body),
            "while" | "until" => self.opener(word, Nest::LoopHead),
            "for" => self.opener(word, Nest::ForHead),
            "and" | "or" | "then" => self.separator(word),
            "else" | "elsif" | "when" | "ensure" | "rescue" => self.clause(word),
            "in" => self.keyword_in(),
            "do" => self.keyword_do(span),
            "end" => {
                self.close(word);
                self.emit(word, word.len(), Token::Keyword);
                self.state = State::End;
            }
            "nil" | "true" | "false" | "self" | "redo" | "retry" | "BEGIN" | "END" => self.operand(word, State::End),
            "__FILE__" | "__LINE__" | "__ENCODING__" => {
                self.begin_value();
                self.emit("nil", word.len(), Token::Keyword);
                self.state = State::End;
            }
            "return" | "break" | "next" => self.operand(word, State::Jump),
            "yield" | "super" => self.operand(word, State::Method),
            "not" | "defined?" => self.prefix_keyword(word),
            "def" | "class" | "module" | "alias" | "undef" => self.definition(word, span),
            _ => return false,
        }
        true
    }

    fn operand(&mut self, word: &str, state: State) {
        self.begin_value();
        self.emit(word, word.len(), Token::Keyword);
        self.state = state;
    }

    fn opener(&mut self, word: &str, nest: Nest) {
        self.operand(word, State::Begin);
        self.open(nest, self.span_from(self.at - word.len()));
    }

    fn separator(&mut self, word: &str) {
        self.close_commands();
        self.emit(word, word.len(), Token::Keyword);
        self.state = State::Begin;
    }

    fn clause(&mut self, word: &str) {
        self.separator(word);
        if self.frame.nest != Nest::Body {
            self.fail(SyntaxError::unexpected(word, self.span_from(self.at - word.len())));
        }
        if word == "rescue" {
            self.state = State::Clause;
        }
    }

    fn definition(&mut self, word: &str, span: Span) {
        self.operand(word, State::Begin);
        match word {
            "def" => self.def(span),
            "alias" => self.alias(),
            "undef" => self.undef(),
            _ => self.class(span),
        }
    }

    /// In `not (a) && b` the parenthesis only starts the operand. An operator that the source lacks says so.
    fn prefix_keyword(&mut self, word: &str) {
        self.operand(word, State::Begin);
        let tight = self.peek(0) == b'(';
        self.skip_blanks();
        if !tight && self.peek(0) == b'(' {
            self.insert("~");
        }
    }

    fn keyword_in(&mut self) {
        self.separator("in");
        match self.frame.nest {
            Nest::ForHead => self.frame.nest = Nest::LoopHead,
            nest => self.frame.binds |= nest.holds_statements(),
        }
    }

    fn keyword_do(&mut self, span: Span) {
        if self.awaits_lambda_body() {
            self.open_lambda_body("do", Nest::Body);
        } else if self.enclosing() == Nest::LoopHead {
            self.end_statement(span);
            self.paint(span, Token::Keyword);
            self.at = span.end as usize;
        } else {
            self.close_commands_for_do();
            self.open_block(Nest::Body, span);
            self.emit("do", 2, Token::Keyword);
            self.block_parameters();
        }
    }
}
