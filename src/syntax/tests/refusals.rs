//! Invalid Ruby. In each program `‸` stands before the place that the error must point at.

use super::parse;
use crate::syntax::MAX_DEPTH;

/// The words must be in the message or its help.
#[track_caller]
fn refused(cases: &[(&str, &str)]) {
    for (marked, words) in cases {
        let error = parse(&marked.replace('‸', "")).err().unwrap_or_else(|| panic!("{marked:?} was accepted"));
        let said = format!("{} {}", error.message, error.help.unwrap_or_default());
        assert!(said.contains(words) && !error.is_limit, "{marked:?}: {said}");
        assert_eq!(Some(error.span.start as usize), marked.find('‸'), "{marked:?}: {said}");
    }
}

#[test]
fn what_is_never_closed_is_found_by_its_indentation() {
    refused(&[
        ("def f\n  a.each do\n    ‸if b\n      c\n  end\nend\n", "`if` is missing its `end`"),
        ("class A\n  ‸def f\n    1\n\n  def g\n  end\nend\n", "`def` is missing its `end`"),
        ("‸def f\n  if a\n  end\n", "`def` is missing its `end`"),
        ("a {\n  b ‸{\n    c\n}\n", "`{` is missing its `}`"),
        ("if a\n  1\nelse ‸if b\n  2\nend\n", "`elsif`"),
        ("def f\n  g‸(1\nend\n", "`(` is missing its `)`"),
        ("def f\n  1\n  ‸end\nend\n", "nothing to close"),
        ("p ‸\"a\nif b\n  p \"c\"\nend\n", "missing its closing `\"`"),
        ("p ‸<<A\n  a\n  A\n", "`<<~` allows indentation"),
        ("‸=begin\n =end\n", "never closed"),
        ("a ‸? b\n", "missing its `:`"),
    ]);
}

#[test]
fn the_first_token_that_cannot_follow_is_named() {
    refused(&[
        ("class A\n  def f\n    1 +\n  ‸end\nend\n", "unexpected 'end'"),
        ("a\n‸when 1\n", "unexpected 'when'"),
        ("def f\n  ‸else\nend", "no open `if`"),
        ("case a\nin []\n‸when 1\nend", "unexpected 'when'"),
        ("[1 ‸2]", "comma"),
        ("[\n  ‸1\n  2\n]", "line cannot end"),
        ("a\n\n  ‸.b", "empty line"),
        ("a = 1\na+‸+", "`+= 1`"),
        ("a.inject(+‸)", "`:+`"),
        ("a.inject(‸:||)", "not methods"),
        ("1.upto 3 ‸{ }", "parentheses"),
        ("f ‸(1, 2)", "remove the space"),
    ]);
}

#[test]
fn literals() {
    refused(&[
        ("‸08", "octal"),
        ("‸1__0", "not a valid number"),
        ("\"‸\\xg\"", "hex escape"),
        ("\"‸\\u{110000}\"", "Unicode escape"),
        ("p(‸/(/)", "unmatched parenthesis"),
        ("‸:\"\\xff\"", "invalid symbol"),
        ("‸/a/z", "regexp option"),
        ("‸%z(a)", "%string"),
    ]);
}

#[test]
fn what_binds_too_loosely_for_its_place() {
    refused(&[
        ("a && ‸b.include? c", "needs parentheses"),
        ("p 1, ‸f 2", "needs parentheses"),
        ("1 + ‸a.inject 0 do end", "needs parentheses"),
        ("x = a rescue ‸puts 1", "needs parentheses"),
        ("a && ‸not b", "`!`"),
        ("f(‸a in B)", "parentheses of its own"),
        ("a == b ‸== c", "non-associative"),
        ("if ‸a, b = c then end", "multiple assignment"),
        ("def f; x = ‸return; end", "void value"),
        ("f(a: 1, ‸2)", "cannot follow"),
        ("f(&a) ‸{ }", "only one block"),
    ]);
}

#[test]
fn targets_and_parameters() {
    refused(&[
        ("‸self = 1", "value of self"),
        ("‸$1 = 1", "Can't set"),
        ("def f; ‸A = 1; end", "dynamic constant assignment"),
        ("*a, ‸*b = 1", "multiple splats"),
        ("a { |b, (c, ‸b)| }", "duplicated"),
        ("def f(k: 1, ‸a) end", "parameter order"),
        ("def f(*a, ‸*b) end", "parameter order"),
        ("def f; g(‸*); end", "no anonymous"),
        ("a { |b| ‸_1 }", "ordinary parameter"),
        ("a { _1; ‸it }", "already used"),
        ("a { _1; b { ‸_1 } }", "outer block"),
        ("a { b { _1 }; ‸_1 }", "inner block"),
        ("a in [b, ‸b]", "duplicated variable"),
        ("a in 1 | ‸b", "alternative pattern"),
        ("a in ^‸b", "no such local"),
    ]);
}

#[test]
fn keywords_out_of_place() {
    refused(&[
        ("‸break", "Invalid break"),
        ("a { def f; ‸next; end }", "use `return`"),
        ("‸retry", "Invalid retry"),
        ("a { ‸yield }", "Invalid yield"),
        ("class A; ‸return; end", "class/module body"),
        ("def f; class ‸A; end; end", "in method body"),
        ("‸case a\nelse 1\nend", "`when` or `in`"),
        ("unless a; ‸elsif b; end", "no `elsif`"),
    ]);
}

#[test]
fn depth_is_a_limit_and_not_a_fault() {
    let nestings = [("(", "1", ")"), ("a { ", "", "}"), ("", "1", "+1"), ("!", "a", ""), ("\"#{", "", "}\"")];
    for (opener, core, closer) in nestings {
        let nested = |depth: usize| [&opener.repeat(depth), core, &closer.repeat(depth)].concat();
        assert!(parse(&nested(MAX_DEPTH * 5)).is_err_and(|error| error.is_limit), "{opener}{core}{closer}");
        assert!(
            parse(&nested(if opener.contains('#') { 90 } else { MAX_DEPTH - 10 })).is_ok(),
            "{opener}{core}{closer}"
        );
    }
}
