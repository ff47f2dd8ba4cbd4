//! What the program went on to do with a nil: look for it, or show it.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Destination, Loop, Usage, destination, inputs, method_at};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::{COMPARING, DESCRIBING, NIL_AWARE, PRINTING, SIFTING, is_assertion};
use crate::insight::diagnosis::{Hop, words};
use crate::syntax::ast::{AssignOp, Kind};
use crate::trace::{Datum, Event, Handle, Made, NilReason, ObjectId, Shape, StepId, Trace, Val};

/// How many steps a nil is followed for.
const WINDOW: StepId = 30_000;

/// How deep, and among how many elements, it is looked for inside other values.
const DEPTH: u32 = 3;
const BREADTH: u32 = 300;

#[derive(Clone, Copy, Default)]
pub struct Fate {
    /// The program tests for it or drops it.
    pub expected: bool,
    /// The first step that printed it or made text of it, alone or inside something else; or else counted it.
    pub shown: Option<StepId>,
}

impl Fate {
    /// Follows a nil through some steps. `holder` is an object that is known to have it inside.
    pub fn of(trace: &Trace, nil: Val, holder: Option<ObjectId>, steps: Range<StepId>) -> Fate {
        let holders = holder.map(|id| (id, true)).into_iter().collect();
        let mut tracker =
            Tracker { trace, first: nil.handle, handles: FxHashSet::from_iter([nil.handle]), holder, holders };
        let mut fate = Fate::default();
        let end = steps.end.min(steps.start.saturating_add(WINDOW)).min(trace.len());
        for step in steps.start..end {
            if tracker.is_expected(step) {
                return Fate { expected: true, ..fate };
            }
            if fate.shown.is_none_or(|earlier| counts_all(trace, earlier)) && tracker.is_shown(step) {
                fate.shown = Some(step);
            }
        }
        let last_value = trace.last_value.filter(|_| trace.output().is_empty() && end == trace.len());
        if last_value.is_some_and(|last| tracker.carries(trace.val(last), end - 1, DEPTH)) {
            fate.shown.get_or_insert(end - 1);
        }
        fate
    }

    /// Follows it from a step to the end of the run.
    pub fn after(trace: &Trace, nil: Val, holder: Option<ObjectId>, step: StepId) -> Fate {
        Fate::of(trace, nil, holder, step..trace.len())
    }

    /// The step at which a nil that nothing expected came to light.
    pub fn surprise(&self) -> Option<StepId> {
        self.shown.filter(|_| !self.expected)
    }

    pub fn hop(&self, trace: &Trace) -> Option<Hop> {
        let step = self.shown?;
        let expr = Expr::of_step(trace, step);
        let text = match trace.step(step).event {
            _ if trace.output().is_empty() && step + 1 == trace.len() => "It is in the snippet's last value.".into(),
            _ if matches!(expr.kind(), Kind::Interpolated(_)) => "It was put into a string.".into(),
            _ if counts_all(trace, step) => format!("{} counted it.", words::code(expr)),
            _ => format!("{} showed it.", words::code(expr)),
        };
        Some(Hop::at(expr, step, text))
    }
}

struct Tracker<'t> {
    trace: &'t Trace,
    first: Handle,
    /// Handlings that are known to be of this nil.
    handles: FxHashSet<Handle>,
    /// The collection that it is an element of.
    holder: Option<ObjectId>,
    /// Whether each object looked into so far has it inside.
    holders: FxHashMap<ObjectId, bool>,
}

