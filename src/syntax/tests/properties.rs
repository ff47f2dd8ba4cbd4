//! Seeded property tests of the mending.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{meaning, parse};
use crate::syntax::highlight;

const OPERANDS: &[&str] = &["x", "y", "@n", "$g", "2", "1.5", "\"s\"", "f()", "x[0]", "(y)"];
const OPERATORS: &[&str] = &["+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", "<", ">=", "&&", "||"];
const FRAGMENTS: &[&str] = &[
    "x",
    "x = ",
    "f ",
    "A",
    "é",
    "1",
    " ",
    "\n",
    "\r\n",
    ";",
    ",",
    ".",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "|",
    "\"",
    "'",
    "#{",
    "#",
    "\\",
    "\\u{",
    "\\M-",
    "<<A",
    "<<~A",
    "\nA\n",
    "%w",
    "%",
    "/",
    "?",
    ":",
    "::",
    "@",
    "$",
    "-",
    "*",
    "&",
    "=>",
    "->",
    "..",
    "def ",
    " do ",
    " end",
    " if ",
    " in ",
    "case ",
    " rescue ",
    "return",
    "alias ",
    "\n=begin\n",
];

fn config() -> ProptestConfig {
    ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn spaces_round_an_operator_between_values_change_nothing(
        first in select(OPERANDS),
        rest in prop::collection::vec((select(OPERATORS), select(OPERANDS), any::<[bool; 2]>()), 1..6),
    ) {
        let written = |tight: bool| {
            let links = rest.iter().map(|(operator, operand, gaps)| {
                let [before, after] = gaps.map(|gap| if tight && gap { "" } else { " " });
                format!("{before}{operator}{after}{operand}")
            });
            format!("x = 1\nf {{ |y| {first}{} }}", links.collect::<String>())
        };
        prop_assert_eq!(meaning(&written(true)), meaning(&written(false)));
    }

    #[test]
    fn any_text_gives_spans_that_slice_it(fragments in prop::collection::vec(select(FRAGMENTS), 0..12)) {
        let text = fragments.concat();
        let painted: Vec<_> = highlight(&text).into_iter().map(|(span, _)| span).collect();
        prop_assert!(painted.windows(2).all(|pair| pair[0].end <= pair[1].start));
        let parsed = parse(&text).map_or_else(|error| vec![error.span], |program| program.nodes.iter().map(|node| node.span).collect());
        prop_assert!(parsed.iter().chain(&painted).all(|span| text.get(span.range()).is_some()));
    }
}
