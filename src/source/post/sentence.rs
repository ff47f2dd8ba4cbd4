//! Telling a line of English from a line of Ruby. Ruby reads many a sentence as a nest of calls, so parsing cannot.

/// Words that make a run of words a sentence, and that Ruby gives no meaning.
const COMMON_WORDS: &str = "i i'm i've my me the this that is are am was why what how but it's to of with have has \
    get gets got want does doesn't don't can can't you we here here's please thanks thank any anyone should would \
    instead wrong help following output expected returns gives hi hello";

/// Words that a line of code may begin with, and go on from without punctuation.
const CODE_OPENERS: &str = "alias and attr_accessor attr_reader attr_writer begin break case class def describe do \
    else elsif end ensure extend for if in include module next not or p pp print private puts raise require rescue \
    return self then unless until when while yield";

const OUTPUT_WORDS: &str = "output outputs print prints printed result results error return returns returned expect \
    expected expecting get getting got gives giving want wanted desired should actual see shows";

const WISHES: [&str; 8] = ["expected", "expecting", "expect", "desired", "should", "wanted", "want", "supposed to"];

/// What may stand between a wish and its value: "should return", "want it to be", "expected output:".
const FILLERS: &str = "it this the a an to be is was get give return print output result value like look something \
    have as me would";

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// The plain words that a line begins with, each without the punctuation after it.
fn opening_words(line: &str) -> Vec<&str> {
    let words = line.split_whitespace().map(|word| word.trim_end_matches([',', '.', ':', '?', '!']));
    // An apostrophe that comes first opens a string.
    let is_a_word = |word: &&str| {
        word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphabetic() || "'’-".contains(c))
    };
    words.take_while(is_a_word).collect()
}

/// Enough to leave a line out of text that does not parse.
pub fn is_likely(line: &str) -> bool {
    let words = opening_words(line);
    let Some(first) = words.first() else { return false };
    let is_code = CODE_OPENERS.split(' ').any(|opener| opener == *first) || opens_a_block(line);
    let after = line.split_whitespace().nth(words.len()).unwrap_or("");
    if is_code || (words.len() < 3 && after.starts_with(['=', '<', '+', '-', '*', '|', '?', '&'])) {
        return false;
    }
    let common = words.iter().filter(|word| has(COMMON_WORDS, word)).count();
    let is_capitalised = first.starts_with(char::is_uppercase);
    let is_a_label = line.split_whitespace().take(words.len()).any(|word| word.ends_with(':'));
    match words.len() {
        1 | 2 => is_capitalised && ((is_a_label && after.is_empty()) || common > 0),
        _ => common > 0 || (is_capitalised && !is_a_label),
    }
}

/// Enough to leave a line out of text that parses.
pub fn is_certain(line: &str) -> bool {
    let words = opening_words(line);
    let common = words.iter().filter(|word| has(COMMON_WORDS, word)).count();
    let is_capitalised = line.starts_with(char::is_uppercase);
    let is_all_words = words.len() == line.split_whitespace().count();
    let is_a_courtesy = is_all_words && words.first().is_some_and(|first| has("thanks thank", first));
    let is_a_sentence = words.len() >= 3 && common >= if is_capitalised { 1 } else { 3 };
    let is_a_label = is_all_words && line.trim_end().ends_with(':');
    is_likely(line) && (is_a_sentence || (is_capitalised && (is_a_courtesy || is_a_label)))
}

fn opens_a_block(line: &str) -> bool {
    let line = line.trim_end();
    line.ends_with(['|', '{']) || (line.ends_with(" do") && line.contains(['"', '\'', '.']))
}

pub fn is_plainly_code(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or("");
    let calls = first.starts_with(char::is_lowercase) && first.trim_end_matches('.').contains(['.', '(']);
    has("def class module puts p print require", first) || line.contains(" = ") || line.contains('|') || calls
}

pub fn introduces_output(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphabetic());
    !line.trim_end().ends_with(['.', '?', '!']) && words.any(|word| has(OUTPUT_WORDS, word))
}

/// The value that a sentence wishes for. `below` is the output that follows the sentence.
pub fn wanted_value<'t>(line: &'t str, below: &'t str) -> Option<&'t str> {
    let lower = line.to_ascii_lowercase();
    let wish = WISHES.iter().filter_map(|wish| Some(lower.find(wish)? + wish.len())).max()?;
    let mut rest = line[wish..].trim_start_matches([' ', ':']);
    while let Some(word) = rest.split([' ', ':']).next().filter(|word| has(FILLERS, word)) {
        rest = rest[word.len()..].trim_start_matches([' ', ':']);
    }
    let rest = if rest.is_empty() { below.trim_start_matches("=>").trim_start() } else { rest };
    leading_value(rest.trim_start_matches('`'))
}

/// The literal that a piece of prose begins with.
pub fn leading_value(text: &str) -> Option<&str> {
    if let Some(quote) = text.chars().next().filter(|first| matches!(first, '"' | '\'')) {
        return Some(&text[..text[1..].find(quote)? + 2]);
    }
    if text.starts_with(['[', '{']) {
        let mut depth = 0;
        let closes = |character: char| {
            depth += i32::from("[{".contains(character)) - i32::from("]}".contains(character));
            depth == 0
        };
        return Some(&text[..=text.find(closes)?]);
    }
    let mut words = text.split(' ');
    let first = words.next()?;
    let value = first.trim_end_matches(['.', ',', '`', '?', '!']);
    // "I want 3 columns" names no value.
    let stands_alone =
        value != first || words.next().is_none_or(|next| has("but instead and however", next) || next.starts_with('('));
    let is_a_value =
        value.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) || has("true false nil", value);
    (stands_alone && is_a_value).then_some(value)
}
