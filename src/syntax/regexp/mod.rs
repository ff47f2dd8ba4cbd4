//! Ruby's regexp dialect: it is parsed and checked as Onigmo does, then translated for `fancy-regex`.

mod charset;
mod class;
mod escape;
mod group;
mod loops;
mod parse;
mod translate;
mod tree;
pub mod unicode;
mod validate;

pub use translate::{Alphabet, translate};
pub use tree::Tree;

/// The options that change what a pattern means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    pub ignore_case: bool,
    pub extended: bool,
    pub multiline: bool,
    /// Each byte of the pattern is a character, and `\xFF` is one too.
    pub binary: bool,
}

impl Options {
    /// From the letters after a literal.
    pub fn from_letters(letters: &str) -> Options {
        Options {
            ignore_case: letters.contains('i'),
            extended: letters.contains('x'),
            multiline: letters.contains('m'),
            binary: letters.chars().rfind(|letter| "nesu".contains(*letter)).is_some_and(|letter| letter != 'u'),
        }
    }
}

#[derive(Debug, PartialEq)]
pub enum Problem {
    /// Onigmo's message.
    Invalid(String),
    /// Ruby would take it. Completes "foldstep does not support …".
    Unsupported(String),
}

type Parsed<T> = Result<T, Problem>;

fn invalid<T>(message: impl Into<String>) -> Parsed<T> {
    Err(Problem::Invalid(message.into()))
}

fn unsupported<T>(what: &str) -> Parsed<T> {
    Err(Problem::Unsupported(format!("{what} in a regexp")))
}

pub fn parse(source: &[u8], options: Options) -> Result<Tree, Problem> {
    let text = match str::from_utf8(source) {
        _ if options.binary => source.iter().copied().map(char::from).collect(),
        Ok(text) => text.chars().collect(),
        Err(_) => return invalid("invalid multibyte character"),
    };
    let tree = parse::parse(text, options)?;
    validate::validate(&tree)?;
    Ok(tree)
}

/// Whether Ruby would accept this literal; if not, its message. Nothing is compiled.
pub fn check(source: &str, flags: &str) -> Result<(), String> {
    match parse(source.as_bytes(), Options::from_letters(flags)) {
        Err(Problem::Invalid(message)) => Err(format!("{message}: /{source}/")),
        _ => Ok(()),
    }
}
