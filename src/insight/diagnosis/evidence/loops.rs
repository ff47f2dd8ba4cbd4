//! A call that was given a block, and the turns of that block.

use std::ops::Range;

use super::{Destination, destination, inputs, is_used, method_at, param_for};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::words;
use crate::insight::table::Purpose;
use crate::syntax::ast::Kind;
use crate::trace::{CalleeKind, Event, Exit, FrameId, ObjectId, Shape, StepId, Trace, Val};

/// How far up the stack a block's iterator is looked for.
const REACH: usize = 200;

/// How many other frames may lie between two turns before the search gives up.
const GAP: usize = 5000;

/// What an iterator does with its block's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Ignores,
    /// It puts the value in its result, as `map` does.
    Collects,
    /// It asks only whether the value is truthy.
    Tests,
    /// It works with the value in some other way.
    Combines,
    Unknown,
}

/// One run of a block.
#[derive(Clone, Copy, PartialEq)]
pub struct Turn {
    pub frame: FrameId,
    pub start: StepId,
    pub end: StepId,
    /// `None` if the record ends first.
    pub exit: Option<Exit>,
    /// What it returned, if it came to a normal end.
    pub value: Option<Val>,
}

impl Turn {
    pub fn of(trace: &Trace, frame: FrameId) -> Turn {
        let end = trace.last_step_of(frame);
        let exit = match trace.step(end).event {
            Event::BlockReturn(exit) if trace.step(end).frame == frame => Some(exit),
            _ => None,
        };
        let value = (exit == Some(Exit::Normal)).then(|| trace.value(end));
        Turn { frame, start: trace.frame(frame).start, end, exit, value }
    }

    pub fn steps(&self) -> Range<StepId> {
        self.start..self.end + 1
    }

    pub fn argument(&self, trace: &Trace, position: usize) -> Option<Val> {
        trace.operands(self.start).nth(position)
    }

    /// " for `n` = 12": names it by the first value that it was given, other than the one at `except`.
    pub fn for_element(&self, trace: &Trace, except: Option<usize>) -> String {
        let mut given = trace.operands(self.start).enumerate();
        let Some((position, element)) = given.find(|&(position, _)| Some(position) != except) else {
            return String::new();
        };
        let name = param_for(trace, self.frame, position).map(|name| format!("`{name}` = "));
        format!(" for {}{}", name.unwrap_or_default(), words::value(trace, element.datum, self.start))
    }
}

#[derive(Clone, Copy)]
pub struct Loop<'t> {
    pub trace: &'t Trace,
    /// The method that the block was given to.
    pub frame: FrameId,
    /// The method that runs it: another one, if that one passed it on to a builtin.
    pub runner: FrameId,
    /// `None` for `&:name`.
    pub block: Option<Expr<'t>>,
    pub call: Expr<'t>,
    proc: ObjectId,
}

impl<'t> Loop<'t> {
    /// The loop that a block's frame is a turn of. A proc that is merely called has none.
    pub fn around(trace: &'t Trace, turn: FrameId) -> Option<Loop<'t>> {
        let proc = trace.frame(turn).block()?;
        let was_given = |&frame: &FrameId| {
            let as_argument = || trace.operands(trace.frame(frame).start).any(|it| it.object() == Some(proc));
            trace.callee(frame).kind == CalleeKind::Method
                && (trace.frame(frame).block() == Some(proc) || as_argument())
        };
        let made = trace.object(proc).step;
        let since_made = trace.ancestors(turn).skip(1).take(REACH).take_while(|&it| trace.frame(it).start >= made);
        let mut owners = since_made.filter(was_given);
        let nearest = owners.next()?;
        let frame = owners.last().unwrap_or(nearest);
        let runner = if trace.callee(nearest).body.is_none() { nearest } else { frame };
        let block = trace.callee(turn).body.map(|site| Expr::at(trace, site));
        Some(Loop { trace, frame, runner, block, call: Expr::of_step(trace, trace.frame(frame).start), proc })
    }

    pub fn name(&self) -> &'static str {
        self.trace.callee(self.frame).name.as_str()
    }

