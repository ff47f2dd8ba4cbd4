//! The variables that a piece of code names.

use crate::syntax::Program;
use crate::syntax::ast::{Kind, Local, NodeId};
use crate::trace::query::Variable;
use crate::trace::{FrameId, Trace};

/// The variables that some code names when it runs in a frame, in the order written.
pub fn variables_in(trace: &Trace, program: &Program, code: NodeId, frame: FrameId) -> Vec<Variable> {
    let mut variables = Vec::new();
    let mut waiting = vec![(code, 0)];
    while let Some((node, blocks)) = waiting.pop() {
        let variable = match program.kind(node) {
            Kind::Local(local) => local
                .depth
                .checked_sub(blocks)
                .and_then(|depth| trace.variable_named(&Kind::Local(Local { depth, ..*local }), frame)),
            named @ (Kind::Ivar(_) | Kind::Gvar(_) | Kind::Cvar(_)) => trace.variable_named(named, frame),
            _ => None,
        };
        variables.extend(variable.filter(|variable| !variables.contains(variable)));
        let inner = match program.kind(node) {
            Kind::Block(_) | Kind::Lambda(_) => blocks + 1,
            _ if program.body(node).is_some() => continue,
            _ => blocks,
        };
        waiting.extend(program.children(node).rev().map(|child| (child, inner)));
    }
    variables
}
