//! A panel to read: an explanation and its hops, a fix, or a long answer.

use ratatui::text::Line;

use super::Scene;
use super::view::{Row, View};
use crate::tui::look::Role;
use crate::tui::state::{Entry, Sheet};
use crate::tui::text;

pub(super) fn view(scene: &Scene, sheet: &Sheet) -> View {
    let stops = sheet.stops();
    let has_hops = sheet.hop(0).is_some();
    // What precedes a stop scrolls with it, and what follows the last stop scrolls with that.
    let rows_of = |item: usize| -> Vec<Row> {
        let first = item.checked_sub(1).map_or(0, |before| stops[before] + 1);
        let end = if item + 1 == stops.len() { sheet.entries.len() } else { stops[item] + 1 };
        let row = |at: usize, line| Row { line, item: (at == stops[item]).then_some(item), fill: None };
        (first..end).flat_map(|at| lines(scene, sheet, at).into_iter().map(move |line| row(at, line))).collect()
    };
    let cursor = scene.replay.cursor(scene.pane).unwrap_or_default();
    let mut view = View::flow(cursor, stops.len(), scene.height, rows_of);
    if has_hops && !view.rows.iter().any(|row| row.item == Some(view.cursor.item)) {
        // A long explanation has pushed the hop off the panel; the hop is what the keys act on, so it wins.
        let rows = rows_of(view.cursor.item);
        let end = rows.iter().rposition(|row| row.item.is_some()).map_or(0, |last| last + 1);
        view.rows = rows[end.saturating_sub(scene.height)..end].to_vec();
    }
    view.titled(&sheet.title, "")
}

fn lines(scene: &Scene, sheet: &Sheet, at: usize) -> Vec<Line<'static>> {
    let (look, room) = (&scene.app.look, scene.width.saturating_sub(1));
    match &sheet.entries[at] {
        Entry::Blank if scene.height < 14 => Vec::new(),
        Entry::Blank => vec![Line::default()],
        Entry::Prose(role, prose) => text::hang(vec![text::spaces(2)], &look.prose(prose, *role), room),
        Entry::Verbatim(role, code) => text::hang(vec![text::spaces(2)], &scene.span(code, *role).into(), room),
        Entry::Hop(hop, _) | Entry::Source(hop, _) => {
            let is_hop = |at: Option<usize>| matches!(at.and_then(|at| sheet.entries.get(at)), Some(Entry::Hop(..)));
            let link = if is_hop(Some(at)) && is_hop(at.checked_sub(1)) { "↓" } else { "●" };
            let digits = super::code::digits(scene.replay.run.source(hop.file));
            let place = format!("{:<1$} ", scene.replay.run.place(hop.file, hop.line), "line ".len() + digits);
            let mut label = vec![scene.span(format!("  {link} "), Role::Step), scene.span(place, Role::Muted)];
            if label[1].width() * 3 > room {
                // A long path would leave the sentence a narrow column, so it runs on from the path.
                let words = label.pop().into_iter().chain(look.prose(&hop.text, Role::Plain).spans);
                return text::hang(label, &words.collect(), room);
            }
            text::hang(label, &look.prose(&hop.text, Role::Plain), room)
        }
    }
}
