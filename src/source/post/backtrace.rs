//! The lines of an error as Ruby, irb and Rails print it.

const OPENINGS: [&str; 5] =
    ["Traceback (most recent", "Did you mean?", "undefined method ", "undefined local variable ", "Failure/Error:"];

pub fn is_line(line: &str) -> bool {
    let line = line.trim();
    OPENINGS.iter().any(|opening| line.starts_with(opening))
        || is_location(line)
        || is_headline(line)
        || is_underline(line)
}

pub fn is_underline(line: &str) -> bool {
    line.contains('^') && line.trim().chars().all(|mark| mark == '^' || mark == '~')
}

/// `shelf.rb:2:in …`, `from (irb):3` and `1: from shelf.rb:2`.
fn is_location(line: &str) -> bool {
    let unnumbered = line.trim_start_matches(|digit: char| digit.is_ascii_digit()).trim_start_matches(": ");
    let after_from = unnumbered.strip_prefix("from ");
    let first_word = after_from.unwrap_or(line).split(' ').next().unwrap_or("");
    let mut pieces = first_word.rsplit(':').skip_while(|piece| piece.is_empty() || *piece == "in");
    let has_line = pieces.next().is_some_and(|number| number.parse::<u32>().is_ok());
    let has_file = pieces.next().is_some_and(|file| file.ends_with(".rb") || file.ends_with(')'));
    has_line && (has_file || after_from.is_some() || first_word.ends_with(":in"))
}

/// `TypeError: nil can't …` and `NoMethodError (undefined …`.
pub fn is_headline(line: &str) -> bool {
    let Some((class, rest)) = line.split_once(' ') else { return false };
    let is_a_class = class.starts_with(char::is_uppercase) && class.chars().all(|c| c.is_alphanumeric() || c == ':');
    is_a_class && (class.ends_with("Error:") || (class.ends_with("Error") && rest.starts_with('(')))
}
