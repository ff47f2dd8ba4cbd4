//! What real projects and posts have around their code: Bundler, reporters, breakpoints and other people's methods.

use crate::process::{Project, assert_has, on_code};

#[test]
fn bundler_reads_the_gemfile_and_stops_only_at_a_gem_in_use() {
    let gemfile = "source 'x'\ngem 'rspec'\ngem 'json'\ngem 'tic_tac', '~> 1' # a game\n";
    let main = "require 'bundler/setup'\nBundler.require\nputs [1].to_json\nTicTac.new\n";
    let done = Project::with(&[("Gemfile", gemfile), ("main.rb", main)]).foldstep("run main.rb");
    assert_eq!((done.out.as_str(), done.status), ("[1]\n", Some(3)));
    assert_has(&done.err, "main.rb:4: foldstep does not support the library tic_tac");
}

#[test]
fn a_library_that_is_never_used_does_not_stop_the_run() {
    assert_eq!(on_code("run", "require 'logger'; require 'colorize'; p 1").status, Some(0));
    for (code, library) in [
        ("require 'logger'; Logger.new($stdout)", "logger"),
        ("require 'csv'; [].to_csv rescue nil", "csv"),
        ("require 'active_support/all'; 1.fortnight", "active_support/all, which may define fortnight"),
    ] {
        let done = on_code("run", code);
        assert_eq!(done.status, Some(3));
        assert_has(&done.err, &format!("does not support the library {library}"));
    }
    assert_has(&on_code("run", "require 'logger'; nope").err, "(NameError)");
    assert_has(&on_code("run", "require 'no_such_thing'").err, "(LoadError)");
}

#[test]
fn decorations_are_skipped_with_a_notice() {
    let code = "require 'simplecov'; SimpleCov.start { add_filter 'x' }; require 'minitest/autorun'
        require 'minitest/reporters'; Minitest::Reporters.use! [Minitest::Reporters::SpecReporter.new(color: true)]
        class OneTest < Minitest::Test; def test_one = pass; end";
    let done = on_code("run", code);
    assert_has(&done.out, "1 runs, 1 assertions, 0 failures");
    assert_has(&done.err, "skipped simplecov");
    assert_has(&done.err, "skipped minitest/reporters");
}

#[test]
fn breakpoints_give_one_notice_and_the_run_goes_on() {
    let done =
        on_code("run", "require 'pry'\n2.times { binding.pry }\nbinding.irb; binding.break; byebug; debugger\np 1");
    assert_eq!((done.out.as_str(), done.err.lines().count()), ("1\n", 1));
    assert_has(&done.err, "`binding.pry` at -e:2 is a breakpoint");
}

#[test]
fn a_gems_method_is_no_mistake_of_the_users() {
    let done = on_code("why --json", "[1].index_by { |n| n }");
    assert_eq!((done.status, done.json()["findings"].as_array().map(Vec::len)), (Some(3), Some(0)));
    assert_has(&done.out, "ActiveSupport");
    let run = on_code("run", "'a'.blank?");
    assert_has(&run.err, "(NoMethodError)");
    assert_has(&run.err, "require \"active_support/all\"");
    assert_eq!(on_code("why", "class Pet; end; Pet.new.second").status, Some(1));
}

/// The suggestions are those of CRuby 4.0.
#[test]
fn an_undefined_name_gets_did_you_mean() {
    for (code, suggestions) in [
        ("first_name = 1; frist_name", "first_name\n"),
        ("'a'.revers", "reverse\n               reverse!\n"),
        ("[1].include(1)", "include?\n"),
        ("@count = 1; count", "@count\n"),
        ("Math::Pi", "Math::PI\n"),
        ("def each = yeild(1); each", "yield\n\tfrom"),
        ("{ apple: 1 }.fetch(:aple)", ":apple\n"),
    ] {
        assert_has(&on_code("run", code).err, &format!("Error)\nDid you mean?  {suggestions}"));
    }
    assert!(!on_code("run", "nil.nul?").err.contains("Did you mean"));
}

#[test]
fn a_snippet_that_only_defines_methods_is_offered_a_call() {
    let done = on_code("why", "def twice(n) = n * 2\ndef all_twice(list) = list.map { twice(it) }");
    assert_eq!(done.status, Some(0));
    assert_has(&done.out, "only defines `twice` and `all_twice`");
    assert_has(&done.out, "all_twice(list)`");
}
