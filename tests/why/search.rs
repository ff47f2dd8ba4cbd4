//! The search for a fix: what it may edit, and what "verified" means.

use serde_json::{Value, json};

use super::{findings, why};

const PRODUCT: &str = "\
def product(numbers)
  total = 0
  numbers.each { |n| total *= n }
  total
end
p product([2, 3]) # => 6
p product([4, 5]) # => 20
";

fn explanation(finding: &Value) -> &str {
    finding["explanation"].as_str().expect("there is an explanation")
}

#[test]
fn the_cause_is_explained_with_the_users_names() {
    let found = findings(PRODUCT);
    assert_eq!((found.len(), &found[0]["origin"]["line"]), (1, &json!(2)));
    assert!(explanation(&found[0]).contains("`total` starts at 0"), "{}", found[0]);
    assert_eq!(found[0]["fix"]["verified"], true);
}

#[test]
fn the_result_does_not_depend_on_timing() {
    assert_eq!(why(&["--json"], PRODUCT), why(&["--json"], PRODUCT));
}

#[test]
fn the_expected_answer_is_never_written_in() {
    let found = findings("def answer(list)\n  list.size\nend\np answer([1, 2]) # => 9173");
    assert!(found[0]["fix"].is_null(), "{}", found[0]);
    assert!(explanation(&found[0]).contains("not certain"), "{}", found[0]);
}

#[test]
fn a_fix_is_not_verified_while_a_check_of_its_method_fails() {
    let found = findings(&format!("{PRODUCT}p product([1, 2]) # => 9173"));
    assert_eq!(found[0]["origin"]["line"], 2);
    assert_eq!(found[0]["fix"]["verified"], false);
    let (text, _) = why(&[], &format!("{PRODUCT}p product([1, 2]) # => 9173"));
    assert!(text.contains("makes 2 of 3 failing expectations hold"), "{text}");
}

#[test]
fn two_mistakes_get_two_edits() {
    let found = findings(&PRODUCT.replace("  total\n", "  puts total\n"));
    let diff = found[0]["fix"]["diff"].as_str().expect("there is a fix");
    assert!(diff.contains("+  total = 1") && diff.contains("-  puts total"), "{diff}");
    assert_eq!(found[0]["fix"]["verified"], true);
}

#[test]
fn a_hand_written_iterator_is_set_beside_the_builtin() {
    let code = "def my_map(list)
                  result = []
                  i = 1
                  while i < list.length
                    result << yield(list[i])
                    i += 1
                  end
                  result
                end
                p(my_map([1, 2, 3]) { |n| n * 2 }) # => [2, 4, 6]";
    let (text, _) = why(&[], code);
    assert!(text.contains("✗ yield 1  2 → 4  │ 1 → 2"), "{text}");
    assert_eq!(findings(code)[0]["origin"]["line"], 3);
}

#[test]
fn an_edit_that_only_gets_past_the_error_says_so() {
    let (text, _) = why(&[], "def state(queue)\n  queue > 0 ? 'busy' : 'free'\nend\np state([]) # => 'nobody is here'");
    assert!(text.contains("queue.length > 0") && text.contains("Not verified: it gets past this error, but"), "{text}");
}

#[test]
fn an_example_that_failed_early_has_room_to_finish() {
    let assertions: String = (1..=12).map(|n| format!("  expect(numbered(NAMES)).to match(/{n}. tea/)\n")).collect();
    let code = format!(
        "NAMES = ['tea'] * 12
         def numbered(names) = names.map.with_index {{ |name, index| \"#{{index}}. #{{name}}\" }}.join(' ')
         describe('numbered') {{ it 'counts from 1' do\n{assertions} end }}"
    );
    assert_eq!(findings(&code)[0]["fix"]["verified"], true);
}

#[test]
fn a_method_that_a_test_calls_may_not_be_written_yet() {
    let found = findings("class Song; end\ndescribe(Song) { it('lists') { expect(Song.all).to eq [] } }");
    assert_eq!(found[0]["title"], "`all` is not defined yet");
    assert!(explanation(&found[0]).contains("`def self.all`"), "{}", found[0]);
}

#[test]
fn a_long_text_is_cut_where_it_differs() {
    let opening = "word ".repeat(30);
    let (text, _) =
        why(&[], &format!("def line = '{opening}' + 'left'\np line # => '{opening}right'").replace('\'', "\""));
    assert!(text.contains("word left\"") && text.contains("word right\""), "{text}");
}

#[test]
fn equality_is_never_weakened_to_pass() {
    let code = "class Point
                  attr_reader :x, :y
                  def initialize(x, y) = (@x, @y = x, y)
                  def ==(other) = x == other.x && y == other.y
                  def moved = Point.new(x, y * 9173)
                end
                p Point.new(1, 2).moved == Point.new(1, 5)
                p Point.new(1, 2) == Point.new(1, 2)";
    assert!(!why(&[], code).0.contains("||"));
}

#[test]
fn minitest_brings_the_libraries_that_it_uses() {
    let code = "require 'minitest/autorun'\np SimpleDelegator.new([1]).size, StringIO.new('a').read";
    assert_eq!(why(&[], code).1, Some(0));
}

#[test]
fn a_branch_that_was_skipped_is_not_said_to_give_the_value() {
    let code = "def due(prices)
                  total = prices.sum
                  total -= 10 if total > 100
                end
                p due([200]) # => 190
                p due([5]) # => 5";
    assert!(explanation(&findings(code)[0]).contains("an `if` with no `else`"), "{}", findings(code)[0]);
}

#[test]
fn a_return_that_ends_a_search_is_not_blamed_for_another_failure() {
    let code = "def first_even(numbers)
                  numbers.detect { |n| return n if n.even? }
                end
                def code(numbers) = first_even(numbers) * 7
                p code([1, 2, 3]) # => 9173";
    assert_ne!(findings(code)[0]["kind"], "early-exit");
}

#[test]
fn the_answer_is_not_written_into_a_variable() {
    assert!(findings("x = 4\nx # => 5")[0]["fix"].is_null());
}

#[test]
fn text_is_not_equal_to_a_number() {
    let found = findings("def has_two?(list) = list.any? { |x| x == 2 }\np has_two?(['2']) # => true");
    assert_eq!(
        (&found[0]["title"], &found[0]["fix"]["verified"]),
        (&json!("text is compared with a number"), &json!(true))
    );
}
