//! Text as a list of lines, for the repairs that work a line at a time.

/// Joining these with newlines gives the text back.
pub fn split(text: &str) -> Vec<&str> {
    text.split('\n').collect()
}

/// Whether a line is in a heredoc, a `=begin` comment or the data after `__END__`, where anything may be written.
/// It goes by the look of the lines, as the text around them need not be Ruby.
pub fn is_verbatim(lines: &[&str], index: usize) -> bool {
    let mut closer = None;
    for line in &lines[..index] {
        closer = match closer {
            Some(word) => Some(word).filter(|&word| line.trim() != word),
            None if *line == "__END__" => return true,
            None if line.starts_with("=begin") => Some("=end"),
            None => heredoc_word(line),
        };
    }
    closer.is_some()
}

fn heredoc_word(line: &str) -> Option<&str> {
    let tag = line.rsplit_once("<<")?.1.trim_start_matches(['~', '-', '\'', '"']);
    let word = tag.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()?;
    word.starts_with(|c: char| c.is_ascii_uppercase()).then_some(word)
}

/// "line 3", "lines 3, 8" or "lines 3, 8, 9 and 4 more", from numbers in order.
pub fn name(numbers: &[usize]) -> String {
    const SHOWN: usize = 3;
    let mut numbers = numbers.to_vec();
    numbers.dedup();
    let shown = numbers.iter().take(SHOWN).map(usize::to_string).collect::<Vec<_>>().join(", ");
    match numbers.len() {
        1 => format!("line {shown}"),
        count if count <= SHOWN => format!("lines {shown}"),
        count => format!("lines {shown} and {} more", count - SHOWN),
    }
}

/// Drops up to `most` blanks from the start of a line.
pub fn outdent(line: &str, most: usize) -> &str {
    &line[indentation(line).min(most)..]
}

pub fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}
