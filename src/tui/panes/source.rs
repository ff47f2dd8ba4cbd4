//! The source pane: the code, with the exact expression of the step marked.

use std::ops::Range;
use std::sync::Arc;

use ratatui::text::Line;

use super::code::{self, Painter};
use super::marks::Marks;
use super::source_notes::Notes;
use super::view::{self, Row, View};
use super::{Layout, Scene};
use crate::insight::moment;
use crate::source::Span;
use crate::tui::look::Role;
use crate::tui::motion::Spot;
use crate::tui::state::{App, Cursor, Listing, Pane, Replay};
use crate::tui::text;

/// The cells before the code: the cursor, a breakpoint or finding, the number, and the step's arrow between blanks.
pub fn gutter(replay: &Replay) -> u16 {
    let digits = replay.trace().files.iter().map(|file| code::digits(&file.program.source)).max();
    digits.unwrap_or(0) as u16 + 5
}

pub fn listing(replay: &Replay, file: usize, width: usize) -> Arc<Listing> {
    replay.run.listing(file, width.saturating_sub(usize::from(gutter(replay)) + 1).max(12))
}

/// The line that the cursor is on, which is the step's unless the user has moved it.
pub fn cursor_spot(app: &App, replay: &Replay) -> Spot {
    let marks = Marks::of(replay);
    let listing = listing(replay, marks.file, usize::from(Layout::of(app).inner(Pane::Source).width));
    let row = replay.cursor(Pane::Source).map_or_else(|| listing.row_of(marks.expression.start), |cursor| cursor.item);
    Spot { file: marks.file, line: listing.rows[row.min(listing.rows.len() - 1)].line }
}

pub(super) fn view(scene: &Scene) -> View {
    let (replay, marks) = (scene.replay, Marks::of(scene.replay));
    let listing = listing(replay, marks.file, scene.width);
    let rows = Rows {
        scene,
        marks: &marks,
        listing: &listing,
        painter: painter(scene, &marks),
        notes: Notes::new(scene, &marks),
    };
    let footer = marks
        .partner
        .and_then(|partner| rows.overflowing_handover(partner))
        .filter(|_| scene.height > listing.rows.len().min(3));
    let height = scene.height - usize::from(footer.is_some());
    let (cursor, shown) = rows.windows(height);
    let gap = Row::plain(scene.span(format!("{:>1$}", "┊", usize::from(gutter(replay)) - 3), Role::LineNumber));
    let parts: Vec<Vec<Row>> = shown.into_iter().map(|part| part.map(|row| rows.row(row)).collect()).collect();
    let mut drawn = parts.join(&gap);
    drawn.extend(footer);
    let name = if replay.trace().files.len() == 1 { "" } else { replay.run.source(marks.file).label() };
    let hides_cursor = replay.cursor(Pane::Source).is_none();
    View { rows: drawn, len: listing.rows.len(), cursor, hides_cursor, ..View::default() }.titled("Source", name)
}

fn painter<'a>(scene: &Scene<'a>, marks: &Marks) -> Painter<'a> {
    let (replay, trace) = (scene.replay, scene.replay.trace());
    let (source, scope) = (replay.run.source(marks.file), replay.scope());
    let skipped = marks.step.map_or_else(Vec::new, |step| moment::untaken_branches(trace, scope, step));
    let mut spans: Vec<(Span, Role)> = skipped.into_iter().map(|span| (span, Role::Skipped)).collect();
    let first_line_end = source.line_span(source.line_of(marks.expression.start)).end;
    spans.push((Span { end: marks.expression.end.min(first_line_end), ..marks.expression }, Role::StepExpression));
    spans.extend(marks.partner.map(|partner| (partner, Role::StepPartner)));
    Painter { look: &scene.app.look, source, tokens: replay.run.tokens(marks.file), marks: spans }
}

struct Rows<'a> {
    scene: &'a Scene<'a>,
    marks: &'a Marks,
    listing: &'a Listing,
    painter: Painter<'a>,
    notes: Notes<'a>,
}

