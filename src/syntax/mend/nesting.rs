//! What is open at each token, and the errors for what is never closed.

use super::scanner::{Scanner, State};
use crate::source::Span;
use crate::syntax::{MAX_DEPTH, SyntaxError};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Nest {
    #[default]
    File,
    /// Parentheses around statements.
    Group,
    /// A group that opens a call's arguments: `foo (1)`.
    FirstArgument,
    Arguments,
    Brackets,
    Hash,
    BraceBlock,
    Interpolation,
    /// Anything that `end` closes. The three after it become this once their first line is read.
    Body,
    LoopHead,
    ForHead,
    ClassHead,
    /// From `def` to the end of the `(object)` that it defines a method on.
    Singleton,
    /// From `->` to its body.
    LambdaHead,
    Parameters,
    BareParameters,
    Pipes,
    /// The last three have no closer and end with their statement. This is arguments without parentheses.
    Command,
    JumpValue,
    EndlessBody,
}

impl Nest {
    fn is_implicit(self) -> bool {
        matches!(self, Nest::Command | Nest::JumpValue | Nest::EndlessBody)
    }

    pub(super) fn holds_statements(self) -> bool {
        use Nest::*;
        self.closer() == "end"
            || matches!(self, File | Group | FirstArgument | BraceBlock | Interpolation | EndlessBody)
    }

    fn closer(self) -> &'static str {
        match self {
            Nest::Group | Nest::FirstArgument | Nest::Arguments | Nest::Parameters => ")",
            Nest::Brackets => "]",
            Nest::Hash | Nest::BraceBlock | Nest::Interpolation => "}",
            Nest::Body | Nest::LoopHead | Nest::ForHead | Nest::ClassHead => "end",
            Nest::Pipes => "|",
            _ => "",
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub nest: Nest,
    pub opener: Span,
    /// How many `?` await their `:`.
    pub ternaries: u32,
    pub last_question_mark: Span,
    pub has_comma: bool,
    /// The argument being read is an assignment, which takes a `rescue` modifier for itself.
    pub assigns: bool,
    /// Whether names here are being bound: parameters, a pattern, or the variables of a `for`.
    pub binds: bool,
    /// Where the names visible here start among the scanner's bound ones.
    pub first_visible: usize,
    /// For a scope, where its own names start.
    first_own: Option<usize>,
}

impl Scanner<'_> {
    pub(super) fn open(&mut self, nest: Nest, opener: Span) {
        if self.outer.len() >= MAX_DEPTH {
            self.fail(SyntaxError::too_deep(opener));
        }
        let binds = match nest {
            Nest::Parameters | Nest::BareParameters | Nest::Pipes | Nest::ForHead => true,
            Nest::Group | Nest::Arguments | Nest::Brackets | Nest::Hash => self.frame.binds,
            _ => false,
        };
        let frame = Frame { nest, opener, binds, first_visible: self.frame.first_visible, ..Frame::default() };
        self.outer.push(std::mem::replace(&mut self.frame, frame));
    }

    /// Opens a block, whose new names end with it.
    pub(super) fn open_block(&mut self, nest: Nest, opener: Span) {
        self.open(nest, opener);
        self.frame.first_own = Some(self.bound.len());
    }

    /// Opens a method or class, which cannot see the names around it.
    pub(super) fn open_definition(&mut self, nest: Nest, opener: Span) {
        self.open_block(nest, opener);
        self.frame.first_visible = self.bound.len();
    }

    pub(super) fn pop(&mut self) {
        if let Some(first) = self.frame.first_own {
            self.bound.truncate(first);
        }
        if matches!(self.frame.nest, Nest::Command | Nest::JumpValue | Nest::BareParameters) {
            self.scan.skeleton.push(")", self.scan.skeleton.end());
        }
        self.frame = self.outer.pop().unwrap_or_default();
    }

    /// The open constructs, innermost first.
    pub(super) fn nests(&self) -> impl Iterator<Item = Nest> {
        std::iter::once(&self.frame).chain(self.outer.iter().rev()).map(|frame| frame.nest)
    }

    /// The innermost construct that has an opener in the source.
    pub(super) fn enclosing(&self) -> Nest {
        self.nests().find(|nest| !nest.is_implicit()).unwrap_or_default()
    }

    pub(super) fn in_bare_pattern(&self) -> bool {
        self.frame.binds && self.frame.nest.holds_statements()
    }

