//! The sentence for each step.

use insta::assert_snapshot;

use crate::process::{assert_has, on_code};

fn story(code: &str) -> String {
    on_code("trace", code).out
}

#[test]
fn a_fold_is_told_in_the_users_names() {
    assert_snapshot!(story("total = [3, 4].inject { |sum, n|\n  sum + n\n}\nputs total"));
}

#[test]
fn conditions_say_what_follows() {
    let told = story("n = 1\nn += 1 while n < 2 && n\nn > 5 ? :big : :small\np n unless n.even?");
    for sentence in [
        "`n < 2` is 2 < 2, which is false, so the loop ends.",
        "so the loop goes on.",
        "`n` changes from 1 to 2.",
        "so `:small` is chosen.",
        "`n.even?` is true, so the `unless` branch is skipped.",
    ] {
        assert_has(&told, sentence);
    }
}

#[test]
fn a_yield_says_how_arguments_met_parameters() {
    let told = story("def give = yield(1, [2, 3])\ngive { |a| }\ngive { |a, (b, c), d| }");
    assert_has(&told, "`give` runs the block with a = 1; it has no parameter for [2, 3].");
    assert_has(&told, "with a = 1, b = 2 and c = 3; nothing was passed for d.");
}

#[test]
fn a_users_each_hands_elements_to_the_builtin_above_it() {
    let told = story("class Two; include Enumerable; def each = (yield 1; yield 2); end\nTwo.new.sum");
    assert_has(&told, "`yield 2` hands 2 to `sum`.");
    assert_has(&told, "`sum` adds 2, so the total is 3.");
}

#[test]
fn changes_in_place_and_exceptions_are_told() {
    let told = story("h = Hash.new(0)\nh[:a] += 1\nbegin\n  [1].each { it / 0 }\nrescue\nend");
    for sentence in [
        "`Hash.new(0)` makes {}, with the default 0.",
        "`h[:a] += 1` changes `h` in place, to {a: 1}.",
        "`it / 0` raises ZeroDivisionError: divided by 0.",
        "The ZeroDivisionError cuts `each` short.",
        "`rescue` catches the ZeroDivisionError",
    ] {
        assert_has(&told, sentence);
    }
}
