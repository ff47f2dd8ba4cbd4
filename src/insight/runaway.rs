//! For a run that reached a limit: which loop or recursion was going on, and what was not changing.

use rustc_hash::FxHashMap;

use super::mentions::variables_in;
use super::narration::{grouped, listed, quote};
use super::table::{Table, TableId, Tables};
use crate::syntax::Program;
use crate::syntax::ast::{Kind, NodeId};
use crate::trace::query::{Direction, Variable};
use crate::trace::{Ending, Event, FrameId, Site, Step, StepId, StopCause, Trace, Val};

const WIDTH: usize = 40;

/// Fewer iterations or nested calls than this explain nothing.
const MANY: usize = 10;

const RECENT_STEPS: usize = 10_000;

/// One or two sentences, if the run was cut short in a long loop or a deep recursion.
pub fn explain(tables: Tables) -> Option<String> {
    let trace = tables.trace;
    let last = trace.len().checked_sub(1)?;
    match &trace.ending {
        Ending::Raised(uncaught) if uncaught.class == "SystemStackError" => recursion(trace, uncaught.step?),
        Ending::Stopped(stop) if !matches!(stop.cause, StopCause::Unsupported(_) | StopCause::OutputClosed) => {
            repetition(tables, last).or_else(|| retrying(trace)).or_else(|| recursion(trace, last))
        }
        _ => None,
    }
}

/// The innermost loop that took up much of the run.
fn repetition(tables: Tables, last: StepId) -> Option<String> {
    let trace = tables.trace;
    let long = tables.path(last).into_iter().rev().filter(|&id| tables.first_step(id) <= last - last / 4);
    let table = long.map(|id| tables.get(id)).find(|table| table.len() >= MANY)?;
    let (name, line, count) = (table.name, trace.line_at(table.site), grouped(table.len()));
    let subject = match table.id {
        TableId::Call(_) if name != "loop" => {
            format!(
                "`{name}` on {}, on line {line},",
                trace.preview(trace.value(table.first).datum, table.first, WIDTH)
            )
        }
        TableId::Call(_) => format!("The `loop` on line {line}"),
        TableId::Loop(_) => format!("The `{name}` loop on line {line}"),
    };
    let reason =
        way_out(&table, last).or_else(|| growth(&table, last)).map_or_else(String::new, |reason| format!(" {reason}"));
    Some(format!("{subject} had gone round {count} times.{reason}"))
}

/// What the loop's exits depend on, and how that moved in the later half of its iterations.
fn way_out(table: &Table, last: StepId) -> Option<String> {
    let trace = table.trace();
    let middle = table.row(table.len() / 2);
    let frame = middle.frame.or(table.loop_frame())?;
    let (program, node) = trace.node(if middle.frame.is_some() { trace.callee(frame).body? } else { table.site });
    let conditions = exit_conditions(program, node);
    if conditions.is_empty() {
        return matches!(table.name, "loop" | "while" | "until").then(|| "It has no `break` of its own.".into());
    }
    let mut variables: Vec<Variable> = Vec::new();
    for variable in conditions.iter().flat_map(|&condition| variables_in(trace, program, condition, frame)) {
        let is_per_iteration = matches!(variable, Variable::Local { frame, .. } if Some(frame) == middle.frame);
        variables.extend((!is_per_iteration && !variables.contains(&variable)).then_some(variable));
    }
    let states = variables.into_iter().filter_map(|variable| {
        let (name, then, now) =
            (trace.name_of(variable)?, trace.value_of(variable, middle.first)?, trace.value_of(variable, last)?);
        let verb = if stayed(trace, (then, middle.first), (now, last)) { "stayed" } else { "had reached" };
        Some(format!("`{name}` {verb} {}", trace.preview(now.datum, last, WIDTH)))
    });
    let states: Vec<String> = states.collect();
    let tests: Vec<String> = conditions.iter().map(|&condition| quote(program.text(condition))).collect();
    let states = if states.is_empty() { String::new() } else { format!(": {}", listed(&states)) };
    Some(format!("{} never ended it{states}.", listed(&tests)))
}

