//! The tables that `folds` prints.

use insta::assert_snapshot;

use crate::process::{assert_has, foldstep, on_code};

fn all(code: &str) -> String {
    on_code("folds --all", code).out
}

/// The last column of each row of the first table.
fn added(code: &str) -> Vec<String> {
    let table = on_code("folds --markdown", code).out.replace('\\', "");
    let rows = table.lines().filter(|line| line.starts_with('|')).skip(2);
    rows.map(|row| row.rsplit('|').nth(1).unwrap().trim().to_owned()).collect()
}

#[test]
fn the_first_bad_row_is_marked() {
    assert_snapshot!(foldstep(&["folds", "samples/nil_memo.rb"]).out);
}

#[test]
fn other_iterators_get_the_columns_that_fit_them() {
    let code = "[1, 2].map { |n| n * 2 }\n[1, 2].reject(&:odd?)\n%w[a].map.with_index { |s, i| s * i }\n[1, 2].each { break it }";
    assert_snapshot!(all(code));
}

#[test]
fn loops_read_like_the_equivalent_fold() {
    let code =
        "total = 0\n[3, 4].each { |n| total += n }\nfor n in [3, 4] do total += n end\ntotal -= 10 while total > 0";
    assert_snapshot!(all(code));
}

#[test]
fn a_loop_has_a_row_for_each_pass_whatever_its_form() {
    for (code, title) in [
        ("i = 0; begin; i += 1; end while i < 3", "while · line 1 · 3 iterations"),
        ("i = 0; until (i += 1) > 3; end", "until · line 1 · 3 iterations"),
        ("i = 0; while true; i += 1; break if i == 3; end", "while · line 1 · 3 iterations"),
        ("i = 0; while i < 3; i += 1; next; end", "while · line 1 · 3 iterations"),
        ("a = [1, 2, 3]; def more?(a) = a.any?; a.pop while more?(a) && a", "while · line 1 · 3 iterations"),
        ("1 while false", "while · line 1 · 0 iterations"),
        ("for a, b in {1 => 2, 3 => 4, 5 => 6} do end", "for · line 1 · 3 iterations"),
        ("i = 0\nwhile i < 2\n  j = 0\n  j += 1 while j < 3\n  i += 1\nend", "while · line 2 · 2 iterations"),
    ] {
        assert_eq!(all(code).lines().next(), Some(title), "{code}");
    }
}

#[test]
fn each_row_says_what_it_added_to_the_memo() {
    assert_eq!(added("[1, 2].inject([]) { |list, n| list.push(n, n) }"), ["+ 1, 1", "+ 2, 2"]);
    assert_eq!(added("[1, 2].inject([]) { |list, n| [n] + list }"), ["+ 1", "+ 2"]);
    assert_eq!(added("[1, 2].inject(+'') { |text, n| text << n.to_s }"), ["+ \"1\"", "+ \"2\""]);
    assert_eq!(added("%i[a a].inject({}) { |all, key| all.merge(key => all.size) }"), ["+ a: 0", "a: 1"]);
    assert_eq!(
        added("[1, 3].each_with_object({}) { |n, by| (by[n.odd?] ||= []) << n }"),
        ["+ true => [1]", "true => [1, 3]"]
    );
    assert_eq!(added("[1, 2].each_with_object([1, 2, 3]) { |_, left| left.shift }"), ["- 1", "- 2"]);
}

#[test]
fn a_fold_written_by_hand_says_where_its_first_memo_came_from() {
    let fold = "def fold(list, m = list.first, rest = list.drop(1)) = (rest.each { m = yield(m, it) }; m)\n";
    assert_has(&all(&format!("{fold}fold([5, 6, 7], 5, [5, 6, 7], &:+)")), "The first memo is the seed, 5.");
    assert_has(&all(&format!("{fold}fold([5, 6, 7], &:+)")), "No seed: the first element, 5, is the first memo.");
}

#[test]
fn a_block_that_is_handed_down_has_one_table() {
    let code = "def walk(tree, &block) = tree.is_a?(Array) ? tree.each { walk(it, &block) } : block.call(tree)\nwalk([1, [2, [3]]]) { it }";
    let tables = all(code);
    assert_eq!(
        tables.lines().filter(|line| line.starts_with("walk")).collect::<Vec<_>>(),
        ["walk · line 2 · 3 iterations"]
    );
}

#[test]
fn a_lazy_stage_has_the_runs_that_came_after_its_call() {
    assert_has(&all("doubled = (1..).lazy.map { it * 2 }\ndoubled.first(3)"), "map · line 1 · 3 iterations");
    assert_has(&all("(1..).lazy.map { it * 2 }"), "nothing asked it for an element");
}

#[test]
fn a_long_table_keeps_its_ends_and_its_fault() {
    let lost = "(1..99).inject(0) { |sum, n| sum + n if sum && n < 50 }.succ";
    assert_snapshot!(on_code("folds --rows 4", lost).out);
}

#[test]
fn markdown_is_a_table_that_renders() {
    assert_snapshot!(on_code("folds --markdown", "[2, 3, 4].inject { |product, n| product * n }").out);
}
