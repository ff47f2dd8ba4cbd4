//! Moving through a run, by key and by mouse.

use crossterm::event::{MouseButton, MouseEventKind};

use super::driver::Driver;
use super::{CALLS, GROUPS, LOST_MEMO};
use crate::tui::action::Action;
use crate::tui::state::Pane::{Frames, Output, Panel, Source, Table, Variables};

#[test]
fn going_back_restores_every_screen_exactly() {
    for code in [GROUPS, CALLS, LOST_MEMO] {
        let mut driver = Driver::open(code);
        let last = driver.keys("G").step();
        let mut screens = vec![driver.keys("g").buffer()];
        screens.extend((1..last).map(|_| driver.keys("right").buffer()));
        for screen in screens.into_iter().rev() {
            assert_eq!(driver.buffer(), screen);
            driver.keys("left");
        }
    }
}

#[test]
fn every_pane_shows_the_past_as_it_was() {
    let mut driver = Driver::wide(GROUPS);
    driver.keys("G").shows_in(Variables, r#"{"a" => ["ant", "asp"], "b" => ["bee"]}"#).shows_in(Output, "saw asp");
    driver.keys("[ [").shows_in(Table, "iteration 2 of 3").shows_in(Variables, r#"memo {"a" => ["ant"]}"#);
    driver.shows_in(Output, "saw ant").hides_in(Output, "saw bee");
}

#[test]
fn over_skips_a_call_and_out_leaves_one() {
    let mut driver = Driver::wide(CALLS);
    driver.step_to("double(n)").shows_in(Frames, "double(1)");
    driver.keys("n").marks("more").hides_in(Frames, "double");
    driver.keys("N").marks("double(n)");
    driver.keys("right").marks("n * 2").keys("f").marks("twice + 0").keys("F").marks("double(n)");
    driver.keys("F").shows_in(Source, "sum ← 0 n ← 1");
}

#[test]
fn over_stops_between_calls_that_follow_each_other() {
    let mut driver = Driver::wide("def one = 1 + 0\ndef two = 1 + 1\none\ntwo\n");
    driver.step_to("one").keys("n").marks("two");
}

#[test]
fn a_number_goes_to_that_step_and_backspace_undoes_jumps() {
    let mut driver = Driver::open(CALLS);
    assert_eq!(driver.enter("12").step(), 12);
    assert_eq!(driver.keys("G g backspace backspace").step(), 12);
    assert_eq!(driver.keys("backspace").step(), 1);
    driver.keys("backspace").shows("no jump to undo").enter("999").shows("There is no step 999");
}

#[test]
fn continue_stops_once_each_time_the_run_comes_to_a_breakpoint() {
    let mut driver = Driver::wide(CALLS);
    driver.select("more = double(n)").keys("b").shows_in(Source, "● 7");
    for iteration in 1..=3 {
        driver.keys("c").marks("double(n)").shows(&format!("iteration {iteration} of 3"));
    }
    driver.keys("c").marks("puts total").keys("C C").shows("iteration 2 of 3");
    driver.keys("b C").shows("step 1/");
}

#[test]
fn a_line_that_never_runs_takes_no_breakpoint() {
    Driver::wide(CALLS).keys("down down down down b").shows("No step of this run is on line 5").hides_in(Source, "●");
}

#[test]
fn continue_stops_at_a_finding_and_then_at_the_error() {
    let mut driver = Driver::open(LOST_MEMO);
    let finding = driver.step();
    assert_eq!(driver.keys("g c").step(), finding);
    driver.keys("c").marks("packed << size").shows("NoMethodError");
}

#[test]
fn change_follows_an_object_into_what_it_holds() {
    let mut driver = Driver::wide(GROUPS);
    driver.keys("] ] ] tab tab").select("memo").keys("m").shows_in(Variables, r#"memo •{"a" => ["ant", "asp"]"#);
    driver.keys("G").select("words").keys("m").shows("`words` does not change after this step");
    assert!(driver.keys("M").marks("words").step() < 4);
}

#[test]
fn search_finds_values_and_output_and_comes_round() {
    let mut driver = Driver::wide(GROUPS);
    let first = driver.keys("/").enter("saw bee").shows("iteration 2 of 3").step();
    driver.keys(";").shows_in(Output, "saw bee");
    assert_eq!(driver.keys(";").shows("from the other end").step(), first);
    driver.keys("/").enter("wasp").shows("No value or output in this run has `wasp`");
}

#[test]
fn play_steps_until_it_is_paused_and_only_then_needs_a_clock() {
    let mut driver = Driver::open(CALLS);
    assert_eq!(driver.app.pulse(), None);
    driver
        .keys("space")
        .shows("playing")
        .act(Action::Tick { steps: 0, edits: 0 })
        .act(Action::Tick { steps: 0, edits: 0 });
    assert_eq!(driver.keys("space").hides("playing").act(Action::Tick { steps: 0, edits: 0 }).step(), 3);
    assert_eq!(driver.app.pulse(), None);
    driver.keys("G left space").act(Action::Tick { steps: 0, edits: 0 }).hides("playing");
}

#[test]
fn the_list_of_folds_leads_to_each() {
    let mut driver = Driver::wide("a = [1, 2].map { |n| n + 1 }\nb = a.sum { |n| n * 2 }\n");
    driver.keys("i").shows_in(Panel, "map · line 1").shows_in(Panel, "2 [2, 3]");
    driver.select("sum · line 2").keys("enter").marks("a.sum").shows_in(Table, "sum · line 2");
}

#[test]
fn an_outer_frame_shows_its_variables_and_line() {
    let mut driver = Driver::wide(CALLS);
    driver.keys("] ]").step_to("twice").hides_in(Variables, "sum");
    driver.keys("tab tab tab down").marks("double(n)").shows_in(Variables, "sum 2").hides_in(Variables, "twice");
    driver.keys("down").shows_in(Variables, "receiver [1, 2, 3]");
}

#[test]
fn a_line_of_output_leads_to_the_step_that_printed_it() {
    let mut driver = Driver::wide(GROUPS);
    driver.keys("G shift-tab").select("saw bee").keys("enter").marks(r#"puts "saw #{word}""#).shows("iteration 2 of 3");
}

#[test]
fn clicks_go_to_rows_frames_and_lines() {
    let mut driver = Driver::wide(CALLS);
    driver.click(Table, "12").shows("iteration 3 of 3").marks("sum + more");
    driver.click(Source, "n * 2").marks("n * 2").shows("iteration 1 of 3");
    driver.click(Frames, "block").marks("double(n)");
    driver.click(Source, "10").shows_in(Source, "●10");
}

#[test]
fn the_timeline_can_be_dragged_and_the_wheel_steps() {
    let mut driver = Driver::open(CALLS);
    let (last, left) = (driver.keys("G").step(), MouseButton::Left);
    assert_eq!(driver.mouse(MouseEventKind::Down(left), 1, 22).step(), 1);
    assert!(driver.mouse(MouseEventKind::Drag(left), 40, 5).step().abs_diff(last / 2) <= 1);
    assert_eq!(driver.mouse(MouseEventKind::Drag(left), 79, 22).mouse(MouseEventKind::Up(left), 79, 22).step(), last);
    assert_eq!(driver.mouse(MouseEventKind::Drag(left), 1, 22).mouse(MouseEventKind::ScrollUp, 9, 22).step(), last - 1);
}

#[test]
fn the_wheel_scrolls_the_pane_under_it() {
    let mut driver = Driver::open(CALLS);
    driver.hides("puts total").mouse(MouseEventKind::ScrollDown, 9, 4).shows("puts total").shows("step 1/");
}

#[test]
fn a_long_table_shows_the_rows_around_the_step() {
    let mut driver = Driver::open("p (1..20_000).inject { |sum, n| sum + n }\n");
    driver
        .keys("G [ [")
        .shows_in(Table, "iteration 19,998 of 19,999")
        .shows_in(Table, "19,999 199990000 20000 200010000");
}

#[test]
fn a_stopped_run_is_not_called_whole() {
    Driver::open("a = [1]\nb = a.size\nThread.new { b }").keys("g").shows("recorded up to its stop").hides("whole run");
}
