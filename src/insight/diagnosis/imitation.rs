//! A hand-written iterator beside the builtin that it imitates.
//!
//! Which builtin that is, is found by trying: the method is replaced by each in turn, until the failed check holds.

use super::expr::Expr;
use super::mend::edit;
use super::{Case, Check, Mend, Rerun, symptom, words};
use crate::trace::{Event, Exit, FrameId, Shape, Trace};

const BUILTINS: [&str; 16] = [
    "each",
    "map",
    "select",
    "inject",
    "find",
    "all?",
    "any?",
    "reject",
    "each_with_index",
    "count",
    "none?",
    "sum",
    "flat_map",
    "each_with_object",
    "group_by",
    "sort_by",
];

/// How many yields are compared, how many are shown, and how much of each value.
const COMPARED: usize = 200;
const SHOWN: usize = 6;
const WIDTH: usize = 22;

/// An edit that makes the user's method call a builtin.
pub struct Imitator {
    pub mend: Mend,
    builtin: &'static str,
    frame: FrameId,
}

#[derive(Clone, Debug)]
pub struct Imitation {
    pub method: &'static str,
    pub builtin: &'static str,
    /// The yields up to the first that differs, and then the results.
    pub rows: Vec<Row>,
    pub sentence: String,
    /// The block's frame in the first yield that differs.
    pub(super) iteration: Option<FrameId>,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// "yield 2", "result".
    pub label: String,
    pub own: String,
    pub builtin: String,
    pub is_first_difference: bool,
}

impl Case<'_> {
    /// Empty unless the check gives a block, and a collection, to a method of the user's.
    pub fn imitators(&self) -> Vec<Imitator> {
        let trace = self.trace;
        let entries = symptom::entries(trace, self.check).filter(|&frame| trace.frame(frame).block().is_some());
        let Some(frame) = entries.take_while(|&frame| trace.frame(frame).start <= self.miss.step).last() else {
            return Vec::new();
        };
        BUILTINS.iter().filter_map(|builtin| Imitator::new(trace, frame, builtin)).collect()
    }

    /// `rerun` is the run with the imitator's edit.
    pub fn imitation(&self, imitator: &Imitator, rerun: &Rerun) -> Option<Imitation> {
        let method = self.trace.callee(imitator.frame).name.as_str();
        let same_check = rerun.checks.iter().find(|check| check.id == self.check.id)?;
        let earlier = calls_of(self.trace, self.check, method).take_while(|&frame| frame < imitator.frame).count();
        let same_call = calls_of(rerun.trace, same_check, method).nth(earlier)?;
        let (own, builtin) = (yields(self.trace, imitator.frame), yields(rerun.trace, same_call));
        let text =
            |all: &[(FrameId, String)], at: usize| all.get(at).map_or("no yield".into(), |(_, text)| text.clone());
        let length = own.len().max(builtin.len());
        let differing = (0..length).find(|&at| text(&own, at) != text(&builtin, at));

        let last = differing.map_or(length, |at| at + 1);
        let row = |at: usize| Row {
            label: format!("yield {}", at + 1),
            own: text(&own, at),
            builtin: text(&builtin, at),
            is_first_difference: differing == Some(at),
        };
        let mut rows: Vec<Row> = (last.saturating_sub(SHOWN)..last).map(row).collect();
        let results = (result(self.trace, imitator.frame), result(rerun.trace, same_call));
        if differing.is_none() && results.0 == results.1 {
            return None;
        }
        rows.push(Row {
            label: "result".into(),
            own: results.0,
            builtin: results.1,
            is_first_difference: differing.is_none(),
        });
        let name = imitator.builtin;
        let sentence = match differing {
            Some(at) => format!("`{method}` imitates `{name}`. On the same input, they part at yield {}.", at + 1),
            None => format!("`{method}` yields just what `{name}` does. Only the result differs."),
        };
        let iteration = differing.and_then(|at| own.get(at)).map(|(frame, _)| *frame);
        Some(Imitation { method, builtin: name, rows, sentence, iteration })
    }
}

impl Imitator {
    fn new(trace: &Trace, frame: FrameId, builtin: &'static str) -> Option<Imitator> {
        let method = Expr::at(trace, trace.callee(frame).body?);
        let name = method.defined_name()?;
        let start = trace.frame(frame).start;
        let is_a_collection = |datum| {
            matches!(trace.shape_of(datum), Some(Shape::Array | Shape::Hash | Shape::Set | Shape::Range { .. }))
        };
        let source = match trace.operands(start).position(|it| is_a_collection(it.datum)) {
            _ if is_a_collection(trace.value(start).datum) => "self".into(),
            position => format!("given.delete_at({})", position?),
        };
        let heading = &method.text()[..method.text().get(3..)?.find(name)? + 3 + name.len()];
        let text = format!("{heading}(*given, &block); {source}.{builtin}(*given, &block); end");
        Some(Imitator { mend: Mend::new(method, "", [edit::replace(method.span(), text)]), builtin, frame })
    }
}

fn calls_of<'t>(trace: &'t Trace, check: &Check, method: &'t str) -> impl Iterator<Item = FrameId> + use<'t> {
    symptom::entries(trace, check).filter(move |&frame| trace.callee(frame).name.as_str() == method)
}

/// What the method's block was given each time, and what it gave: "0, 11 → 11".
fn yields(trace: &Trace, call: FrameId) -> Vec<(FrameId, String)> {
    let (block, end) = (trace.frame(call).block(), trace.last_step_of(call));
    let later = (call + 1..trace.frames().len() as FrameId).take_while(|&frame| trace.frame(frame).start <= end);
    let turns = later.filter(|&frame| trace.is_block(frame) && trace.frame(frame).block() == block);
    let text = |frame: FrameId| {
        let start = trace.frame(frame).start;
        let given: Vec<String> = trace.operands(start).map(|it| trace.preview(it.datum, start, WIDTH)).collect();
        let given = if given.is_empty() { "nothing".into() } else { given.join(", ") };
        (frame, words::tidied(format!("{given} → {}", result(trace, frame))))
    };
    turns.take(COMPARED).map(text).collect()
}

fn result(trace: &Trace, frame: FrameId) -> String {
    let end = trace.last_step_of(frame);
    match trace.step(end).event {
        Event::Return(Exit::Normal) | Event::BlockReturn(Exit::Normal) => {
            trace.preview(trace.value(end).datum, end, WIDTH)
        }
        Event::Return(Exit::Raise) | Event::BlockReturn(Exit::Raise) => trace.class_name(trace.value(end).datum).into(),
        _ => "no value".into(),
    }
}
