//! The odds against an edit being the fix. They add up, and edits are tried from the lowest sum on.
//!
//! The levels follow how often each kind of edit mends learners' bugs and planted slips.

pub type Odds = i32;

/// The run itself points at this edit: a name that is nearly right, an argument that Ruby asked for.
pub const EVIDENT: Odds = 0;
pub const LIKELY: Odds = 10;
pub const USUAL: Odds = 20;
pub const FAIR: Odds = 30;
pub const RARE: Odds = 45;
pub const REMOTE: Odds = 60;

/// Tells two edits of one level apart.
pub const NUDGE: Odds = 4;

// Where the edit is.

pub const OUTSIDE_THE_SLICE: Odds = 8;
pub const OFF_THE_RAISING_LINE: Odds = 6;
/// In full when only passing checks would run it; in proportion otherwise.
pub const RUN_BY_PASSING_CHECKS: Odds = 24;
/// Outside every method and class, in a script that tests a method. That is most often the test's data.
pub const SCENERY: Odds = 50;

// What the edited program is like.

pub const UNREAD_NAME: Odds = 14;
pub const UNRUN_STATEMENT: Odds = 6;
