//! Each kind of text that the grammar alone misreads, beside a plain spelling of what Ruby takes it for.

use super::meaning;

#[track_caller]
fn same(pairs: &[(&str, &str)]) {
    for (written, plain) in pairs {
        assert_eq!(meaning(written), meaning(plain), "{written:?}");
    }
}

#[test]
fn after_a_value_an_operator_is_binary() {
    let operators = [("-1", "- 1"), ("*2", "* 2"), ("**2", "** 2"), ("&1", "& 1"), ("/2", "/ 2"), ("%(2)", "% (2)")];
    let others = [("<<A", "<< A"), ("[0]", ".[](0)"), ("?1:2", "? 1 : 2"), ("+1", "+ 1")];
    for (tight, plain) in operators.into_iter().chain(others) {
        for value in ["x", "@x", "$x", "\"s\"", "f()", "3"] {
            same(&[(&format!("x = 1; {value} {tight}"), &format!("x = 1; ({value}) {plain}"))]);
        }
    }
}

#[test]
fn after_a_method_and_a_space_it_starts_an_argument() {
    same(&[
        ("f -1", "f(-1)"),
        ("f +a", "f(+a)"),
        ("a.f *b", "a.f(*b)"),
        ("f &b", "f(&b)"),
        ("f /2/", "f(/2/)"),
        ("f [0]", "f([0])"),
        ("f ?a", "f(\"a\")"),
        ("f ::A", "f(::A)"),
        ("f-1", "f() - 1"),
        ("a.size<<1", "a.size() << 1"),
    ]);
}

#[test]
fn a_name_is_a_local_only_where_ruby_has_seen_it_bound() {
    same(&[
        ("x -1; x = 1", "x(-1); x = 1"),
        ("a { x = 1 }; x -1", "a { x = 1 }; x(-1)"),
        ("x = 1; def f = x -1", "x = 1; def f = x(-1)"),
        ("x = 1; def f(x) end; x /2", "x = 1; def f(x) end; x / 2"),
        ("a { |(x, *y)| y [0] }", "a { |(x, *y)| y[0] }"),
        ("a in {x:}; x /2", "a in {x:}; x / 2"),
        ("begin; rescue => x; x *2; end", "begin; rescue => x; x * 2; end"),
        ("/(?<x>.)/ =~ a; x %2", "/(?<x>.)/ =~ a; x % 2"),
        ("a { _1 -1 }", "a { _1 - 1 }"),
        ("a { it -1 }", "a { it(-1) }"),
    ]);
}

#[test]
fn a_wrong_guess_about_a_local_is_put_right() {
    same(&[("def f(a = x) = x -1", "def f(a = x) = x(-1)"), ("(x); x [1]", "(x); x([1])")]);
}

#[test]
fn a_jump_takes_the_whole_expression() {
    same(&[
        ("return(a + b) / 2", "return((a + b) / 2)"),
        ("return[1, 2]", "return 1, 2"),
        ("return-1", "return(-1)"),
        ("a { next(1).b }", "a { next(1.b) }"),
    ]);
}

#[test]
fn calls_without_parentheses() {
    same(&[
        ("def f = puts 1, 2", "def f = puts(1, 2)"),
        ("for i in 3.downto 1 do end", "for i in 3.downto(1) do end"),
        ("a.b 1 do end.c(2).d", "(a.b(1) { }).c(2).d"),
        ("p a.b 1 do end", "p(a.b(1)) { }"),
        ("p a { }", "p(a() { })"),
        ("p (1) { }", "p(1) { }"),
        ("p (1).a", "p(1.a)"),
        ("while a b do end", "while a(b); end"),
        ("p x = a rescue b", "p(x = (a rescue b))"),
        ("f(& :a)", "f(&:a)"),
    ]);
}

#[test]
fn line_breaks() {
    same(&[
        ("a\n  || b", "a || b"),
        ("a\n  and b", "a and b"),
        ("a\n  # note\n  &.b", "a&.b"),
        ("a\norder", "a; order"),
        ("def f(a)\n  = a", "def f(a) = a"),
        ("(1..\n3)", "1..3"),
        ("a ? b\n  : c", "a ? b : c"),
        ("def f a:\n  1\nend", "def f(a:) 1 end"),
        ("=begin\nnot =end\n=end\n1", "1"),
    ]);
}

#[test]
fn colons() {
    same(&[
        ("puts:a", "puts(:a)"),
        ("p a:b", "p(:a => b)"),
        ("case a\nwhen:b then end", "case a when :b then end"),
        ("x = 1; a ? x:b", "x = 1; a ? (x) : b"),
        ("a ? \"b\":c", "a ? (\"b\") : c"),
        (":a==b", ":a == b"),
        ("{:a=>1}", "{ a: 1 }"),
    ]);
}

#[test]
fn arrows_and_patterns() {
    same(&[
        ("x = a in B", "(x = a) in B"),
        ("-a in B", "(-a) in B"),
        ("!a in B", "(!a) in B"),
        ("x = a => y", "(x = a) => y"),
        ("f(-a => b + 1)", "f((-a) => (b + 1))"),
        ("a { b => c }", "a do (b => c) end"),
        ("a in ?a..?z", "a in \"a\"..\"z\""),
    ]);
}

#[test]
fn precedence() {
    same(&[
        ("+a ** 2", "(+a) ** 2"),
        ("-2 ** 2", "-(2 ** 2)"),
        ("-2.abs", "(-2).abs"),
        ("- 2.abs", "-(2.abs)"),
        ("defined? (a) && b", "defined?(a && b)"),
        ("a, b = c, d rescue e", "a, b = ([c, d] rescue e)"),
        ("x = a rescue b or c", "x = (a rescue (b or c))"),
    ]);
}

#[test]
fn lambdas() {
    same(&[("-> k: { k }", "->(k:) { k }"), ("-> a = b { a }", "->(a = b) { a }")]);
}

#[test]
fn heredocs() {
    same(&[
        ("<<A\na\nA", r#""a\n""#),
        ("<<A\nA \n A\nA\n", r#""A \n A\n""#),
        ("<<~A\r\n  a\r\n    b\r\nA\r\n", r#""a\n  b\n""#),
        ("<<~A\n  a\\\n  b\n  \\ c\nA\n", r#""ab\n c\n""#),
        ("<<~'A'\n\t#{a}\\n\n        b\nA\n", r##""\#{a}\\n\nb\n""##),
        ("f(<<A, <<B,\na\nA\nb\nB\n1)", r#"f("a\n", "b\n", 1)"#),
        ("<<A\n#{<<B}A\nb\nB\nA\n", r##""#{"b\n"}A\n""##),
    ]);
}

#[test]
fn escapes_and_numbers() {
    same(&[
        (r#""\C-a\ca\M-a\M-\C-a\c?""#, r#""\x01\x01\xe1\x81\x7f""#),
        (r#""\101\u{42 43}\u0044\E""#, "'ABCDE'"),
        (r"%w[a\ b \n [c]]", r#"["a b", "\\n", "[c]"]"#),
        (r"%q(\(\a)", r#""(\\a""#),
        (r"/a\/\ca/", r"%r{a/\x01}"),
        ("[0x1f, 0b11, 017, 0d19, 1_000, 1e2, 1.50r]", "[31, 3, 15, 19, 1000, 100.0, 1.5r]"),
        (":日本語", ":'日本語'"),
    ]);
}
