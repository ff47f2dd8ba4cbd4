//! Reading text as a value, so that `{:a=>1}` and `{a: 1}` are the same and prose is nothing.

use std::fmt;
use std::sync::Arc;

use crate::source::Source;
use crate::syntax::ast::{Kind, NodeId, Pair};
use crate::syntax::{self, Program};

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// nil, true, false, a Symbol or a big Integer, as Ruby would print it.
    Word(String),
    /// With the number of digits written after the point.
    Number(f64, usize),
    Text(Vec<u8>),
    List(Vec<Literal>),
    Pairs(Vec<(Literal, Literal)>),
    Range(Box<[Literal; 2]>, bool),
}

impl Literal {
    /// `None` unless the whole text is one literal.
    pub fn read(text: &str) -> Option<Literal> {
        let program = syntax::parse(Arc::new(Source::new("", text))).ok()?;
        let Kind::Sequence(statements) = program.kind(program.body(program.root)?.code) else { return None };
        match statements[..] {
            [only] => Literal::of(&program, only),
            _ => None,
        }
    }

    fn of(program: &Program, id: NodeId) -> Option<Literal> {
        let pair = |pair: &Pair| Some((Literal::of(program, pair.key?)?, Literal::of(program, pair.value)?));
        let decimals = || program.text(id).split_once('.').map_or(0, |(_, digits)| digits.len());
        Some(match program.kind(id) {
            Kind::Nil | Kind::True | Kind::False => Literal::Word(program.text(id).into()),
            Kind::Sym(name) => Literal::Word(format!(":{name}")),
            Kind::Int(number) if number.unsigned_abs() < 1 << 53 => Literal::Number(*number as f64, 0),
            Kind::Int(number) => Literal::Word(number.to_string()),
            Kind::BigInt(number) => Literal::Word(number.to_string()),
            Kind::Float(number) => Literal::Number(*number, decimals()),
            Kind::Str(bytes) if program.text(id).starts_with(['"', '\'']) => Literal::Text(bytes.clone()),
            Kind::Array(items) => {
                Literal::List(items.iter().map(|&item| Literal::of(program, item)).collect::<Option<_>>()?)
            }
            Kind::Hash(pairs) | Kind::Keywords(pairs) => Literal::Pairs(pairs.iter().map(pair).collect::<Option<_>>()?),
            Kind::Range { from, to, exclusive } => {
                Literal::Range(Box::new([Literal::of(program, (*from)?)?, Literal::of(program, (*to)?)?]), *exclusive)
            }
            _ => return None,
        })
    }

    /// As Ruby names it.
    pub fn class_name(&self) -> &'static str {
        match self {
            Literal::Word(word) if word == "nil" => "NilClass",
            Literal::Word(word) if word == "true" => "TrueClass",
            Literal::Word(word) if word == "false" => "FalseClass",
            Literal::Word(word) if word.starts_with(':') => "Symbol",
            Literal::Word(_) | Literal::Number(_, 0) => "Integer",
            Literal::Number(..) => "Float",
            Literal::Text(_) => "String",
            Literal::List(_) => "Array",
            Literal::Pairs(_) => "Hash",
            Literal::Range(..) => "Range",
        }
    }

    /// The sort of value that `inspect` text shows, by its first character; empty for a word.
    pub fn class_of_text(text: &str) -> &'static str {
        match text.chars().next() {
            Some('"' | '\'') => "String",
            Some('[') => "Array",
            Some('{') => "Hash",
            Some(':') => "Symbol",
            Some('0'..='9' | '-') => "Numeric",
            _ if matches!(text, "true" | "false") => "",
            _ => "Object",
        }
    }

    /// "a String", "an Array".
    pub fn a_class(&self) -> &str {
        match self {
            Literal::Word(word) if word.starts_with(':') => "a Symbol",
            Literal::Word(word) if word.ends_with(char::is_alphabetic) => word,
            Literal::Word(_) | Literal::Number(_, 0) => "an Integer",
            Literal::Number(..) => "a Float",
            Literal::Text(_) => "a String",
            Literal::List(_) => "an Array",
            Literal::Pairs(_) => "a Hash",
            Literal::Range(..) => "a Range",
        }
    }

    /// Whether some `inspect` text or output is this value.
    pub fn matches_text(&self, actual: &str) -> bool {
        matches!(self, Literal::Text(text) if text == actual.as_bytes())
            || Literal::read(actual).is_some_and(|it| self.matches(&it))
    }

    /// As Ruby's `==`, but a Float may be written to fewer places.
    pub fn matches(&self, actual: &Literal) -> bool {
        match (self, actual) {
            (Literal::Number(expected, 0), Literal::Number(actual, _)) => expected == actual,
            (Literal::Number(expected, places), Literal::Number(actual, actual_places)) => {
                let is_rounded = actual_places > places && actual_places > &2;
                expected == actual
                    || (is_rounded && (expected - actual).abs() < 10f64.powi(-((*places).min(12) as i32)))
            }
            (Literal::List(expected), Literal::List(actual)) => {
                expected.len() == actual.len()
                    && expected.iter().zip(actual).all(|(expected, actual)| expected.matches(actual))
            }
            (Literal::Pairs(expected), Literal::Pairs(actual)) => {
                let has = |(key, value): &(Literal, Literal)| {
                    actual.iter().any(|other| key.matches(&other.0) && value.matches(&other.1))
                };
                expected.len() == actual.len() && expected.iter().all(has)
            }
            _ => self == actual,
        }
    }
}

/// As `inspect` writes it.
impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pair = |(key, value): &(Literal, Literal)| match key {
            Literal::Word(name) if name.starts_with(':') => format!("{}: {value}", &name[1..]),
            _ => format!("{key} => {value}"),
        };
        match self {
            Literal::Word(word) => f.write_str(word),
            Literal::Number(number, places) => write!(f, "{number:.places$}", places = (*places).min(30)),
            Literal::Text(bytes) => f.write_str(&quoted(&String::from_utf8_lossy(bytes))),
            Literal::List(items) => {
                write!(f, "[{}]", items.iter().map(Literal::to_string).collect::<Vec<_>>().join(", "))
            }
            Literal::Pairs(pairs) => write!(f, "{{{}}}", pairs.iter().map(pair).collect::<Vec<_>>().join(", ")),
            Literal::Range(ends, exclusive) => {
                write!(f, "{}..{}{}", ends[0], if *exclusive { "." } else { "" }, ends[1])
            }
        }
    }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

/// As it is written between double quotes.
pub fn escaped(text: &str) -> String {
    let pairs = [("\\", "\\\\"), ("\"", "\\\""), ("\n", "\\n"), ("\t", "\\t"), ("#{", "\\#{")];
    pairs.iter().fold(text.to_owned(), |text, (plain, escape)| text.replace(plain, escape))
}

/// The same but for spacing, addresses and the older spelling of a Set.
pub fn same_text(expected: &str, actual: &str) -> bool {
    fn plain(text: &str) -> String {
        let text = match text.strip_prefix("#<Set: {").and_then(|rest| rest.strip_suffix("}>")) {
            Some(members) => format!("Set[{members}]"),
            None => text.into(),
        };
        let mut parts = text.split(":0x");
        let first = parts.next().into_iter();
        let rest = parts.map(|part| part.trim_start_matches(|digit: char| digit.is_ascii_hexdigit()));
        let text: String = first.chain(rest).collect();
        if text.starts_with(['#', 'S']) { text.replace(' ', "") } else { text }
    }
    plain(expected) == plain(actual)
}
