//! The top line: the snippet's name, the step, and how the run went.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::canvas::Canvas;
use crate::trace::Ending;
use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::state::{App, Replay, Screen};
use crate::tui::text;

pub(super) fn draw(canvas: &mut Canvas, app: &App, area: Rect) {
    let (look, width) = (&app.look, usize::from(area.width));
    let name = match (app.screen, &app.document) {
        (Screen::Debugger, Some(document)) => document.name(),
        _ => "step through Ruby's folds and blocks, forwards and backwards".into(),
    };
    let mut line = Line::from(look.span(if width >= 60 { " foldstep " } else { "" }, Role::Brand));
    let Some(replay) = app.shown_replay() else {
        canvas.fill(area, Role::Bar);
        return canvas.line(area, line + look.span(format!(" {name}"), Role::Muted));
    };
    line.extend(text::clip(look.span(format!(" {name}"), Role::Strong).into(), (width / 3).min(40)).spans);
    let (step, steps) = (text::grouped(replay.step + 1), text::grouped(replay.trace().len()));
    line.push_span(look.span(format!("  step {step}/{steps} "), Role::Plain));
    line.extend(replay.playing.then(|| look.span(" ▶ playing ", Role::Step)));
    let room = width.saturating_sub(text::line_width(&line) + 2);
    canvas.fill(area, Role::Bar);
    canvas.line(area, line);
    canvas.line_at_right(area, status(app, replay, room) + text::spaces(1));
}

fn status(app: &App, replay: &Replay, room: usize) -> Line<'static> {
    let findings = replay.run.findings();
    let why = Some((Command::Why, "why"));
    let back = Some((Command::Fix, "back"));
    let (role, words, key) = match (&replay.mended, &replay.trace().ending, findings) {
        (Some(mended), ..) if mended.fix.verified => (Role::Good, "✓ with the fix".into(), back),
        (Some(_), ..) => (Role::Warning, "! with an unverified fix".into(), back),
        _ if let Some(search) = &app.search => {
            let words = format!("searching for the cause · {} edits tried", text::grouped(search.edits as u32));
            (Role::Warning, words, Some((Command::Close, "stop")))
        }
        (_, _, [only]) => (Role::Bad, format!("✗ {}", only.title), why),
        (_, _, [first, rest @ ..]) => (Role::Bad, format!("✗ {} (+{})", first.title, rest.len()), why),
        (_, Ending::Raised(uncaught), _) => (Role::Bad, format!("✗ {}", uncaught.class), None),
        (_, Ending::Stopped(_), _) => (Role::Warning, "! stopped early".into(), None),
        _ => (Role::Good, "✓ no findings".into(), None),
    };
    let hint = key.and_then(|(command, label)| super::hints::hint(app, &[command], label)).unwrap_or_default();
    let hint = Some(hint).filter(|hint| text::line_width(hint) + 14 <= room).unwrap_or_default();
    let mut line = text::clip(app.look.span(words, role).into(), room - text::line_width(&hint));
    line.extend(hint.spans);
    line
}
