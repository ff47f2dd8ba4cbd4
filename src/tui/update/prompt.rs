//! The line at the bottom that asks for a step, a search, an expression or a file name.

use crossterm::event::KeyCode;

use super::{answers, opening, pad};
use crate::trace::StepId;
use crate::trace::query::Direction;
use crate::tui::keys::Chord;
use crate::tui::state::{App, Asking, Field, Prompt};
use crate::tui::text;

pub fn press(app: &mut App, chord: Chord) {
    let Some(mut prompt) = app.prompt.take() else { return };
    let is_newline = ["ctrl-j", "ctrl-m"].into_iter().any(|key| Chord::parse(key) == Some(chord));
    match chord.code {
        KeyCode::Esc => return app.pad.after_saving = None,
        code if code == KeyCode::Enter || is_newline => return submit(app, prompt.asking, prompt.field.text().trim()),
        KeyCode::Backspace if prompt.field.text().is_empty() && prompt.asking != Asking::FileName => return,
        KeyCode::Up => recall(app, &mut prompt, 1),
        KeyCode::Down => recall(app, &mut prompt, -1),
        _ if Some(chord) == Chord::parse("ctrl-u") => prompt.field = Field::default(),
        _ => prompt.field.press(chord),
    }
    app.prompt = Some(prompt);
}

fn recall(app: &App, prompt: &mut Prompt, further: isize) {
    let wanted = prompt.recalled.saturating_add_signed(further);
    if let Some(text) = std::iter::once("").chain(app.entered(prompt.asking)).nth(wanted) {
        (prompt.field, prompt.recalled) = (Field::ending_in(text), wanted);
    }
}

fn submit(app: &mut App, asking: Asking, entered: &str) {
    if !entered.is_empty() && app.entered(asking).next() != Some(entered) {
        app.history.push((asking, entered.to_owned()));
    }
    match asking {
        Asking::Search => answers::search_again(app, Direction::Forward),
        _ if entered.is_empty() => app.pad.after_saving = None,
        Asking::Step => go_to(app, entered),
        Asking::Expression => answers::evaluate(app, entered),
        Asking::Watch => app.watches.pin(entered.to_owned()),
        Asking::Call => opening::add_call(app, entered),
        Asking::FileName => pad::save(app, entered.into(), false),
    }
}

fn go_to(app: &mut App, entered: &str) {
    let Some(replay) = &mut app.replay else { return };
    let count = replay.trace().len();
    match entered.replace([',', '_'], "").parse::<StepId>() {
        Ok(number) if (1..=count).contains(&number) => replay.jump(number - 1),
        _ => app.warn(format!("There is no step {entered}: the steps go from 1 to {}.", text::grouped(count))),
    }
}
