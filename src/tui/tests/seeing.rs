//! What the panes show about a step.

use super::driver::Driver;
use super::{CALLS, CHAIN, GROUPS, LOST_MEMO};
use crate::debugger::{Debugger, Limits};
use crate::tui::look::Role;
use crate::tui::state::Pane::{Output, Panel, Source, Table, Variables};

#[test]
fn the_table_marks_the_first_bad_row_and_names_the_seed() {
    let mut driver = Driver::wide(LOST_MEMO);
    driver
        .shows_in(Table, "packed size block returned")
        .shows_in(Table, "▶ 1 [] 12 nil + 12, 12 ✗ memo lost")
        .shows_in(Table, "the seed, []");
}

#[test]
fn a_call_that_raised_is_not_said_to_return() {
    Driver::wide(LOST_MEMO).shows_in(Table, "Outcome: NoMethodError");
    Driver::wide(CALLS).shows_in(Table, "Will return 12").keys("G").shows_in(Table, "Returned 12");
}

#[test]
fn cells_that_are_cut_short_are_spelt_out_under_the_table() {
    Driver::wide(&[GROUPS, CALLS].concat())
        .keys("] ] ]")
        .shows_in(Table, r#"block returned {"a" => ["ant", "asp"], "b" => ["bee"]}"#);
}

#[test]
fn a_nested_fold_names_the_one_around_it() {
    let mut driver = Driver::wide("p [[1, 2], [3, 4]].map { |row|\n  row.inject(0) { |a, b| a + b }\n}\n");
    driver.step_to("a + b").shows_in(Table, "inject · line 2 · iteration 1 of 2 · in map 1/2");
}

#[test]
fn a_numeric_memo_has_a_sparkline() {
    Driver::wide("p [0, 7, -7, 3].inject(0) { |a, b| a + b }\n").shows_in(Table, "▁█▁▄");
}

#[test]
fn a_loop_has_columns_for_what_it_changes() {
    let mut driver = Driver::wide("total = 0\n[4, 5].each { |n| total += n }\np total\n");
    driver.shows_in(Table, "total n total after").shows_in(Table, "2 4 5 9");
}

#[test]
fn values_show_beside_the_lines_that_have_run() {
    let mut driver = Driver::wide(CALLS);
    driver.keys("] ]").hides_in(Source, "more = 4").step_to("sum + more");
    driver.shows_in(Source, "more = double(n) ┊ more = 4").shows_in(Source, "sum + more ┊ ⇒ 6");
}

#[test]
fn only_what_this_step_changed_is_marked() {
    let mut driver = Driver::wide(CALLS);
    driver.step_to("more").shows_in(Variables, "more •2").shows_in(Variables, "sum 0");
    driver.keys("right").hides_in(Variables, "•");
}

#[test]
fn a_branch_that_was_not_taken_is_dimmed() {
    let mut driver = Driver::wide("n = 3\nif n.even?\n  p :even\nelse\n  p :odd\nend\n");
    assert_eq!(driver.styled(Role::Skipped), "");
    assert_eq!(driver.keys("G").styled(Role::Skipped).trim(), "p :even");
}

#[test]
fn two_names_for_one_object_are_marked() {
    let mut driver = Driver::wide("a = [1]\nb = a\nc = a.dup\nrows = Array.new(2, [])\n");
    driver.keys("G").shows_in(Variables, "a [1] ≡ b").shows_in(Variables, "b [1] ≡ a").hides_in(Variables, "≡ c");
    driver.keys("tab").select("rows").keys("enter").shows_in(Variables, "[1] [] ≡ rows[0]");
}

#[test]
fn self_shows_with_its_instance_variables() {
    let code = "class Tin\n  def initialize\n    @coins = [5]\n    @coins.size\n  end\nend\nTin.new\n";
    Driver::wide(code).step_to("@coins.size").shows_in(Variables, "self #<Tin").shows_in(Variables, "@coins [5]");
}

#[test]
fn a_large_value_opens_in_ranges() {
    let mut driver = Driver::wide("list = (1..25_000).to_a\n");
    driver.keys("G v").shows_in(Panel, "Array of 25,000").select("[20000..24999]").keys("enter");
    driver.select("[20100..20199]").keys("enter down down").shows_in(Panel, "[20101] 20102");
}

#[test]
fn an_open_branch_stays_open_in_the_next_iteration() {
    let mut driver = Driver::wide(GROUPS);
    driver.keys("] ] tab tab").select("memo").keys("enter ]").shows_in(Variables, r#"["b"] ["bee"]"#);
}

#[test]
fn a_yield_shows_both_ends_however_far_apart() {
    let code = format!("def pair\n  yield 1, 2\nend\n{}pair do |only|\n  only\nend\n", "\n".repeat(40));
    Driver::open(&code).step_to("yield 1, 2").shows_in(Source, "↳ pair do |only| ┊ only ← 1 2 (dropped)");
}

#[test]
fn a_yield_shows_missing_and_destructured_arguments() {
    let mut driver = Driver::open("p [[1, 2]].map { |first, second, third| first }\n");
    driver.keys("]").shows_in(Source, "first ← 1 second ← 2 third ← nil (missing) (destructured)");
}

#[test]
fn the_pipeline_follows_an_element_to_where_it_was_dropped() {
    let mut driver = Driver::wide(CHAIN);
    driver.keys("p").shows_in(Panel, "1: select dropped it.");
    driver.keys("down").shows_in(Panel, "2: select kept it, map made it 20, reduce took it in.");
    driver.keys("> > > enter").marks("n * 10").shows_in(Panel, "Result: 60");
}

#[test]
fn a_lazy_pipeline_numbers_its_interleaved_runs() {
    let mut driver = Driver::wide("p (1..).lazy.map { |n| n * 3 }.select { |n| n.even? }.first(1)\n");
    driver.keys("] p").shows_in(Panel, "#1 3 #2 × dropped").shows_in(Panel, "#3 6 #4 ✓ kept");
}

#[test]
fn expected_values_are_ticked_or_crossed() {
    let mut driver = Driver::open("[1, 2].sum # => 3\n[1, 2].max # => 7\n");
    driver.shows_in(Source, "# => 3 ✓").shows_in(Source, "# => 7 ✗ got 2");
}

#[test]
fn a_silent_snippet_shows_its_last_value() {
    Driver::wide("[1, 2].map { |n| n * 4 }\n").shows_in(Output, "⇒ [4, 8]");
}

#[test]
fn a_run_that_raised_shows_the_error_only_once_it_has_happened() {
    let mut driver = Driver::wide("puts 'before'\nraise 'boom'\n");
    driver
        .keys("g")
        .hides_in(Output, "boom")
        .keys("G")
        .shows_in(Output, "before")
        .shows_in(Output, "RuntimeError: boom");
}

#[test]
fn a_stopped_run_says_why_and_keeps_its_steps() {
    Driver::wide("puts 'before'\nsystem('ls')\n").shows("does not support").keys("G").shows_in(Output, "before");
    Driver::open("`ls`\n").shows("made no steps").shows("does not support");
    let mut driver = Driver::start();
    driver.app.debugger = Debugger::new(Vec::new(), Limits { steps: 500, ..Limits::default() }, false);
    driver.opening("n = 0\nloop { n += 1 }\n").shows("limit of 500 steps").keys("] ] ]").shows_in(Variables, "n 2");
}

#[test]
fn a_notice_shows_until_it_is_dismissed() {
    Driver::open("File.write('notes.txt', 'x')\n").shows("memory").keys("esc").hides("memory");
}
