//! Which part of the source the screen is about: the step's expression, an outer frame's call, or a hop's.

use crate::insight::moment::{self, Handover};
use crate::source::Span;
use crate::syntax::Program;
use crate::syntax::ast::{Kind, NodeId};
use crate::trace::{Event, Site, StepId, Trace};
use crate::tui::state::{Pane, Panel, Replay};

pub struct Marks {
    pub file: usize,
    pub expression: Span,
    /// The other end of a yield: the block's parameters.
    pub partner: Option<Span>,
    pub handover: Option<Handover>,
    /// The step whose values and branches belong with it. There is none for a hop to another step, or when the
    /// frame's code is in another file.
    pub step: Option<StepId>,
}

impl Marks {
    pub fn of(replay: &Replay) -> Marks {
        let (trace, activation) = (replay.trace(), replay.activation());
        let home = trace.callee(replay.scope()).body.map(|body| trace.file_of(body));
        if let Some(Panel::Sheet(sheet)) = &replay.panel
            && let Some((hop, _)) = sheet.hop(replay.cursor(Pane::Panel).map_or(0, |cursor| cursor.item))
        {
            let step = Some(hop.step).filter(|&step| step == replay.step && home == Some(hop.file));
            return Marks { file: hop.file, expression: hop.span, partner: None, handover: None, step };
        }
        let (file, here) = (trace.file_of(activation.site), trace.step(replay.step));
        let is_innermost = activation.frame == here.frame;
        let handover =
            moment::handover(trace, replay.step).filter(|it| is_innermost && trace.file_of(it.block) == file);
        let is_under_way = !is_innermost || matches!(here.event, Event::Call | Event::Yield | Event::Memo(_));
        Marks {
            file,
            expression: expression(trace, activation.site, is_under_way),
            partner: handover.as_ref().map(|handover| parameters(trace, handover.block)),
            handover,
            step: Some(replay.step).filter(|_| home == Some(file)),
        }
    }
}

/// A call that is under way is marked without its block, whose code has steps of its own, and a link of a chain
/// without the links before it.
fn expression(trace: &Trace, site: Site, is_under_way: bool) -> Span {
    let (program, node) = trace.node(site);
    let mut span = program.span(node);
    let Kind::Call(call) = program.kind(node) else { return span };
    let is_link =
        call.receiver.is_some_and(|receiver| takes_a_block(program, receiver)) && call.name_span.start > span.start;
    if is_link || program.source.line_of(span.start) != program.line(node) {
        span.start = call.name_span.start;
    }
    if let Some(block) = call.block.filter(|&block| is_under_way && matches!(program.kind(block), Kind::Block(_))) {
        let before = program.source.slice(Span { end: program.span(block).start, ..span }).trim_end();
        span.end = if before.is_empty() { span.end } else { span.start + before.len() as u32 };
    }
    span
}

fn takes_a_block(program: &Program, node: NodeId) -> bool {
    matches!(program.kind(node), Kind::Call(call) if call.block.is_some())
}

/// A block without a parameter list is marked by its opening.
fn parameters(trace: &Trace, block: Site) -> Span {
    let (program, node) = trace.node(block);
    let start = program.span(node).start;
    let opening = Span { start, end: start + if program.text(node).starts_with('{') { 1 } else { 2 } };
    program.body(node).and_then(|body| body.params.span).unwrap_or(opening)
}
