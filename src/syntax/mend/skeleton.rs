//! The text that tree-sitter reads, and the map from it back to the source.

use super::Literal;
use crate::source::Span;

#[derive(Default)]
pub struct Skeleton {
    text: String,
    /// For each byte of `text`, the index of its token. A space belongs to the token after it.
    owners: Vec<u32>,
    tokens: Vec<Token>,
    glued: bool,
}

pub struct Token {
    /// Empty for a token that the source does not have.
    pub span: Span,
    pub literal: Option<Box<Literal>>,
    /// Whether this name was taken for a local, where that decided how the next token reads.
    pub assumed_local: Option<bool>,
}

impl Skeleton {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The token at an offset in the skeleton's text; the last one past its end.
    pub fn token_at(&self, offset: usize) -> &Token {
        static NOTHING: Token = Token { span: Span { start: 0, end: 0 }, literal: None, assumed_local: None };
        self.owners.get(offset).or(self.owners.last()).map_or(&NOTHING, |&index| &self.tokens[index as usize])
    }

    /// The tokens before the one at an offset, and those from it on.
    pub fn split_at(&self, offset: usize) -> (&[Token], &[Token]) {
        self.tokens.split_at(self.owners.get(offset).map_or(self.tokens.len(), |&index| index as usize))
    }

    /// Appends a token and returns its index.
    pub(super) fn push(&mut self, spelling: &str, span: Span) -> usize {
        if !std::mem::take(&mut self.glued) {
            self.text.push(' ');
        }
        self.text.push_str(spelling);
        self.owners.resize(self.text.len(), self.tokens.len() as u32);
        self.tokens.push(Token { span, literal: None, assumed_local: None });
        self.tokens.len() - 1
    }

    /// Leaves out the space before the next token.
    pub(super) fn glue(&mut self) {
        self.glued = true;
    }

    pub(super) fn token_mut(&mut self, index: usize) -> &mut Token {
        &mut self.tokens[index]
    }

    /// The empty span after the last token.
    pub(super) fn end(&self) -> Span {
        let end = self.tokens.last().map_or(0, |token| token.span.end);
        Span { start: end, end }
    }
}
