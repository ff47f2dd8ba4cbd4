//! The search for causes and fixes, which runs behind the run on screen.

use std::sync::Arc;

use super::{fix, why};
use crate::debugger::inquiry::Inquiry;
use crate::tui::action::Effect;
use crate::tui::job::Job;
use crate::tui::keys::Command;
use crate::tui::state::{App, Panel, Run, Search};

/// Does nothing if there is nothing to look into, or a search is under way.
pub fn start(app: &mut App) {
    let Some(replay) = &app.replay else { return };
    if app.search.is_none() && replay.run.awaits_a_search() {
        app.effects.push(Effect::Start(Job::Inquire(replay.run.clone())));
        app.search = Some(Search::default());
    }
}

pub fn await_the_fix(app: &mut App) {
    start(app);
    if let Some(search) = &mut app.search {
        search.is_awaited = true;
    }
    app.tell("The fix will show when the search has ended.");
}

/// Whether there was a search to stop.
pub fn stop(app: &mut App) -> bool {
    let was_running = app.search.take().is_some();
    app.effects.extend(was_running.then_some(Effect::StopSearch));
    was_running
}

/// As [`stop`], at the user's wish.
pub fn cancel(app: &mut App) -> bool {
    let was_running = stop(app);
    if was_running {
        app.tell(format!("The search has stopped. {} starts it again.", app.key(Command::Fix)));
    }
    was_running
}

pub fn finished(app: &mut App, run: &Arc<Run>, inquiry: Inquiry) {
    let Some(replay) = app.replay.as_mut().filter(|replay| Arc::ptr_eq(&replay.run, run)) else { return };
    let Some(search) = app.search.take() else { return };
    // A user who has not moved yet is taken to the cause.
    let has_moved = replay.step != run.opening_step();
    run.recording.keep(inquiry);
    let panel = replay.panel.take();
    if !has_moved {
        replay.go(run.opening_step());
    }
    match panel {
        Some(Panel::Sheet(sheet)) if sheet.is_about_findings() => why::open(app, None),
        panel => replay.panel = panel,
    }
    if search.is_awaited {
        app.message = None;
        fix::toggle(app);
    }
}
