//! A builtin as the user sees it: one step, or a frame once it yields, folds or runs the user's code.

use smallvec::SmallVec;

use super::frames::Entry;
use crate::runtime::backtrace::Label;
use crate::runtime::flow::relay;
use crate::runtime::{Call, Proc, Res, Value, Vm};
use crate::trace::{CalleeKind, Event, FrameId, Made, MemoSource, NilReason, Site};

/// A builtin that is running, and has no frame so far.
#[derive(Clone, Copy)]
pub(super) struct Pending {
    site: Site,
    label: Label,
    writes: u32,
}

/// The frame whose memo [`Vm::memo`] reports; see [`Vm::begin_fold`].
#[derive(Clone, Copy)]
pub struct Fold(Option<(FrameId, Site)>);

impl Fold {
    /// When it is not, a builtin may take a shortcut to the result.
    pub fn is_recorded(self) -> bool {
        self.0.is_some()
    }
}

impl Vm {
    pub(in crate::runtime) fn record_builtin(
        &mut self,
        label: Label,
        call: &Call,
        run: impl FnOnce(&mut Vm) -> Res,
    ) -> Res {
        let (site, recorder) = (self.site, &mut self.recorder);
        let (outer, steps, changes, writes) =
            (recorder.position.frame, recorder.trace.len(), recorder.changes, recorder.writes);
        let height = std::mem::replace(&mut recorder.position.builtin_height, self.stack.len() + 1);
        recorder.position.pending = Some(Pending { site, label, writes });
        recorder.position.pending_values.push(call.this.clone());
        recorder.position.pending_values.extend(call.args.iter().cloned());
        if call.block.is_some() {
            self.open_pending(call.block);
        }
        let mut result = run(self);
        self.recorder.position.builtin_height = height;
        if self.recorder.position.pending.take().is_none() {
            self.leave_frame(outer, false, (site, site), &mut result);
            return result;
        }
        self.recorder.position.pending_values.clear();
        match &mut result {
            // The birth of the nil that it returns is its step already.
            Ok(value) if self.recorder.trace.len() > steps && self.recorder.trace.just_made(value.stamp()) => {}
            Ok(value) => {
                let event = match () {
                    () if self.recorder.writes != writes => Event::Output,
                    () if self.recorder.changes != changes => Event::Mutate,
                    () => Event::Value(Made::Call),
                };
                self.record(event, site, value, Some(call.this), call.args);
            }
            Err(flow) => self.record_raise(flow),
        }
        relay(result)
    }

    /// The step of a builtin that ran no code and wrote nothing. `changes` is the recorder's count before it.
    #[inline(never)]
    pub(in crate::runtime) fn record_shortcut(
        &mut self,
        changes: u32,
        mut value: Value,
        this: &Value,
        args: &[Value],
    ) -> Res {
        let event = if self.recorder.changes == changes { Event::Value(Made::Call) } else { Event::Mutate };
        self.push_step(event, self.site, &mut value, Some(this), args);
        self.after_step();
        relay(Ok(value))
    }

    /// Gives the running builtin its frame, if it has none yet.
    #[inline(always)]
    pub(in crate::runtime) fn open_builtin_frame(&mut self) {
        if self.recorder.position.pending.is_some() {
            self.open_pending(None);
        }
    }

    fn open_pending(&mut self, block: Option<&Proc>) {
        let Some(Pending { site, label, .. }) = self.recorder.position.pending.take() else { return };
        let mut values = std::mem::take(&mut self.recorder.position.pending_values);
        if let Some((this, args)) = values.split_first_mut() {
            let callee = self.builtin_callee(label, CalleeKind::Method);
            self.enter_frame(Entry { event: Event::Call, site, callee, block, direct: false }, this, args);
        }
        values.clear();
        self.recorder.position.pending_values = values;
        self.after_step();
    }

    /// A nil that knows why it is one. Give the operands that the reason names; with none, the step has the
    /// builtin's own receiver and arguments.
    #[inline]
    pub fn nil_because(&mut self, reason: NilReason, operands: &[&Value]) -> Value {
        let site = self.recorder.position.pending.map_or(self.site, |pending| pending.site);
        // A library's nils are its own business, except for the one that it returns, which its step accounts for.
        if self.records(self.site) { self.record_nil(site, reason, operands) } else { Value::NIL }
    }

    fn record_nil(&mut self, site: Site, reason: NilReason, operands: &[&Value]) -> Value {
        let position = &self.recorder.position;
        let printed =
            position.pending.map_or(reason == NilReason::Printed, |pending| pending.writes != self.recorder.writes);
        let operands: SmallVec<[Value; 4]> = match operands {
            [] => position.pending_values.iter().cloned().collect(),
            given => given.iter().copied().cloned().collect(),
        };
        let mut nil = Value::NIL;
        self.record(
            if printed { Event::Output } else { Event::Value(Made::Nil(reason)) },
            site,
            &mut nil,
            None,
            &operands,
        );
        nil
    }

    /// A builtin that keeps a memo calls this first. `operator` is the Proc that stands in for a block in
    /// `inject(:+)`.
    pub fn begin_fold(&mut self, operator: Option<&Proc>) -> Fold {
        if !self.records(self.site) || self.recorder.position.builtin_height != self.stack.len() {
            return Fold(None);
        }
        self.open_pending(operator);
        let frame = self.recorder.position.frame;
        if let Some(operator) = operator {
            let id = operator.traced().unwrap_or_else(|| self.sight_object(operator));
            self.recorder.trace.set_frame_block(frame, id);
        }
        Fold(Some((frame, self.site)))
    }

    /// Reports the first memo, and the memo after each element. `added` is for [`MemoSource::Sum`].
    #[inline]
    pub fn memo(&mut self, fold: Fold, source: MemoSource, memo: &mut Value, added: Option<&Value>) {
        if let Some((frame, site)) = fold.0 {
            let added = added.map(std::slice::from_ref).unwrap_or_default();
            self.record(Event::Memo(source), site, memo, Some(&Value::int(frame.into())), added);
        }
    }
}