    /// Ends the calls that have no parentheses, as a keyword or a closer does.
    pub(super) fn close_commands(&mut self) {
        while self.frame.nest.is_implicit() {
            self.pop();
        }
        if self.in_bare_pattern() {
            self.frame.binds = false;
        }
    }

    /// `do` belongs to the outermost call without parentheses.
    pub(super) fn close_commands_for_do(&mut self) {
        let open: Vec<Nest> = self.nests().take_while(|nest| matches!(nest, Nest::Command | Nest::JumpValue)).collect();
        for _ in 0..open.iter().rposition(|&nest| nest == Nest::Command).map_or(0, |outermost| outermost + 1) {
            self.pop();
        }
    }

    pub(super) fn end_statement(&mut self, span: Span) {
        self.close_commands();
        match self.frame.nest {
            Nest::LoopHead | Nest::ForHead | Nest::ClassHead => self.frame.nest = Nest::Body,
            Nest::BareParameters => self.pop(),
            _ => {}
        }
        if std::mem::take(&mut self.frame.ternaries) > 0 {
            let error = SyntaxError::new("this `?` is missing its `:`", self.frame.last_question_mark);
            self.fail(error.with_help("write `test ? a : b`, with a space on both sides of the `:`"));
        }
        if !self.scan.skeleton.text().ends_with(';') {
            self.scan.skeleton.push(";", span);
        }
        self.state = State::Begin;
    }

    /// Closes what `closer`, the next token, matches, and returns that.
    pub(super) fn close(&mut self, closer: &str) -> Option<Nest> {
        self.close_commands();
        let (frame, span) = (self.frame, Span::new(self.at, self.at + closer.len()));
        if frame.nest.closer() == closer {
            self.compare_indentation(frame.opener, span);
            self.pop();
            return Some(frame.nest);
        }
        if self.scan.error.is_some() {
            return None;
        }
        if self.nests().any(|nest| nest.closer() == closer) {
            self.report_unclosed();
        } else {
            self.report_stray(closer, span);
        }
        None
    }

    /// Notes the first closers that do not line up with their openers, in case the counts turn out not to match.
    fn compare_indentation(&mut self, opener: Span, closer: Span) {
        let before = self.text[..closer.start as usize].trim_end_matches([' ', '\t']);
        if !before.ends_with('\n') || !self.frame.nest.holds_statements() {
            return;
        }
        let indentation = closer.start as usize - before.len();
        let line = self.text[..opener.start as usize].rsplit('\n').next().unwrap_or("");
        let opener_indentation = line.len() - line.trim_start_matches([' ', '\t']).len();
        if indentation < opener_indentation || (indentation == opener_indentation && line.trim() == "else") {
            self.outdented.get_or_insert(self.frame);
        } else if indentation > opener_indentation && indentation != line.len() {
            self.overindented.get_or_insert(closer);
        }
    }

    pub(super) fn report_unclosed(&mut self) {
        let Frame { nest, opener, .. } = self.frame;
        let misaligned =
            self.outdented.filter(|inner| inner.nest.closer() == nest.closer() && inner.opener.start > opener.start);
        let opener = misaligned.map_or(opener, |inner| inner.opener);
        let word = &self.text[opener.range()];
        let error = match nest.closer() {
            "" if word == "def" => SyntaxError::new("this `def` is missing its `end`", opener),
            "" => SyntaxError::new("this lambda has no body", opener).with_help("write it as `->(x) { x }`"),
            closer => SyntaxError::new(format!("this `{word}` is missing its `{closer}`"), opener),
        };
        let after_else = word == "if" && self.text[..opener.start as usize].trim_end_matches(' ').ends_with("else");
        self.fail(if after_else { error.with_help("Ruby spells `else if` as `elsif`") } else { error });
    }

    fn report_stray(&mut self, closer: &str, span: Span) {
        let awaited = self.frame.nest.closer();
        let error = if matches!(awaited, "" | "end") {
            let span = self.overindented.filter(|first| &self.text[first.range()] == closer).unwrap_or(span);
            SyntaxError::new(format!("unexpected `{closer}`, with nothing to close"), span)
        } else {
            let opener = &self.text[self.frame.opener.range()];
            SyntaxError::new(format!("unexpected `{closer}`, where `{opener}` needs its `{awaited}`"), span)
        };
        self.fail(error);
    }
}
