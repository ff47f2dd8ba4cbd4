//! The findings as one JSON document.

use std::io::{self, Write};

use serde::Serialize;

use super::findings_with_fixes;
use crate::debugger::Recording;
use crate::debugger::fix::Fix;
use crate::insight::diagnosis::{Expectation, Finding, Hop};
use crate::report::{JSON_VERSION, json_line};
use crate::trace::Trace;

#[derive(Serialize)]
struct Document<'t> {
    version: u32,
    steps: u32,
    findings: Vec<FindingEntry<'t>>,
    expectations: Vec<ExpectationEntry<'t>>,
    notes: &'t [String],
}

#[derive(Serialize)]
struct FindingEntry<'t> {
    kind: &'static str,
    title: &'t str,
    explanation: &'t str,
    origin: OriginEntry<'t>,
    chain: Vec<HopEntry<'t>>,
    fix: Option<FixEntry>,
}

#[derive(Serialize)]
struct OriginEntry<'t> {
    file: &'t str,
    line: u32,
    column: u32,
    text: &'t str,
}

#[derive(Serialize)]
struct HopEntry<'t> {
    step: u32,
    file: &'t str,
    line: u32,
    text: &'t str,
}

#[derive(Serialize)]
struct FixEntry {
    summary: String,
    diff: String,
    verified: bool,
    before: String,
    after: String,
}

#[derive(Serialize)]
struct ExpectationEntry<'t> {
    line: u32,
    expected: &'t str,
    actual: &'t str,
    holds: bool,
}

pub fn json(out: &mut dyn Write, recording: &Recording) -> io::Result<()> {
    let trace = &recording.trace;
    let findings = findings_with_fixes(recording).map(|(finding, fix)| finding_entry(trace, finding, fix)).collect();
    let expectations = recording.diagnosis().expectations.iter().map(expectation_entry).collect();
    json_line(
        out,
        &Document {
            version: JSON_VERSION,
            steps: trace.len(),
            findings,
            expectations,
            notes: &recording.diagnosis().notes,
        },
    )
}

fn finding_entry<'t>(trace: &'t Trace, finding: &'t Finding, fix: Option<Fix>) -> FindingEntry<'t> {
    let (origin, source) = (&finding.origin, &trace.files[finding.origin.file].program.source);
    let column = source.position(origin.span.start).column;
    FindingEntry {
        kind: finding.kind.name(),
        title: &finding.title,
        explanation: &finding.explanation,
        origin: OriginEntry { file: source.label(), line: origin.line, column, text: source.slice(origin.span) },
        chain: finding.chain.iter().map(|hop| hop_entry(trace, hop)).collect(),
        fix: fix.map(|Fix { summary, diff, verified, before, after, .. }| FixEntry {
            summary,
            diff,
            verified,
            before,
            after,
        }),
    }
}

fn hop_entry<'t>(trace: &'t Trace, hop: &'t Hop) -> HopEntry<'t> {
    HopEntry { step: hop.step + 1, file: trace.source(hop.file).label(), line: hop.line, text: &hop.text }
}

fn expectation_entry(expectation: &Expectation) -> ExpectationEntry<'_> {
    let Expectation { line, expected, actual, holds, .. } = expectation;
    ExpectationEntry { line: *line, expected, actual, holds: *holds }
}
