//! Appending to the record. Only the evaluator's recorder does this.
//!
//! Values, objects, changes and output that are added between two steps belong to the later one. A step's own values
//! are the last ones added before it, so the objects that they name must be added first.

use super::value::Packed;
use super::{Binding, Callee, Change, Datum, Event, Frame, FrameId, Handle, Object, ObjectId, Run, Shape, Site, Step};
use super::{StepId, Stream, TOP, Trace, Write};
use crate::syntax::Sym;

impl Trace {
    /// A handle has 29 bits and a run of text 32; recording must stop before either runs out.
    pub fn is_full(&self) -> bool {
        self.values.len() > 1 << 28 || self.text.len() > 1 << 31
    }

    /// An empty record with its [`TOP`] frame.
    pub fn begin(main: Callee) -> Trace {
        let mut trace = Trace::default();
        trace.push_value(Datum::Absent, Handle::NONE);
        let callee = trace.push_callee(main);
        trace.frames.push(Frame { start: 0, end: Frame::OPEN, parent: TOP, callee, block: 0, depth: 0, direct: false });
        trace
    }

    #[inline(always)]
    pub fn push_value(&mut self, datum: Datum, previous: Handle) -> Handle {
        let handle = Handle(self.values.len() as u32);
        self.values.push(Packed::new(datum, previous, &mut self.wide));
        handle
    }

    /// Gives the first one's handle.
    #[inline(always)]
    pub fn push_values<const N: usize>(&mut self, values: [(Datum, Handle); N]) -> Handle {
        let (handle, mut packed) = (self.next_handle(), [Packed::default(); N]);
        for (slot, (datum, previous)) in packed.iter_mut().zip(values) {
            *slot = Packed::new(datum, previous, &mut self.wide);
        }
        self.values.extend(packed);
        handle
    }

    /// Takes address space for a long run at once, so that no table is copied as it grows. Only the pages that are
    /// written take memory. If the system refuses, the tables grow as usual.
    pub fn make_room(&mut self, steps: usize) {
        _ = self.steps.try_reserve(steps);
        _ = self.values.try_reserve(steps.saturating_mul(4));
        _ = self.wide.try_reserve(steps);
        _ = self.frames.try_reserve(steps / 2);
        _ = self.objects.try_reserve(steps / 2);
        _ = self.changes.try_reserve(steps / 2);
    }

    /// The values added since `first`, which is what [`Trace::next_handle`] gave before them.
    pub fn run_since(&self, first: Handle) -> Run {
        Run { start: first.0, len: self.values.len() as u32 - first.0 }
    }

    #[inline(always)]
    pub fn next_handle(&self) -> Handle {
        Handle(self.values.len() as u32)
    }

    pub fn push_text(&mut self, bytes: &[u8]) -> Run {
        let run = Run { start: self.text.len() as u32, len: bytes.len() as u32 };
        self.text.extend_from_slice(bytes);
        run
    }

    /// Adds a step whose value is `value`, and whose operands are the values added after it.
    #[inline(always)]
    pub fn push_step(&mut self, event: Event, site: Site, frame: FrameId, value: Handle) {
        let operand_count = (self.values.len() as u32 - value.0 - 1) as u8;
        self.steps.push(Step { event, site, frame, first_value: value.0, operand_count });
    }

    /// Whether the last step has this handle as its value.
    #[inline]
    pub fn just_made(&self, value: Handle) -> bool {
        self.steps.last().is_some_and(|step| step.first_value == value.0)
    }

    pub fn push_callee(&mut self, callee: Callee) -> u32 {
        self.callees.push(callee);
        self.callees.len() as u32 - 1
    }

    /// Adds a frame that the next step begins.
    #[inline(always)]
    pub fn push_frame(&mut self, parent: FrameId, callee: u32, block: Option<ObjectId>, direct: bool) -> FrameId {
        let (start, depth) = (self.len(), self.frames[parent as usize].depth.saturating_add(1));
        let block = block.map_or(0, |id| id.0);
        self.frames.push(Frame { start, end: Frame::OPEN, parent, callee, block, depth, direct });
        self.frames.len() as FrameId - 1
    }

    /// The next step ends this frame.
    #[inline(always)]
    pub fn end_frame(&mut self, frame: FrameId) {
        self.frames[frame as usize].end = self.steps.len() as StepId;
    }

    pub fn set_frame_block(&mut self, frame: FrameId, block: ObjectId) {
        self.frames[frame as usize].block = block.0;
    }

    pub fn set_eval_scope(&mut self, eval: FrameId, outer: FrameId) {
        self.eval_scopes.push((eval, outer));
    }

    /// Unlike other additions, a binding shows from the step before it, so that a `Call` shows its parameters.
    pub fn push_binding(&mut self, frame: FrameId, slot: u32, value: Handle) {
        self.bindings.push(Binding { step: self.len().saturating_sub(1), frame, slot, value });
    }

    pub fn push_object(&mut self, shape: Shape, class: Sym) -> ObjectId {
        self.objects.push(Object { shape, class, step: self.len(), initial: Run::default() });
        ObjectId(self.objects.len() as u32)
    }

    pub fn set_initial(&mut self, object: ObjectId, body: Run) {
        self.objects[object.0 as usize - 1].initial = body;
    }

    pub fn push_change(&mut self, change: Change) {
        self.changes.push(change);
    }

    pub fn push_output(&mut self, stream: Stream, bytes: &[u8]) {
        self.output.extend_from_slice(bytes);
        let write = Write { step: self.len(), stream, end: self.output.len() };
        match self.writes.last_mut() {
            Some(last) if last.step == write.step && last.stream == stream => last.end = write.end,
            _ => self.writes.push(write),
        }
    }
}
