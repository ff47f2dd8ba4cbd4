//! What an iterator does with its block's values: known by name for a builtin, and from the data flow otherwise.

use super::Tables;
use crate::trace::{Datum, Event, Exit, FrameId, Handle, Part, Shape, Trace, Val};

/// How many iterations are read for signs of a fold.
const SAMPLED_RUNS: usize = 16;

/// How far back an argument is followed. A memo that is passed straight back takes a handful of handlings.
const LONGEST_PATH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The block's value is passed back in as this argument.
    Fold {
        memo: usize,
    },
    /// This argument is always the same object, and is the result.
    WithObject {
        memo: usize,
    },
    Sum,
    /// The block's value is ignored.
    Each,
    /// The block's values are collected.
    Map,
    Filter(Filter),
    /// The block's value is what the element is grouped or ordered by.
    Key,
    Other,
}

/// What follows from a block's value being truthy or falsy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    Select,
    Reject,
    MapAndKeep,
    TakeWhile,
    DropWhile,
    Find,
    Count,
    Test,
    Partition,
}

impl Purpose {
    pub fn of_builtin(name: &str) -> Purpose {
        match name {
            "inject" | "reduce" => Purpose::Fold { memo: 0 },
            "each_with_object" | "with_object" => Purpose::WithObject { memo: 1 },
            "sum" => Purpose::Sum,
            "map" | "map!" | "collect" | "collect!" | "flat_map" | "collect_concat" | "to_h" => Purpose::Map,
            "transform_values" | "transform_values!" | "transform_keys" | "transform_keys!" => Purpose::Map,
            "select" | "select!" | "filter" | "filter!" | "find_all" | "keep_if" => Purpose::Filter(Filter::Select),
            "reject" | "reject!" | "delete_if" => Purpose::Filter(Filter::Reject),
            "filter_map" => Purpose::Filter(Filter::MapAndKeep),
            "take_while" => Purpose::Filter(Filter::TakeWhile),
            "drop_while" => Purpose::Filter(Filter::DropWhile),
            "find" | "detect" | "find_index" | "index" | "rindex" => Purpose::Filter(Filter::Find),
            "count" => Purpose::Filter(Filter::Count),
            "all?" | "any?" | "none?" | "one?" => Purpose::Filter(Filter::Test),
            "partition" => Purpose::Filter(Filter::Partition),
            "group_by" | "sort_by" | "sort_by!" | "min_by" | "max_by" | "minmax_by" | "uniq" | "uniq!" => Purpose::Key,
            "times" | "upto" | "downto" | "step" | "loop" | "cycle" | "reverse_each" | "foreach" => Purpose::Each,
            "each" | "with_index" => Purpose::Each,
            _ if name.starts_with("each_") => Purpose::Each,
            _ => Purpose::Other,
        }
    }

    pub fn is_fold(self) -> bool {
        matches!(self, Purpose::Fold { .. } | Purpose::WithObject { .. } | Purpose::Sum)
    }
}

impl Filter {
    pub fn keeps(self, truthy: bool) -> bool {
        truthy != matches!(self, Filter::Reject | Filter::DropWhile)
    }

    pub fn verdict(self, truthy: bool) -> &'static str {
        let [yes, no] = match self {
            Filter::Select | Filter::Reject | Filter::MapAndKeep => ["kept", "dropped"],
            Filter::TakeWhile => ["kept", "stops here"],
            Filter::DropWhile => ["kept from here on", "dropped"],
            Filter::Find => ["found", "passed over"],
            Filter::Count => ["counted", "not counted"],
            Filter::Test => ["passes", "fails"],
            Filter::Partition => ["first group", "second group"],
        };
        if self.keeps(truthy) { yes } else { no }
    }
}

