//! The commands that ask something of the run and answer in a line: evaluate, watch, search and copy.

use super::select;
use crate::debugger::Probe;
use crate::trace::StepId;
use crate::trace::query::{self, Direction};
use crate::tui::action::Effect;
use crate::tui::job::Job;
use crate::tui::keys::Command;
use crate::tui::look::Role;
use crate::tui::panes::Layout;
use crate::tui::state::{Answer, App, Asking, Content, Entry, Message, Pane, Panel, Replay, Sheet};
use crate::tui::text;

/// An answer that needs more lines than this gets a panel.
const ANSWER_LINES: usize = 3;

/// The characters of an answer that are shown. A copy has them all.
const LONGEST_ANSWER: usize = 100_000;

pub fn evaluate(app: &mut App, expression: &str) {
    let Some(replay) = &app.replay else { return };
    let probe = Probe { step: replay.step, frame: replay.scope(), expressions: vec![expression.to_owned()] };
    app.start(Job::Evaluate(replay.run.clone(), probe));
}

pub fn evaluated(app: &mut App, probe: Probe, answers: Vec<Answer>) {
    let Some((mut expression, answer)) = probe.expressions.into_iter().zip(answers).next() else { return };
    let Some(replay) = &mut app.replay else { return };
    let (Ok(text) | Err(text)) = &answer;
    if probe.step != replay.step {
        expression = format!("{expression} # at step {}", probe.step + 1);
    }
    if expression.len() + text.len() <= ANSWER_LINES * usize::from(app.area.width) {
        app.message = Some(Message::Answer { expression, answer });
        return;
    }
    replay.open(Panel::Sheet(Sheet { title: expression, entries: Vec::new(), copy: Some(text.clone()) }));
    let width = usize::from(Layout::of(app).inner(Pane::Panel).width).saturating_sub(4);
    let shown = text::visible(&query::shortened(text.clone(), LONGEST_ANSWER));
    if let Some(Replay { panel: Some(Panel::Sheet(sheet)), .. }) = &mut app.replay {
        let rows = text::wrap(&shown.into(), width);
        sheet.entries = rows.iter().map(|row| Entry::Verbatim(Role::Plain, row.to_string())).collect();
    }
}

fn selected_watch(app: &App) -> Option<usize> {
    let (branches, _) = app.branches()?;
    let Content::Watch(index) = branches.get(select::item(app)?)?.content else { return None };
    Some(index)
}

pub fn watch(app: &mut App, last: Option<Message>) {
    if let Some(Message::Answer { expression, .. }) = last {
        app.watches.pin(expression);
        app.tell(format!(
            "Pinned at the top of Variables. Select it and press {} to unpin it.",
            app.key(Command::Watch)
        ));
    } else if let Some(index) = selected_watch(app) {
        let expression = app.watches.unpin(index);
        app.effects.push(Effect::StopWatches);
        app.tell(format!("Unpinned `{expression}`."));
    } else {
        app.ask(Asking::Watch, "");
    }
}

pub fn search_again(app: &mut App, direction: Direction) {
    let sought = app.entered(Asking::Search).next().map(str::to_owned);
    match (sought, &app.replay) {
        (Some(text), Some(replay)) => app.start(Job::Search(replay.run.clone(), text, replay.step, direction)),
        _ => app.tell(format!("Press {} to search first.", app.key(Command::Search))),
    }
}

pub fn found(app: &mut App, found: Option<(StepId, bool)>) {
    let sought = app.entered(Asking::Search).next().unwrap_or("").to_owned();
    match (found, &mut app.replay) {
        (Some((step, wrapped)), Some(replay)) => {
            replay.jump(step);
            app.message = Some(Message::Match { sought, wrapped });
        }
        _ => app.warn(format!("No value or output in this run has `{sought}` in it.")),
    }
}

pub fn copy(app: &mut App, last: Option<Message>) {
    let Some(replay) = &app.replay else { return };
    let whole_table = matches!(replay.active(), Pane::Table | Pane::Source) && replay.column.is_none();
    if let Some(Message::Answer { answer: Ok(text), .. }) = last {
        copied(app, "the answer", text);
    } else if let Some((what, text)) = selected_text(app, replay) {
        copied(app, what, text);
    } else if let Some(table) = replay.table().filter(|_| whole_table).map(|table| table.id) {
        app.start(Job::CopyTable(replay.run.clone(), table));
    } else if let Some(subject) = select::subject(app).or_else(|| select::subject_of_step(app)) {
        app.start(Job::CopyValue(replay.run.clone(), subject));
    }
}

fn selected_text(app: &App, replay: &Replay) -> Option<(&'static str, String)> {
    if let Some(index) = selected_watch(app) {
        return Some(("the watch's value", app.watches.answer(index, replay.step, replay.scope())?.clone().ok()?));
    }
    match (&replay.panel, replay.focus) {
        (Some(Panel::Sheet(sheet)), _) => Some(("the text", sheet.copy.clone().unwrap_or_else(|| sheet.text()))),
        (None, Pane::Output) => {
            Some(("the output so far", String::from_utf8_lossy(replay.trace().output_at(replay.step)).into_owned()))
        }
        _ => None,
    }
}

pub fn copied(app: &mut App, what: &str, text: String) {
    let size = text::counted(text.chars().count(), "character");
    app.tell(format!("Sent {what} to the terminal's clipboard ({size})."));
    app.effects.push(Effect::Copy(text));
}
