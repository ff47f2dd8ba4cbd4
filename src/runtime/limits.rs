//! What stops a run that would not stop itself: steps, memory, depth, and the user.

use std::sync::atomic::Ordering::Relaxed;

use super::{Flow, Res, Vm, class};
use crate::trace::StopCause;

/// Frames, builtins included. CRuby's default stack holds a little over 10,000 of a small method.
const MAX_DEPTH: usize = 10_900;
/// Room that must be left on the native stack, for whatever a builtin or the parser does without a check.
const STACK_MARGIN: usize = 32 << 20;
const TICKS_PER_CHECK: u32 = 1024;
/// Work that records nothing, such as `(1..).include?("a")`, counts this much less than a step.
const TICKS_PER_STEP: u64 = 5;
/// The process's size is read after about this much may have been allocated.
const BYTES_PER_READING: usize = 16 << 20;
const BYTES_PER_TICK: usize = 256;
const BYTES_PER_TRIAL_TICK: usize = 4;

#[derive(Default)]
pub(super) struct Budget {
    fuel: u32,
    ticks: u64,
    unread_bytes: usize,
    /// The process's size at the first reading, since a debugger may hold other traces already.
    baseline: Option<usize>,
    /// The lowest address that the current native stack may reach.
    pub stack_floor: usize,
    /// The most frames that the stack may hold.
    depth: usize,
    /// A stop that was decided where it could not be returned.
    halt: Option<StopCause>,
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(&marker).addr()
}

impl Vm {
    /// Call this in each round of a loop that may be long and calls no block or method.
    #[inline(always)]
    pub fn tick(&mut self) -> Res<()> {
        match self.budget.fuel.checked_sub(1) {
            Some(fuel) => {
                self.budget.fuel = fuel;
                Ok(())
            }
            None => self.check_limits(),
        }
    }

    #[cold]
    fn check_limits(&mut self) -> Res<()> {
        self.options.progress.steps.store(self.recorder.trace.len().into(), Relaxed);

        let limit = self.options.limits.steps;
        if self.options.progress.cancel.load(Relaxed) {
            self.halt(StopCause::Interrupted);
        } else if self.options.record && (self.budget.ticks / TICKS_PER_STEP > limit || self.recorder.trace.is_full()) {
            self.halt(StopCause::Steps(limit));
        }
        if let Some(cause) = self.budget.halt.clone() {
            return Err(self.stop(cause));
        }
        self.budget.fuel = TICKS_PER_CHECK;
        self.budget.ticks += u64::from(TICKS_PER_CHECK);
        self.collect_cycles_if_due();
        self.budget.unread_bytes += TICKS_PER_CHECK as usize * BYTES_PER_TICK;
        self.reserve(0)
    }

    pub(super) fn ticks(&self) -> u64 {
        self.budget.ticks
    }

    /// Stops the run at its next tick.
    pub(super) fn halt(&mut self, cause: StopCause) {
        self.budget.halt.get_or_insert(cause);
        self.budget.fuel = 0;
    }

    /// Call this before allocating an amount that the program chooses, as in `"x" * n`.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) -> Res<()> {
        if self.options.trial.is_some() {
            return self.charge(bytes);
        }
        self.reserve_overhead(bytes)
    }

    /// As [`Vm::reserve`], for what foldstep itself needs. A trial is not charged for that.
    #[inline]
    pub fn reserve_overhead(&mut self, bytes: usize) -> Res<()> {
        self.budget.unread_bytes = self.budget.unread_bytes.saturating_add(bytes);
        if self.budget.unread_bytes < BYTES_PER_READING { Ok(()) } else { self.check_memory(bytes) }
    }

    /// A wrong edit can double a value in every round, and so take minutes over a few steps. In a trial, large values
    /// therefore count against the steps. Unlike the size of the process, that is the same every time.
    #[cold]
    fn charge(&mut self, bytes: usize) -> Res<()> {
        // A large value can also be put together from many small pieces.
        let ticks = if bytes > BYTES_PER_TICK { bytes / BYTES_PER_TRIAL_TICK } else { usize::from(bytes > 0) };
        self.budget.ticks = self.budget.ticks.saturating_add(ticks as u64);
        let limit = self.options.limits.steps;
        if self.budget.ticks / TICKS_PER_STEP > limit { Err(self.stop(StopCause::Steps(limit))) } else { Ok(()) }
    }

    #[cold]
    fn check_memory(&mut self, wanted: usize) -> Res<()> {
        self.budget.unread_bytes = 0;
        if self.options.trial.is_some() {
            return Ok(());
        }
        let size = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
        let grown = size.saturating_sub(*self.budget.baseline.get_or_insert(size));
        if grown.saturating_add(wanted) as u64 > self.options.limits.memory { Err(self.memory_stop()) } else { Ok(()) }
    }

    pub fn memory_stop(&self) -> Flow {
        self.stop(StopCause::Memory(self.options.limits.memory))
    }

    /// Every call does this. A builtin that recurses without calling must do it too.
    #[inline(always)]
    pub fn check_depth(&mut self) -> Res<()> {
        if self.stack.len() > self.budget.depth || stack_address() < self.budget.stack_floor {
            return Err(self.error(class::SYSTEM_STACK_ERROR, "stack level too deep"));
        }
        self.tick()
    }

    /// Call this first on a new native stack of `size` bytes.
    pub(super) fn enter_stack(&mut self, size: usize) {
        self.budget.depth = self.options.trial.map_or(MAX_DEPTH, |trial| trial.depth.min(MAX_DEPTH));
        self.budget.stack_floor = stack_address().saturating_sub(size - STACK_MARGIN);
    }
}
