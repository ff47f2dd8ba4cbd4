//! Which way the conditions went.

use rustc_hash::FxHashSet;

use super::recent_steps;
use crate::source::Span;
use crate::syntax::Program;
use crate::syntax::ast::{IfKeyword, Kind, NodeId};
use crate::trace::{FrameId, Site, StepId, Trace};

/// A value that settled the condition of an `if`, `unless`, `while` or `until`.
pub struct Decision {
    /// The conditional or the loop.
    pub site: Site,
    /// Whether its first branch, or its body, runs.
    pub enters: bool,
}

/// What an expression's value decides, if it is a whole condition or the part that settles one.
pub fn decision(trace: &Trace, site: Site, truthy: bool) -> Option<Decision> {
    let (program, mut node) = trace.node(site);
    loop {
        let parent = program.parent(node)?;
        let decided = |enters| Some(Decision { site: trace.site_beside(site, parent), enters });
        let settles = match *program.kind(parent) {
            Kind::If { condition, keyword, .. } if condition == node => {
                return decided(truthy != (keyword == IfKeyword::Unless));
            }
            Kind::While { condition, until, .. } if condition == node => return decided(truthy != until),
            Kind::Sequence(ref statements) => statements.last() == Some(&node),
            Kind::And(_, right) => node == right || !truthy,
            Kind::Or(_, right) => node == right || truthy,
            Kind::Assign { target, .. } => node == target && !matches!(program.kind(target), Kind::Call(_)),
            _ => false,
        };
        node = Some(parent).filter(|_| settles)?;
    }
}

/// The branches that were passed over when each conditional last ran, in a frame and the scopes around it. All are in
/// the file of the frame's code.
pub fn untaken_branches(trace: &Trace, frame: FrameId, at: StepId) -> Vec<Span> {
    let Some(file) = trace.callee(frame).body.map(|body| trace.file_of(body)) else { return Vec::new() };
    let steps = trace.scopes(frame).flat_map(|scope| recent_steps(trace, scope, at));
    let mut settled = FxHashSet::default();
    let mut untaken = Vec::new();
    for (step, site) in steps.filter(|&(_, site)| trace.file_of(site) == file) {
        let (program, node) = trace.node(site);
        let tested = decision(trace, site, trace.value(step).truthy()).and_then(|decision| {
            let (_, conditional) = trace.node(decision.site);
            let Kind::If { then, otherwise, .. } = *program.kind(conditional) else { return None };
            Some((conditional, if decision.enters { Some(then) } else { otherwise }))
        });
        for (conditional, taken) in tested.into_iter().chain(entered_branches(program, node)) {
            if settled.insert(conditional) {
                let others = branches(program.kind(conditional)).into_iter().filter(|&branch| Some(branch) != taken);
                untaken.extend(others.map(|branch| program.span(branch)));
            }
        }
    }
    untaken
}

/// Each conditional of its own scope that a node is in a branch of, with that branch.
fn entered_branches(program: &Program, node: NodeId) -> impl Iterator<Item = (NodeId, Option<NodeId>)> {
    let outwards = std::iter::successors(Some(node), |&inner| program.parent(inner));
    outwards.take_while(|&inner| program.body(inner).is_none()).filter_map(|inner| {
        let parent = program.parent(inner)?;
        branches(program.kind(parent)).contains(&inner).then_some((parent, Some(inner)))
    })
}

fn branches(conditional: &Kind) -> Vec<NodeId> {
    match conditional {
        Kind::If { then, otherwise, .. } => std::iter::once(*then).chain(*otherwise).collect(),
        Kind::Case { whens, otherwise, .. } => whens.iter().map(|when| when.body).chain(*otherwise).collect(),
        Kind::CaseIn { arms, otherwise, .. } => arms.iter().map(|arm| arm.body).chain(*otherwise).collect(),
        _ => Vec::new(),
    }
}
