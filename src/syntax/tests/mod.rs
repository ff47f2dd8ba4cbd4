//! Tests of the parser alone. Programs that check it against CRuby's output are in `tests/ruby/grammar`.

mod properties;
mod readings;
mod refusals;
mod structure;

use std::sync::Arc;

use super::ast::{Kind, NodeId};
use super::{Program, SyntaxError};
use crate::source::Source;

fn parse(text: &str) -> Result<Program, SyntaxError> {
    super::parse(Arc::new(Source::new("test.rb", text)))
}

fn valid(text: &str) -> Program {
    parse(text).unwrap_or_else(|error| panic!("{text:?} was refused: {error:?}"))
}

/// What a program means, without its spelling: no spans, no parentheses, no call styles.
fn meaning(text: &str) -> String {
    let program = valid(text);
    outline(&program, program.root)
}

fn outline(program: &Program, id: NodeId) -> String {
    let children: Vec<String> = program.children(id).map(|child| outline(program, child)).collect();
    let head = match program.kind(id) {
        Kind::Sequence(only) if only.len() == 1 => return children.concat(),
        Kind::Call(call) => format!("{}{}", if call.receiver.is_some() { "." } else { "" }, call.name),
        Kind::Const { name, .. } | Kind::Def { name, .. } => name.to_string(),
        leaf if children.is_empty() => format!("{leaf:?}"),
        other => format!("{other:?}").chars().take_while(|c| c.is_alphabetic()).collect(),
    };
    format!("({head} {})", children.join(" "))
}
