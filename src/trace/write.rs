//! Appending to the record. Only the evaluator's recorder does this.
//!
//! Values, objects, changes and output that are added between two steps belong to the later one. A step's own values
//! are the last ones added before it, so the objects that they name must be added first.

use super::packed::{MOST_FRAMES, MOST_SITES, MOST_VALUES, PackedStep};
use super::{Binding, Callee, Change, Datum, Event, Frame, FrameId, Handle, Object, ObjectId, Run, Shape, Site, Step};
use super::{Sort, Stamp, StepId, Stream, TOP, Trace, Write};
use crate::syntax::Sym;

/// In bytes.
const LARGE_TABLE: usize = 64 << 10;

impl Trace {
    /// Whether the numbers that name values, frames, text or sites are about to run out.
    pub fn is_full(&self) -> bool {
        self.values.entries.len() > MOST_VALUES
            || self.objects.len() > MOST_VALUES
            || self.frames.len() > MOST_FRAMES
            || self.text.len() > 1 << 31
            || self.files.last().is_some_and(|file| file.base > MOST_SITES)
    }

    /// An empty record with its [`TOP`] frame.
    pub fn begin(main: Callee) -> Trace {
        let mut trace = Trace::default();
        trace.push_datum(Datum::Absent);
        let callee = trace.push_callee(main);
        trace.frames.push(Frame {
            start: 0,
            end: Frame::OPEN,
            parent: TOP,
            callee,
            block: 0,
            depth: 0,
            direct: false,
            gave: Sort::Nil,
        });
        trace
    }

    /// Adds a handling of a live value. `datum` is asked for only when it has to be stated.
    #[inline(always)]
    pub fn push_value(&mut self, from: Stamp, datum: impl Fn() -> Datum) -> Stamp {
        self.values.push(from, datum)
    }

    /// Adds a value that has no past.
    #[inline(always)]
    pub fn push_datum(&mut self, datum: Datum) -> Stamp {
        self.values.push(Stamp::NONE, || datum)
    }

    /// Adds a result and the two Integers that it was made from. Gives the result's stamp.
    #[inline(always)]
    pub fn push_arithmetic(&mut self, result: Datum, a: (i64, Stamp), b: (i64, Stamp)) -> Stamp {
        let (stamp, values) = (Stamp::NONE.followed_by(self.next_handle()), &mut self.values);
        let entries = [
            values.entry(Stamp::NONE, || result),
            values.entry(a.1, || Datum::Int(a.0)),
            values.entry(b.1, || Datum::Int(b.0)),
        ];
        values.entries.extend(entries);
        stamp
    }

    /// Gives each table that has grown large the address space for this many steps at once, so that it is not copied
    /// as it grows. Only the pages that are written take memory. If the system refuses, the tables grow as usual.
    pub fn make_room(&mut self, steps: usize) {
        fn reserve<T>(table: &mut Vec<T>, wanted: usize) {
            if size_of_val(table.as_slice()) > LARGE_TABLE {
                _ = table.try_reserve(wanted.saturating_sub(table.len()));
            }
        }
        reserve(&mut self.steps, steps);
        reserve(&mut self.values.entries, steps * 4);
        reserve(&mut self.values.wide, steps);
        reserve(&mut self.frames, steps / 2);
        reserve(&mut self.bindings, steps / 2);
        reserve(&mut self.objects, steps / 2);
        reserve(&mut self.changes, steps / 2);
        reserve(&mut self.text, steps * 4);
    }

    /// The values added since `first`, which is what [`Trace::next_handle`] gave before them.
    pub fn run_since(&self, first: Handle) -> Run {
        Run { start: first.0, len: self.values.entries.len() as u32 - first.0 }
    }

    #[inline(always)]
    pub fn next_handle(&self) -> Handle {
        Handle(self.values.entries.len() as u32)
    }

    pub fn push_text(&mut self, bytes: &[u8]) -> Run {
        let run = Run { start: self.text.len() as u32, len: bytes.len() as u32 };
        self.text.extend_from_slice(bytes);
        run
    }

    /// Adds a step whose value is `value`, and whose operands are the values added after it.
    #[inline(always)]
    pub fn push_step(&mut self, event: Event, site: Site, frame: FrameId, value: Handle) {
        let operand_count = (self.values.entries.len() as u32 - value.0 - 1) as u8;
        self.steps.push(PackedStep::new(Step { event, site, frame, first_value: value.0, operand_count }));
    }

    /// Whether the last step has this handling as its value.
    #[inline]
    pub fn just_made(&self, value: Stamp) -> bool {
        self.steps.last().is_some_and(|step| step.unpack().first_value == value.handle().0)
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
        self.frames.push(Frame { start, end: Frame::OPEN, parent, callee, block, depth, direct, gave: Sort::Nil });
        self.frames.len() as FrameId - 1
    }

    /// The next step ends this frame.
    #[inline(always)]
    pub fn end_frame(&mut self, frame: FrameId, gave: Sort) {
        let frame = &mut self.frames[frame as usize];
        (frame.end, frame.gave) = (self.steps.len() as StepId, gave);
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
