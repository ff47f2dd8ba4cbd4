//! Finds the calls of one run of a chain.

use super::Stage;
use crate::insight::table::{Cell, TableId, Tables};
use crate::syntax::ast::Kind;
use crate::trace::query::Role;
use crate::trace::{Event, FrameId, Site, StepId, Trace, Val};

/// How many steps may lie between two calls of a chain, for the arguments of the second.
const LONGEST_GAP: usize = 200;

/// A lazy chain may be built up in a loop; a longer one shows its last calls.
const MOST_LINKS: usize = 32;

/// One call.
#[derive(Clone, Copy)]
pub struct Link {
    site: Site,
    /// The frame whose code has the call.
    caller: FrameId,
    frame: Option<FrameId>,
    pub first: StepId,
    pub last: StepId,
}

/// The chain that an iterator is in, from its first call with a table, if that leaves two calls or more.
pub fn through(tables: Tables, id: TableId) -> Option<Vec<Link>> {
    let (trace, TableId::Call(call)) = (tables.trace, id) else { return None };
    let own = Link::of_frame(trace, call);
    let anchor = own.is_lazy(trace).then(|| forcing_call(tables, call)).flatten().unwrap_or(own);
    let end = std::iter::successors(Some(anchor), |link| link.next(trace)).last()?;
    let mut links: Vec<Link> = std::iter::successors(Some(end), |link| link.previous(trace)).take(MOST_LINKS).collect();
    links.reverse();
    let head = links.iter().position(|link| link.table(tables).is_some())?;
    Some(links.split_off(head)).filter(|links| links.len() > 1)
}

/// The call, such as `first`, that made a lazy stage run.
fn forcing_call(tables: Tables, stage: FrameId) -> Option<Link> {
    let trace = tables.trace;
    let mut above = trace.ancestors(*tables.runs(stage).first()?).skip(1).map(|frame| Link::of_frame(trace, frame));
    above.find(|link| {
        trace.callee(link.caller).body.is_some() && link.receiver(trace).is_some_and(|it| is_lazy(trace, it))
    })
}

fn is_lazy(trace: &Trace, value: Val) -> bool {
    trace.class_name(value.datum) == "Enumerator::Lazy"
}

impl Link {
    fn of_frame(trace: &Trace, id: FrameId) -> Link {
        let frame = trace.frame(id);
        let site = trace.step(frame.start).site;
        Link { site, caller: frame.parent, frame: Some(id), first: frame.start, last: trace.last_step_of(id) }
    }

    /// The call that begins or ends at a step, or that is that step.
    fn at(trace: &Trace, at: StepId) -> Link {
        let step = trace.step(at);
        match step.event {
            Event::Call | Event::Return(_) => Link::of_frame(trace, step.frame),
            _ => Link { site: step.site, caller: step.frame, frame: None, first: at, last: at },
        }
    }

    fn receiver(&self, trace: &Trace) -> Option<Val> {
        if self.frame.is_some() { Some(trace.value(self.first)) } else { trace.operands(self.first).next() }
    }

    fn table(&self, tables: Tables) -> Option<TableId> {
        tables.of_call(self.frame?)
    }

    pub fn is_lazy(&self, trace: &Trace) -> bool {
        is_lazy(trace, trace.value(self.last))
    }

    /// The call that is made on this one's value.
    fn next(&self, trace: &Trace) -> Option<Link> {
        let (program, node) = trace.node(self.site);
        let is_next = |&parent: &_| matches!(program.kind(parent), Kind::Call(call) if call.receiver == Some(node));
        let site = trace.site_beside(self.site, program.parent(node).filter(is_next)?);
        let after = |link: &Link| (link.last + 1 < trace.len()).then(|| Link::at(trace, link.last + 1));
        let later = std::iter::successors(after(self), after).take(LONGEST_GAP);
        later.take_while(|link| link.caller == self.caller).find(|link| link.site == site)
    }

    /// The call whose value this one is made on. A lazy value is followed through variables too.
    fn previous(&self, trace: &Trace) -> Option<Link> {
        let (program, node) = trace.node(self.site);
        let Kind::Call(call) = program.kind(node) else { return None };
        let (written, receiver) = (trace.site_beside(self.site, call.receiver?), self.receiver(trace)?);
        let places = trace.lineage(receiver).skip(1).take(LONGEST_GAP).filter_map(|was| trace.place_of(was.handle));
        let results =
            places.filter(|place| place.role == Role::Value && trace.expression_ending_at(place.step).is_some());
        results.map(|place| Link::at(trace, place.step)).find(|link| {
            matches!(trace.kind_at(link.site), Kind::Call(_)) && (link.site == written || is_lazy(trace, receiver))
        })
    }

    pub fn stage(&self, tables: Tables) -> Stage {
        let trace = tables.trace;
        let name = if let Kind::Call(call) = trace.kind_at(self.site) { call.name.as_str() } else { "" };
        let result = match self.frame {
            Some(frame) => Cell::outcome(trace, frame),
            None if trace.step(self.last).event == Event::Raise => {
                Cell::words(trace.class_name(trace.value(self.last).datum), self.last)
            }
            None => Cell::of([trace.value(self.last)], self.last),
        };
        Stage { name, table: self.table(tables), result: (!self.is_lazy(trace)).then_some(result) }
    }
}
