//! What web pages and word processors do to code: curly quotes, odd spaces and dashes, and HTML entities.
//!
//! Ruby takes any non-ASCII character for a letter, so `puts “hi”` parses, and then fails on an unknown name. These
//! repairs therefore go by whether a character is in code, and not by whether the text parses.

use super::input::Draft;
use super::{Span, lines};

const ENTITIES: [(&str, &str); 11] = [
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
    ("&nbsp;", " "),
    ("&quot;", "\""),
    ("&#34;", "\""),
    ("&apos;", "'"),
    ("&#39;", "'"),
    ("&#039;", "'"),
    ("&#x27;", "'"),
    ("&#124;", "|"),
];

/// A repair that may open a string means scanning again. This bounds the bytes scanned, and so the time.
const SCAN_BUDGET: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Damage {
    Quotes,
    Spaces,
    Invisibles,
    Dashes,
    Entities,
}

const NOTICES: [(Damage, &str); 5] = [
    (Damage::Quotes, "straightened curly quotes"),
    (Damage::Spaces, "replaced no-break spaces"),
    (Damage::Invisibles, "removed zero-width characters"),
    (Damage::Dashes, "replaced typographic dashes and dots"),
    (Damage::Entities, "decoded HTML entities"),
];

struct Fix {
    damage: Damage,
    length: usize,
    replacement: String,
}

pub fn repair(draft: &mut Draft) {
    if draft.text.is_ascii() && !ENTITIES.iter().any(|(entity, _)| draft.text.contains(entity)) {
        return;
    }
    // `a &lt; b` is also `a & lt; b`, which may be meant where there is something named `lt`.
    let names_entity = ["lt", "gt", "amp"].iter().any(|name| has_bare_word(&draft.text, name));
    let entities = !(names_entity && draft.text.contains('&') && draft.is_valid());
    let original = draft.text.clone();
    let fixed = fix_code(draft, entities);
    if !fixed.is_empty() && !draft.is_valid() && draft.grammar.parses(&original) {
        draft.text = original;
        return;
    }
    for (damage, done) in NOTICES {
        let lines: Vec<usize> = fixed.iter().filter(|fix| fix.0 == damage).map(|fix| fix.1).collect();
        if !lines.is_empty() {
            draft.notices.push(format!("{done} on {}", lines::name(&lines)));
        }
    }
    let left = ENTITIES.iter().filter_map(|(entity, _)| Some((draft.text.find(entity)?, entity))).min();
    if let Some((at, entity)) = left.filter(|_| fixed.iter().any(|fix| fix.0 == Damage::Entities)) {
        let line = draft.text[..at].matches('\n').count() + 1;
        draft.notices.push(format!("left `{entity}` on line {line} as it is, since it is in a string or comment"));
    }
    close_open_strings(draft);
}

/// Fixes what is outside strings and comments, and returns the kind and line of each fix.
fn fix_code(draft: &mut Draft, entities: bool) -> Vec<(Damage, usize)> {
    let (mut fixed, mut resume) = (Vec::new(), Some(0));
    for _ in 0..SCAN_BUDGET / (draft.text.len() + 1) {
        let Some(from) = resume else { break };
        resume = fix_until_rescan(draft, from, entities, &mut fixed);
    }
    if let Some(from) = resume {
        let line = draft.text[..from].matches('\n').count() + 1;
        draft.notices.push(format!("left any curly quotes and entities after line {line}, since there are too many"));
    }
    fixed
}

/// Makes the fixes from an offset up to the first that may open a string, and returns where that one starts.
fn fix_until_rescan(draft: &mut Draft, from: usize, entities: bool, fixed: &mut Vec<(Damage, usize)>) -> Option<usize> {
    let (text, quoted) = (&draft.text, draft.grammar.quoted_spans(&draft.text));
    let (mut done, mut copied, mut resume) = (String::new(), 0, None);
    let mut line = 1;
    for (at, _) in text[from..].match_indices(|c: char| c == '&' || !c.is_ascii()) {
        let at = from + at;
        let in_code = at >= copied && !is_quoted(&quoted, at);
        let Some(fix) = in_code.then(|| fix_at(text, at, entities)).flatten() else { continue };
        line += text[copied..at].matches('\n').count();
        fixed.push((fix.damage, line));
        done += &text[copied..at];
        copied = at + fix.length;
        // The scan read a curly string's plain words as code, and is none the worse for it at the end of a line.
        let is_harmless =
            fix.damage == Damage::Quotes && is_plain_string(&fix.replacement) && text[copied..].starts_with('\n');
        let may_open = !is_harmless
            && (fix.replacement.contains(['"', '\'', '<']) || text[copied..].starts_with(['/', '%', '<', '?']));
        resume = may_open.then_some(done.len());
        done += &fix.replacement;
        if may_open {
            break;
        }
    }
    draft.text = done + &text[copied..];
    resume
}

fn is_plain_string(quoted: &str) -> bool {
    quoted[1..quoted.len() - 1].chars().all(|c| c.is_alphanumeric() || " ,.!".contains(c))
}

/// Whether an offset is in a string or a comment.
pub fn is_quoted(quoted: &[Span], offset: usize) -> bool {
    let next = quoted.get(quoted.partition_point(|span| span.end as usize <= offset));
    next.is_some_and(|span| span.start as usize <= offset)
}

