//! Splitting RSpec's command line into options and their values.

/// The name for a word that is no option.
pub const PATH: &str = "path";

/// Each short option, and its long name.
const SHORT: [(char, &str); 14] = [
    ('r', "require"),
    ('O', "options"),
    ('f', "format"),
    ('o', "out"),
    ('P', "pattern"),
    ('e', "example"),
    ('E', "example-matches"),
    ('t', "tag"),
    ('b', "backtrace"),
    ('c', "color"),
    ('p', "profile"),
    ('w', "warnings"),
    ('n', "next-failure"),
    ('X', "drb"),
];

const WITH_A_VALUE: &str = "-I --require --options --order --seed --failure-exit-code --error-exit-code --drb-port \
    --format --out --deprecation-out --pattern --exclude-pattern --example --example-matches --tag --default-path";

/// Each option under its long name, with its value or else an empty one.
pub fn parse(words: &[String]) -> Vec<(String, String)> {
    let mut options = Vec::new();
    let mut words = words.iter().peekable();
    while let Some(word) = words.next() {
        let (name, attached) = split(word);
        let takes_next = |next: &&String| match name.as_str() {
            "--profile" => next.parse::<u32>().is_ok(),
            name => WITH_A_VALUE.split(' ').any(|known| known == name),
        };
        let value = attached.or_else(|| words.next_if(takes_next).map(String::as_str));
        options.push((name, value.unwrap_or("").to_owned()));
    }
    options
}

fn split(word: &str) -> (String, Option<&str>) {
    if word.starts_with("--") {
        return word.split_once('=').map_or((word.into(), None), |(name, value)| (name.into(), Some(value)));
    }
    let Some(letter) = word.strip_prefix('-').and_then(|rest| rest.chars().next()) else {
        return (PATH.into(), Some(word));
    };
    let long = SHORT.iter().find(|(short, _)| *short == letter);
    let name = long.map_or_else(|| format!("-{letter}"), |(_, name)| format!("--{name}"));
    (name, Some(&word[1 + letter.len_utf8()..]).filter(|rest| !rest.is_empty()))
}
