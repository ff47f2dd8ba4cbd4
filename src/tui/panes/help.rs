//! The help: every key from the key table, and what the marks mean.

use ratatui::text::Line;

use super::view::{Row, View};
use super::{Layout, Slot};
use crate::tui::keys::{BINDINGS, Command, Group};
use crate::tui::look::Role;
use crate::tui::state::{App, Cursor};
use crate::tui::text;

const COLUMN: usize = 39;

const MARKS: [(&str, Role, &str); 9] = [
    ("▶", Role::Step, "where this step is"),
    ("⇒", Role::Step, "the value that a line gave"),
    ("↳ ←", Role::Step, "a block, and what it was given"),
    ("•", Role::Good, "changed in this step"),
    ("≡", Role::Shared, "two names, one object"),
    ("✗", Role::Bad, "something went wrong here"),
    ("✓", Role::Good, "a # => comment is right"),
    ("●", Role::Breakpoint, "a breakpoint"),
    ("dim", Role::Future, "still to come, or not taken"),
];

const WORDS: [(&str, &str); 4] = [
    ("fold", "inject, reduce and the like"),
    ("memo", "the value that a fold carries"),
    ("seed", "the first memo, if one is given"),
    ("frame", "a call that is under way"),
];

pub fn slot(app: &App) -> Slot {
    Slot::new(Layout::of(app).body, app.area)
}

pub fn view(app: &App) -> View {
    let inner = slot(app).inner;
    let (width, height) = (usize::from(inner.width), usize::from(inner.height));
    let count = (width / COLUMN).clamp(1, 3);
    let mut columns: Vec<Vec<Line>> = vec![Vec::new(); count];
    for section in sections(app) {
        if let Some(shortest) = columns.iter_mut().min_by_key(|column| column.len()) {
            shortest.extend(section);
            shortest.push(Line::default());
        }
    }
    let len = columns.iter().map(Vec::len).max().unwrap_or(1) - 1;
    let top = app.help.unwrap_or(0).min(len.saturating_sub(height));
    let row = |item: usize| {
        let cells = columns.iter().map(|column| column.get(item).cloned().unwrap_or_default());
        Row::item(item, cells.flat_map(|cell| text::fit(cell, width / count)).collect::<Line>())
    };
    let view = View {
        rows: (top..len).take(height).map(row).collect(),
        len,
        cursor: Cursor { item: top, top },
        hides_cursor: true,
        ..View::default()
    };
    view.titled("Help", "a capital goes backwards · digits and Enter go to a step")
}

fn sections(app: &App) -> Vec<Vec<Line<'static>>> {
    let look = &app.look;
    let section = |title: &str, rows: Vec<(String, Role, &str)>| {
        let keys = rows.iter().map(|(key, ..)| text::width(key)).filter(|&width| width < 10).fold(2, usize::max);
        let row = |(key, role, meaning): (String, Role, &str)| {
            let padding = text::spaces(keys.saturating_sub(text::width(&key)) + 1);
            Line::from(vec![text::spaces(1), look.span(key, role), padding, look.span(meaning, Role::Plain)])
        };
        std::iter::once(look.span(format!(" {title}"), Role::Title).into()).chain(rows.into_iter().map(row)).collect()
    };
    let keys = Group::ALL.map(|group| {
        let rows = BINDINGS
            .iter()
            .filter(|row| row.group == group)
            .map(|row| (keys_of(app, row.command), Role::Key, row.help));
        section(group.title(), rows.collect())
    });
    let marks = section("Marks", MARKS.map(|(mark, role, meaning)| (mark.to_owned(), role, meaning)).into());
    let words = section("Words", WORDS.map(|(word, meaning)| (word.to_owned(), Role::Code, meaning)).into());
    keys.into_iter().chain([marks, words]).collect()
}

/// The first key, and as many more as fit beside it.
fn keys_of(app: &App, command: Command) -> String {
    let labels = app.keymap.chords(command).map(|chord| chord.label(app.look.ascii));
    let join = |all: String, label: String| {
        if text::width(&all) + text::width(&label) < 9 { format!("{all} {label}") } else { all }
    };
    labels.reduce(join).unwrap_or_default()
}
