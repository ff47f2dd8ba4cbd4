//! The search for a fix runs behind the screen.

use std::sync::Arc;

use super::driver::Driver;
use crate::tui::action::Action;

const ADULTS: &str = "def adults(ages)\n  ages.select { |age| age > 18 }\nend\np adults([17, 18, 30]) # => [18, 30]\n";

fn finish_a_job(driver: &mut Driver) -> &mut Driver {
    let job = driver.held.as_mut().and_then(Vec::pop).expect("a job is waiting");
    driver.act(Action::Finished(job.run(&Arc::default())))
}

/// The run is on screen, and the search has not ended.
fn searching() -> Driver {
    let mut driver = Driver::start().sized(140, 40);
    driver.held = Some(Vec::new());
    let mut driver = driver.opening(ADULTS);
    finish_a_job(&mut driver);
    driver
}

#[test]
fn the_cause_shows_when_the_search_ends() {
    let mut driver = searching();
    driver.shows("ages.select").hides("`>` should be `>=`");
    finish_a_job(&mut driver).shows("`>` should be `>=`");
}

#[test]
fn a_fix_that_is_asked_for_early_shows_later() {
    let mut driver = searching();
    driver.keys("x").shows("The fix will show when the search has ended.");
    finish_a_job(&mut driver);
    finish_a_job(&mut driver).shows("age >= 18");
}

#[test]
fn escape_stops_the_search() {
    let mut driver = searching();
    let stops = driver.stops;
    driver.keys("esc").shows("The search has stopped.");
    assert_eq!(driver.stops, stops + 1);
}
