//! The lines above the panes: why the latest text did not run, why the run stopped, and notices.

use ratatui::text::Line;

use super::trouble;
use crate::report::ending;
use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::state::{App, Replay, Trouble};
use crate::tui::text;

pub fn lines(app: &App, replay: &Replay) -> Vec<Line<'static>> {
    let (look, width) = (&app.look, usize::from(app.area.width));
    let note = |sign: &str, role: Role, words: &str| {
        text::hang(vec![look.span(format!(" {sign} "), role)], &look.prose(&text::capitalised(words), role), width)
    };
    if let Some(Trouble::NotLoaded(error)) = &app.trouble {
        let mut lines = note("✗", Role::Bad, &format!("{} Below is the last run.", trouble::headline(error)));
        lines.extend(trouble::excerpt(look, error, width));
        return lines;
    }
    let stop = ending::stop_message(replay.trace());
    let mut lines = stop.map_or_else(Vec::new, |stop| {
        let stop = stop
            .strip_prefix(replay.run.source(0).name())
            .map_or_else(|| stop.clone(), |rest| rest.replacen(':', "line ", 1));
        note("!", Role::Warning, &stop)
    });
    lines.extend(replay.run.runaway.iter().flat_map(|cause| note("!", Role::Warning, cause)));
    let notices = if replay.notices_read { &[][..] } else { &replay.run.recording.notices };
    for (index, notice) in notices.iter().enumerate() {
        let ending = if index + 1 == notices.len() {
            format!(" ({} hides this)", app.key(Command::Close))
        } else {
            String::new()
        };
        lines.extend(note("•", Role::Muted, &format!("{notice}{ending}")));
    }
    lines
}
