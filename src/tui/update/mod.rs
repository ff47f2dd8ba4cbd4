//! `update`: from a state and an action to the next state and its effects. Nothing here touches the outside world.

mod answers;
mod explain;
mod fix;
mod mouse;
mod opening;
mod pad;
mod prompt;
mod search;
mod select;
mod travel;
mod why;

use ratatui::layout::Rect;

use super::action::{Action, Effect};
use super::job::{Job, Report};
use super::keys::{Chord, Command};
use super::panes;
use super::state::{App, Asking, Leaving, Message, Screen};
use crate::trace::query::Direction::{Backward, Forward};

pub fn update(app: &mut App, action: Action) -> Vec<Effect> {
    match action {
        Action::Open(document, loaded) => opening::open_loaded(app, document, loaded),
        Action::Key(chord) => press(app, chord),
        Action::Mouse(event) => mouse::handle(app, event),
        Action::Paste(text) => paste(app, &text),
        Action::Resize(width, height) => app.area = Rect::new(0, 0, width, height),
        Action::Tick { steps, edits } => tick(app, steps, edits),
        Action::FileChanged => opening::reload(app),
        Action::Finished(report) => finish(app, report),
        Action::Saved(outcome, path) => pad::saved(app, outcome, path),
        Action::Failed(message) => app.warn(message),
    }
    if app.screen == Screen::Pad {
        app.pad.top = panes::pad::top(app);
    }
    request_watches(app);
    std::mem::take(&mut app.effects)
}

fn tick(app: &mut App, steps: u64, edits: u64) {
    if let Some(search) = &mut app.search {
        search.edits = edits;
    }
    match &mut app.busy {
        Some(busy) => busy.steps = steps,
        None => travel::play_on(app),
    }
}

fn press(app: &mut App, chord: Chord) {
    let message = app.message.take();
    let command = app.keymap.command(chord);
    if let Some(replay) = &mut app.replay {
        replay.playing &= command == Some(Command::Play);
        replay.followed.take_if(|_| !matches!(command, Some(Command::Change | Command::ChangeBack)));
    }
    if chord == Chord::INTERRUPT {
        interrupt(app);
    } else if let Some(question) = app.question.take() {
        pad::answer(app, question, chord);
    } else if app.prompt.is_some() {
        prompt::press(app, chord);
    } else if app.help.is_some() {
        select::press_in_help(app, command);
    } else if app.screen == Screen::Pad {
        pad::press(app, chord);
    } else if let Some(command) = command {
        perform(app, command, message);
    } else if let Some(digit) = chord.typed().filter(|c| c.is_ascii_digit() && app.shown_replay().is_some()) {
        app.ask(Asking::Step, &digit.to_string());
    }
}

/// `last` is the message that was on screen when the key was pressed.
fn perform(app: &mut App, command: Command, last: Option<Message>) {
    match command {
        Command::Quit => pad::leave(app, Leaving::Quit),
        Command::Suspend => app.effects.push(Effect::Suspend),
        Command::Help => app.help = Some(0),
        Command::Theme => {
            let name = app.look.cycle().to_owned();
            app.tell(format!("Theme: {name}. To keep it, put `theme = \"{name}\"` in the config."));
        }
        Command::Save => pad::ask_where(app),
        Command::Close if stop(app) => {}
        _ if app.screen == Screen::Start => opening::perform_at_start(app, command),
        Command::Samples => app.screen = Screen::Start,
        Command::Edit => opening::edit(app),
        Command::Run => opening::reload(app),
        Command::Close if last.is_some() => {}
        _ => perform_in_replay(app, command, last),
    }
}

fn perform_in_replay(app: &mut App, command: Command, last: Option<Message>) {
    if app.replay.is_none() {
        return;
    }
    match command {
        Command::Why => why::toggle(app),
        Command::Fix => fix::toggle(app),
        Command::Folds => explain::folds(app),
        Command::Examples => explain::examples(app),
        Command::Pipeline => explain::pipeline(app),
        Command::View => explain::view(app),
        Command::Evaluate => app.ask(Asking::Expression, ""),
        Command::Search => app.ask(Asking::Search, ""),
        Command::Match => answers::search_again(app, Forward),
        Command::MatchBack => answers::search_again(app, Backward),
        Command::Watch => answers::watch(app, last),
        Command::Copy => answers::copy(app, last),
        _ => {
            travel::perform(app, command);
            select::perform(app, command);
        }
    }
}

/// Ctrl-C backs out of whatever is going on, and quits when nothing is.
fn interrupt(app: &mut App) {
    let was_asked = app.question.take().is_some() | app.prompt.take().is_some();
    app.pad.after_saving = None;
    if !was_asked && !stop(app) {
        pad::leave(app, Leaving::Quit);
    }
}

/// Whether there was any work to stop.
fn stop(app: &mut App) -> bool {
    match &mut app.busy {
        Some(busy) if busy.stopping => return false,
        Some(busy) if busy.recording => busy.stopping = true,
        Some(_) => {
            app.busy = None;
            app.tell("Cancelled.");
        }
        None => {
            let pending = app.watches.cancel();
            app.effects.extend(pending.then_some(Effect::StopWatches));
            return pending || search::cancel(app);
        }
    }
    app.effects.push(Effect::Stop);
    true
}

fn paste(app: &mut App, text: &str) {
    app.message = None;
    if let Some(prompt) = &mut app.prompt {
        prompt.field.paste(&text.split(['\r', '\n']).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; "));
    } else if app.screen == Screen::Debugger {
        app.tell(format!("To paste a new snippet, press {} first.", app.key(Command::Samples)));
    } else if app.question.is_none() {
        (app.screen, app.help) = (Screen::Pad, None);
        app.pad.field.paste(text);
    }
}

fn finish(app: &mut App, report: Report) {
    match report {
        Report::Watched(probe, answers) => app.watches.receive(&probe, answers),
        Report::Inquired(run, inquiry) => search::finished(app, &run, inquiry),
        Report::Failed(message) if app.busy.is_none() && app.search.take().is_some() => app.warn(message),
        _ if app.busy.take().is_none() => {}
        Report::Recorded(run, place) => opening::recorded(app, run, place),
        Report::NotLoaded(error) => opening::not_loaded(app, error),
        Report::Fixed(fixed) => fix::tried(app, fixed),
        Report::Pipeline(pipeline) => explain::show_pipeline(app, pipeline),
        Report::Evaluated(probe, answers) => answers::evaluated(app, probe, answers),
        Report::Found(found) => answers::found(app, found),
        Report::Copied { what, text } => answers::copied(app, &what, text),
        Report::Failed(message) => app.warn(message),
    }
}

fn request_watches(app: &mut App) {
    if let Some(replay) = &app.replay
        && let Some(probe) = app.watches.request(replay.step, replay.scope())
    {
        app.effects.push(Effect::Start(Job::Watch(replay.run.clone(), probe)));
    }
}
