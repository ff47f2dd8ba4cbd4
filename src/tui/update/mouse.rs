//! Clicks, drags and the wheel.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{opening, select, travel};
use crate::trace::query::Direction;
use crate::tui::keys::Command;
use crate::tui::panes::{self, Layout, Slot};
use crate::tui::state::{App, Cursor, Pane, Screen};

const WHEEL_ROWS: isize = 3;

pub fn handle(app: &mut App, event: MouseEvent) {
    if app.prompt.is_some() || app.question.is_some() {
        return;
    }
    let at = Position::new(event.column, event.row);
    match event.kind {
        MouseEventKind::Down(MouseButton::Left) => click(app, at),
        MouseEventKind::Drag(MouseButton::Left) if app.dragging => scrub(app, at),
        MouseEventKind::Up(_) => app.dragging = false,
        MouseEventKind::ScrollDown => wheel(app, at, Direction::Forward),
        MouseEventKind::ScrollUp => wheel(app, at, Direction::Backward),
        _ => {}
    }
}

fn click(app: &mut App, at: Position) {
    app.message = None;
    if app.help.take().is_some() {
        return;
    }
    match app.screen {
        Screen::Start => click_at_start(app, at),
        Screen::Pad => {
            if let Some((line, column)) = panes::pad::place_at(app, at) {
                app.pad.field.move_to(line, column);
            }
        }
        Screen::Debugger => click_in_replay(app, at),
    }
}

fn click_at_start(app: &mut App, at: Position) {
    let (list, pad) = panes::start::slots(app);
    let view = panes::start::samples(app);
    if pad.outer.contains(at) {
        app.screen = Screen::Pad;
    } else if let Some(item) = view.item_at(list.inner, at) {
        app.sample = Cursor { item, ..view.cursor };
        opening::open_sample(app);
    }
}

fn click_in_replay(app: &mut App, at: Position) {
    let layout = Layout::of(app);
    let Some(replay) = &mut app.replay else { return };
    (replay.playing, replay.followed) = (false, None);
    if layout.timeline.contains(at) {
        replay.jumps.push(replay.step);
        app.dragging = true;
        scrub(app, at);
    } else if let Some(&(pane, slot)) = layout.panes.iter().find(|(_, slot)| slot.outer.contains(at)) {
        match panes::tab_at(replay, &layout, pane, at.x).filter(|_| at.y == slot.outer.y) {
            Some(tab) => replay.set_focus(tab),
            None => click_in_pane(app, pane, slot, at),
        }
    }
}

fn click_in_pane(app: &mut App, pane: Pane, slot: Slot, at: Position) {
    let Some(replay) = &app.replay else { return };
    let view = panes::view(app, replay, pane, slot.inner);
    let in_gutter = pane == Pane::Source && at.x < slot.inner.x + panes::source::gutter(replay);
    let Some(replay) = &mut app.replay else { return };
    replay.set_focus(pane);
    let Some(item) = view.item_at(slot.inner, at) else { return };
    if !view.columns.is_empty() {
        replay.column = view.columns.iter().position(|column| column.contains(&usize::from(at.x - slot.inner.x)));
    }
    select::place_cursor(app, Cursor { item, ..view.cursor });
    match pane {
        Pane::Frames => {}
        _ if in_gutter => select::toggle_breakpoint(app),
        _ => select::choose(app),
    }
}

fn scrub(app: &mut App, at: Position) {
    let timeline = Layout::of(app).timeline;
    if let Some(replay) = &mut app.replay {
        replay.go(panes::timeline::step_at(replay, timeline, at.x));
    }
}

/// Over a pane the wheel scrolls it, and anywhere else it steps.
fn wheel(app: &mut App, at: Position, direction: Direction) {
    app.message = None;
    let (command, rows) =
        if direction == Direction::Forward { (Command::Down, WHEEL_ROWS) } else { (Command::Up, -WHEEL_ROWS) };
    let under = Layout::of(app).panes.into_iter().find(|(_, slot)| slot.outer.contains(at));
    match (app.screen, under.zip(app.replay.as_ref())) {
        _ if app.help.is_some() => select::press_in_help(app, Some(command)),
        (Screen::Start, _) => opening::perform_at_start(app, command),
        (Screen::Pad, _) => app.pad.field.move_to(app.pad.field.line().saturating_add_signed(rows), 0),
        (Screen::Debugger, Some(((pane, slot), replay))) => {
            let cursor = panes::view(app, replay, pane, slot.inner).scrolled(rows);
            let Some(replay) = &mut app.replay else { return };
            if replay.panel.is_some() && pane == Pane::Source {
                return replay.set_cursor(pane, Some(cursor));
            }
            replay.set_focus(pane);
            select::place_cursor(app, cursor);
        }
        (Screen::Debugger, None) => travel::step(app, direction),
    }
}
