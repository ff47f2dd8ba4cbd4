//! The stack at a step, and where in the source things happen.

use crate::source::{Position, Span};
use crate::syntax::ast::{Body, Kind};
use crate::trace::{CalleeKind, Datum, Event, Exit, FrameId, Handle, ObjectId, Shape, Site, StepId, TOP, Trace, Val};

/// A frame on the stack, and the expression that it is at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Activation {
    pub frame: FrameId,
    pub site: Site,
}

impl Trace {
    /// Innermost first, ending with [`TOP`].
    pub fn stack(&self, at: StepId) -> impl Iterator<Item = Activation> {
        let step = self.step(at);
        std::iter::successors(Some(Activation { frame: step.frame, site: step.site }), |inner| {
            let frame = self.frame(inner.frame);
            (inner.frame != TOP).then(|| Activation { frame: frame.parent, site: self.step(frame.start).site })
        })
    }

    /// A frame and those that began it, ending with [`TOP`].
    pub fn ancestors(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        std::iter::successors(Some(frame), |&inner| (inner != TOP).then(|| self.frame(inner).parent))
    }

    /// A frame's last step: its return, or else the end of the record.
    pub fn last_step_of(&self, frame: FrameId) -> StepId {
        self.frame(frame).end().unwrap_or(self.len().saturating_sub(1))
    }

    /// The user's code that a frame runs; `None` for a builtin.
    pub fn body_of(&self, frame: FrameId) -> Option<&Body> {
        let (program, node) = self.node(self.callee(frame).body?);
        program.body(node)
    }

    pub fn is_block(&self, frame: FrameId) -> bool {
        matches!(self.callee(frame).kind, CalleeKind::Block | CalleeKind::Lambda)
    }

    /// `None` at the top level of a run that never used `main`.
    pub fn self_of(&self, frame: FrameId) -> Option<Val> {
        if frame != TOP {
            return Some(self.value(self.frame(frame).start));
        }
        let main = self.main_object()?;
        Some(Val { datum: Datum::Object(main), handle: Handle::NONE, previous: Handle::NONE })
    }

    /// The `self` of the top level.
    pub fn main_object(&self) -> Option<ObjectId> {
        *self.index.main.get_or_init(|| {
            let at = self.objects.iter().position(|it| it.shape == Shape::Text && self.bytes(it.initial) == b"main")?;
            Some(ObjectId(at as u32 + 1))
        })
    }

    /// The expression whose value a step has: its own site, or for a return, the call.
    pub fn expression_ending_at(&self, at: StepId) -> Option<Site> {
        let step = self.step(at);
        match step.event {
            Event::Value(_) | Event::Assign | Event::Mutate | Event::Output => Some(step.site),
            Event::Return(Exit::Normal) | Event::BlockReturn(Exit::Normal) => {
                let frame = self.frame(step.frame);
                self.callee(frame.parent).body.map(|_| self.step(frame.start).site)
            }
            _ => None,
        }
    }

    pub fn kind_at(&self, site: Site) -> &Kind {
        let (program, node) = self.node(site);
        program.kind(node)
    }

    pub fn span_at(&self, site: Site) -> Span {
        let (program, node) = self.node(site);
        program.span(node)
    }

    pub fn code_at(&self, site: Site) -> &str {
        let (program, node) = self.node(site);
        program.text(node)
    }

    /// Where an expression begins. A call whose name is on a later line, as in a chain, is at its name.
    pub fn position(&self, site: Site) -> Position {
        let (program, node) = self.node(site);
        let start = program.span(node).start;
        program.source.position(match program.kind(node) {
            Kind::Call(call) if program.line(node) != program.source.line_of(start) => call.name_span.start,
            _ => start,
        })
    }

    pub fn line_at(&self, site: Site) -> u32 {
        let (program, node) = self.node(site);
        program.line(node)
    }
}