fn fix_at(text: &str, at: usize, entities: bool) -> Option<Fix> {
    let (before, rest) = (text[..at].chars().next_back(), &text[at..]);
    let character = rest.chars().next()?;
    let after = rest.chars().nth(1);
    let is_foreign = |neighbour: Option<char>| neighbour.is_some_and(|c| !c.is_ascii() && c != character);
    let (damage, replacement) = match character {
        '&' if entities => return entity(rest),
        '“' | '”' | '„' => return curly_string(rest, '"', &['“', '”']),
        '‘' | '’' if !before.is_some_and(char::is_alphanumeric) => return curly_string(rest, '\'', &['‘', '’']),
        // Between two such characters a joiner is part of a word or an emoji.
        '\u{200c}' | '\u{200d}' if is_foreign(before) && is_foreign(after) => return None,
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' | '\u{202a}'..='\u{202e}' => {
            (Damage::Invisibles, "")
        }
        '–' | '−' | '‑' | '…' if before == Some(':') => return None,
        '–' | '−' | '‑' => (Damage::Dashes, "-"),
        '…' => (Damage::Dashes, "..."),
        _ if character.is_whitespace() => (Damage::Spaces, " "),
        _ => return None,
    };
    Some(Fix { damage, length: character.len_utf8(), replacement: replacement.into() })
}

/// A string whose very quotes are entities was escaped as a whole, so it is decoded as a whole.
fn entity(text: &str) -> Option<Fix> {
    let &(entity, plain) = ENTITIES.iter().find(|(entity, _)| text.starts_with(entity))?;
    if !matches!(plain, "\"" | "'") {
        return Some(Fix { damage: Damage::Entities, length: entity.len(), replacement: plain.into() });
    }
    let closer = text.match_indices(entity).skip(1).find(|&(at, _)| !text[..at].ends_with('\\'))?.0;
    let length = closer + entity.len();
    Some(Fix { damage: Damage::Entities, length, replacement: decode_entities(&text[..length]) })
}

pub fn decode_entities(text: &str) -> String {
    let others = ENTITIES.iter().filter(|(_, plain)| *plain != "&");
    others.fold(text.to_owned(), |text, (entity, plain)| text.replace(entity, plain)).replace("&amp;", "&")
}

/// Straightens the quote that `text` starts with, and its partner on the same line.
fn curly_string(text: &str, straight: char, curly: &[char; 2]) -> Option<Fix> {
    let start = text.chars().next()?.len_utf8();
    let inside = text[start..].split('\n').next()?;
    let (length, closer) = closing_quote(inside, curly).or_else(|| Some((inside.find(straight)?, straight)))?;
    let replacement = format!("{straight}{}{straight}", &inside[..length]);
    Some(Fix { damage: Damage::Quotes, length: start + length + closer.len_utf8(), replacement })
}

/// The first curly quote that is not an apostrophe, part of an inner pair, or inside `#{}`.
fn closing_quote(inside: &str, &[left, right]: &[char; 2]) -> Option<(usize, char)> {
    let (mut braces, mut pairs) = (0_usize, 0_usize);
    for (at, character) in inside.char_indices() {
        let (before, after) = (&inside[..at], &inside[at + character.len_utf8()..]);
        let starts_word = after.starts_with(char::is_alphanumeric);
        match character {
            '{' if braces > 0 || before.ends_with('#') => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            _ if braces > 0 || before.ends_with('\\') || ![left, right].contains(&character) => {}
            '’' if starts_word => {}
            _ if character == left && starts_word => pairs += 1,
            _ if pairs > 0 => pairs -= 1,
            _ => return Some((at, character)),
        }
    }
    None
}

fn has_bare_word(text: &str, word: &str) -> bool {
    text.match_indices(word).any(|(at, _)| {
        let in_name = |c: char| c.is_alphanumeric() || c == '_';
        !text[..at].ends_with(|c| in_name(c) || c == '&') && !text[at + word.len()..].starts_with(in_name)
    })
}

/// A string may never close because only its last quote is curly, or because no-break spaces indent a heredoc's
/// terminator. Either looks like the inside of a string, so it is changed only if that makes the text parse.
fn close_open_strings(draft: &mut Draft) {
    if !draft.text.contains(['”', '’', '\u{a0}']) || draft.is_valid() {
        return;
    }
    let mend = |line: &str| {
        let code = line.trim_start_matches([' ', '\u{a0}']);
        let mut line = line[..line.len() - code.len()].replace('\u{a0}', " ") + code;
        for (straight, curly) in [("\"", "”"), ("'", "’")] {
            if let Some(at) = line.rfind(curly).filter(|_| line.matches(straight).count() % 2 == 1) {
                line.replace_range(at..at + curly.len(), straight);
            }
        }
        line
    };
    let mended: Vec<String> = draft.text.split('\n').map(mend).collect();
    let changed = draft.text.split('\n').zip(&mended).zip(1..).filter(|((old, new), _)| old != new);
    let changed: Vec<usize> = changed.map(|(_, number)| number).collect();
    let text = mended.join("\n");
    if draft.grammar.parses(&text) {
        draft.replace(text, format!("replaced curly quotes or no-break spaces on {}", lines::name(&changed)));
    }
}
