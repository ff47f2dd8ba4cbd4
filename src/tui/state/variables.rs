//! Which variables show at a step, and in what order.

use super::{Branch, Content, Pane, Replay, Watches};
use crate::trace::query::{Named, Variable};
use crate::trace::{Shape, Val};

impl Replay {
    /// Watches, locals from the innermost scope outwards, `self` with its instance variables, then constants and globals.
    pub fn variable_branches(&self, watches: &Watches) -> Vec<Branch> {
        let (trace, scope) = (self.trace(), self.scope());
        let watched = watches.expressions().iter().enumerate();
        let mut roots: Vec<Branch> = watched.map(|(at, code)| Branch::root(code, Content::Watch(at), None)).collect();
        roots.extend(self.chosen_receiver().map(|value| Branch::root("receiver", Content::Value(value), None)));
        roots.extend(trace.locals(scope, self.step).iter().filter_map(assigned));
        roots.extend(trace.self_of(scope).into_iter().flat_map(|value| self.self_and_ivars(value)));
        let is_data = |global: &&Named| !global.value.is_some_and(|value| self.is_module(value));
        roots.extend(trace.globals(self.step).iter().filter(is_data).filter_map(assigned));
        self.variables.grow(trace, self.step, roots)
    }

    /// All that there is to see in a builtin's frame, when the user has selected one.
    fn chosen_receiver(&self) -> Option<Val> {
        let frame = self.activation().frame;
        let is_builtin = frame != self.scope() && !self.trace().is_block(frame);
        self.cursor(Pane::Frames).filter(|_| is_builtin).and_then(|_| self.trace().self_of(frame))
    }

    /// The top level's `self` is left out, as a beginner's first puzzle and of no use.
    fn self_and_ivars(&self, value: Val) -> Vec<Branch> {
        let trace = self.trace();
        let is_main = value.object().is_some() && value.object() == trace.main_object();
        let mut roots = Vec::from_iter((!is_main).then(|| Branch::root("self", Content::Value(value), None)));
        if let Some(object) = value.object().filter(|&object| trace.object(object).step <= self.step) {
            roots.extend(trace.ivars(object, self.step).map(|(name, value)| {
                Branch::root(name.as_str(), Content::Value(value), Some(Variable::Ivar { object, name }))
            }));
        }
        roots
    }

    fn is_module(&self, value: Val) -> bool {
        let trace = self.trace();
        trace.shape_of(value.datum) == Some(Shape::Text) && matches!(trace.class_name(value.datum), "Class" | "Module")
    }
}

fn assigned(named: &Named) -> Option<Branch> {
    Some(Branch::root(named.name.as_str(), Content::Value(named.value?), Some(named.variable)))
}