    /// The builtin that decides what becomes of the block's value: `map`, for `map.with_index`. Empty if that is
    /// the user's own method.
    pub fn builtin(&self) -> &'static str {
        let callee = self.trace.callee(self.runner);
        let mut name = if callee.body.is_none() { callee.name.as_str() } else { "" };
        for (maker, _) in self.enumerators() {
            if matches!(name, "with_index" | "each_with_index" | "each") && !maker.is_empty() {
                name = maker;
            }
        }
        name
    }

    /// For a receiver such as `list.each.with_index`, the methods that made it and their receivers, last first.
    fn enumerators(&self) -> impl Iterator<Item = (&'static str, Val)> + use<'t> {
        let trace = self.trace;
        let made_by = move |enumerator: Val| {
            let id = enumerator.object().filter(|_| trace.class_name(enumerator.datum) == "Enumerator")?;
            let step = Some(trace.object(id).step)
                .filter(|&step| step < trace.len() && trace.value(step).object() == Some(id))?;
            Some((method_at(trace, step), *inputs(trace, step).first()?))
        };
        std::iter::successors(made_by(trace.value(trace.frame(self.runner).start)), move |&(_, source)| made_by(source))
    }

    pub fn steps(&self) -> Range<StepId> {
        self.trace.frame(self.frame).start..self.end() + 1
    }

    pub fn end(&self) -> StepId {
        self.trace.last_step_of(self.frame)
    }

    pub fn result(&self) -> Option<Val> {
        let returned =
            self.trace.frame(self.frame).end().filter(|&end| self.trace.step(end).event == Event::Return(Exit::Normal));
        returned.map(|end| self.trace.value(end))
    }

    pub fn is_result_used(&self) -> bool {
        is_used(self.trace, self.call, self.trace.frame(self.frame).parent)
    }

    /// What it walks over: its receiver, or else a collection among its arguments.
    pub fn collection(&self) -> Option<Val> {
        let is_collection = |input: &Val| {
            let shape = self.trace.shape_of(input.datum);
            matches!(shape, Some(Shape::Array | Shape::Hash | Shape::Set | Shape::Range { .. } | Shape::Template))
        };
        let inputs = inputs(self.trace, self.trace.frame(self.runner).start);
        let considered = if self.builtin().is_empty() { inputs.len() } else { 1 };
        let source = self.enumerators().last().map(|(_, source)| source);
        source.into_iter().chain(inputs.into_iter().take(considered)).find(is_collection)
    }

    pub fn turns(&self) -> impl Iterator<Item = Turn> + use<'t> {
        self.turns_from(self.frame + 1)
    }

    /// The turns whose frames are this one or later. It skips over whatever runs inside them.
    pub fn turns_from(&self, mut next: FrameId) -> impl Iterator<Item = Turn> + use<'t> {
        let (trace, proc, end) = (self.trace, self.proc, self.end());
        std::iter::from_fn(move || {
            let later = (next..).zip(trace.frames().get(next as usize..)?).take(GAP);
            let (frame, _) = later
                .take_while(|(_, frame)| frame.start <= end)
                .find(|&(id, frame)| frame.block() == Some(proc) && trace.is_block(id))?;
            let turn = Turn::of(trace, frame);
            next = trace.frames().partition_point(|frame| frame.start <= turn.end) as FrameId;
            Some(turn)
        })
    }

    pub fn turn_after(&self, turn: Turn) -> Option<Turn> {
        self.turns_from(turn.frame).nth(1)
    }

    pub fn usage(&self) -> Usage {
        let name = self.builtin();
        match (Purpose::of_builtin(name), name) {
            (_, "") => self.turns().next().map_or(Usage::Unknown, |turn| self.hand_written_usage(turn)),
            (Purpose::Each | Purpose::WithObject { .. }, _) | (_, "tap" | "zip" | "chars" | "lines") => Usage::Ignores,
            (Purpose::Map, _) => Usage::Collects,
            (_, "new" | "initialize") if self.call.receiver().is_some_and(|it| it.text() == "Array") => Usage::Collects,
            (Purpose::Filter(_), _) => Usage::Tests,
            (Purpose::Fold { .. } | Purpose::Sum | Purpose::Key, _) => Usage::Combines,
            (_, "sort" | "min" | "max" | "gsub" | "then") => Usage::Combines,
            _ => Usage::Unknown,
        }
    }

    /// Read from where the value of the `yield` goes.
    fn hand_written_usage(&self, turn: Turn) -> Usage {
        let (ran, frame) = (Expr::of_step(self.trace, turn.start), self.trace.frame(turn.frame).parent);
        if self.trace.callee(frame).body.is_none() {
            return Usage::Unknown;
        }
        match destination(ran) {
            Destination::Tested => Usage::Tests,
            Destination::Argument(call) if call.adds_to().is_some() => Usage::Collects,
            Destination::Assigned(assignment) if assignment.adds_to().is_some() => Usage::Collects,
            Destination::Dropped => Usage::Ignores,
            Destination::Returned if matches!(ran.scope().map(Expr::kind), Some(Kind::Block(_))) => {
                let outer = Loop::around(self.trace, frame).filter(|outer| !outer.builtin().is_empty());
                outer.map_or(Usage::Unknown, |outer| outer.usage())
            }
            Destination::Returned => Usage::Unknown,
            _ => Usage::Combines,
        }
    }
}
