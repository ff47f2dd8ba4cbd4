//! Both ends of a yield: the arguments that were passed, matched to the block's parameters.

use crate::syntax::Program;
use crate::syntax::ast::{Kind, NodeId, Params};
use crate::trace::query::Variable;
use crate::trace::{CalleeKind, Event, FrameId, Part, Shape, Site, StepId, Trace, Val};

/// How many dropped arguments are listed.
const MOST_DROPPED: usize = 8;

/// The `yield` or the call is the step's own site.
pub struct Handover {
    pub block: Site,
    pub matches: Vec<Matched>,
}

pub struct Matched {
    /// As written; `None` for an argument that was dropped.
    pub parameter: Option<String>,
    /// `None` for a default that has yet to be computed.
    pub value: Option<Val>,
    pub how: How,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum How {
    Passed,
    /// It came out of an Array that was the only argument, or is one that `(a, b)` takes apart.
    Destructured,
    /// There was no argument for it, so it is nil.
    Missing,
    Defaulted,
    Dropped,
    /// `*rest` or `**rest`.
    Collected,
}

/// `None` unless the step begins a run of the user's block.
pub fn handover(trace: &Trace, at: StepId) -> Option<Handover> {
    let step = Some(trace.step(at)).filter(|step| step.event == Event::Yield)?;
    let (block, params) = (trace.callee(step.frame).body?, &trace.body_of(step.frame)?.params);
    let matcher = Matcher { trace, program: trace.node(block).0, frame: step.frame, at };
    Some(Handover { block, matches: matcher.matches(params) })
}

/// A parameter as written, without its default. `it` and `_1` count.
pub fn parameter_name(program: &Program, parameter: NodeId) -> String {
    match program.kind(parameter) {
        Kind::Local(local) if !local.name.as_str().starts_with('%') => local.name.to_string(),
        _ => program.text(parameter).to_owned(),
    }
}

struct Matcher<'t> {
    trace: &'t Trace,
    program: &'t Program,
    frame: FrameId,
    at: StepId,
}

impl Matcher<'_> {
    fn matches(&self, params: &Params) -> Vec<Matched> {
        let (arguments, passed) = self.positional_arguments(params);
        let spare = arguments.len().saturating_sub(params.required.len() + params.post.len());
        let mut arguments = arguments.into_iter();
        let mut matches = Vec::new();
        let mut take = |node, argument: Option<Val>, otherwise| {
            let is_pattern = matches!(self.program.kind(node), Kind::Targets { .. });
            let how = argument.map_or(otherwise, |_| if is_pattern { How::Destructured } else { passed });
            matches.push(Matched {
                parameter: Some(parameter_name(self.program, node)),
                value: self.bound(node).or(argument),
                how,
            });
        };
        params.required.iter().for_each(|&node| take(node, arguments.next(), How::Missing));
        for (index, &(node, _)) in params.optional.iter().enumerate() {
            take(node, (index < spare).then(|| arguments.next()).flatten(), How::Defaulted);
        }
        if let Some(rest) = params.rest {
            arguments.by_ref().take(spare.saturating_sub(params.optional.len())).for_each(drop);
            take(rest, None, How::Collected);
        }
        params.post.iter().for_each(|&node| take(node, arguments.next(), How::Missing));
        params.keywords.iter().for_each(|&(node, _)| take(node, None, How::Passed));
        params.keyword_rest.iter().for_each(|&node| take(node, None, How::Collected));
        let dropped = arguments.take(MOST_DROPPED);
        matches.extend(dropped.map(|value| Matched { parameter: None, value: Some(value), how: How::Dropped }));
        matches
    }

    /// A block, unlike a lambda, spreads a lone Array over several parameters.
    fn positional_arguments(&self, params: &Params) -> (Vec<Val>, How) {
        let trace = self.trace;
        let mut arguments: Vec<Val> = trace.operands(self.at).collect();
        let takes_keywords = !params.keywords.is_empty() || params.keyword_rest.is_some();
        arguments.pop_if(|last| takes_keywords && trace.shape_of(last.datum) == Some(Shape::Hash));
        let named = params.required.len() + params.optional.len() + params.post.len();
        let spreads = named > 1 || (named == 1 && (params.rest.is_some() || params.trailing_comma));
        if let [only] = arguments[..]
            && let Some(array) = only.object().filter(|&array| trace.object(array).shape == Shape::Array)
            && spreads
            && trace.callee(self.frame).kind == CalleeKind::Block
        {
            let elements = trace.contents(array, Part::Body, self.at).values();
            return (elements.take(named + MOST_DROPPED).collect(), How::Destructured);
        }
        (arguments, How::Passed)
    }

    fn bound(&self, parameter: NodeId) -> Option<Val> {
        let Kind::Local(local) = self.program.kind(parameter) else { return None };
        self.trace.value_of(Variable::Local { frame: self.frame, slot: local.slot }, self.at)
    }
}
