//! Slots, spans and the rest of what other layers rely on.

use std::sync::Arc;

use super::valid;
use crate::source::Source;
use crate::syntax::ast::{Kind, Local, NodeId};
use crate::syntax::{Program, Sym, Token, highlight, parse_eval};

fn ids(program: &Program) -> impl Iterator<Item = NodeId> {
    (0..program.nodes.len() as u32).map(NodeId)
}

/// The locals of the first scope to end.
fn innermost_locals(text: &str) -> String {
    let program = valid(text);
    let body = ids(&program).find_map(|id| program.body(id)).unwrap();
    body.locals.iter().map(Sym::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn parameters_take_the_first_slots() {
    assert_eq!(innermost_locals("def f(a, b = (x = 1), *c, d:, **e, &g) y = 1 end"), "a b c d e g x y");
    assert_eq!(innermost_locals("f { |(a, b), c, _, _; d| }"), "c _ %_ a b d");
    assert_eq!(innermost_locals("f { x = 1; _2 }"), "_1 _2 x");
    assert_eq!(innermost_locals("t = 1; ->(x; t) { t = x }"), "x t");
    assert_eq!(innermost_locals("def f(...) = g(...)"), "* ** &");
}

#[test]
fn an_eval_string_sees_the_locals_around_it() {
    let (x, y) = (Sym::new("x"), Sym::new("y"));
    let program = parse_eval(Arc::new(Source::new("eval", "f { y /2 }")), &[&[], &[x, y]]).unwrap();
    let found =
        ids(&program).find_map(|id| if let Kind::Local(local) = program.kind(id) { Some(*local) } else { None });
    assert_eq!(found, Some(Local { name: y, depth: 3, slot: 1 }));
}

#[test]
fn spans_point_into_the_text_as_written() {
    let program = valid("é = 1\nputs [é].map{|n|n -1}, <<A # note\n#{é}\nA\n");
    let minus = ids(&program).find(|&id| program.text(id) == "n -1").unwrap();
    let around = std::iter::successors(Some(minus), |&id| program.parent(id)).map(|id| program.text(id));
    let expected = ["n -1", "n -1", "{|n|n -1}", "[é].map{|n|n -1}", "puts [é].map{|n|n -1}, <<A"];
    assert_eq!(around.take(5).collect::<Vec<_>>(), expected);
    assert_eq!(program.comments.iter().map(|&span| program.source.slice(span)).collect::<Vec<_>>(), ["# note"]);
}

#[test]
fn magic_comments_and_data() {
    assert_eq!(valid("#!/bin/ruby\n# frozen_string_literal: true\n1").frozen_strings, Some(true));
    assert_eq!(valid("# -*- coding: utf-8; frozen-string-literal: false -*-").frozen_strings, Some(false));
    assert_eq!(valid("1\n# frozen_string_literal: true").frozen_strings, None);
    assert!(valid("# encoding: ASCII-8BIT\n/\\xAA/").binary);
    assert_eq!(valid("1\n__END__\n(").data_offset, Some(10));
}

#[test]
fn unfinished_code_is_highlighted() {
    let text = "def f(a:) # c\n  @b.end \"x#{1}";
    let painted: Vec<_> = highlight(text).into_iter().map(|(span, token)| (&text[span.range()], token)).collect();
    let expected = [
        ("def", Token::Keyword),
        ("f", Token::Definition),
        ("(", Token::Punctuation),
        ("a:", Token::Symbol),
        (")", Token::Punctuation),
        ("# c", Token::Comment),
        ("@b", Token::Variable),
        (".", Token::Punctuation),
        ("end", Token::Method),
        ("\"x", Token::String),
        ("#{", Token::Interpolation),
        ("1", Token::Number),
        ("}", Token::Interpolation),
    ];
    assert_eq!(painted, expected);
}
