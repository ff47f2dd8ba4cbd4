//! Words for a token that cannot stand where it does, with advice for the usual slips.

use super::SyntaxError;
use super::mend::{Skeleton, Token};
use crate::source::Span;

/// The tokens that the source has around a fault.
struct Surroundings<'a> {
    earlier: &'a str,
    previous: &'a str,
    found: &'a str,
    /// What lies between `previous` and `found`.
    gap: &'a str,
}

/// The error for the token at an offset in the skeleton.
pub fn unexpected_at(text: &str, skeleton: &Skeleton, offset: usize) -> SyntaxError {
    let written = |token: &Token| Some(token.span).filter(|span| span.start < span.end);
    let (before, after) = skeleton.split_at(offset);
    let mut before = before.iter().rev().filter_map(written);
    let (previous, earlier) = (before.next().unwrap_or_default(), before.next().unwrap_or_default());
    let found = after.iter().find_map(written).unwrap_or(Span::new(text.len(), text.len()));
    let slice = |span: Span| text.get(span.range()).unwrap_or("");
    let gap = slice(Span { start: previous.end, end: found.start });
    let around = Surroundings { earlier: slice(earlier), previous: slice(previous), found: slice(found), gap };

    let at_line_end = after.first().is_some_and(|token| written(token).is_none()) && gap.contains('\n');
    let error = if around.found.is_empty() || at_line_end {
        let ending = if around.found.is_empty() { "code" } else { "line" };
        SyntaxError::new(format!("the {ending} cannot end after {}", describe(around.previous)), previous)
    } else {
        SyntaxError::new(format!("unexpected {}", describe(around.found).trim_start_matches("a ")), found)
    };
    SyntaxError { help: around.advice().map(String::from), ..error }
}

fn describe(token: &str) -> String {
    if matches!(token, "\"" | "'") { "a string".into() } else { format!("'{token}'") }
}

fn starts_value(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphanumeric() || "_@$\"'".contains(c))
        || (token.len() > 1 && token.starts_with(':'))
}

fn ends_value(token: &str) -> bool {
    token.ends_with(|c: char| c.is_alphanumeric() || "_\"')]}".contains(c))
}

fn is_keyword(token: &str) -> bool {
    const CLAUSES: [&str; 11] =
        ["then", "do", "end", "else", "elsif", "when", "in", "if", "unless", "rescue", "ensure"];
    CLAUSES.contains(&token)
}

impl Surroundings<'_> {
    fn advice(&self) -> Option<&'static str> {
        Some(match (self.earlier, self.previous, self.found) {
            ("+", "+", _) | ("-", "-", _) => "Ruby has no `++` or `--`; write `+= 1` or `-= 1`",
            (_, "=", "<") => "less than or equal is `<=`",
            (_, "<", ">") => "not equal is `!=`",
            ("(" | ",", "+" | "-" | "*", ")") | (_, "(", "/" | "%") => {
                "to pass an operator, write it as a symbol: `:+`"
            }
            ("class" | "module", name, _) if name.starts_with(char::is_lowercase) => {
                "the name of a class or module starts with a capital letter"
            }
            (_, "|", "do" | "{") => "a block's parameters go inside it: `do |x|` or `{ |x|`",
            (_, ".", _) => "a method's name must follow the dot",
            (_, _, "." | "&.") if self.gap.contains('\n') => {
                "a line that starts with a dot cannot follow an empty line"
            }
            (_, _, "{") => "braces belong to the nearest call; put its arguments in parentheses, or use `do … end`",
            ("{" | "(" | ",", _, ":") if self.gap == " " => "a key's colon takes no space before it: `key: value`",
            (_, previous, found) if is_keyword(previous) || is_keyword(found) => return None,
            (_, previous, found) if ends_value(previous) && starts_value(found) => {
                "is a comma, an operator or a closing bracket missing?"
            }
            _ => return None,
        })
    }
}
