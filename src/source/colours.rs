//! The colour codes in text captured from a terminal.

use super::input::Draft;
use super::typography::is_quoted;

const INTRODUCER: &str = "\x1b[";

/// No Ruby has a code outside its strings and comments. One there shows that a highlighter added them all.
pub fn remove(draft: &mut Draft) {
    let text = &draft.text;
    if !text.contains(INTRODUCER) {
        return;
    }
    let quoted = draft.grammar.quoted_spans(text);
    if text.match_indices(INTRODUCER).all(|(at, _)| is_quoted(&quoted, at)) {
        return;
    }
    let mut pieces = text.split(INTRODUCER);
    let plain = pieces.next().into_iter().chain(pieces.map(after_code)).collect();
    draft.replace(plain, "removed a terminal's colour codes");
}

/// A code is numbers, then one letter.
fn after_code(text: &str) -> &str {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, ';' | '?'));
    rest.strip_prefix(|c: char| c.is_ascii_alphabetic()).unwrap_or(text)
}
