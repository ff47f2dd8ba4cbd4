//! Literals as the scanner decodes them.

use num_bigint::BigInt;

use super::is_constant;
use super::scanner::name_length;
use crate::source::Span;
use crate::syntax::regexp;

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
pub fn group_names(pattern: &[u8], flags: &str) -> Vec<String> {
    let names = regexp::parse(pattern, regexp::Options::from_letters(flags)).map_or(Vec::new(), |tree| tree.names);
    let is_local = |name: &String| name_length(name) == name.len() && !is_constant(name);
    names.into_iter().map(|(name, _)| name).filter(is_local).collect()
}
