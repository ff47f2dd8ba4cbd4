//! The commands that move the focus and the cursor, and act on the selected row.

use std::collections::BTreeSet;

use crate::trace::{Event, StepId};
use crate::tui::keys::Command;
use crate::tui::motion::{self, Spot};
use crate::tui::panes;
use crate::tui::state::{App, Cursor, Pane, Panel, Replay, Subject};

pub fn perform(app: &mut App, command: Command) {
    let Some(replay) = &mut app.replay else { return };
    match command {
        Command::Focus => cycle_focus(replay, 1),
        Command::FocusBack => cycle_focus(replay, -1),
        Command::Zoom => replay.zoomed = !replay.zoomed,
        Command::Close => close(replay),
        Command::Choose => choose(app),
        Command::Breakpoint => toggle_breakpoint(app),
        Command::Cell | Command::CellBack => move_along_the_row(app, command == Command::Cell),
        Command::Up | Command::Down | Command::PageUp | Command::PageDown => {
            if let Some(cursor) = panes::active_view(app).and_then(|view| view.moved(command)) {
                place_cursor(app, cursor);
            }
        }
        _ => {}
    }
}

pub fn press_in_help(app: &mut App, command: Option<Command>) {
    let (view, page) = (panes::help::view(app), usize::from(app.area.height / 2));
    let (top, last) = (view.cursor.top, view.len.saturating_sub(view.rows.len()));
    app.help = match command {
        Some(Command::Down) => Some(last.min(top + 1)),
        Some(Command::PageDown | Command::Play) => Some(last.min(top + page)),
        Some(Command::Up) => Some(top.saturating_sub(1)),
        Some(Command::PageUp) => Some(top.saturating_sub(page)),
        _ => None,
    };
}

fn cycle_focus(replay: &mut Replay, by: isize) {
    let panes = replay.panes();
    let at = panes.iter().position(|pane| *pane == replay.focus).unwrap_or(0);
    replay.set_focus(panes[(at + panes.len()).saturating_add_signed(by) % panes.len()]);
}

/// Undoes one layer at a time.
fn close(replay: &mut Replay) {
    if replay.column.take().is_some() || replay.panel.take().is_some() || std::mem::take(&mut replay.zoomed) {
        return;
    }
    replay.notices_read |= replay.focus == Pane::Source;
    replay.variables.selected = None;
    replay.set_focus(Pane::Source);
    replay.go(replay.step);
}

/// In the pane that has the keys.
pub fn place_cursor(app: &mut App, cursor: Cursor) {
    let path = app.branches().and_then(|(branches, _)| Some(branches.into_iter().nth(cursor.item)?.path));
    let Some(replay) = &mut app.replay else { return };
    let pane = replay.active();
    replay.set_cursor(pane, Some(cursor));
    match pane {
        Pane::Variables => replay.variables.selected = path,
        Pane::Frames => [Pane::Source, Pane::Variables].into_iter().for_each(|pane| replay.set_cursor(pane, None)),
        _ => {}
    }
}

/// The selected item of the pane that has the keys.
pub fn item(app: &App) -> Option<usize> {
    panes::active_view(app).filter(|view| view.len > 0).map(|view| view.cursor.item)
}

pub fn subject(app: &App) -> Option<Subject> {
    app.subject(item(app)?)
}

/// What the current step assigned, changed or gave.
pub fn subject_of_step(app: &App) -> Option<Subject> {
    let replay = app.replay.as_ref()?;
    let (trace, at) = (replay.trace(), replay.step);
    let variable = trace.assigned_at(at);
    let (name, value) = match (variable.and_then(|variable| trace.name_of(variable)), trace.step(at).event) {
        (Some(name), _) => (format!("`{name}`"), trace.value(at)),
        (_, Event::Mutate) => ("the changed object".into(), trace.operands(at).next()?),
        (_, Event::Yield) => ("the block's argument".into(), trace.operands(at).next()?),
        (_, Event::Call) => ("the receiver".into(), trace.value(at)),
        _ => ("this step's value".into(), trace.value(at)),
    };
    Some(Subject { name, value, at, variable })
}

