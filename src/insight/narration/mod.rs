//! One plain sentence for every step, in the user's own names and values.

mod blocks;
mod calls;
mod expressions;

use super::table::Tables;
use crate::trace::query::shortened;
use crate::trace::{Event, FrameId, Site, StepId, Trace, Val};

const VALUE_WIDTH: usize = 40;
const CODE_WIDTH: usize = 40;

pub fn narrate(tables: Tables, at: StepId) -> String {
    let trace = tables.trace;
    let step = trace.step(at);
    let narrator = Narrator { trace, tables, at, site: step.site, frame: step.frame, value: trace.value(at) };
    let mut sentence = match step.event {
        Event::Call => narrator.call(),
        Event::Return(exit) => narrator.method_return(exit),
        Event::Yield => narrator.block_start(),
        Event::BlockReturn(exit) => narrator.block_return(exit),
        Event::Memo(source) => narrator.memo(source),
        Event::Assign => narrator.assignment(),
        Event::Mutate => narrator.mutation(),
        Event::Value(made) => narrator.expression(made),
        Event::Output => narrator.output(),
        Event::Raise => narrator.raise(),
        Event::Rescue => narrator.rescue(),
    };
    if sentence.ends_with("….") {
        sentence.pop();
    }
    sentence
}

/// Code on one line, cut short if it is long, in backticks.
pub fn quote(code: &str) -> String {
    let first = code.lines().next().unwrap_or("").trim_end();
    let more = if first.len() < code.trim_end().len() { " …" } else { "" };
    format!("`{}`", shortened(format!("{first}{more}"), CODE_WIDTH))
}

/// `a`, `a and b`, or `a, b and c`.
pub fn listed(items: &[String]) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

fn with(items: &[String]) -> String {
    if items.is_empty() { String::new() } else { format!(" with {}", listed(items)) }
}

/// The step being told.
struct Narrator<'t> {
    trace: &'t Trace,
    tables: Tables<'t>,
    at: StepId,
    site: Site,
    frame: FrameId,
    value: Val,
}

impl Narrator<'_> {
    fn show(&self, value: Val) -> String {
        self.trace.preview(value.datum, self.at, VALUE_WIDTH)
    }

    fn shown(&self) -> String {
        self.show(self.value)
    }

    fn code(&self) -> String {
        quote(self.trace.code_at(self.site))
    }

    fn name_of(&self, frame: FrameId) -> String {
        if self.trace.is_block(frame) { "the lambda".into() } else { format!("`{}`", self.tables.name_of(frame)) }
    }

    fn operands(&self) -> Vec<String> {
        self.trace.operands(self.at).map(|operand| self.show(operand)).collect()
    }
}
