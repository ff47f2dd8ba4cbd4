//! Literals as the scanner decodes them.

use num_bigint::BigInt;

use crate::source::Span;

#[derive(Clone, Debug)]
pub enum Literal {
    Integer(BigInt),
    Float(f64),
    Rational(BigInt, BigInt),
    Imaginary(Box<Literal>),
    Quoted(Quoted, Vec<Part>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Quoted {
    String,
    Symbol,
    Shell,
    Regexp { flags: String },
    Words,
    Symbols,
}

#[derive(Clone, Debug)]
pub enum Part {
    Text(Vec<u8>, Span),
    /// The literal's next interpolation.
    Code,
    /// The space between two words of a list.
    Gap,
}

/// Adds bytes to the text that `parts` ends with.
pub(super) fn append(parts: &mut Vec<Part>, bytes: &[u8], span: Span) {
    match parts.last_mut() {
        Some(Part::Text(text, whole)) => {
            text.extend_from_slice(bytes);
            whole.end = span.end;
        }
        _ => parts.push(Part::Text(bytes.to_vec(), span)),
    }
}

/// The names of a regexp's groups that can be local variables.
pub fn group_names(pattern: &str) -> Vec<&str> {
    let mut names = Vec::new();
    let mut class_depth = 0_usize;
    let mut characters = pattern.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            '[' => class_depth += 1,
            ']' => class_depth = class_depth.saturating_sub(1),
            '(' if class_depth == 0 => names.extend(group_name(&pattern[at..]).filter(|name| !names.contains(name))),
            _ => {}
        }
    }
    names
}

fn group_name(group: &str) -> Option<&str> {
    let rest = group.strip_prefix("(?<").or_else(|| group.strip_prefix("(?'"))?;
    let name = &rest[..rest.find(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_')?];
    let closed = rest[name.len()..].starts_with(['>', '\'']);
    (closed && name.starts_with(|c: char| !c.is_uppercase() && !c.is_ascii_digit())).then_some(name)
}
