//! Themes, the ASCII mode, rebound keys, and text that is hard to draw.

use ratatui::style::{Color, Modifier};

use super::driver::Driver;
use super::{GROUPS, LOST_MEMO};
use crate::tui::action::Action;
use crate::tui::keys::{Chord, Command};
use crate::tui::look::Role;
use crate::tui::state::Pane::{Output, Source, Table, Variables};

#[test]
fn t_cycles_through_themes_that_differ_only_in_style() {
    let mut driver = Driver::open(LOST_MEMO);
    let (text, mut seen) = (driver.screen(), vec![driver.buffer()]);
    for name in ["light", "high-contrast", "ansi", "mono"] {
        let buffer = driver.keys("t").shows(name).keys("esc").buffer();
        assert!(!seen.contains(&buffer) && driver.screen() == text, "{name}");
        seen.push(buffer);
    }
    assert_eq!(driver.keys("t esc").buffer(), seen[0]);
}

#[test]
fn without_colour_the_expression_and_the_focus_still_show() {
    let mut driver = Driver::open(LOST_MEMO);
    let buffer = driver.keys("t t t t tab").buffer();
    assert!(buffer.content.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
    assert!(buffer[driver.find(driver.app.area, "while size")].modifier.contains(Modifier::REVERSED));
    driver.shows_in(Table, "━").hides_in(Source, "━");
}

#[test]
fn the_ascii_mode_has_a_stand_in_for_every_mark() {
    let mut driver = Driver::wide(LOST_MEMO);
    driver.app.look.ascii = true;
    for keys in ["b", "w", "x", "x esc ]", "tab tab down enter", "i", "?"] {
        let screen = driver.keys(keys).screen();
        assert!(screen.is_ascii() && screen.matches('?').count() <= 1, "{screen}");
    }
    driver.keys("esc esc esc").shows("Left Right step");
}

#[test]
fn hints_and_help_follow_the_bindings() {
    let mut driver = Driver::wide(GROUPS);
    driver.app.keymap.bind(Command::Why, &[Chord::parse("f2").unwrap()]);
    driver.shows("F2 why").keys("?").shows("F2 why: where a value came from");
}

#[test]
fn the_mark_stays_on_the_expression_after_wide_characters_and_tabs() {
    let mut driver = Driver::open("\tname = '日本語👍🏽'\t+ 'e\u{301}';\tp name.size + 1\n");
    let (area, marker) = (driver.step_to("name.size").app.area, driver.app.look.style(Role::StepExpression).bg);
    assert_eq!(Some(driver.buffer()[driver.find(area, "name.size")].bg), marker);
}

#[test]
fn a_long_line_wraps_with_its_mark() {
    Driver::open(&format!("p [{}40 + 2].last\n", "1000, ".repeat(300))).marks("40 + 2");
}

#[test]
fn escape_sequences_are_drawn_as_text() {
    let mut driver = Driver::wide("red = \"\x1b[31m\" # \x1b]0;title\x07\nputs red\n");
    driver
        .keys("G")
        .shows_in(Source, r"# \e]0;title\x07")
        .shows_in(Output, r"\e[31m")
        .shows_in(Variables, r#""\e[31m""#);
    driver.keys("o").act(Action::Paste("'\x1b[2J'".into())).shows(r"'\e[2J'");
}
