//! The values to show beside the lines that have run.

use super::recent_steps;
use crate::syntax::Sym;
use crate::syntax::ast::Kind;
use crate::trace::query::{Direction, Variable};
use crate::trace::{Event, FrameId, Site, StepId, TOP, Trace, Val};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inline {
    pub line: u32,
    /// The variable that the line set or changed. Without one, this is the last value that the line made.
    pub name: Option<Sym>,
    pub value: Val,
    /// The step as of which to show the value.
    pub step: StepId,
}

/// The latest values of a frame and the scopes around it, by line. All are in the file of the frame's code.
pub fn inline_values(trace: &Trace, frame: FrameId, at: StepId) -> Vec<Inline> {
    let Some(file) = trace.callee(frame).body.map(|body| trace.file_of(body)) else { return Vec::new() };
    let recent = trace.scopes(frame).flat_map(|scope| recent_steps(trace, scope, at));
    let recent = recent.map(|(step, site)| (site, made_at(trace, step, site)));
    let assigned = trace.locals(frame, at).into_iter().filter_map(|local| {
        let step = trace.assignment_of(local.variable, at + 1, Direction::Backward)?;
        let site = site_of_assignment(trace, local.variable, step)?;
        Some((site, Inline { line: trace.line_at(site), name: Some(local.name), value: local.value?, step }))
    });
    let mut found: Vec<Inline> = Vec::new();
    for (_, inline) in recent.chain(assigned).filter(|&(site, _)| trace.file_of(site) == file) {
        if !found.iter().any(|known| (known.line, known.name) == (inline.line, inline.name)) {
            found.push(inline);
        }
    }
    // A value that came before an assignment on its line was only a part of that assignment.
    let is_part = |value: &Inline| {
        let later = |named: &Inline| named.name.is_some() && named.line == value.line && named.step > value.step;
        value.name.is_none() && found.iter().any(later)
    };
    let mut shown: Vec<Inline> = found.iter().copied().filter(|inline| !is_part(inline)).collect();
    shown.sort_by_key(|inline| (inline.line, inline.name.is_none(), inline.step));
    shown
}

fn made_at(trace: &Trace, step: StepId, site: Site) -> Inline {
    let plain = Inline { line: trace.line_at(site), name: None, value: trace.value(step), step };
    let (program, node) = trace.node(site);
    let named = match (trace.step(step).event, program.kind(node)) {
        (Event::Assign, target) => variable_name(target).map(|name| (name, plain.value)),
        (Event::Mutate, Kind::Call(call)) => {
            call.receiver.and_then(|receiver| variable_name(program.kind(receiver))).zip(trace.operands(step).next())
        }
        _ => None,
    };
    named.map_or(plain, |(name, value)| Inline { name: Some(name), value, ..plain })
}

fn variable_name(node: &Kind) -> Option<Sym> {
    match *node {
        Kind::Local(local) => Some(local.name),
        Kind::Ivar(name) | Kind::Cvar(name) | Kind::Gvar(name) | Kind::Const { name, .. } => Some(name),
        _ => None,
    }
}

/// A parameter is set where its method or block begins.
fn site_of_assignment(trace: &Trace, variable: Variable, step: StepId) -> Option<Site> {
    match variable {
        _ if trace.assigned_at(step) == Some(variable) => Some(trace.step(step).site),
        Variable::Local { frame, .. } if frame != TOP => trace.callee(frame).body,
        _ => None,
    }
}
