//! Choosing a snippet, and recording it again when it changes.

use std::sync::Arc;

use super::pad;
use crate::debugger::{LoadError, SAMPLES, Snippet};
use crate::trace::StepId;
use crate::tui::action::Effect;
use crate::tui::bookmark::LineMap;
use crate::tui::job::Job;
use crate::tui::keys::Command;
use crate::tui::motion::Spot;
use crate::tui::panes;
use crate::tui::state::{App, Document, Leaving, Replay, Run, Screen, Trouble, Watches};

pub fn perform_at_start(app: &mut App, command: Command) {
    let view = panes::start::samples(app);
    match command {
        Command::Choose | Command::Step => open_sample(app),
        Command::Focus | Command::FocusBack | Command::Edit => app.screen = Screen::Pad,
        Command::Run => pad::run(app),
        Command::Close | Command::Samples if app.document.is_some() => app.screen = Screen::Debugger,
        _ => app.sample = view.moved(command).unwrap_or(app.sample),
    }
}

pub fn open_sample(app: &mut App) {
    let Some(sample) = SAMPLES.get(app.sample.item) else { return };
    forget_the_run(app);
    open(app, Document::Text { name: sample.name.into(), bytes: sample.text.into() });
}

pub fn forget_the_run(app: &mut App) {
    (app.replay, app.aside, app.trouble, app.watches) = (None, None, None, Watches::default());
}

/// The run on screen stays until the new one is ready, and hands the user's place on to it.
pub fn open(app: &mut App, document: Document) {
    adopt(app, document);
    reload(app);
}

pub fn open_loaded(app: &mut App, document: Document, loaded: Result<Snippet, LoadError>) {
    adopt(app, document);
    match loaded {
        Ok(snippet) => app.start(Job::Record(app.debugger.clone(), snippet)),
        Err(error) => not_loaded(app, error),
    }
}

fn adopt(app: &mut App, document: Document) {
    app.effects.push(Effect::Follow(document.path().filter(|path| !path.starts_with("/dev")).map(Into::into)));
    app.document = Some(document);
    app.screen = Screen::Debugger;
}

pub fn reload(app: &mut App) {
    let Some(document) = app.document.clone() else { return };
    let place = app.replay.as_ref().map(|replay| (replay.run.clone(), replay.step));
    app.start(Job::Load(app.debugger.clone(), document, place));
}

pub fn not_loaded(app: &mut App, error: LoadError) {
    app.trouble = Some(Trouble::NotLoaded(error));
}

pub fn recorded(app: &mut App, run: Arc<Run>, place: Option<(StepId, LineMap)>) {
    let old = app.replay.take();
    (app.aside, app.trouble) = (None, None);
    app.watches.forget();
    if run.trace().is_empty() {
        app.trouble = Some(Trouble::NoSteps(run));
        return;
    }
    let mut replay = Replay::new(run);
    if let Some((old, (step, lines))) = old.zip(place) {
        let moved = |spot: &Spot| if spot.file == 0 { Spot { line: lines.line(spot.line), ..*spot } } else { *spot };
        replay.breakpoints = old.breakpoints.iter().map(moved).collect();
        replay.keep_arrangement(&old);
        replay.go(step);
    }
    app.replay = Some(replay);
}

pub fn edit(app: &mut App) {
    let line = match (&app.trouble, &app.replay) {
        (Some(Trouble::NotLoaded(LoadError::Syntax(invalid))), _) => invalid.source.line_of(invalid.error.span.start),
        (_, Some(replay)) => {
            Some(panes::source::cursor_spot(app, replay)).filter(|it| it.file == 0).map_or(1, |it| it.line)
        }
        _ => 1,
    };
    match &app.document {
        Some(Document::File(path)) => app.effects.push(Effect::Edit { path: path.clone(), line }),
        Some(Document::Text { .. }) => {
            pad::leave(app, Leaving::Refill);
            if app.screen == Screen::Pad {
                app.pad.field.move_to(line as usize - 1, 0);
            }
        }
        None => {}
    }
}
