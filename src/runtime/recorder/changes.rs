//! Changes to objects that the trace knows, and output.

use crate::runtime::{Obj, Value, Vm};
use crate::trace::{Change, Datum, ObjectId, Part, Run, Stream};

impl Vm {
    /// Call this just before `removed` values at `at` give way to `inserted`, which take their new handles here.
    #[inline(always)]
    pub(in crate::runtime) fn record_change(
        &mut self,
        object: &Obj,
        part: Part,
        at: usize,
        removed: usize,
        inserted: &mut [Value],
    ) {
        self.suspects.note_holding(object, inserted);
        if let Some(id) = object.traced() {
            self.record_splice(id, part, at, removed, inserted);
        }
    }

    fn record_splice(&mut self, id: ObjectId, part: Part, at: usize, removed: usize, inserted: &mut [Value]) {
        inserted.iter().for_each(|value| self.sight(value));
        let first = self.recorder.trace.next_handle();
        inserted.iter_mut().for_each(|value| _ = self.recorder.stamp(value));
        self.push_change(id, part, at, removed, self.recorder.trace.run_since(first));
    }

    /// A Hash entry at this place in the flat list of keys and values is deleted.
    pub(in crate::runtime) fn record_deletion(&mut self, object: &Obj, at: usize) {
        if let Some(id) = object.traced() {
            let first = self.recorder.trace.push_datum(Datum::Absent).handle();
            self.recorder.trace.push_datum(Datum::Absent);
            self.push_change(id, Part::Body, at, 2, self.recorder.trace.run_since(first));
        }
    }

    #[inline]
    pub(in crate::runtime) fn record_text_change(&mut self, object: &Obj, at: usize, removed: usize, inserted: &[u8]) {
        if let Some(id) = object.traced().filter(|_| removed + inserted.len() > 0) {
            let bytes = self.recorder.trace.push_text(inserted);
            self.push_change(id, Part::Body, at, removed, bytes);
        }
    }

    #[inline]
    fn push_change(&mut self, object: ObjectId, part: Part, at: usize, removed: usize, inserted: Run) {
        let (step, at, removed) = (self.recorder.trace.len(), at as u32, removed as u32);
        self.recorder.trace.push_change(Change { step, object, part, initial: false, at, removed, inserted });
        self.recorder.changes = self.recorder.changes.wrapping_add(1);
    }

    pub(in crate::runtime) fn record_output(&mut self, stream: Stream, bytes: &[u8]) {
        if self.recorder.is_on() {
            self.recorder.trace.push_output(stream, bytes);
            self.recorder.writes = self.recorder.writes.wrapping_add(1);
        }
    }
}