fn move_along_the_row(app: &mut App, forward: bool) {
    if let Some(replay) = app.replay.as_mut().filter(|replay| replay.panel.is_none() && replay.table().is_some()) {
        replay.set_focus(Pane::Table);
    }
    let Some(last) = panes::active_view(app).and_then(|view| view.columns.len().checked_sub(1)) else { return };
    let Some(replay) = &mut app.replay else { return };
    replay.column = match (replay.column, forward) {
        (None, _) => Some(if forward { 0 } else { last }),
        (Some(column), true) => Some(column + 1).filter(|&next| next <= last),
        (Some(column), false) => column.min(last).checked_sub(1),
    };
}

pub fn toggle_breakpoint(app: &mut App) {
    let Some(spot) = app.replay.as_ref().map(|replay| panes::source::cursor_spot(app, replay)) else { return };
    let Some(replay) = &mut app.replay else { return };
    if replay.breakpoints.remove(&spot) {
        return;
    }
    if next_visit(replay, spot).is_none() {
        return app.warn(never_runs(spot));
    }
    replay.breakpoints.insert(spot);
    let (on, back) = (app.key(Command::Continue), app.key(Command::ContinueBack));
    app.tell(format!("Breakpoint on line {}. {on} goes on to it, and {back} goes back to it.", spot.line));
}

fn never_runs(spot: Spot) -> String {
    format!("No step of this run is on line {}.", spot.line)
}

/// The next time that the run arrives on a line, starting again from the first step if need be.
fn next_visit(replay: &Replay, spot: Spot) -> Option<StepId> {
    let (trace, spots) = (replay.trace(), BTreeSet::from([spot]));
    motion::arrival(trace, &spots, replay.step, replay.last_step())
        .or_else(|| (Spot::of(trace, trace.step(0).site) == spot).then_some(0))
        .or_else(|| motion::arrival(trace, &spots, 0, replay.step))
}

pub fn choose(app: &mut App) {
    let Some(item) = item(app) else { return };
    if let Some((branches, _)) = app.branches() {
        let (Some(branch), Some(replay)) = (branches.get(item), &mut app.replay) else { return };
        let tree = if let Some(Panel::Value(_, tree)) = &mut replay.panel { tree } else { &mut replay.variables };
        tree.selected = Some(branch.path.clone());
        return tree.toggle(&branch.path);
    }
    let Some(target) = app.replay.as_ref().map(|replay| target(app, replay, item)) else { return };
    let Some(replay) = &mut app.replay else { return };
    match target {
        Ok(Some(step)) => replay.jump(step),
        Ok(None) => replay.panel = None,
        Err(complaint) => app.warn(complaint),
    }
}

/// The step that an item stands for.
fn target(app: &App, replay: &Replay, item: usize) -> Result<Option<StepId>, String> {
    let (trace, tables) = (replay.trace(), replay.run.recording.tables());
    Ok(match (&replay.panel, replay.focus) {
        (Some(Panel::Sheet(sheet)), _) => sheet.hop(item).map(|(hop, _)| hop.step),
        (Some(Panel::Folds), _) => tables.all().get(item).map(|&id| tables.get(id).first),
        (Some(Panel::Examples), _) => trace.examples.get(item).map(|example| replay.run.step_of_example(example)),
        (Some(Panel::Pipeline(pipeline)), _) => {
            let stage = replay.column.map_or(0, |column| column.saturating_sub(1));
            let step = pipeline.journey(tables, item).get(stage).and_then(|passage| passage.step);
            Some(step.ok_or("This element never got that far.")?)
        }
        (None, Pane::Source) => {
            let spot = panes::source::cursor_spot(app, replay);
            Some(next_visit(replay, spot).ok_or_else(|| never_runs(spot))?)
        }
        (None, Pane::Table) => replay.table().map(|table| {
            let row = table.row(item);
            replay.column.and_then(|column| row.cells.get(column)).map_or(row.first, |cell| cell.at.max(row.first))
        }),
        (None, Pane::Frames) => trace.stack(replay.step).nth(item).map(|it| trace.frame(it.frame).start),
        (None, Pane::Output) => {
            trace.output_line(item, replay.step).map(|(_, write)| write.step).or(replay.run.crash())
        }
        _ => None,
    })
}
