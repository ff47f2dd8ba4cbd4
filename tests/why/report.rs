//! What `why` prints.

use serde_json::json;

use super::{findings, why};

const LOST_MEMO: &str = "\
def pack(bottles)
  [12, 6, 1].inject([]) do |packed, size|
    while size <= bottles
      packed << size
      bottles -= size
    end
  end
end

p pack(31) # => [12, 12, 6, 1]
";

#[test]
fn a_finding_with_its_path_and_its_fix() {
    let (text, status) = why(&[], LOST_MEMO);
    assert_eq!(status, Some(1));
    insta::assert_snapshot!(text);
}

#[test]
fn json_has_the_origin_the_chain_and_the_fix() {
    let finding = &findings(LOST_MEMO)[0];
    assert_eq!(finding["origin"], json!({ "file": "-e", "line": 3, "column": 5, "text": "while size <= bottles" }));
    assert_eq!(finding["chain"].as_array().unwrap().last().unwrap()["line"], 4);
    assert_eq!(finding["fix"]["verified"], true);
    assert!(finding["fix"]["diff"].as_str().unwrap().contains("\n+    packed\n"));
}

#[test]
fn a_mismatch_follows_its_cause() {
    insta::assert_snapshot!(
        why(&[], "list = [1, 2] # => [1, 2]\ntwice = list.each { |n| n * 2 }\np twice # => [2, 4]\n").0
    );
}

#[test]
fn with_no_finding_it_shows_each_outermost_fold() {
    let code = "rows = [[1, 2], [3]]\ntotal = rows.inject(0) { |sum, row| sum + row.inject(:+) }\n\
                rows.each_with_object([]) { |row, sizes| sizes << row.size }";
    let (text, status) = why(&[], code);
    assert_eq!(status, Some(0));
    insta::assert_snapshot!(text);
}

#[test]
fn a_fix_that_breaks_an_expected_value_is_not_verified() {
    let finding = &findings("p [1, 2].inject(0) { |sum, n| sum + n if n > 1 } # => 300")[0];
    assert_eq!((&finding["fix"]["verified"], &finding["fix"]["after"]), (&json!(false), &json!("2")));
}

#[test]
fn another_mistake_does_not_spoil_a_fix() {
    let found = findings("p [1].inject(0) { |sum, n| sum + n if n > 1 }\n1 + 1 # => 3\n1 / 0");
    assert_eq!(found.iter().map(|it| &it["kind"]).collect::<Vec<_>>(), ["wrong-value", "error", "nil-memo"]);
    assert_eq!(found[2]["fix"]["verified"], true);
}

#[test]
fn a_fix_that_raises_something_new_is_not_verified() {
    let finding = &findings("p [1, 2, 'x'].inject(0) { |sum, n| sum + n if n != 1 }")[0];
    assert_eq!(finding["fix"]["verified"], false);
    assert!(finding["fix"]["after"].as_str().unwrap().starts_with("TypeError"));
}

#[test]
fn a_mistake_that_recurs_is_reported_once() {
    assert_eq!(findings("20.times { |i| p [i, 1].map { |n| n if n > 30 } }").len(), 1);
}

#[test]
fn escape_sequences_are_drawn_as_text() {
    let (text, _) = why(&[], "puts [1, 2].inject('\x1b[2J') { |text, n| text + '!' if n > 1 } # \x1b[31m");
    assert!(text.contains("nil-memo") && text.contains("\\e[31m") && !text.contains('\x1b'), "{text}");
}

#[test]
fn a_failed_test_is_traced_to_its_cause() {
    let code = "require 'minitest/autorun'
                def evens(list) = list.map { |n| n if n.even? }
                class EvensTest < Minitest::Test
                  def test_evens = assert_equal([2], evens([1, 2]))
                end";
    let found = findings(code);
    let places: Vec<_> = found.iter().map(|it| (it["kind"].clone(), it["origin"]["line"].clone())).collect();
    assert_eq!(places, [(json!("nil-result"), json!(2))]);
    assert_eq!(found[0]["fix"]["after"], "1 runs, 1 assertions, 0 failures, 0 errors, 0 skips");
}

#[test]
fn an_exception_that_a_test_expects_is_no_finding() {
    let code = "require 'minitest/autorun'
                class SumTest < Minitest::Test
                  def test_nil = assert_raises(NoMethodError) { [1, 2].inject(0) { |sum, n| sum + n if n > 1 } }
                end";
    assert_eq!(why(&[], code).1, Some(0));
}

#[test]
fn a_misspelt_initialize_is_named() {
    let found = findings("class Timer\n attr_reader :laps\n def initalize = @laps = []\n end\n Timer.new.laps << 3");
    let explanation = found[0]["explanation"].as_str().unwrap();
    assert!(explanation.contains("`new` runs `initialize`, but not `initalize`."), "{explanation}");
}
