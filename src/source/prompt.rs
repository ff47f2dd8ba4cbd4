//! The prompts of irb, pry and the Rails console.

/// What a prompt ends with: ready, continuing, or inside some kind of literal.
const MARKS: [&str; 10] = [">", "&gt;", "*", "\"", "'", "/", "]", "`", "?>", "?"];

/// What was typed after the prompt that a line starts with.
pub fn strip(line: &str) -> Option<&str> {
    let line = line.trim_start();
    simple(line).or_else(|| named(line)).or_else(|| versioned(line))
}

/// `pry(main)> x` is valid Ruby, a comparison, but nobody means it so.
pub fn is_unmistakable(line: &str) -> bool {
    ["pry(main)>", "irb(main)>"].iter().any(|prompt| line.trim_start().starts_with(prompt))
}

/// What was typed after a lone `>`, which is a prompt only in a transcript that has no better ones.
pub fn strip_bare(line: &str) -> Option<&str> {
    typed(line.trim_start().strip_prefix('>')?)
}

/// `>>`, `?>`, and `">` inside a string.
fn simple(line: &str) -> Option<&str> {
    [">>", "?>", "\">", "'>", "&gt;&gt;", "?&gt;", "irb>", "pry>"]
        .iter()
        .find_map(|prompt| typed(line.strip_prefix(prompt)?))
}

/// `irb(main):001:0>`, `[2] pry(main)*`, `shop(dev)>` and `shop(dev):001>`.
fn named(line: &str) -> Option<&str> {
    let counted = line.strip_prefix('[').and_then(digits).and_then(|rest| rest.strip_prefix("] "));
    let (name, rest) = counted.unwrap_or(line).split_once('(')?;
    if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c)) {
        return None;
    }
    let (context, mut rest) = rest.split_once(')')?;
    let is_console = matches!(name, "irb" | "pry") || matches!(context, "main" | "dev" | "test" | "prod" | "staging");
    let is_numbered = counted.is_some() || rest.starts_with(':');
    while let Some(after) = rest.strip_prefix(':').and_then(digits) {
        rest = after;
    }
    after_mark(rest).filter(|_| is_console || is_numbered)
}

/// RVM's `2.7.1 :001 >`, `ruby-1.9.3-p0 :002?>` and `3.0.0 :003">`.
fn versioned(line: &str) -> Option<&str> {
    let (version, rest) = line.split_once(char::is_whitespace)?;
    let plain = version.chars().all(|c| c.is_ascii_alphanumeric() || ".-@_".contains(c));
    if !plain || !version.contains('.') || !version.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let mut state = digits(rest.strip_prefix(':')?)?.chars();
    state.next();
    after_mark(state.as_str())
}

fn after_mark(text: &str) -> Option<&str> {
    MARKS.iter().find_map(|mark| typed(text.strip_prefix(mark)?))
}

/// A prompt is followed by one space, or by nothing.
fn typed(text: &str) -> Option<&str> {
    if text.is_empty() { Some(text) } else { text.strip_prefix([' ', '\u{a0}']) }
}

/// What follows one or more digits.
fn digits(text: &str) -> Option<&str> {
    Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < text.len())
}
