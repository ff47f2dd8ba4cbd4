//! The one plain sentence for the step, or in its place a message, an answer or the progress of a job.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::canvas::Canvas;
use super::value;
use crate::insight::narration::narrate;
use crate::trace::Ending;
use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::state::{App, Busy, Message, Pane, Question, Replay};
use crate::tui::text;

/// A long text rises over the panes rather than move them, up to this many rows.
const MOST_ROWS: usize = 5;

pub(super) fn draw(canvas: &mut Canvas, app: &App, area: Rect) {
    let room = usize::from(area.width).saturating_sub(1);
    let Some(words) = words(app) else { return };
    let mut lines = text::hang(vec![text::spaces(1)], &words, room);
    let most = MOST_ROWS.min(usize::from(app.area.height / 4)).max(usize::from(area.height)).max(1);
    if lines.len() > most {
        let overflow = lines.split_off(most).into_iter().flat_map(|line| line.spans);
        lines[most - 1].extend(overflow);
    }
    if lines.len() < usize::from(area.height) && app.message.is_none() && app.busy.is_none() && app.question.is_none() {
        lines.extend(app.shown_replay().and_then(|replay| tip(app, replay)));
    }
    let height = (lines.len() as u16).max(area.height).min(area.bottom());
    let area = Rect { y: area.bottom() - height, height, ..area };
    canvas.cover(area, Role::Bar);
    canvas.lines(area, lines);
}

fn words(app: &App) -> Option<Line<'static>> {
    let look = &app.look;
    let sentence = || {
        let replay = app.shown_replay().filter(|_| app.help.is_none())?;
        Some(look.prose(&narrate(replay.run.recording.tables(), replay.step), Role::Plain))
    };
    Some(match (&app.question, &app.busy, &app.message) {
        (Some(Question::Discard(_)), ..) => {
            look.prose("The text in the pad is not saved, and would be lost.", Role::Warning)
        }
        (Some(Question::Replace(path)), ..) => {
            look.prose(&format!("{} already exists. Replace it?", path.display()), Role::Warning)
        }
        (_, Some(busy), _) => progress(app, busy),
        (.., Some(Message::Note(role, note))) => look.prose(note, *role),
        (.., Some(Message::Answer { expression, answer })) => {
            let shown = match answer {
                Ok(text) => value::coloured(look, text),
                Err(problem) => look.span(problem, Role::Bad).into(),
            };
            let arrow = look.span(if answer.is_ok() { " ⇒ " } else { " ✗ " }, Role::Muted);
            [look.span(expression, Role::Code), arrow].into_iter().chain(shown.spans).collect()
        }
        (.., Some(Message::Match { sought, wrapped })) => {
            let found = format!("Found {sought}{}: ", if *wrapped { ", from the other end" } else { "" });
            std::iter::once(look.span(found, Role::Good)).chain(sentence()?.spans).collect()
        }
        (None, None, None) => sentence()?,
    })
}

/// What to do next, at the two places where a run opens.
fn tip(app: &App, replay: &Replay) -> Option<Line<'static>> {
    let finding = replay.run.findings().iter().position(|finding| finding.origin.step == replay.step);
    let is_stopped = matches!(replay.trace().ending, Ending::Stopped(_));
    let (why, fix) = (app.key(Command::Why), app.key(Command::Fix));
    let (words, role) = match finding {
        _ if replay.active() != Pane::Source => return None,
        Some(finding) if replay.run.fix(finding).is_none() => {
            (format!(" ✗ It went wrong here. Press {why} to see why."), Role::Bad)
        }
        Some(_) => (format!(" ✗ It went wrong here. Press {why} to see why, or {fix} to try a fix."), Role::Bad),
        None if replay.step == 0 && replay.last_step() > 0 => (
            format!(
                " {}: {} goes forwards and {} goes back.",
                if is_stopped { "The run is recorded up to its stop" } else { "The whole run is recorded" },
                app.key(Command::Step),
                app.key(Command::StepBack)
            ),
            Role::Muted,
        ),
        None => return None,
    };
    Some(app.look.prose(&words, role))
}

fn progress(app: &App, busy: &Busy) -> Line<'static> {
    let steps = if busy.steps > 0 { format!(" {} steps so far.", text::grouped(busy.steps)) } else { String::new() };
    let key = app.key(Command::Close);
    let words = match (busy.stopping, busy.recording) {
        (true, _) => "Stopping, and reading what was recorded…".into(),
        (_, true) => format!("{}…{steps} {key} stops here, and keeps what is recorded.", busy.activity),
        _ => format!("{}…{steps} {key} cancels.", busy.activity),
    };
    app.look.prose(&words, Role::Strong)
}