impl Tables<'_> {
    pub fn purpose(self, call: FrameId) -> Purpose {
        let (trace, runs) = (self.trace, self.runs(call));
        let callee = trace.callee(call);
        if callee.body.is_none() {
            let indexed = indexed_method(trace, call).map(Purpose::of_builtin);
            return indexed.filter(|purpose| !purpose.is_fold()).unwrap_or(Purpose::of_builtin(callee.name.as_str()));
        }
        let handed_on = || Some(Purpose::of_builtin(trace.callee(self.delegate(call)?).name.as_str()));
        passed_back(trace, runs)
            .map(|memo| Purpose::Fold { memo })
            .or_else(|| carried(trace, call, runs).map(|memo| Purpose::WithObject { memo }))
            .or_else(handed_on)
            .unwrap_or(Purpose::Other)
    }

    /// The builtin that a method hands its block to, as in `def each(&block) = @items.each(&block)`.
    fn delegate(self, call: FrameId) -> Option<FrameId> {
        let trace = self.trace;
        let runner = trace.frame(*self.runs(call).first()?).parent;
        (trace.callee(runner).body.is_none() && trace.frame(runner).block() == trace.frame(call).block())
            .then_some(runner)
    }
}

/// For `map.with_index`, the `map`: the method that the Enumerator's own `inspect` names after its source.
pub fn indexed_method(trace: &Trace, call: FrameId) -> Option<&'static str> {
    let start = trace.frame(call).start;
    let receiver = trace.value(start).datum;
    let adds_index = matches!(trace.callee(call).name.as_str(), "with_index" | "each_with_index");
    let enumerator =
        trace.value(start).object().filter(|_| adds_index && trace.class_name(receiver) == "Enumerator")?;
    let parts =
        (trace.shape_of(receiver) == Some(Shape::Template)).then(|| trace.contents(enumerator, Part::Body, start))?;
    let Datum::Sym(after_source) = parts.get(2)?.datum else { return None };
    after_source.as_str().strip_prefix(':')?.split(['(', '>']).next()
}

/// The argument that a run receives from the run before it.
fn passed_back(trace: &Trace, runs: &[FrameId]) -> Option<usize> {
    if let [only] = runs {
        return stored_back(trace, *only);
    }
    runs.windows(2).take(SAMPLED_RUNS).find_map(|pair| {
        let returned = trace.value(trace.frame(pair[0]).end()?).handle;
        trace.operands(trace.frame(pair[1]).start).position(|argument| descends(trace, argument, returned))
    })
}

/// With no second run to look at: the argument that came from the variable which the block's value then replaced.
fn stored_back(trace: &Trace, run: FrameId) -> Option<usize> {
    let frame = trace.frame(run);
    let end = frame.end().filter(|&end| trace.step(end).event == Event::BlockReturn(Exit::Normal))?;
    let variable = trace.assigned_at(Some(end + 1).filter(|&next| next < trace.len())?)?;
    let replaced =
        trace.value_of(variable, end).filter(|_| trace.value(end + 1).previous == trace.value(end).handle)?;
    trace.operands(frame.start).position(|argument| argument.previous == replaced.handle)
}

fn descends(trace: &Trace, value: Val, ancestor: Handle) -> bool {
    let earlier = trace.lineage(value).take(LONGEST_PATH).map(|handling| handling.handle);
    earlier.take_while(|&handle| handle >= ancestor).any(|handle| handle == ancestor)
}

/// The argument that is one object in every run, and that the call returns.
fn carried(trace: &Trace, call: FrameId, runs: &[FrameId]) -> Option<usize> {
    let result = trace.value(trace.frame(call).end()?).object()?;
    let arguments = |&run: &FrameId| trace.operands(trace.frame(run).start);
    let position = |run: &FrameId| arguments(run).position(|argument| argument.object() == Some(result));
    let memo = runs.first().filter(|run| arguments(run).len() > 1).and_then(position)?;
    let is_receiver = trace.value(trace.frame(call).start).object() == Some(result);
    let always = runs.iter().take(SAMPLED_RUNS).all(|run| position(run) == Some(memo));
    (runs.len() > 1 && always && !is_receiver).then_some(memo)
}