impl Tracker<'_> {
    fn is_the_nil(&mut self, value: Val) -> bool {
        let mut since_birth = self.trace.lineage(value).take(64).take_while(|it| it.handle >= self.first);
        let found = value.is_nil() && since_birth.any(|it| self.handles.contains(&it.handle));
        if found {
            self.handles.insert(value.handle);
        }
        found
    }

    /// Whether a value is the nil or has it inside.
    fn carries(&mut self, value: Val, at: StepId, depth: u32) -> bool {
        let Some(id) = value.object() else { return self.is_the_nil(value) };
        if let Some(&known) = self.holders.get(&id) {
            return known;
        }
        if depth == 0 {
            return false;
        }
        self.holders.insert(id, false);
        let children = self.trace.children(value.datum, at, 0..BREADTH);
        let found = children.iter().any(|child| self.carries(child.value, at, depth - 1));
        self.holders.insert(id, found);
        found
    }

    fn is_expected(&mut self, step: StepId) -> bool {
        let trace = self.trace;
        if self.is_the_nil(trace.value(step)) && is_tested(trace, step) {
            return true;
        }
        let event = trace.step(step).event;
        if !matches!(event, Event::Call | Event::Mutate | Event::Value(_)) {
            return false;
        }
        let (method, inputs) = (method_at(trace, step), inputs(trace, step));
        if inputs.iter().any(|&input| self.is_the_nil(input)) {
            let against_nil = COMPARING.has(method) && inputs.iter().all(|it| it.is_nil());
            let guarded = event == Event::Value(Made::Nil(NilReason::SafeNavigation));
            return guarded || against_nil || NIL_AWARE.has(method);
        }
        let joins_closely = || method == "join" && !has_separator(trace, &inputs);
        ((SIFTING.has(method) && !counts_all(trace, step)) || joins_closely())
            && inputs.first().is_some_and(|&it| self.carries(it, step, DEPTH))
    }

    fn is_shown(&mut self, step: StepId) -> bool {
        let trace = self.trace;
        let shows = match trace.step(step).event {
            Event::Output => true,
            Event::Raise => is_assertion(method_at(trace, step)),
            Event::Value(Made::Expression) => matches!(trace.kind_at(trace.step(step).site), Kind::Interpolated(_)),
            Event::Call | Event::Value(_) => {
                let method = method_at(trace, step);
                let counted = || inputs(trace, step).first().and_then(|it| it.object());
                PRINTING.has(method)
                    || DESCRIBING.has(method)
                    || is_assertion(method)
                    || (counts_all(trace, step) && counted() == self.holder)
            }
            _ => false,
        };
        // An object of the user's own class is shown by its own `to_s`, which may leave the nil out.
        let is_plain = |input: &Val| input.object().is_some_and(|id| trace.object(id).shape == Shape::Plain);
        shows
            && inputs(trace, step).into_iter().filter(|input| !is_plain(input)).any(|it| self.carries(it, step, DEPTH))
    }
}

/// `size`, which counts a nil like any other element.
fn counts_all(trace: &Trace, step: StepId) -> bool {
    let is_bare = trace.step(step).event != Event::Call && trace.operands(step).len() == 1;
    is_bare && matches!(method_at(trace, step), "size" | "length" | "count")
}

fn has_separator(trace: &Trace, inputs: &[Val]) -> bool {
    matches!(inputs.get(1).map(|it| it.datum), Some(Datum::Object(id)) if trace.object(id).initial.len > 0)
}

/// Whether the code asks if this step's value is truthy.
fn is_tested(trace: &Trace, step: StepId) -> bool {
    let frame = trace.step(step).frame;
    let (caller, call) = (trace.frame(frame).parent, trace.frame(frame).start);
    let expr = match trace.step(step).event {
        Event::BlockReturn(_) if trace.callee(caller).body.is_none() => {
            return Loop::around(trace, frame).is_some_and(|walk| walk.usage() == Usage::Tests);
        }
        Event::Return(_) | Event::BlockReturn(_) => Expr::of_step(trace, call),
        Event::Assign => Expr::of_step(trace, step).with_assignment(),
        Event::Value(_) | Event::Mutate => Expr::of_step(trace, step),
        _ => return false,
    };
    match destination(expr) {
        Destination::Tested => true,
        Destination::Receiver(assignment) => {
            matches!(assignment.kind(), Kind::OpAssign { op: AssignOp::Or | AssignOp::And, .. })
        }
        _ => false,
    }
}
