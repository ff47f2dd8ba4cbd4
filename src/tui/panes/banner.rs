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
        text::hang(vec![look.span(format!(" {sign} "), role)], &look.prose(words, role), width)
    };
    if let Some(Trouble::NotLoaded(error)) = &app.trouble {
        let mut lines = note("✗", Role::Bad, &format!("{} Below is the last run.", trouble::headline(error)));
        lines.extend(trouble::excerpt(look, error, width));
        return lines;
    }
    let in_this_file = format!("{}:", replay.run.source(0).label());
    let mut lines = ending::stop_message(replay.trace()).map_or_else(Vec::new, |stop| {
        note(
            "!",
            Role::Warning,
            &stop.strip_prefix(&in_this_file).map_or_else(|| stop.clone(), |rest| format!("Line {rest}")),
        )
    });
    lines.extend(replay.run.runaway.iter().flat_map(|cause| note("!", Role::Warning, cause)));
    let diagnosis = replay.run.recording.diagnosis();
    if diagnosis.lacks_a_library {
        lines.extend(diagnosis.notes.iter().take(1).flat_map(|lack| note("!", Role::Warning, lack)));
    }
    let notices = if replay.notices_read { &[][..] } else { &replay.run.recording.notices };
    lines.extend(notices.iter().flat_map(|notice| note("•", Role::Muted, notice)));
    let advice = look.prose(&format!(" ({} hides this)", app.key(Command::Close)), Role::Muted);
    let has_room =
        |line: &&mut Line| !notices.is_empty() && text::line_width(line) + text::line_width(&advice) <= width;
    if let Some(last) = lines.last_mut().filter(has_room) {
        last.extend(advice.spans);
    }
    lines
}
