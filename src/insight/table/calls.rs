//! Finds the iterator call that each run of a block belongs to, in one pass over the frames.
//!
//! A block may be handed down through several methods. Its runs belong to the first of them, which is the call that
//! the user wrote it for, unless it reaches a builtin that does something with its values.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Purpose;
use crate::syntax::ast::Kind;
use crate::trace::{CalleeKind, Closure, Datum, Event, FrameId, MemoSource, ObjectId, Shape, StepId, TOP, Trace};

pub struct Calls {
    /// Each call that has a table, and its part of `runs`.
    calls: Vec<(FrameId, Range<u32>)>,
    runs: Vec<FrameId>,
    /// By frame; [`TOP`] for one that is nobody's iteration.
    owners: Vec<FrameId>,
    memos: OnceLock<FxHashMap<FrameId, Vec<StepId>>>,
}

impl Calls {
    pub fn new(trace: &Trace) -> Calls {
        let mut pass = Pass::default();
        let owners: Vec<FrameId> = (0..trace.frames().len() as FrameId).map(|id| pass.visit(trace, id)).collect();
        let mut runs: Vec<FrameId> = (0..owners.len() as FrameId).filter(|&run| owners[run as usize] != TOP).collect();
        runs.sort_by_key(|&run| owners[run as usize]);
        let mut next = 0;
        let mut calls = Vec::new();
        for (call, least) in pass.candidates {
            let count = runs[next..].iter().take_while(|&&run| owners[run as usize] == call).count();
            if count >= least && (count > 0 || !pass.delegating.contains(&call)) {
                calls.push((call, next as u32..(next + count) as u32));
            }
            next += count;
        }
        Calls { calls, runs, owners, memos: OnceLock::new() }
    }

    pub fn frames(&self) -> impl Iterator<Item = FrameId> {
        self.calls.iter().map(|(call, _)| *call)
    }

    pub fn runs_of(&self, call: FrameId) -> Option<&[FrameId]> {
        let (_, runs) = &self.calls[self.calls.binary_search_by_key(&call, |(call, _)| *call).ok()?];
        Some(&self.runs[runs.start as usize..runs.end as usize])
    }

    pub fn call_of(&self, run: FrameId) -> Option<FrameId> {
        self.owners.get(run as usize).copied().filter(|&call| call != TOP)
    }

    /// The step at which a builtin fold got its first memo; for `sum`, every later one too.
    pub fn memos_of(&self, trace: &Trace, call: FrameId) -> &[StepId] {
        let memos = self.memos.get_or_init(|| {
            let mut memos: FxHashMap<FrameId, Vec<StepId>> = FxHashMap::default();
            for (at, step) in (0..).zip(trace.steps()) {
                if matches!(step.event, Event::Memo(source) if !matches!(source, MemoSource::Block | MemoSource::Kept))
                    && let Some(Datum::Int(fold)) = trace.operands(at).next().map(|fold| fold.datum)
                {
                    memos.entry(fold as FrameId).or_default().push(at);
                }
            }
            memos
        });
        memos.get(&call).map_or(&[], Vec::as_slice)
    }
}

/// A frame that was given a Proc and has not returned.
struct Holder {
    last: StepId,
    /// The call that its runs belong to.
    owner: FrameId,
    /// A frame that is given the same Proc before this step is inside a run, and not a delegate.
    running_until: StepId,
}

#[derive(Default)]
struct Holders {
    open: SmallVec<[Holder; 1]>,
    /// The last call that may have kept the block, to run after it has returned.
    keeper: FrameId,
}

impl Holders {
    fn innermost(&mut self, at: StepId) -> Option<&mut Holder> {
        while self.open.last().is_some_and(|holder| holder.last < at) {
            self.open.pop();
        }
        self.open.last_mut()
    }
}

#[derive(Default)]
struct Pass {
    holders: FxHashMap<ObjectId, Holders>,
    /// The calls that may have a table, and how many runs it takes to earn one.
    candidates: Vec<(FrameId, usize)>,
    delegating: FxHashSet<FrameId>,
}

impl Pass {
    /// Gives the call that a frame is an iteration of, or [`TOP`].
    fn visit(&mut self, trace: &Trace, id: FrameId) -> FrameId {
        let (frame, callee) = (trace.frame(id), trace.callee(id));
        let owner = frame.block().filter(|_| trace.is_block(id)).map_or(TOP, |block| self.run(trace, id, block));
        let mut least = None;
        if callee.body.is_some() && matches!(callee.kind, CalleeKind::Method | CalleeKind::Lambda) {
            let is_proc = |&object: &ObjectId| matches!(trace.object(object).shape, Shape::Proc { .. });
            for argument in trace.operands(frame.start).filter_map(|argument| argument.object()).filter(is_proc) {
                self.hold(trace, id, argument, false);
                least = Some(2);
            }
        }
        if callee.kind == CalleeKind::Method && is_users_call(trace, id) {
            least = self.method(trace, id).or(least);
        }
        self.candidates.extend(least.map(|least| (id, least)));
        owner
    }

    fn run(&mut self, trace: &Trace, id: FrameId, block: ObjectId) -> FrameId {
        let Some(holders) = self.holders.get_mut(&block) else { return TOP };
        let keeper = holders.keeper;
        holders.innermost(trace.frame(id).start).map_or(keeper, |holder| {
            holder.running_until = trace.last_step_of(id);
            holder.owner
        })
    }

    fn method(&mut self, trace: &Trace, id: FrameId) -> Option<usize> {
        let callee = trace.callee(id);
        let purpose = if callee.body.is_some() { Purpose::Other } else { Purpose::of_builtin(callee.name.as_str()) };
        let Some(block) = trace.frame(id).block() else { return purpose.is_fold().then_some(0) };
        let owns = self.hold(trace, id, block, !matches!(purpose, Purpose::Each | Purpose::Other));
        if owns && (callee.body.is_some() || is_lazy(trace, id)) {
            self.holders.entry(block).or_default().keeper = id;
        }
        owns.then_some(match purpose {
            Purpose::Other if callee.body.is_some() => 1,
            Purpose::Other => 2,
            _ => 0,
        })
    }

    /// Whether the frame becomes the owner of the Proc's runs. One that `uses_values` always does.
    fn hold(&mut self, trace: &Trace, id: FrameId, block: ObjectId, uses_values: bool) -> bool {
        let start = trace.frame(id).start;
        let holders = self.holders.entry(block).or_default();
        let giver = holders.innermost(start).filter(|holder| holder.running_until < start).map(|holder| holder.owner);
        let owner = giver.filter(|_| !uses_values).unwrap_or(id);
        self.delegating.extend(giver.filter(|&giver| giver != owner));
        holders.open.push(Holder { last: trace.last_step_of(id), owner, running_until: 0 });
        owner == id
    }
}

pub fn is_lazy(trace: &Trace, call: FrameId) -> bool {
    let class_at = |step| trace.class_name(trace.value(step).datum) == "Enumerator::Lazy";
    let frame = trace.frame(call);
    class_at(frame.start) && frame.end().is_some_and(class_at)
}

/// False for the `each` that a builtin or a `for` runs with a block of its own.
fn is_users_call(trace: &Trace, id: FrameId) -> bool {
    let frame = trace.frame(id);
    let is_for = || matches!(trace.kind_at(trace.step(frame.start).site), Kind::For { .. });
    frame.block().is_none_or(|block| trace.closure(block) != Some(Closure::Builtin))
        || (trace.callee(frame.parent).body.is_some() && !is_for())
}
