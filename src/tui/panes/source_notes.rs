//! What is written after a line of source: its values, a yield's arguments, and the verdict on a `# =>` comment.

use ratatui::text::{Line, Span};

use super::Scene;
use super::marks::Marks;
use crate::insight::moment::{self, How, Inline, Matched};
use crate::tui::look::Role;
use crate::tui::text;

const GAP: usize = 2;

/// With less room than this, a value says too little to be worth showing.
const LEAST_ROOM: usize = 8;

pub struct Notes<'a> {
    scene: &'a Scene<'a>,
    marks: &'a Marks,
    values: Vec<Inline>,
}

impl<'a> Notes<'a> {
    pub fn new(scene: &'a Scene<'a>, marks: &'a Marks) -> Notes<'a> {
        let (trace, scope) = (scene.replay.trace(), scene.replay.scope());
        let in_this_file = trace.callee(scope).body.is_some_and(|body| trace.file_of(body) == marks.file);
        let step = marks.step.filter(|_| in_this_file);
        Notes { scene, marks, values: step.map_or_else(Vec::new, |step| moment::inline_values(trace, scope, step)) }
    }

    pub fn append(&self, line: &mut Line<'static>, number: u32) {
        let (scene, run) = (self.scene, &self.scene.replay.run);
        if let Some((verdict, holds)) = run.verdict(self.marks.file, number) {
            line.push_span(scene.span(verdict, if holds { Role::Good } else { Role::Bad }));
        }
        let room = self.room_after(text::line_width(line));
        let notes = match self.marks.partner {
            Some(partner) if run.source(self.marks.file).line_of(partner.start) == number => {
                Some(self.handover(room)).filter(|handover| text::line_width(handover) <= room)
            }
            _ => (room >= LEAST_ROOM).then(|| text::clip(self.values_on(number, room), room)),
        };
        line.push_span(text::spaces(if notes.is_some() { GAP } else { 0 }));
        line.extend(notes.into_iter().flat_map(|notes| notes.spans));
    }

    /// The yield's arguments as a whole row, unless they fit after code of this width.
    pub fn handover_alone(&self, code: usize) -> Option<Line<'static>> {
        let room = self.room_after(code);
        let mut line = Line::from(self.scene.span(" ↳ ", Role::Step));
        line.extend(self.handover(self.room_after(1)).spans);
        (text::line_width(&self.handover(room)) > room).then_some(line)
    }

    fn room_after(&self, code: usize) -> usize {
        self.scene.width.saturating_sub(code + GAP)
    }

    fn values_on(&self, line: u32, room: usize) -> Line<'static> {
        let (scene, replay) = (self.scene, self.scene.replay);
        let is_now = |inline: &Inline| inline.step == replay.step;
        let mut values: Vec<&Inline> = self.values.iter().filter(|inline| inline.line == line).collect();
        let mut dropped = values.len().saturating_sub((room / 12).max(1));
        values.retain(|inline| is_now(inline) || dropped.checked_sub(1).map(|left| dropped = left).is_none());
        let labels: Vec<String> =
            values.iter().map(|it| it.name.map_or("⇒ ".into(), |name| format!("{name} = "))).collect();
        let fixed = labels.iter().map(|label| text::width(label) + GAP).sum::<usize>().saturating_sub(GAP);
        let preview = |inline: &Inline, width| replay.trace().preview(inline.value.datum, inline.step, width);
        let wanted: Vec<usize> = values.iter().map(|inline| text::width(&preview(inline, room))).collect();
        let widths = text::share_out(&wanted, room.saturating_sub(fixed));
        let notes = values.iter().zip(labels).zip(widths).map(|((inline, label), width)| {
            let role = if is_now(inline) { Role::Step } else { Role::Inline };
            vec![scene.span(label + &preview(inline, width.max(3)), role)]
        });
        notes.collect::<Vec<_>>().join(&text::spaces(GAP)).into()
    }

    fn handover(&self, room: usize) -> Line<'static> {
        let matches = self.marks.handover.as_ref().map_or(&[][..], |handover| &handover.matches);
        let width = (room / matches.len().max(1)).saturating_sub(8).max(16);
        let mut notes: Vec<Vec<Span>> = matches.iter().map(|matched| self.matched(matched, width)).collect();
        if matches.iter().any(|matched| matched.how == How::Destructured) {
            notes.push(vec![self.scene.span("(destructured)", Role::Inline)]);
        }
        notes.join(&text::spaces(GAP)).into()
    }

    fn matched(&self, matched: &Matched, width: usize) -> Vec<Span<'static>> {
        let (scene, replay) = (self.scene, self.scene.replay);
        let value = matched.value.map(|value| replay.trace().preview(value.datum, replay.step, width));
        let (name, value) = (matched.parameter.as_deref().unwrap_or(""), value.unwrap_or_default());
        vec![match matched.how {
            How::Dropped => scene.span(format!("{value} (dropped)"), Role::Warning),
            How::Missing => scene.span(format!("{name} ← nil (missing)"), Role::Warning),
            How::Defaulted => scene.span(format!("{name} ← its default"), Role::Step),
            How::Passed | How::Destructured | How::Collected => scene.span(format!("{name} ← {value}"), Role::Step),
        }]
    }
}
