//! One entry of a table.

use crate::trace::{Event, Exit, FrameId, StepId, Trace, Val};

#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// The step at which it became known, and as of which its values are shown.
    pub at: StepId,
    content: Content,
}

#[derive(Clone, Debug, PartialEq)]
enum Content {
    Values(smallvec::SmallVec<[Val; 1]>),
    Words(String),
}

impl Cell {
    pub fn of(values: impl IntoIterator<Item = Val>, at: StepId) -> Cell {
        Cell { at, content: Content::Values(values.into_iter().collect()) }
    }

    pub fn words(words: impl Into<String>, at: StepId) -> Cell {
        Cell { at, content: Content::Words(words.into()) }
    }

    /// What a frame returned, or else how it was left.
    pub fn outcome(trace: &Trace, frame: FrameId) -> Cell {
        let Some(end) = trace.frame(frame).end() else { return Cell::words("unfinished", trace.last_step_of(frame)) };
        let value = trace.value(end);
        let jump = |keyword| Cell::words(format!("{keyword} {}", trace.preview(value.datum, end, 200)), end);
        match trace.step(end).event {
            Event::Return(exit) | Event::BlockReturn(exit) => match exit {
                Exit::Normal => Cell::of([value], end),
                Exit::Raise => Cell::words(trace.class_name(value.datum), end),
                Exit::Break => jump("break"),
                Exit::Return => jump("return"),
                Exit::Throw => jump("throw"),
                Exit::Cut => Cell::words("stopped early", end),
            },
            _ => Cell::of(None, end),
        }
    }

    /// `None` for words, and for several values.
    pub fn value(&self) -> Option<Val> {
        match &self.content {
            Content::Values(values) if values.len() == 1 => Some(values[0]),
            _ => None,
        }
    }

    /// At most `width` characters, the last of them `…` if there is more.
    pub fn text(&self, trace: &Trace, width: usize) -> String {
        crate::trace::query::shortened(self.inspect(trace, width.saturating_add(1)), width)
    }

    /// The first `limit` characters.
    pub fn inspect(&self, trace: &Trace, limit: usize) -> String {
        let whole = match &self.content {
            Content::Words(words) => words,
            Content::Values(values) => {
                &values.iter().map(|value| trace.inspect(value.datum, self.at, limit)).collect::<Vec<_>>().join(", ")
            }
        };
        whole.chars().take(limit).collect()
    }
}
