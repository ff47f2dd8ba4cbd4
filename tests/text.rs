//! Where strings and regexps stop a run, and that no pattern or template can crash one.

use std::process::{Command, Output};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn foldstep(args: &[&str], code: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_foldstep")).args(args).args(["-e", code]).output().unwrap()
}

#[track_caller]
fn assert_stops(code: &str, reason: &str) {
    let done = foldstep(&["run", "--max-memory", "64"], &format!("begin; {code}; rescue Exception; end"));
    let message = String::from_utf8_lossy(&done.stderr);
    assert!(done.status.code() == Some(3) && message.contains(reason), "{code}: {}: {message}", done.status);
}

#[test]
fn huge_strings_reach_the_memory_limit() {
    for code in [
        r#""x" * 10**12"#,
        r#"s = +"x"; loop { s << s }"#,
        r#"s = "x"; loop { s += s }"#,
        r#"s = "xx"; loop { s = s.gsub("x", s) }"#,
        r#""x".center(10**12)"#,
        r#""%2000000000d" % 1"#,
        r#""%.2000000000f" % 1.5"#,
        r#"("x" * 10**7).chars"#,
    ] {
        assert_stops(code, "memory limit");
    }
}

#[test]
fn a_regexp_that_backtracks_without_end_reaches_a_limit() {
    assert_stops(r#"/^(a+)+\1$/ =~ "a" * 60 + "!""#, "backtracking");
}

#[test]
fn nested_counts_of_nothing_are_refused() {
    assert_stops(r#"/(?:(?:b?+){99999}){99999} \R/ =~ "ab""#, "repeating a group that may be empty");
}

#[test]
fn another_encoding_stops_the_run_only_when_a_string_would_have_it() {
    assert_eq!(foldstep(&["run"], "print Encoding::Shift_JIS").stdout, b"Shift_JIS");
    assert_stops(r#""a".encode("UTF-16LE")"#, "does not support the UTF-16LE encoding");
    assert_stops(r#"(+"a").force_encoding(Encoding::ISO_8859_1)"#, "does not support the ISO-8859-1 encoding");
    assert_stops(r#""\xFF".b.to_sym"#, "does not support a Symbol made of binary bytes");
}

#[test]
fn a_regexp_with_no_faithful_translation_stops_the_run() {
    for code in [
        r#"/(?<a>a)\k<a+0>/ =~ "aa""#,
        r#"/(?~a+)/ =~ "a""#,
        r#"/(a\1?){2}/ =~ "aaaa""#,
        r#"/\p{InCyrillic}/ =~ "я""#,
        r#"/(a|\2b|())*/ =~ "aaabbb""#,
        r#"/(?<p>\(\g<p>?\))/ =~ "(" * 30 + ")" * 30"#,
        r#"/(?<p>a\g<p>?\g<p>?\g<p>?)/ =~ "a""#,
        r#"/((a{1000}){1000}){1000}/ =~ "a""#,
        r#""ab".rindex(/a\G/, 1)"#,
        r#"Regexp.new("(" * 5000 + ")" * 5000)"#,
    ] {
        assert_stops(code, "does not support");
    }
}

/// Texts made of these pieces, as the items of a Ruby array.
fn texts(pieces: &'static str) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split(' ').collect::<Vec<_>>());
    let text =
        prop::collection::vec(piece, 0..8).prop_map(|pieces| format!("'{}'", pieces.concat().replace('\\', r"\\")));
    prop::collection::vec(text, 100).prop_map(|texts| texts.join(", "))
}

fn ends_without_a_crash(code: &str) -> Result<(), TestCaseError> {
    let done = foldstep(&["run"], code);
    let message = String::from_utf8_lossy(&done.stderr);
    prop_assert!(done.status.success() || message.contains("does not support"), "{}: {message}", done.status);
    Ok(())
}

proptest! {
    #![proptest_config(Config { cases: 8, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_pattern_crashes(sources in texts(r"( ) [ ] { } | * + ? \ ^ $ - && , : < > = ! a é 1 k g p u x c (? (?<a> \k<a> \g<0> [:word:] \u{ {1,2}")) {
        ends_without_a_crash(&format!(
            r#"[{sources}].each {{ |source| begin; "a(é)\n1".gsub(Regexp.new(source), '\1'); rescue RegexpError; end }}"#
        ))?;
    }

    #[test]
    fn no_template_crashes(templates in texts("% % % * $ 1 0 . < > { } # + - a d x b f e g s c p é")) {
        ends_without_a_crash(&format!(
            "[{templates}].product([-7, 2.5, 'é', {{ a: 1 }}]) {{ |template, value| format(template, value, 3) rescue nil }}"
        ))?;
    }
}
