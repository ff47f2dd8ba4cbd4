//! Colouring `inspect` text.

use ratatui::text::Line;

use crate::tui::look::{Look, Role};

pub fn coloured(look: &Look, mut text: &str) -> Line<'static> {
    let mut line = Line::default();
    while !text.is_empty() {
        let (length, role) = first_token(text);
        line.push_span(look.span(&text[..length], role));
        text = &text[length..];
    }
    line
}

fn first_token(text: &str) -> (usize, Role) {
    let is_word = |c: char| c.is_alphanumeric() || !c.is_ascii() || matches!(c, '_' | '?' | '!' | '@');
    let word_end = |from: usize| text[from..].find(|c| !is_word(c)).map_or(text.len(), |end| from + end);
    let word = &text[..word_end(0)];
    match text.as_bytes() {
        [b'"', ..] => (string_end(text), Role::String),
        [b':', b':', ..] => (2, Role::Punctuation),
        [b':', ..] if word_end(1) > 1 => (word_end(1), Role::Symbol),
        [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] => (word_end(1), Role::Number),
        _ if word.is_empty() => (1, Role::Punctuation),
        _ if text[word.len()..].starts_with(": ") => (word.len() + 1, Role::Symbol),
        _ if word == "nil" => (word.len(), Role::Nil),
        _ if word == "true" || word == "false" => (word.len(), Role::Keyword),
        [b'A'..=b'Z', ..] => (word.len(), Role::Constant),
        _ => (word.len(), Role::Plain),
    }
}

/// A preview may stop before the closing quote.
fn string_end(text: &str) -> usize {
    let mut escaped = false;
    let closing = text.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    closing.map_or(text.len(), |at| at + 2)
}
