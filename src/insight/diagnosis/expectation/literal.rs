//! Reading text as a value, so that `{:a=>1}` and `{a: 1}` are the same and prose is nothing.

use std::sync::Arc;

use crate::source::Source;
use crate::syntax::ast::{Kind, NodeId, Pair};
use crate::syntax::{self, Program};

#[derive(Debug, PartialEq)]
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

    /// Whether some `inspect` text or output is this value.
    pub fn matches_text(&self, actual: &str) -> bool {
        matches!(self, Literal::Text(text) if text == actual.as_bytes())
            || Literal::read(actual).is_some_and(|it| self.matches(&it))
    }

    /// As Ruby's `==`, but a Float may be written to fewer places.
    fn matches(&self, actual: &Literal) -> bool {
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
