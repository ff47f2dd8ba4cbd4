//! The JSON that scripts depend on.

use serde_json::{Value, json};

use crate::process::on_code;

fn events(code: &str, event: &str) -> Vec<Value> {
    on_code("trace --json", code).json_lines().into_iter().filter(|step| step["event"] == event).collect()
}

/// Each fold's seed, result and iterations, the last as `[memo, element, returned]`.
fn folds(code: &str) -> Value {
    let report = on_code("folds --json", code).json();
    assert_eq!(report["version"], 1);
    let brief = report["folds"].as_array().unwrap().iter().map(|fold| {
        let rows = fold["iterations"].as_array().unwrap().iter();
        let rows: Vec<Value> = rows.map(|row| json!([row["memo"], row["element"], row["returned"]])).collect();
        json!([fold["method"], fold["seed"], fold["result"], rows])
    });
    brief.collect()
}

#[test]
fn a_trace_is_a_header_and_then_numbered_steps() {
    let code = "def one = yield\nlist = [one { 1 + 1 }].inject([]) { _1 << _2 }\nputs list\nraise rescue 0";
    let lines = on_code("trace --json", code).json_lines();
    assert_eq!(lines[0], json!({"version": 1, "file": "-e"}));
    for (number, step) in (1..).zip(&lines[1..]) {
        assert_eq!(step["step"], number);
        assert!(step["line"].as_u64() >= Some(1) && step["column"].as_u64() >= Some(1) && step["depth"].is_u64());
        assert!(step["text"].as_str().unwrap().ends_with('.'), "{step}");
    }
    for event in "call return yield block_return memo assign mutate value output raise rescue".split(' ') {
        assert!(lines.iter().any(|step| step["event"] == event), "no {event}");
    }
}

#[test]
fn block_returns_say_when_they_are_builtin_or_unwound() {
    let brief = |step: Value| json!([step["value"], step["builtin"], step["unwound"]]);
    let returns: Value =
        events("[2].map(&:even?); [3].each { break 4 }", "block_return").into_iter().map(brief).collect();
    assert_eq!(returns, json!([["true", true, null], ["4", null, true]]));
}

#[test]
fn values_are_cut_after_200_characters() {
    let returned = events("[1].map { 'é' * 500 }", "block_return");
    assert_eq!(returned[0]["value"], format!("\"{}", "é".repeat(199)));
}

#[test]
fn a_memo_is_shown_as_the_block_received_it() {
    let rows = json!([["[]", "1", "[1]"], ["[1]", "2", "[1, 2]"]]);
    assert_eq!(folds("[1, 2].reduce([]) { |list, n| list << n } << 3"), json!([["reduce", "[]", "[1, 2]", rows]]));
}

#[test]
fn inject_has_iterations_in_every_form() {
    let unseeded = json!([["inject", null, "24", [["2", "3", "6"], ["6", "4", "24"]]]]);
    for form in ["(:*)", "(&:*)", "('*')", " { |a, b| a * b }", " { _1 * _2 }", "(&->(a, b) { a * b })"] {
        for list in ["[2, 3, 4]", "(2..4)", "[2, 3, 4].each", "Set[2, 3, 4]"] {
            assert_eq!(folds(&format!("{list}.inject{form}")), unseeded, "{list}.inject{form}");
        }
    }
    assert_eq!(folds("[2].inject(5, :+)"), json!([["inject", "5", "7", [["5", "2", "7"]]]]));
    assert_eq!(folds("[].inject(:+)"), json!([["inject", null, "nil", []]]));
    assert_eq!(folds("[].inject(0) { 1 }"), json!([["inject", "0", "0", []]]));
}

#[test]
fn sum_and_each_with_object_are_folds() {
    assert_eq!(folds("[2, 3].sum"), json!([["sum", "0", "5", [["0", "2", "2"], ["2", "3", "5"]]]]));
    assert_eq!(folds("[2, 3].sum(1) { it * 2 }"), json!([["sum", "1", "11", [["1", "2", "4"], ["5", "3", "6"]]]]));
    assert_eq!(
        folds("%w[a b].each_with_object({}) { |word, sizes| sizes[word] = 1 }"),
        json!([[
            "each_with_object",
            "{}",
            r#"{"a" => 1, "b" => 1}"#,
            [["{}", "\"a\"", "1"], [r#"{"a" => 1}"#, "\"b\"", "1"]]
        ]])
    );
}

#[test]
fn a_fold_written_by_hand_is_known_by_its_data_flow() {
    let wanted = json!([["churn", "10", "13", [["10", "1", "11"], ["11", "2", "13"]]]]);
    for code in [
        "def churn(list, m) = (list.each { m = yield(m, it) }; m)\nchurn([1, 2], 10) { |a, b| a + b }",
        "def churn(list, m) = (for x in list do m = yield(x, m) end; m)\nchurn([1, 2], 10) { |a, b| a + b }",
        "def churn(list, m, &b) = list.empty? ? m : churn(list.drop(1), b.(m, list[0]), &b)\nchurn([1, 2], 10, &:+)",
        "def churn(list, m, f) = (list.each { m = f.call(m, it) }; m)\nchurn([1, 2], 10, ->(a, b) { a + b })",
    ] {
        assert_eq!(folds(code), wanted, "{code}");
    }
    let once = "def churn(list, m) = (list.each { m = yield(m, it) }; m)\nchurn([1], 10) { |a, b| a + b }";
    assert_eq!(folds(once), json!([["churn", "10", "11", [["10", "1", "11"]]]]));
}

#[test]
fn equal_values_and_a_name_do_not_make_a_fold() {
    assert_eq!(folds("def my_reduce = (yield(1, 1); yield(1, 1))\nmy_reduce { |a, b| a * b }"), json!([]));
}
