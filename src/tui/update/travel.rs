//! The commands that move through time.

use super::select;
use crate::trace::StepId;
use crate::trace::query::Direction::{self, Backward, Forward};
use crate::tui::keys::Command;
use crate::tui::state::{App, Replay};
use crate::tui::{motion, text};

pub fn perform(app: &mut App, command: Command) {
    let Some(replay) = &mut app.replay else { return };
    let (trace, from, frame) = (replay.trace(), replay.step, replay.activation().frame);
    match command {
        Command::Step => step(app, Forward),
        Command::StepBack => step(app, Backward),
        Command::Over => jump(motion::over(trace, from, Forward), Forward, app),
        Command::OverBack => jump(motion::over(trace, from, Backward), Backward, app),
        Command::Out => jump(motion::out(trace, frame, from, Forward), Forward, app),
        Command::OutBack => jump(motion::out(trace, frame, from, Backward), Backward, app),
        Command::Iteration => iteration(app, Forward),
        Command::IterationBack => iteration(app, Backward),
        Command::Continue => jump(next_halt(replay, Forward), Forward, app),
        Command::ContinueBack => jump(next_halt(replay, Backward), Backward, app),
        Command::Change => change(app, Forward),
        Command::ChangeBack => change(app, Backward),
        Command::First => replay.jump(0),
        Command::Last => replay.jump(replay.last_step()),
        Command::Undo => match replay.jumps.pop() {
            Some(step) => replay.go(step),
            None => app.tell("There is no jump to undo."),
        },
        Command::Play => {
            replay.playing = !replay.playing;
            if replay.playing && from == replay.last_step() {
                replay.jump(0);
            }
        }
        _ => {}
    }
}

/// At either end it does nothing, so that holding the key down leaves that step's sentence on screen.
pub fn step(app: &mut App, direction: Direction) {
    if let Some(replay) = &mut app.replay
        && let Some(next) = motion::step(replay.trace(), replay.step, direction)
    {
        replay.go(next);
    }
}

fn jump(target: Option<StepId>, direction: Direction, app: &mut App) {
    match (target, &mut app.replay) {
        (Some(step), Some(replay)) => replay.jump(step),
        _ if direction == Forward => app.tell("This is the last step of the run."),
        _ => app.tell("This is the first step of the run."),
    }
}

fn side(direction: Direction) -> &'static str {
    if direction == Forward { "after" } else { "before" }
}

fn iteration(app: &mut App, direction: Direction) {
    let Some(replay) = &mut app.replay else { return };
    match replay.run.recording.tables().iteration_beyond(replay.step, direction) {
        Some(step) => replay.jump(step),
        None => app.tell(format!("There is no iteration {} this step.", side(direction))),
    }
}

/// The nearest breakpoint, finding or error, or else the end of the run.
fn next_halt(replay: &Replay, direction: Direction) -> Option<StepId> {
    let from = replay.step;
    motion::step(replay.trace(), from, direction)?;
    let fixed = replay.run.faults().chain(replay.trace().breakpoints.iter().copied()).chain([0, replay.last_step()]);
    let limit = match direction {
        Forward => fixed.filter(|&step| step > from).min()?,
        Backward => fixed.filter(|&step| step < from).max()?,
    };
    motion::arrival(replay.trace(), &replay.breakpoints, from, limit).or(Some(limit))
}

fn change(app: &mut App, direction: Direction) {
    let followed = app.replay.as_ref().and_then(|replay| replay.followed.clone());
    let Some(subject) = followed.or_else(|| select::subject(app)).or_else(|| select::subject_of_step(app)) else {
        return app.tell(format!("Select a variable first: {} moves to the Variables pane.", app.key(Command::Focus)));
    };
    let Some(replay) = &mut app.replay else { return };
    let (trace, from) = (replay.trace(), replay.step);
    let found = match (subject.variable, subject.value.object()) {
        (Some(variable), _) => trace.change_of_variable(variable, from, direction),
        (None, object) => object.and_then(|object| trace.change_within(object, from, direction)),
    };
    let complaint = format!("{} does not change {} this step.", text::capitalised(&subject.name), side(direction));
    replay.followed = Some(subject);
    match found {
        Some(step) => replay.jump(step),
        None => app.tell(complaint),
    }
}

/// One beat of play, which pauses at a breakpoint, a finding or the end.
pub fn play_on(app: &mut App) {
    let Some(replay) = app.replay.as_mut().filter(|replay| replay.playing) else { return };
    let from = replay.step;
    replay.go(from + 1);
    let at_breakpoint = motion::arrival(replay.trace(), &replay.breakpoints, from, replay.step).is_some();
    let at_breakpoint = at_breakpoint || replay.trace().breakpoints.contains(&replay.step);
    let at_fault = replay.run.faults().any(|step| step == replay.step);
    replay.playing = !(at_breakpoint || at_fault || replay.step == replay.last_step());
}