impl Rows<'_> {
    fn rows_of(&self, span: Span) -> Range<usize> {
        self.listing.row_of(span.start)..self.listing.row_of(span.end.saturating_sub(1).max(span.start)) + 1
    }

    /// One window of rows, or two when the ends of a yield are too far apart for one.
    fn windows(&self, height: usize) -> (Cursor, Vec<Range<usize>>) {
        let (len, item) = (self.listing.rows.len(), self.listing.row_of(self.marks.expression.start));
        let other = self.marks.partner.map_or(item, |partner| self.listing.row_of(partner.start));
        let both = item.min(other)..item.max(other) + 1;
        let chosen = self.scene.replay.cursor(Pane::Source);
        if chosen.is_none() && both.len() > height && height >= 3 {
            let (upper, lower) = ((height - 1) / 2, height / 2);
            let around = |item: usize, rows: usize| {
                view::window(Cursor { item, top: item.saturating_sub((rows - 1) / 2) }, len, rows).1
            };
            let parts = vec![around(both.start, upper), around(both.end - 1, lower)];
            return (Cursor { item, top: item.saturating_sub(height / 2) }, parts);
        }
        let home = || Cursor { item, top: steady_top(&self.region(both.clone(), height), height) };
        let (cursor, shown) = view::window(chosen.unwrap_or_else(home), len, height);
        (cursor, vec![shown])
    }

    /// The rows to keep in view: those wanted, widened to the largest block or method around them that fits.
    fn region(&self, wanted: Range<usize>, height: usize) -> Range<usize> {
        let (replay, trace) = (self.scene.replay, self.scene.replay.trace());
        let bodies = trace.scopes(replay.scope()).filter_map(|scope| trace.callee(scope).body);
        let sites = bodies.chain([replay.activation().site]).filter(|&site| trace.file_of(site) == self.marks.file);
        let spans = sites.map(|site| trace.span_at(site)).chain([self.marks.expression]);
        let fits = |rows: &Range<usize>| rows.start <= wanted.start && wanted.end <= rows.end && rows.len() <= height;
        spans.map(|span| self.rows_of(span)).filter(fits).max_by_key(Range::len).unwrap_or(wanted)
    }

    fn code(&self, index: usize) -> Line<'static> {
        let (scene, row) = (self.scene, self.listing.rows[index]);
        let marked = self.rows_of(self.marks.expression);
        let arrow = match self.marks.partner.map(|partner| self.listing.row_of(partner.start)) {
            _ if index == marked.start => "▶",
            Some(partner) if index == partner => "↳",
            _ if marked.contains(&index) => "┃",
            _ => " ",
        };
        let number = self.painter.number(row, if index == marked.start { Role::Step } else { Role::LineNumber });
        let flag = self.flag(row.line).filter(|_| !row.continues).unwrap_or((" ", Role::Plain));
        let mut line = Line::from(vec![text::spaces(1), scene.span(flag.0, flag.1), number]);
        line.push_span(text::spaces((usize::from(gutter(scene.replay)) - 2).saturating_sub(text::line_width(&line))));
        line.push_span(scene.span(format!("{arrow} "), Role::Step));
        line.extend(self.painter.code(row).spans);
        line
    }

    fn flag(&self, line: u32) -> Option<(&'static str, Role)> {
        let (replay, file) = (self.scene.replay, self.marks.file);
        if replay.breakpoints.contains(&Spot { file, line }) {
            return Some(("●", Role::Breakpoint));
        }
        if replay.mended.as_ref().is_some_and(|mended| mended.lines.contains(&Spot { file, line })) {
            return Some(("+", Role::Good));
        }
        let mut origins = replay.run.findings().iter().map(|finding| &finding.origin);
        origins.any(|origin| (origin.file, origin.line) == (file, line)).then_some(("✗", Role::Bad))
    }

    fn row(&self, index: usize) -> Row {
        let mut line = self.code(index);
        if self.listing.ends_its_line(index) {
            self.notes.append(&mut line, self.listing.rows[index].line);
        }
        let fill = self.rows_of(self.marks.expression).contains(&index).then_some(Role::StepLine);
        Row { line, item: Some(index), fill }
    }

    /// The arguments of a yield get a row of their own when they do not fit beside the block.
    fn overflowing_handover(&self, partner: Span) -> Option<Row> {
        let first = self.listing.row_of(partner.start);
        let last = (first..self.listing.rows.len()).find(|&row| self.listing.ends_its_line(row))?;
        let line = self.notes.handover_alone(text::line_width(&self.code(last)))?;
        Some(Row { line, item: None, fill: Some(Role::Bar) })
    }
}

/// Tops lie on a coarse grid where they can, so that stepping seldom scrolls.
fn steady_top(region: &Range<usize>, height: usize) -> usize {
    let spare = height.saturating_sub(region.len());
    let margin = (spare / 4).min(3).max(usize::from(spare >= 2));
    let (lowest, highest) = ((region.end + margin).saturating_sub(height), region.start.saturating_sub(margin));
    Some(lowest.next_multiple_of((height / 2).max(1)))
        .filter(|&top| top <= highest)
        .unwrap_or(region.start.saturating_sub(spare / 2))
}
