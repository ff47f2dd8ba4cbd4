//! The user's text made safe to draw: nothing in it can move the cursor, change colours or reorder a line.

use std::borrow::Cow;

/// Spells control characters as Ruby would, `\e` and `\n`, so the result is one line.
pub fn line(text: &str) -> Cow<'_, str> {
    escape(text, |_| false)
}

/// As [`line`], but newlines and tabs stay.
pub fn lines(text: &str) -> Cow<'_, str> {
    escape(text, |c| matches!(c, '\n' | '\t'))
}

fn escape(text: &str, kept: fn(char) -> bool) -> Cow<'_, str> {
    let hidden =
        |c: char| !kept(c) && (c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'));
    if !text.contains(hidden) {
        return text.into();
    }
    let spell = |c: char| match c {
        _ if !hidden(c) => c.to_string(),
        '\x1b' => "\\e".into(),
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        _ => format!("\\u{:04X}", c as u32),
    };
    text.chars().map(spell).collect::<String>().into()
}
