//! `...` where someone left out more elements, or more code.

use std::ops::Range;

use super::input::Draft;
use super::{lines, typography};

pub fn remove(draft: &mut Draft) {
    if !draft.text.contains("...") {
        return;
    }
    let quoted = draft.grammar.quoted_spans(&draft.text);
    let dots = draft.text.match_indices("...").map(|(at, _)| at);
    let gaps = dots.filter(|&at| !typography::is_quoted(&quoted, at)).filter_map(|at| gap_at(&draft.text, at));
    let is_valid = draft.is_valid();
    // In valid code only a line of dots is an elision, though Ruby would read it as a range up to the next line.
    let gaps: Vec<Gap> = gaps.filter(|gap| !is_valid || gap.is_a_line).collect();
    if gaps.is_empty() {
        return;
    }
    let mut text = draft.text.clone();
    for gap in &gaps {
        text.replace_range(gap.range.clone(), &" ".repeat(gap.range.len()));
    }
    let line_of = |gap: &Gap| draft.text[..gap.range.start].matches('\n').count() + 1;
    let numbers: Vec<usize> = gaps.iter().map(line_of).collect();
    draft.replace(text, format!("left out the `...` at {}", lines::name(&numbers)));
}

struct Gap {
    /// The dots, and a comma that follows them.
    range: Range<usize>,
    is_a_line: bool,
}

fn gap_at(text: &str, at: usize) -> Option<Gap> {
    let before = text[..at].trim_end_matches([' ', '\t']);
    let after = text[at..].trim_start_matches('.').trim_start_matches([' ', '\t']);
    let begins_line = before.is_empty() || before.ends_with('\n');
    let ends_line = after.is_empty() || after.starts_with(['\n', '#']);
    let forwards_arguments = after.trim_start().starts_with(')');
    let follows_an_element = before.ends_with([',', '[', '{']);
    let is_for_elements = (begins_line || follows_an_element) && (ends_line || after.starts_with([',', ']', '}']));
    if !is_for_elements || forwards_arguments {
        return None;
    }
    let end = text.len() - after.strip_prefix(',').unwrap_or(after).len();
    Some(Gap { range: at..end, is_a_line: begins_line && ends_line })
}
