//! Explaining a finding or any value, and trying a fix.

use super::driver::Driver;
use super::{CALLS, GROUPS, LOST_MEMO};
use crate::tui::state::Pane::{Output, Panel, Source, Table};

#[test]
fn a_hop_is_previewed_in_the_source_and_enter_goes_there() {
    let mut driver = Driver::open(LOST_MEMO);
    let birth = driver.marks("while size <= bottles").step();
    driver.keys("w").shows_in(Panel, "`while`").keys("pagedown pagedown pagedown").marks("packed << size");
    assert_eq!(driver.step(), birth);
    driver.keys("enter").marks("packed << size").shows_in(Table, "iteration 2 of 2");
    assert_eq!(driver.keys("backspace").step(), birth);
}

#[test]
fn a_variable_leads_back_to_the_expression_that_made_it() {
    let mut driver = Driver::wide(CALLS);
    driver.step_to("sum + more").keys("tab tab").select("more").keys("w").shows_in(Panel, "`more` is 2.");
    driver.keys("enter").marks("twice + 0");
}

#[test]
fn a_cell_has_an_origin() {
    let mut driver = Driver::wide(LOST_MEMO);
    driver.keys("tab down > w").shows_in(Panel, "`packed` in iteration 2 is nil.").marks("while size <= bottles");
}

#[test]
fn a_nested_element_has_an_origin_and_an_object_lists_its_changes() {
    let mut driver = Driver::wide(GROUPS);
    driver.keys("G tab tab").select("groups").keys("enter down w");
    driver
        .shows_in(Panel, r#"`groups["a"]` is ["ant", "asp"]."#)
        .shows_in(Panel, "It was changed in place")
        .marks("[]");
    driver.keys("pagedown enter").marks("(memo[word[0]] ||= []) << word").shows("iteration 3 of 3");
}

#[test]
fn without_a_finding_why_explains_the_step() {
    Driver::wide(CALLS)
        .step_to("more")
        .keys("w")
        .shows("found no mistake")
        .shows("`more` is 2.")
        .keys("x")
        .shows("no fix");
}

#[test]
fn x_switches_between_the_run_with_the_fix_and_the_original() {
    let mut driver = Driver::wide(LOST_MEMO);
    let original = driver.buffer();
    driver.keys("x").shows_in(Panel, "+ packed").shows_in(Panel, "after [12, 12, 6]").shows_in(Panel, "Verified");
    assert!(driver.keys("y").clipboard.contains("+    packed\n"));
    driver.keys("esc G").shows("with the fix").shows_in(Source, "+ 7 packed").shows_in(Output, "[12, 12, 6]");
    assert_eq!(driver.keys("x").buffer(), original);
}
