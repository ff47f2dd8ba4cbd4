//! Whole screens, at the sizes that change the layout.

use insta::assert_snapshot;

use super::driver::Driver;
use super::{CALLS, CHAIN, GROUPS, LOST_MEMO};

#[test]
fn opens_at_the_finding_in_a_small_window() {
    assert_snapshot!(Driver::open(LOST_MEMO).screen());
}

#[test]
fn a_large_window_puts_a_short_source_on_top() {
    assert_snapshot!(Driver::wide(GROUPS).keys("] ] ]").screen());
}

#[test]
fn a_large_window_puts_a_long_source_beside_the_rest() {
    assert_snapshot!(Driver::wide(&[GROUPS, CALLS].concat()).keys("] ] ]").screen());
}

#[test]
fn a_narrow_window_has_tabs() {
    assert_snapshot!(Driver::open(GROUPS).sized(56, 22).keys("] ] tab tab").screen());
}

#[test]
fn why() {
    assert_snapshot!(Driver::open(LOST_MEMO).keys("w").screen());
}

#[test]
fn pipeline() {
    assert_snapshot!(Driver::open(CHAIN).keys("G p").screen());
}

#[test]
fn help() {
    assert_snapshot!(Driver::wide(GROUPS).keys("?").screen());
}

#[test]
fn syntax_error() {
    assert_snapshot!(Driver::open("total = [1, 2].sum\nputs total)\n").sized(80, 12).screen());
}
