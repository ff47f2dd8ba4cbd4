//! Evaluating in the past, watches, copying, and jobs that take long.

use std::sync::Arc;

use super::driver::Driver;
use super::{CALLS, GROUPS};
use crate::tui::action::Action;
use crate::tui::state::Pane::{Panel, Variables};

#[test]
fn an_expression_sees_the_past_and_cannot_disturb_it() {
    let mut driver = Driver::wide(GROUPS);
    let before = driver.keys("G [ [").buffer();
    driver.keys(":").enter("memo.keys << word").shows(r#"⇒ ["a", "bee"]"#);
    driver.keys(":").enter("memo.clear").shows("⇒ {}");
    assert_eq!(driver.keys("esc").buffer(), before);
    driver.keys("] : up up enter").shows(r#"⇒ ["a", "b", "asp"]"#);
}

#[test]
fn an_expression_runs_in_the_selected_frame() {
    let mut driver = Driver::wide(CALLS);
    driver.keys("] ]").step_to("twice").keys(":").enter("sum").shows("NameError");
    driver.keys("tab tab tab down :").enter("sum + 100").shows("⇒ 102");
}

#[test]
fn a_long_answer_gets_a_panel() {
    let mut driver = Driver::open(CALLS);
    driver.keys(":").enter("(1..900).to_a").shows_in(Panel, "[1, 2, 3,").keys("y");
    assert!(driver.clipboard.ends_with("899, 900]"));
}

#[test]
fn a_watch_follows_the_step_until_it_is_unpinned() {
    let mut driver = Driver::wide(CALLS);
    driver.keys("] :").enter("sum * 100").keys("+ ] ]").shows_in(Variables, "◆ sum * 100 600");
    driver.keys("[").shows_in(Variables, "◆ sum * 100 200");
    driver.keys("tab tab").select("◆").keys("+").hides_in(Variables, "◆");
}

#[test]
fn a_cancelled_expression_never_answers() {
    let mut driver = Driver::open(CALLS);
    driver.held = Some(Vec::new());
    driver.keys(":").enter("6 * 7").shows("Evaluating").keys("esc").shows("Cancelled");
    let late = driver.held.take().unwrap().remove(0).run(&Arc::default());
    assert_eq!(driver.act(Action::Finished(late)).hides("42").stops, 1);
}

#[test]
fn a_long_recording_shows_progress_and_ctrl_c_stops_it_before_it_quits() {
    let mut driver = Driver::start();
    driver.held = Some(Vec::new());
    let mut driver = driver.opening(CALLS);
    driver
        .act(Action::Tick { steps: 1_234_567, edits: 0 })
        .shows("1,234,567 steps so far")
        .keys("ctrl-c")
        .shows("Stopping");
    assert_eq!((driver.stops, driver.has_quit), (1, false));
    assert!(driver.keys("ctrl-c").has_quit);
}

#[test]
fn copy_takes_a_value_whole() {
    let mut driver = Driver::open("list = (1..500).to_a\n");
    let whole = format!("{:?}", Vec::from_iter(1..=500));
    assert_eq!(driver.keys("G tab y").clipboard, whole);
}

#[test]
fn copy_takes_the_table_as_markdown_or_one_cell() {
    let mut driver = Driver::open(GROUPS);
    let table = driver.keys("tab y").clipboard.clone();
    assert_eq!(table.lines().filter(|line| line.starts_with('|')).count(), 5, "{table}");
    assert_eq!(driver.keys("down > y").clipboard, r#"{"a" => ["ant"]}"#);
}
