//! Typing in the pad, running and saving it, and asking before its text is lost.

use std::io;
use std::path::PathBuf;

use crossterm::event::KeyCode;

use super::opening;
use crate::tui::action::Effect;
use crate::tui::keys::{Chord, Command};
use crate::tui::state::{App, Asking, Document, Leaving, Pad, Question, Screen};

/// The name of a snippet that was typed in the pad.
const NAME: &str = "pad";

pub fn press(app: &mut App, chord: Chord) {
    let page = usize::from(app.area.height / 2);
    let field = &mut app.pad.field;
    match (app.keymap.command(chord).filter(|_| chord.typed().is_none()), chord.code) {
        (Some(Command::Run), _) => run(app),
        (Some(Command::Save), _) => ask_where(app),
        (Some(Command::Help), _) => app.help = Some(0),
        (_, KeyCode::Esc) => app.screen = if is_from_pad(app) { Screen::Debugger } else { Screen::Start },
        (_, KeyCode::PageUp) => field.move_to(field.line().saturating_sub(page), 0),
        (_, KeyCode::PageDown) => field.move_to(field.line() + page, 0),
        _ if Some(chord) == Chord::parse("ctrl-z") => field.undo(),
        _ => field.press(chord),
    }
}

/// Whether the snippet on screen is the one in the pad, or was copied to it.
fn is_from_pad(app: &App) -> bool {
    app.document.is_some() && app.document == app.pad.document
}

pub fn run(app: &mut App) {
    if app.pad.is_blank() {
        return app.warn("The pad is empty. Type or paste some Ruby first.");
    }
    open(app, Document::Text { name: NAME.into(), bytes: app.pad.text().into_bytes() });
}

fn open(app: &mut App, document: Document) {
    if !is_from_pad(app) {
        opening::forget_the_run(app);
    }
    app.pad.document = Some(document.clone());
    opening::open(app, document);
}

/// Goes ahead, unless that would lose text in the pad.
pub fn leave(app: &mut App, leaving: Leaving) {
    if leaving == Leaving::Refill && is_from_pad(app) {
        app.screen = Screen::Pad;
    } else if app.pad.is_unsaved() {
        app.question = Some(Question::Discard(leaving));
    } else {
        go_ahead(app, leaving);
    }
}

fn go_ahead(app: &mut App, leaving: Leaving) {
    match (leaving, &app.document) {
        (Leaving::Quit, _) => app.effects.push(Effect::Quit),
        (Leaving::Refill, Some(document @ Document::Text { bytes, .. })) => {
            let decoded = || app.replay.as_ref().map(|replay| replay.run.source(0).text());
            let text =
                str::from_utf8(bytes).ok().or_else(decoded).map_or_else(|| String::from_utf8_lossy(bytes), Into::into);
            app.pad = Pad::holding(&text, Some(document.clone()));
            app.screen = Screen::Pad;
        }
        (Leaving::Refill, _) => {}
    }
}

pub fn answer(app: &mut App, question: Question, chord: Chord) {
    match (question, chord.typed().map(|c| c.to_ascii_lowercase())) {
        (Question::Discard(leaving), Some('d')) => go_ahead(app, leaving),
        (Question::Discard(leaving), Some('s')) => {
            ask_where(app);
            app.pad.after_saving = Some(leaving);
        }
        (Question::Replace(path), Some('y')) => save(app, path, true),
        (Question::Replace(path), Some('n')) => app.ask(Asking::FileName, &path.to_string_lossy()),
        _ if chord.code == KeyCode::Esc => app.pad.after_saving = None,
        (question, _) => app.question = Some(question),
    }
}

pub fn ask_where(app: &mut App) {
    if app.pad.is_blank() {
        return app.warn("The pad is empty, so there is nothing to save.");
    }
    let last = app.entered(Asking::FileName).next().unwrap_or("").to_owned();
    app.ask(Asking::FileName, &last);
}

pub fn save(app: &mut App, path: PathBuf, replace: bool) {
    app.effects.push(Effect::Save { path, text: app.pad.text(), replace });
}

pub fn saved(app: &mut App, outcome: io::Result<()>, path: PathBuf) {
    let name = path.to_string_lossy().into_owned();
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => app.question = Some(Question::Replace(path)),
        Err(error) => {
            app.pad.after_saving = None;
            app.warn(format!("Cannot save {name}: {error}. The text is still in the pad."));
        }
        Ok(()) => {
            app.pad.mark_saved();
            match app.pad.after_saving.take() {
                Some(leaving) => go_ahead(app, leaving),
                None => open(app, Document::File(path)),
            }
            app.tell(format!("Saved {name}."));
        }
    }
}
