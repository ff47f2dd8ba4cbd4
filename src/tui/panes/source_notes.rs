//! What is written after a line of source: its values, a yield's arguments, and the verdict on a `# =>` comment.

use ratatui::text::{Line, Span};

use super::Scene;
use super::marks::Marks;
use crate::insight::moment::{self, How, Inline, Matched};
use crate::syntax::ast::Kind;
use crate::trace::Event;
use crate::tui::look::Role;
use crate::tui::text;

const GAP: usize = 2;

/// It keeps a note from reading as code.
const FENCE: &str = "  ┊ ";

/// A value that would be cut shorter than this says too little to be worth showing.
const LEAST_VALUE: usize = 10;
const LEAST_ARGUMENT: usize = 20;

pub struct Notes<'a> {
    scene: &'a Scene<'a>,
    marks: &'a Marks,
    values: Vec<Inline>,
}

impl<'a> Notes<'a> {
    pub fn new(scene: &'a Scene<'a>, marks: &'a Marks) -> Notes<'a> {
        let (trace, scope, step) = (scene.replay.trace(), scene.replay.scope(), marks.step);
        Notes { scene, marks, values: step.map_or_else(Vec::new, |step| moment::inline_values(trace, scope, step)) }
    }

    pub fn append(&self, line: &mut Line<'static>, number: u32) {
        let (scene, run) = (self.scene, &self.scene.replay.run);
        if let Some((verdict, holds)) = run.verdict(self.marks.file, number) {
            line.push_span(scene.span(verdict, if holds { Role::Good } else { Role::Bad }));
        }
        let room = self.room_after(text::line_width(line));
        let notes = match self.marks.partner {
            Some(partner) if run.source(self.marks.file).line_of(partner.start) == number => self.handover(room),
            _ => self.values_on(number, room),
        };
        let width = text::line_width(&notes);
        if (1..=room).contains(&width) {
            let to_the_margin = (scene.width * 9 / 20).saturating_sub(text::line_width(line));
            line.extend([text::spaces(to_the_margin.min(room - width)), scene.span(FENCE, Role::Border)]);
            line.extend(notes.spans);
        }
    }

    /// The yield's arguments as a whole row, unless they fit after code of this width.
    pub fn handover_alone(&self, code: usize) -> Option<Line<'static>> {
        let room = self.room_after(code);
        let mut line = Line::from(self.scene.span(" ↳ ", Role::Step));
        line.extend(self.handover(self.room_after(0)).spans);
        (text::line_width(&self.handover(room)) > room).then_some(line)
    }

    fn room_after(&self, code: usize) -> usize {
        self.scene.width.saturating_sub(code + text::width(FENCE))
    }

    /// As many as fit. The step's own value is the last to go, and after it the latest.
    fn values_on(&self, line: u32, room: usize) -> Line<'static> {
        let is_news = |inline: &&Inline| inline.line == line && !self.is_obvious(inline, room);
        let mut values: Vec<&Inline> = self.values.iter().filter(is_news).collect();
        while let Some(oldest) = (0..values.len()).min_by_key(|&at| values[at].step) {
            if let Some(fitted) = self.fit(&values, room) {
                return fitted;
            }
            values.remove(oldest);
        }
        Line::default()
    }

    fn fit(&self, values: &[&Inline], room: usize) -> Option<Line<'static>> {
        let labels = values.iter().map(|inline| text::width(&label(inline)) + GAP).sum::<usize>() - GAP;
        let wanted: Vec<usize> = values.iter().map(|inline| text::width(&self.preview(inline, room))).collect();
        let widths = text::share_out(&wanted, room.checked_sub(labels)?);
        let notes = values.iter().zip(wanted).zip(widths).map(|((inline, wanted), width)| {
            let role = if inline.step == self.scene.replay.step { Role::Step } else { Role::Inline };
            let value = text::clip(self.scene.span(self.preview(inline, room), role).into(), width);
            (width >= wanted.min(LEAST_VALUE))
                .then(|| [vec![self.scene.span(label(inline), role)], value.spans].concat())
        });
        Some(notes.collect::<Option<Vec<_>>>()?.join(&text::spaces(GAP)).into())
    }

    fn preview(&self, inline: &Inline, width: usize) -> String {
        text::visible(&self.scene.replay.trace().preview(inline.value.datum, inline.step, width))
    }

    /// What an earlier `def` gave, or a variable that was set to a literal, only repeats the code.
    fn is_obvious(&self, inline: &Inline, room: usize) -> bool {
        let trace = self.scene.replay.trace();
        let step = trace.step(inline.step);
        let (program, node) = trace.node(step.site);
        let assigned = match program.parent(node).map(|parent| program.kind(parent)) {
            Some(&Kind::Assign { value, .. }) if step.event == Event::Assign => program.text(value),
            _ => "",
        };
        let squeezed = |code: &str| code.chars().filter(|c| !c.is_whitespace()).take(room).collect::<String>();
        let is_literal = || squeezed(assigned) == squeezed(&trace.inspect(inline.value.datum, inline.step, 2 * room));
        inline.step != self.scene.replay.step
            && (matches!(program.kind(node), Kind::Def { .. } | Kind::Class { .. } | Kind::Module { .. })
                || (!assigned.is_empty() && is_literal()))
    }

    fn handover(&self, room: usize) -> Line<'static> {
        let matches = self.marks.handover.as_ref().map_or(&[][..], |handover| &handover.matches);
        let length = |matched: &Matched, width| text::line_width(&self.matched(matched, width).into());
        let (bare, whole): (Vec<usize>, Vec<usize>) =
            matches.iter().map(|it| (length(it, 0), length(it, room))).unzip();
        let wanted: Vec<usize> = whole.iter().zip(&bare).map(|(whole, bare)| whole.saturating_sub(*bare)).collect();
        let widths = text::share_out(&wanted, room.saturating_sub(bare.iter().map(|bare| bare + GAP).sum()));
        let note = |(matched, width): (&Matched, usize)| self.matched(matched, width.max(LEAST_ARGUMENT));
        let mut notes: Vec<Vec<Span>> = matches.iter().zip(widths).map(note).collect();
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

fn label(inline: &Inline) -> String {
    inline.name.map_or("⇒ ".into(), |name| format!("{name} = "))
}
