//! Rows of highlighted Ruby, with marks laid over exact spans.

use ratatui::style::Style;
use ratatui::text::{Line, Span as Text};
use unicode_segmentation::UnicodeSegmentation;

use crate::source::{Source, Span};
use crate::syntax::Token;
use crate::tui::look::{Look, Role};
use crate::tui::state::{CONTINUATION, ListingRow};
use crate::tui::text;

pub struct Painter<'a> {
    pub look: &'a Look,
    pub source: &'a Source,
    pub tokens: &'a [(Span, Token)],
    /// Later ones paint over earlier ones.
    pub marks: Vec<(Span, Role)>,
}

impl Painter<'_> {
    pub fn code(&self, row: ListingRow) -> Line<'static> {
        let mut column = if row.continues { CONTINUATION } else { 0 };
        let mut spans = vec![text::spaces(column)];
        for (at, grapheme) in self.source.slice(row.span).grapheme_indices(true) {
            let (drawn, style) = (text::drawn(grapheme, column), self.style(row.span.start + at as u32));
            column += text::width(&drawn);
            match spans.last_mut().filter(|last| last.style == style) {
                Some(last) => last.content.to_mut().push_str(&drawn),
                None => spans.push(Text::styled(drawn.into_owned(), style)),
            }
        }
        spans.into()
    }

    /// The column at which a byte of the row is drawn.
    pub fn column(&self, row: ListingRow, offset: u32) -> usize {
        let end = offset.clamp(row.span.start, row.span.end);
        text::line_width(&self.code(ListingRow { span: Span { end, ..row.span }, ..row }))
    }

    /// The line's number on its first row, right-aligned.
    pub fn number(&self, row: ListingRow, role: Role) -> Text<'static> {
        let number = if row.continues { String::new() } else { row.line.to_string() };
        self.look.span(format!("{number:>0$}", digits(self.source)), role)
    }

    fn style(&self, offset: u32) -> Style {
        let token = self.tokens.get(self.tokens.partition_point(|(span, _)| span.end <= offset));
        let syntax = token.filter(|(span, _)| span.start <= offset).map(|(_, token)| role(*token));
        let marks = self.marks.iter().filter(|(span, _)| (span.start..span.end).contains(&offset));
        marks.map(|(_, role)| *role).next_back().or(syntax).map_or_else(Style::new, |role| self.look.style(role))
    }
}

pub fn digits(source: &Source) -> usize {
    (source.line_count() + 1).ilog10().max(1) as usize + 1
}

fn role(token: Token) -> Role {
    match token {
        Token::Keyword | Token::Interpolation => Role::Keyword,
        Token::Comment => Role::Comment,
        Token::String | Token::Regexp => Role::String,
        Token::Number => Role::Number,
        Token::Symbol => Role::Symbol,
        Token::Constant => Role::Constant,
        Token::Variable => Role::Member,
        Token::Name => Role::Variable,
        Token::Method | Token::Definition => Role::Method,
        Token::Operator | Token::Punctuation => Role::Punctuation,
    }
}
