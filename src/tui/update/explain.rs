//! The commands that open a panel: the lists of folds and examples, the pipeline, and a value's tree.

use super::select;
use crate::insight::pipeline::Pipeline;
use crate::tui::job::Job;
use crate::tui::state::{App, Panel, Tree};

/// Closes the panel if it is of this kind, so that the key that opened it also closes it.
pub fn closes(app: &mut App, is_kind: fn(&mut Panel) -> bool) -> bool {
    app.replay.as_mut().is_some_and(|replay| replay.panel.take_if(is_kind).is_some())
}

pub fn folds(app: &mut App) {
    if closes(app, |panel| matches!(panel, Panel::Folds)) {
        return;
    }
    match app.replay.as_mut().filter(|replay| replay.table().is_some()) {
        Some(replay) => replay.open(Panel::Folds),
        None => app.tell("This run has no folds, iterators or loops."),
    }
}

pub fn examples(app: &mut App) {
    if closes(app, |panel| matches!(panel, Panel::Examples)) {
        return;
    }
    match app.replay.as_mut().filter(|replay| !replay.trace().examples.is_empty()) {
        Some(replay) => replay.open(Panel::Examples),
        None => app.tell("This run has no specs or tests."),
    }
}

pub fn pipeline(app: &mut App) {
    if !closes(app, |panel| matches!(panel, Panel::Pipeline(_)))
        && let Some(replay) = &app.replay
    {
        app.start(Job::Pipeline(replay.run.clone(), replay.step));
    }
}

pub fn show_pipeline(app: &mut App, pipeline: Option<Pipeline>) {
    match (pipeline, &mut app.replay) {
        (Some(pipeline), Some(replay)) => replay.open(Panel::Pipeline(pipeline)),
        _ => app.tell("There is no chain here. The pipeline view is for calls such as `list.select { }.map { }`."),
    }
}

pub fn view(app: &mut App) {
    if !closes(app, |panel| matches!(panel, Panel::Value(..)))
        && let Some(subject) = select::subject(app).or_else(|| select::subject_of_step(app))
        && let Some(replay) = &mut app.replay
    {
        let tree = Tree::of(&subject);
        replay.open(Panel::Value(subject, tree));
    }
}
