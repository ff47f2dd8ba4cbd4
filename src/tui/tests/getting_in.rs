//! The samples, the pad, and recording a file again when it changes.

use std::path::Path;

use super::CALLS;
use super::driver::Driver;
use crate::debugger::SAMPLES;
use crate::tui::action::Action;
use crate::tui::state::Document;
use crate::tui::state::Pane::{Output, Source, Variables};

fn pasted(code: &str) -> Driver {
    let mut driver = Driver::start();
    driver.act(Action::Paste(code.into()));
    driver
}

#[test]
fn every_sample_is_listed_and_opens() {
    let mut driver = Driver::start().sized(140, 40);
    for sample in SAMPLES {
        driver.shows(sample.lesson()).keys("enter").shows(sample.name).hides("stopped").shows("step ").keys("o down");
    }
}

#[test]
fn typed_text_runs_even_when_it_has_keys_in_it() {
    let mut driver = Driver::start();
    driver.keys("tab").enter("q = 6").enter("p q * 7").keys("ctrl-r G").shows_in(Output, "42");
    driver.keys("e").enter("p :again").keys("f5 G").shows_in(Output, "again");
}

#[test]
fn a_paste_opens_the_pad_whatever_its_newlines() {
    pasted("a = 1\rb = 2\r\np a + b").shows("1 a = 1 2 b = 2 3 p a + b").keys("ctrl-r G").shows_in(Output, "3");
}

#[test]
fn unsaved_text_is_never_lost_without_a_question() {
    let mut driver = pasted("p 1 + 1");
    for leaving in ["ctrl-c", "ctrl-r q", "o enter e"] {
        driver.keys(leaving).shows("not saved, and would be lost").keys("q enter").shows("would be lost").keys("esc");
    }
    assert!(!driver.keys("o tab").shows("p 1 + 1").has_quit);
    assert!(driver.keys("ctrl-c d").has_quit);
}

#[test]
fn saving_on_the_way_out_asks_before_replacing_a_file() {
    let mut driver = pasted("p 1");
    driver.saved.push(("old.rb".into(), String::new()));
    driver.keys("ctrl-c s").enter("old.rb").shows("old.rb already exists");
    assert!(driver.keys("y").has_quit);
    assert_eq!(driver.saved[1], ("old.rb".into(), "p 1\n".into()));
}

#[test]
fn editing_a_snippet_without_a_file_fills_the_pad() {
    let mut driver = Driver::open("n = 1\np n\n");
    driver.keys("e").shows("Pad").keys("end 0 esc").shows_in(Source, "n = 1 ┊ n = 1");
    driver.keys("e ctrl-r").shows_in(Variables, "n •10");
}

fn on_file(path: &Path) -> Driver {
    std::fs::write(path, CALLS).unwrap();
    let (mut driver, document) = (Driver::start().sized(140, 40), Document::File(path.into()));
    driver.act(Action::Open(document.clone(), document.load(&driver.app.debugger)));
    driver
}

#[test]
fn a_save_keeps_the_place_and_the_breakpoints() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut driver = on_file(file.path());
    driver.keys("] ]").step_to("sum + more").keys("b");
    std::fs::write(&file, format!("puts 'new'\n\n{}", CALLS.replace("n * 2", "n * 20 + 1"))).unwrap();
    driver.act(Action::FileChanged).marks("sum + more").shows("iteration 2 of 3");
    driver.shows_in(Variables, "more 41").shows_in(Source, "●10 ▶");
}

#[test]
fn a_save_with_a_syntax_error_keeps_the_last_good_run() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut driver = on_file(file.path());
    std::fs::write(&file, "puts 1)\n").unwrap();
    driver.act(Action::FileChanged).shows("Syntax error on line 1").shows("puts 1) ^").keys("G").shows_in(Output, "12");
    std::fs::write(&file, "puts 1\n").unwrap();
    driver.act(Action::FileChanged).hides("Syntax error").marks("puts 1");
}
