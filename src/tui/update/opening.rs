//! Choosing a snippet, and recording it again when it changes.

use std::path::PathBuf;
use std::sync::Arc;

use super::{pad, search};
use crate::debugger::{LoadError, SAMPLES, Snippet};
use crate::trace::StepId;
use crate::tui::action::Effect;
use crate::tui::bookmark::Moves;
use crate::tui::job::Job;
use crate::tui::keys::Command;
use crate::tui::panes;
use crate::tui::state::{App, Asking, Document, Leaving, Panel, Replay, Run, Screen, Trouble, Watches};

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
    search::stop(app);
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
    app.debugger.added_call = None;
    app.effects.push(Effect::Follow(Vec::new()));
    app.followed.clear();
    follow(app, document.path().map(Into::into).into_iter().collect());
    app.document = Some(document);
    app.screen = Screen::Debugger;
}

/// From now on a save of any of these files records the run again, as does one of a file that an earlier run loaded.
fn follow(app: &mut App, paths: Vec<PathBuf>) {
    let known = app.followed.len();
    app.followed.extend(paths.into_iter().filter(|path| !path.starts_with("/dev")));
    if app.followed.len() > known {
        app.effects.push(Effect::Follow(app.followed.iter().cloned().collect()));
    }
}

pub fn reload(app: &mut App) {
    let Some(document) = app.document.clone() else { return };
    let place = app.replay.as_ref().map(|replay| (replay.run.clone(), replay.step));
    app.start(Job::Load(app.debugger.clone(), document, place));
}

pub fn not_loaded(app: &mut App, error: LoadError) {
    if let LoadError::Syntax(invalid, root) = &error {
        follow(app, vec![root.join(invalid.source.label())]);
    }
    app.trouble = Some(Trouble::NotLoaded(error));
}

pub fn recorded(app: &mut App, run: Arc<Run>, place: Option<(StepId, Moves)>) {
    search::stop(app);
    let old = app.replay.take();
    (app.aside, app.trouble) = (None, None);
    app.watches.forget();
    follow(app, (0..run.trace().files.len()).filter_map(|file| run.path(file)).collect());
    if run.trace().is_empty() {
        app.trouble = Some(Trouble::NoSteps(run));
        return;
    }
    let mut replay = Replay::new(run);
    if let Some((old, (step, moves))) = old.zip(place) {
        replay.breakpoints = old.breakpoints.iter().filter_map(|&spot| moves.spot(spot)).collect();
        replay.keep_arrangement(&old);
        replay.go(step);
        if matches!(old.panel, Some(Panel::Examples)) {
            replay.open(Panel::Examples);
        }
    } else if replay.trace().breakpoints.is_empty() && replay.run.failing_examples() > 0 {
        replay.open(Panel::Examples);
    }
    if let Some(uncalled) = &replay.run.recording.diagnosis().uncalled {
        app.ask(Asking::Call, &uncalled.opening);
        app.tell(uncalled.sentence());
    }
    app.replay = Some(replay);
    search::start(app);
}

/// Runs the snippet with one more line, which calls a method that it defines.
pub fn add_call(app: &mut App, call: &str) {
    app.debugger.added_call = Some(call.into());
    app.replay = None;
    reload(app);
}

pub fn edit(app: &mut App) {
    let Some(document) = &app.document else { return };
    let (path, line) = match (&app.trouble, &app.replay) {
        (Some(Trouble::NotLoaded(LoadError::Syntax(invalid, root))), _) => {
            let is_pasted = matches!(document, Document::Text { name, .. } if name == invalid.source.name());
            let path = (!is_pasted).then(|| root.join(invalid.source.label()));
            (path, invalid.source.line_of(invalid.error.span.start))
        }
        (None, Some(replay)) => {
            let spot = panes::source::cursor_spot(app, replay);
            let is_pasted = spot.file == 0 && document.path().is_none();
            (replay.run.path(spot.file).filter(|_| !is_pasted), spot.line)
        }
        _ => (None, 1),
    };
    if let Some(path) = path.or_else(|| document.path().map(Into::into)) {
        return app.effects.push(Effect::Edit { path, line });
    }
    pad::leave(app, Leaving::Refill);
    if app.screen == Screen::Pad {
        app.pad.field.move_to(line as usize - 1, 0);
    }
}
