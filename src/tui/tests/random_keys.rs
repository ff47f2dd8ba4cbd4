//! No keys, clicks or window size make the interface panic, or put a control character on the screen.

use crossterm::event::{MouseButton, MouseEventKind};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::driver::Driver;
use super::{CALLS, CHAIN, GROUPS, LOST_MEMO};
use crate::tui::action::Action;
use crate::tui::keys::BINDINGS;

const SNIPPETS: &[&str] = &[
    LOST_MEMO,
    GROUPS,
    CALLS,
    CHAIN,
    "",
    "p [].inject(:+)\n[].select { true }.map { 1 }",
    "def broken(\n",
    "名前 = ['日本語\x1b[0m']\n名前 << 名前\nputs '\t👍🏽' * 40\n名前.each_with_index.map { |a, i| i } # => 1\n",
    "e = [1, 2].each\nloop { p e.next }\nsystem 'x'",
];

#[derive(Clone, Debug)]
enum Input {
    Key(&'static str),
    Mouse(MouseEventKind, u16, u16),
    Paste(&'static str),
    Resize(u16, u16),
    Tick,
}

fn size() -> impl Strategy<Value = (u16, u16)> {
    prop_oneof![(0..12u16, 0..8u16), (0..160u16, 0..50u16)]
}

fn input() -> impl Strategy<Value = Input> {
    let bound: Vec<&str> = BINDINGS.iter().map(|row| row.keys[0]).collect();
    let common = vec!["enter", "esc", "down", "tab", "]", "right", "1", "d", "語", "ctrl-c"];
    let (down, drag) = (MouseEventKind::Down(MouseButton::Left), MouseEventKind::Drag(MouseButton::Left));
    let kinds = vec![down, down, drag, MouseEventKind::ScrollDown, MouseEventKind::ScrollUp];
    prop_oneof![
        10 => select(bound).prop_map(Input::Key),
        8 => select(common).prop_map(Input::Key),
        4 => (select(kinds), size()).prop_map(|(kind, (x, y))| Input::Mouse(kind, x, y)),
        1 => select(SNIPPETS).prop_map(Input::Paste),
        1 => size().prop_map(|(width, height)| Input::Resize(width, height)),
        1 => Just(Input::Tick),
    ]
}

proptest! {
    #![proptest_config(Config { cases: 64, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn nothing_panics(code in select(SNIPPETS), (width, height) in size(), inputs in prop::collection::vec(input(), 40)) {
        let mut driver = Driver::open(code).sized(width, height);
        for input in inputs {
            match input {
                Input::Key(key) => driver.keys(key),
                Input::Mouse(kind, x, y) => driver.mouse(kind, x, y),
                Input::Paste(text) => driver.act(Action::Paste(text.into())),
                Input::Resize(width, height) => driver.act(Action::Resize(width, height)),
                Input::Tick => driver.act(Action::Tick { steps: 0, edits: 0 }),
            };
            prop_assert!(driver.buffer().content.iter().all(|cell| !cell.symbol().contains(char::is_control)));
        }
    }
}
