//! Variables at a step, and when they were assigned.

use rustc_hash::FxHashMap;

use super::Direction;
use crate::syntax::Sym;
use crate::syntax::ast::Kind;
use crate::trace::{Datum, Event, FrameId, Handle, ObjectId, Part, StepId, TOP, Trace, Val};

/// A frame's first steps are read directly. Most frames are no longer, and so never enter the index.
const NEAR: StepId = 48;

/// Something that can be assigned to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    /// `frame` is the one that owns it, which for a block may be an outer one.
    Local {
        frame: FrameId,
        slot: u32,
    },
    Ivar {
        object: ObjectId,
        name: Sym,
    },
    /// A global, a class variable or a constant, by its name alone.
    Global(Sym),
}

/// A variable and what it held at some step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Named {
    pub name: Sym,
    pub variable: Variable,
    /// `None` before the first assignment, when Ruby would read nil.
    pub value: Option<Val>,
}

type Assignment = (StepId, Handle);

/// The assignments to globals, and those to locals after their frame's first steps.
pub(super) struct Assignments {
    by_variable: FxHashMap<Variable, Vec<Assignment>>,
    globals: Vec<Sym>,
}

impl Assignments {
    fn new(trace: &Trace) -> Assignments {
        let mut index = Assignments { by_variable: FxHashMap::default(), globals: Vec::new() };
        for (variable, assignment) in trace.assignments_in(0..trace.len()) {
            if let Variable::Local { frame, .. } = variable
                && assignment.0 < trace.frame(frame).start + NEAR
            {
                continue;
            }
            let known = index.by_variable.entry(variable).or_default();
            if let (Variable::Global(name), true) = (variable, known.is_empty()) {
                index.globals.push(name);
            }
            known.push(assignment);
        }
        index.by_variable.values_mut().for_each(|list| list.sort());
        index
    }
}

impl Trace {
    /// The locals that a frame sees: its own in order, then those of each scope around it that are not shadowed.
    pub fn locals(&self, frame: FrameId, at: StepId) -> Vec<Named> {
        let mut locals: Vec<Named> = Vec::new();
        for scope in self.scopes(frame) {
            let inner = locals.len();
            for (slot, &name) in self.body_of(scope).iter().flat_map(|body| &body.locals).enumerate() {
                if !name.as_str().starts_with('%') && locals[..inner].iter().all(|local| local.name != name) {
                    let variable = Variable::Local { frame: scope, slot: slot as u32 };
                    locals.push(Named { name, variable, value: self.value_of(variable, at) });
                }
            }
        }
        locals
    }

    /// The constants, globals and class variables that the snippet has assigned so far.
    pub fn globals(&self, at: StepId) -> Vec<Named> {
        let named = self.assignments().globals.iter().map(|&name| {
            let variable = Variable::Global(name);
            Named { name, variable, value: self.value_of(variable, at) }
        });
        named.take_while(|global| global.value.is_some()).collect()
    }

    /// A frame, and then the frames whose locals it sees.
    pub fn scopes(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        std::iter::successors(Some(frame), |&inner| self.outer_scope(inner))
    }

    pub fn value_of(&self, variable: Variable, at: StepId) -> Option<Val> {
        if let Variable::Ivar { object, name } = variable {
            let mut ivars = self.ivars(object, at).filter(|_| self.object(object).step <= at);
            return ivars.find(|&(known, _)| known == name).map(|(_, value)| value);
        }
        self.nearest_assignment(variable, at + 1, Direction::Backward).map(|(_, handle)| self.val(handle))
    }

    /// The variable that a node names when it runs in this frame.
    pub fn variable_named(&self, node: &Kind, frame: FrameId) -> Option<Variable> {
        Some(match *node {
            Kind::Local(local) => {
                Variable::Local { frame: self.scopes(frame).nth(local.depth as usize)?, slot: local.slot }
            }
            Kind::Ivar(name) => Variable::Ivar { object: self.self_of(frame)?.object()?, name },
            Kind::Gvar(name) | Kind::Cvar(name) | Kind::Const { name, .. } => Variable::Global(name),
            _ => return None,
        })
    }

