//! `foldstep trace`: every step, narrated. Both forms are written as they are made.

use std::io::{self, Write};

use serde::Serialize;

use super::{JSON_VERSION, JSON_WIDTH, visible};
use crate::insight::narration::narrate;
use crate::insight::table::Tables;
use crate::trace::{Event, Exit, StepId, Trace, Val};

/// Deeper frames are not indented further.
const DEEPEST_INDENT: usize = 16;

pub fn text(out: &mut dyn Write, tables: Tables) -> io::Result<()> {
    let trace = tables.trace;
    let width = trace.len().to_string().len().max("step".len());
    writeln!(out, "{:>width$}  line", "step")?;
    for at in 0..trace.len() {
        let step = trace.step(at);
        let is_edge = matches!(step.event, Event::Call | Event::Return(_) | Event::Yield | Event::BlockReturn(_));
        let depth = usize::from(trace.frame(step.frame).depth).saturating_sub(usize::from(is_edge));
        let (line, indent) = (trace.position(step.site).line, 2 * depth.min(DEEPEST_INDENT));
        let file = other_file(trace, at).map_or_else(String::new, |name| format!(" ({name})"));
        let sentence = narrate(tables, at) + &file;
        writeln!(out, "{:>width$}  {line:>4}  {:indent$}{}", at + 1, "", visible::line(&sentence))?;
    }
    Ok(())
}

#[derive(Serialize)]
struct Header<'t> {
    version: u32,
    file: &'t str,
}

#[derive(Serialize)]
struct Line<'t> {
    step: StepId,
    event: &'static str,
    line: u32,
    column: u32,
    depth: u16,
    text: String,
    value: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'t str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    arguments: Option<Vec<String>>,
    #[serde(skip_serializing_if = "String::is_empty")]
    printed: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    unwound: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    builtin: bool,
}

pub fn json(out: &mut dyn Write, tables: Tables) -> io::Result<()> {
    let file = tables.trace.files.first().map_or("", |file| file.program.source.label());
    super::json_line(out, &Header { version: JSON_VERSION, file })?;
    (0..tables.trace.len()).try_for_each(|at| super::json_line(out, &line(tables, at)))
}

fn line<'t>(tables: Tables<'t>, at: StepId) -> Line<'t> {
    let trace = tables.trace;
    let step = trace.step(at);
    let (position, callee) = (trace.position(step.site), trace.callee(step.frame));
    let begins = matches!(step.event, Event::Call | Event::Yield);
    let exit = if let Event::Return(exit) | Event::BlockReturn(exit) = step.event { Some(exit) } else { None };
    let inspect = |value: Val| trace.inspect(value.datum, at, JSON_WIDTH);
    Line {
        step: at + 1,
        event: event_name(step.event),
        line: position.line,
        column: position.column,
        depth: trace.frame(step.frame).depth,
        text: narrate(tables, at),
        value: inspect(trace.value(at)),
        file: other_file(trace, at),
        method: matches!(step.event, Event::Call | Event::Return(_)).then(|| callee.name.as_str()),
        arguments: begins.then(|| trace.operands(at).map(inspect).collect()),
        printed: String::from_utf8_lossy(trace.output_in(at..at + 1)).into_owned(),
        unwound: exit.is_some_and(|exit| exit != Exit::Normal),
        builtin: (begins || exit.is_some()) && callee.body.is_none(),
    }
}

fn other_file(trace: &Trace, at: StepId) -> Option<&str> {
    let site = trace.step(at).site;
    (trace.file_of(site) != 0).then(|| trace.node(site).0.source.label())
}

fn event_name(event: Event) -> &'static str {
    match event {
        Event::Call => "call",
        Event::Return(_) => "return",
        Event::Yield => "yield",
        Event::BlockReturn(_) => "block_return",
        Event::Memo(_) => "memo",
        Event::Assign => "assign",
        Event::Mutate => "mutate",
        Event::Value(_) => "value",
        Event::Output => "output",
        Event::Raise => "raise",
        Event::Rescue => "rescue",
    }
}