/// For an iterator over a collection that its own block adds to.
fn growth(table: &Table, last: StepId) -> Option<String> {
    let trace = table.trace();
    let collection = trace.value(table.first).datum;
    let (then, now) = (trace.size(collection, table.first)?, trace.size(collection, last)?);
    let is_call = matches!(table.id, TableId::Call(_));
    (is_call && now > then).then(|| format!("What it goes over kept growing, to {} elements.", grouped(now)))
}

/// A `rescue` clause that the last steps keep coming back to.
fn retrying(trace: &Trace) -> Option<String> {
    let mut rescues = (0..trace.len()).rev().take(RECENT_STEPS).filter(|&at| trace.step(at).event == Event::Rescue);
    let latest = rescues.next()?;
    let Step { site, frame, .. } = trace.step(latest);
    let again = rescues.filter(|&at| (trace.step(at).site, trace.step(at).frame) == (site, frame)).count();
    let class = trace.class_name(trace.value(latest).datum);
    (again >= MANY)
        .then(|| format!("The `rescue` on line {} kept catching {class} and trying again.", trace.line_at(site)))
}

fn stayed(trace: &Trace, (then, from): (Val, StepId), (now, until): (Val, StepId)) -> bool {
    let changed = |object| trace.change_within(object, from, Direction::Forward).is_some_and(|step| step <= until);
    then.datum == now.datum && !now.object().is_some_and(changed)
}

/// A loop's own condition, and those that guard a `break` or a `return` in it.
fn exit_conditions(program: &Program, repeated: NodeId) -> Vec<NodeId> {
    let mut conditions = Vec::new();
    if let Kind::While { condition, .. } = *program.kind(repeated)
        && !matches!(program.kind(condition), Kind::True | Kind::False)
    {
        conditions.push(condition);
    }
    let mut waiting: Vec<(NodeId, Option<NodeId>)> =
        program.children(repeated).rev().map(|child| (child, None)).collect();
    while let Some((node, guard)) = waiting.pop() {
        let guard = match *program.kind(node) {
            Kind::Break(_) | Kind::Return(_) => {
                conditions.push(guard.unwrap_or(node));
                continue;
            }
            Kind::While { .. } | Kind::For { .. } => continue,
            Kind::If { condition, .. } | Kind::And(condition, _) | Kind::Or(condition, _) => Some(condition),
            Kind::Case { subject, .. } => subject,
            _ if program.body(node).is_some() => continue,
            _ => guard,
        };
        waiting.extend(program.children(node).rev().map(|child| (child, guard)));
    }
    conditions.dedup();
    conditions
}

/// The method that is most often on the stack, and how its arguments moved.
fn recursion(trace: &Trace, at: StepId) -> Option<String> {
    let mut by_code: FxHashMap<Site, Vec<FrameId>> = FxHashMap::default();
    for frame in trace.ancestors(trace.step(at).frame) {
        trace.callee(frame).body.into_iter().for_each(|code| by_code.entry(code).or_default().push(frame));
    }
    let rank = |frames: &Vec<FrameId>| (frames.len() / MANY, !trace.is_block(frames[0]), frames[0]);
    let frames = by_code.into_values().filter(|frames| frames.len() >= MANY).max_by_key(rank)?;
    let (deepest, outermost) = (frames[0], frames[frames.len() - 1]);
    let name = if trace.is_block(deepest) { "A block".into() } else { format!("`{}`", trace.callee(deepest).name) };
    let line = trace.line_at(trace.step(trace.frame(deepest).start).site);
    let moves = (0..).zip(&trace.body_of(deepest)?.locals).filter_map(|(slot, name)| {
        let passed = |frame| {
            let start = trace.frame(frame).start;
            Some(trace.preview(trace.value_of(Variable::Local { frame, slot }, start)?.datum, start, WIDTH))
        };
        let (first, latest) = (passed(outermost)?, passed(deepest)?);
        Some(if frames.iter().all(|&frame| passed(frame).as_ref() == Some(&first)) {
            format!("`{name}` stayed {first}")
        } else {
            format!("`{name}` went from {first} to {latest}")
        })
    });
    let moves: Vec<String> = moves.collect();
    let moves = if moves.is_empty() { String::new() } else { format!(": {}", listed(&moves)) };
    Some(format!("{name} was {} calls deep, called again and again from line {line}{moves}.", grouped(frames.len())))
}