    /// The variable that a step assigns, if it is an `Assign`.
    pub fn assigned_at(&self, at: StepId) -> Option<Variable> {
        let step = self.step(at);
        if step.event != Event::Assign {
            return None;
        }
        match *self.kind_at(step.site) {
            Kind::Ivar(name) => Some(Variable::Ivar { object: self.operands(at).next()?.object()?, name }),
            ref target => self.variable_named(target, step.frame),
        }
    }

    pub fn name_of(&self, variable: Variable) -> Option<Sym> {
        match variable {
            Variable::Local { frame, slot } => self.body_of(frame)?.locals.get(slot as usize).copied(),
            Variable::Ivar { name, .. } | Variable::Global(name) => Some(name),
        }
    }

    /// The nearest step that assigns the variable.
    pub fn assignment_of(&self, variable: Variable, from: StepId, direction: Direction) -> Option<StepId> {
        let Variable::Ivar { object, name } = variable else {
            return self.nearest_assignment(variable, from, direction).map(|(step, _)| step);
        };
        let names = self.contents(object, Part::Ivars, self.len()).values().step_by(2);
        let slot = names.into_iter().position(|known| known.datum == Datum::Sym(name))? as u32 * 2 + 1;
        let steps = if direction == Direction::Forward { from + 1..self.len() } else { 0..from };
        let mut changes = self.changes_to(object, steps).filter(|change| {
            change.part == Part::Ivars && (change.at..change.at + change.inserted.len).contains(&slot)
        });
        if direction == Direction::Forward { changes.next() } else { changes.next_back() }.map(|change| change.step)
    }

    /// The nearest step that assigns the variable, or changes what it holds in place.
    pub fn change_of_variable(&self, variable: Variable, from: StepId, direction: Direction) -> Option<StepId> {
        let held_at = if direction == Direction::Forward { from } else { from.saturating_sub(1) };
        let held = self.value_of(variable, held_at).and_then(Val::object);
        let in_place = held.and_then(|object| self.change_within(object, from, direction));
        let assigned = self.assignment_of(variable, from, direction);
        assigned.into_iter().chain(in_place).min_by_key(|step| step.abs_diff(from))
    }

    fn assignments(&self) -> &Assignments {
        self.index.assignments.get_or_init(|| Assignments::new(self))
    }

    fn nearest_assignment(&self, variable: Variable, from: StepId, direction: Direction) -> Option<Assignment> {
        let indexed = || {
            let list = self.assignments().by_variable.get(&variable)?;
            direction.beyond(list, from, |&(step, _)| step).next().copied()
        };
        let Variable::Local { frame, slot } = variable else { return indexed() };
        let start = self.frame(frame).start;
        let early = || {
            let assigned = self.assignments_in(start..self.len().min(start + NEAR));
            let assigned = assigned.filter(move |&(target, _)| target == variable).map(|(_, assignment)| assignment);
            self.direct_argument(frame, slot).into_iter().chain(assigned)
        };
        match direction {
            Direction::Forward => early().filter(|&(step, _)| step > from).min().or_else(indexed),
            Direction::Backward => {
                let late = if from > start + NEAR { indexed() } else { None };
                late.or_else(|| early().filter(|&(step, _)| step < from).max())
            }
        }
    }

    fn direct_argument(&self, id: FrameId, slot: u32) -> Option<Assignment> {
        let frame = self.frame(id);
        let argument = (frame.direct && id != TOP).then(|| self.operands(frame.start).nth(slot as usize))??;
        Some((frame.start, argument.handle))
    }

    /// What these steps set, other than instance variables: first the bindings, then the `Assign`s.
    fn assignments_in(&self, steps: std::ops::Range<StepId>) -> impl Iterator<Item = (Variable, Assignment)> {
        let position = |step| self.bindings.partition_point(|binding| binding.step < step);
        let bound = self.bindings[position(steps.start)..position(steps.end)]
            .iter()
            .map(|bound| (Variable::Local { frame: bound.frame, slot: bound.slot }, (bound.step, bound.value)));
        let assigned = steps.filter_map(|at| Some((self.assigned_at(at)?, (at, self.value(at).handle))));
        bound.chain(assigned.filter(|(variable, _)| !matches!(variable, Variable::Ivar { .. })))
    }
}
